//===- GenKill.cpp - The bit-vector solver --------------------------------===//

#include "genkill/Dataflow/GenKill.h"
#include "Dataflow/Kernels.h"

using namespace llvm;
using namespace genkill;

GenKillSolution genkill::solve(const FlowGraph &G, const GenKillSets &Sets,
                               const SolverOptions &Options,
                               GenKillObserver Observer) {
  const unsigned Facts = Sets.Gen.facts(), Words = wordsFor(Facts);
  GenKillSolution S{BitMatrix::uninitialized(G.size(), Facts),
                    BitMatrix::uninitialized(G.size(), Facts),
                    {}};
  // Before and after the block's transfer function, whichever way it runs.
  const bool Forward = Sets.Flow == Direction::Forward;
  BitMatrix &Before = Forward ? S.In : S.Out;
  BitMatrix &After = Forward ? S.Out : S.In;

  // The identity of the meet is also the first guess for every block.
  BitMatrix Identity(1, Facts);
  if (Sets.Join == Meet::Intersection)
    Identity[0].fill();
  for (const BlockId B : G.blocks())
    After[B].assign(Identity[0]);

  const Kernel Run = selectKernel(Sets.Join, Words);
  auto Transfer = [&](BlockId B, Bits First, Bits Second) {
    return Run({First.words().data(), Second.words().data(),
                Sets.Gen[B].words().data(), Sets.Kill[B].words().data(),
                Before[B].data(), After[B].data()},
               Words);
  };
  auto Update = [&](BlockId B) {
    const ArrayRef<BlockId> From = G.upstream(B, Sets.Flow);
    if (From.empty())
      return Transfer(B, Identity[0], Identity[0]);
    if (From.size() <= 2)
      return Transfer(B, After[From.front()], After[From.back()]);
    const MutableBits Met = Before[B].assign(After[From.front()]);
    for (const BlockId N : From.drop_front().drop_back())
      Sets.Join == Meet::Union ? Met.unite(After[N]) : Met.intersect(After[N]);
    return Transfer(B, Met, After[From.back()]);
  };

  Transfer(G.start(Sets.Flow), Sets.Boundary[0], Sets.Boundary[0]);
  S.Counts = iterate(G, Sets.Flow, Options, [&](BlockId B, unsigned Pass) {
    const bool Changed = Update(B);
    if (Observer)
      Observer({Pass, B, S.In[B], S.Out[B], Changed});
    return Changed;
  });
  return S;
}
