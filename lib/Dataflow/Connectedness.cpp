//===- Connectedness.cpp - d(G), which bounds the solver's passes ---------===//

#include "Dataflow/Connectedness.h"
#include "llvm/ADT/BitVector.h"
#include "llvm/ADT/STLExtras.h"

using namespace llvm;
using namespace genkill;

/// Finding the best path can take exponential time.
static constexpr unsigned MaxSteps = 1000000;

/// A path enters each block once. In a reducible graph, moreover, each back
/// edge on it belongs to a loop around the previous one's.
static unsigned upperBound(const FlowGraph &G, const LoopForest &Loops) {
  unsigned Deepest = 0, Targets = 0;
  for (const BlockId B : G.blocks()) {
    Deepest = std::max(Deepest, Loops.depth(B));
    Targets += any_of(G.predecessors(B),
                      [&](BlockId P) { return G.isRetreating({P, B}); });
  }
  return Loops.isReducible() ? Deepest : Targets;
}

namespace {
class PathSearch {
public:
  PathSearch(const FlowGraph &G, const LoopForest &Loops)
      : G(G), Loops(Loops), Bound(upperBound(G, Loops)), OnPath(G.size()) {}

  Connectedness run() {
    // A best path may as well begin with a retreating edge.
    for (const BlockId From : G.blocks())
      for (const BlockId To : G.successors(From))
        if (From != To && G.isRetreating({From, To}))
          explore({From, To});
    return Steps < MaxSteps ? Connectedness{Best, true}
                            : Connectedness{Bound, Best == Bound};
  }

private:
  struct Step {
    BlockId Block;
    unsigned Retreats;
    unsigned NextSuccessor = 0;
  };

  void explore(Edge First) {
    OnPath.reset();
    OnPath.set(First.From).set(First.To);
    std::vector<Step> Path = {{First.To, 1}};
    Best = std::max(Best, 1U);
    for (; !Path.empty() && Best < Bound && Steps < MaxSteps; ++Steps) {
      Step &Last = Path.back();
      const ArrayRef<BlockId> Successors = G.successors(Last.Block);
      if (Last.NextSuccessor == Successors.size()) {
        OnPath.reset(Last.Block);
        Path.pop_back();
        continue;
      }
      const BlockId Next = Successors[Last.NextSuccessor++];
      if (OnPath[Next] || (Loops.isReducible() && Loops.depth(Next) == 0))
        continue;
      const unsigned Retreats =
          Last.Retreats + G.isRetreating({Last.Block, Next});
      Best = std::max(Best, Retreats);
      OnPath.set(Next);
      Path.push_back({Next, Retreats});
    }
  }

  const FlowGraph &G;
  const LoopForest &Loops;
  const unsigned Bound;
  BitVector OnPath;
  unsigned Best = 0, Steps = 0;
};
} // namespace

Connectedness genkill::connectedness(const FlowGraph &G,
                                     const LoopForest &Loops) {
  return PathSearch(G, Loops).run();
}
