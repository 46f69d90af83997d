//===- GenKillPaths.cpp - Meet over paths for gen/kill problems -----------===//

#include "Dataflow/GenKillPaths.h"
#include "genkill/Dataflow/LatticeSolver.h"

using namespace llvm;
using namespace genkill;

namespace {
/// Sets as a lattice whose join is \p M. Bottom is the lack of a set.
template <Meet M> struct SetLattice {
  static constexpr bool Finite = true;

  std::optional<std::vector<Word>> Words;

  bool operator==(const SetLattice &Other) const {
    return Words == Other.Words;
  }
  void join(const SetLattice &Other) {
    if (!Words)
      Words = Other.Words;
    else if (Other.Words)
      for (auto [Mine, Theirs] : zip_equal(*Words, *Other.Words))
        Mine = M == Meet::Union ? Mine | Theirs : Mine & Theirs;
  }
};

template <Meet M> class SetProblem : public LatticeProblem<SetLattice<M>> {
public:
  explicit SetProblem(const GenKillSets &Sets) : Sets(Sets) {}

  Direction direction() const override { return Sets.Flow; }
  SetLattice<M> boundary() const override {
    return {Sets.Boundary[0].words().vec()};
  }
  void transferBlock(BlockId B, SetLattice<M> &Value) const override {
    if (Value.Words)
      MutableBits(Value.Words->data(), Sets.Gen.facts())
          .subtract(Sets.Kill[B])
          .unite(Sets.Gen[B]);
  }

private:
  const GenKillSets &Sets;
};
} // namespace

template <Meet M>
static BitMatrix toMatrix(const std::vector<SetLattice<M>> &Values,
                          unsigned Facts) {
  BitMatrix Matrix(Values.size(), Facts);
  for (const auto [B, Value] : enumerate(Values)) {
    if (const auto &Words = Value.Words)
      Matrix[B].assign({Words->data(), Facts});
    else if (M == Meet::Intersection)
      Matrix[B].fill();
  }
  return Matrix;
}

template <Meet M>
static Expected<GenKillSolution> followPaths(const FlowGraph &G,
                                             const GenKillSets &Sets) {
  auto S = meetOverPaths(G, SetProblem<M>(Sets));
  if (!S)
    return S.takeError();
  const unsigned Facts = Sets.Gen.facts();
  return GenKillSolution{toMatrix(S->In, Facts), toMatrix(S->Out, Facts), {}};
}

Expected<GenKillSolution> genkill::meetOverPaths(const FlowGraph &G,
                                                 const GenKillSets &Sets) {
  return Sets.Join == Meet::Union ? followPaths<Meet::Union>(G, Sets)
                                  : followPaths<Meet::Intersection>(G, Sets);
}
