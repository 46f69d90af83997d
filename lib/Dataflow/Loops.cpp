//===- Loops.cpp - Natural loops and their nesting ------------------------===//
//
// An edge is a back edge if its head dominates its tail. Its natural loop is
// the head and every block that reaches the tail without passing the head.
//
//===----------------------------------------------------------------------===//

#include "genkill/Dataflow/Loops.h"
#include "llvm/ADT/STLExtras.h"

using namespace llvm;
using namespace genkill;

LoopForest::LoopForest(const FlowGraph &G, const Dominators &Dom)
    : Innermost(G.size(), None) {
  // Postorder meets an inner header before the header around it.
  std::vector<LoopId> Outermost;
  for (const BlockId Header : reverse(G.reversePostorder())) {
    SmallVector<BlockId, 2> Latches;
    for (const BlockId P : G.predecessors(Header)) {
      if (Dom.dominates(Header, P))
        Latches.push_back(P);
      else if (G.isRetreating({P, Header}))
        Reducible = false;
    }
    if (Latches.empty())
      continue;
    Loops.push_back({Header, None, 1, std::move(Latches), {}});
    collectBody(G, Outermost);
  }

  for (NaturalLoop &L : reverse(Loops))
    if (L.Parent != None)
      L.Depth = Loops[L.Parent].Depth + 1;
  for (const BlockId B : G.reversePostorder())
    for (LoopId L = Innermost[B]; L != None; L = Loops[L].Parent)
      Loops[L].Blocks.push_back(B);
}

/// Walks back from the latches of the newest loop, stepping over inner loops
/// in one move. \p Outermost is a union-find forest over the loops so far.
void LoopForest::collectBody(const FlowGraph &G,
                             std::vector<LoopId> &Outermost) {
  const LoopId L = Loops.size() - 1;
  Outermost.push_back(L);
  Innermost[Loops[L].Header] = L;
  SmallVector<BlockId> Pending(ArrayRef(Loops[L].Latches));
  while (!Pending.empty()) {
    const BlockId B = Pending.pop_back_val();
    if (!G.isReachable(B))
      continue;
    LoopId Inner = Innermost[B];
    if (Inner == None) {
      Innermost[B] = L;
      append_range(Pending, G.predecessors(B));
      continue;
    }
    while (Outermost[Inner] != Inner)
      Inner = Outermost[Inner] = Outermost[Outermost[Inner]];
    if (Inner != L) {
      Loops[Inner].Parent = Outermost[Inner] = L;
      append_range(Pending, G.predecessors(Loops[Inner].Header));
    }
  }
}
