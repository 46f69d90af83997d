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

  // The identity of the meet is also the first guess for every block. They all
  // share that one row until their first visit, which saves a sweep of memory.
  BitMatrix Identity(1, Facts);
  if (Sets.Join == Meet::Intersection)
    Identity[0].fill();
  SmallVector<Bits, 32> Current(G.size(), Identity[0]);

  const Kernel Run = selectKernel(Sets.Join, Words);
  auto Transfer = [&](BlockId B, Bits First, Bits Second) {
    const Bits Old = std::exchange(Current[B], After[B]);
    return Run({First.words().data(), Second.words().data(),
                Sets.Gen[B].words().data(), Sets.Kill[B].words().data(),
                Old.words().data(), Before[B].data(), After[B].data()},
               Words);
  };
  auto Update = [&](BlockId B) {
    const ArrayRef<BlockId> From = G.upstream(B, Sets.Flow);
    if (From.empty())
      return Transfer(B, Identity[0], Identity[0]);
    if (From.size() <= 2)
      return Transfer(B, Current[From.front()], Current[From.back()]);
    const MutableBits Met = Before[B].assign(Current[From.front()]);
    for (const BlockId N : From.drop_front().drop_back())
      Sets.Join == Meet::Union ? Met.unite(Current[N])
                               : Met.intersect(Current[N]);
    return Transfer(B, Met, Current[From.back()]);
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
