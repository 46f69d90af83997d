//===- Dominators.cpp - The dominator tree --------------------------------===//
//
// The semi-NCA algorithm. Number the blocks depth first; find each block's
// semidominator, as Lengauer and Tarjan do; its immediate dominator is then the
// nearest ancestor that is not below the semidominator.
//
//===----------------------------------------------------------------------===//

#include "genkill/Dataflow/Dominators.h"
#include "llvm/ADT/STLExtras.h"

using namespace llvm;
using namespace genkill;

namespace {
/// A block of the depth-first tree. Every field is a preorder number.
struct Node {
  unsigned Dominator;
  unsigned Semi;
  unsigned Ancestor; ///< Shortened by path compression.
  unsigned Least;    ///< The least semidominator from here up to Ancestor.
};
} // namespace

/// The least semidominator on the tree path from \p V up to the first block
/// numbered \p Current or lower.
static unsigned leastAbove(MutableArrayRef<Node> Nodes, unsigned V,
                           unsigned Current, SmallVectorImpl<unsigned> &Path) {
  for (unsigned U = V; Nodes[U].Ancestor > Current; U = Nodes[U].Ancestor)
    Path.push_back(U);
  while (!Path.empty()) {
    Node &N = Nodes[Path.pop_back_val()];
    N.Least = std::min(N.Least, Nodes[N.Ancestor].Least);
    N.Ancestor = Nodes[N.Ancestor].Ancestor;
  }
  return Nodes[V].Least;
}

Dominators::Dominators(const FlowGraph &G)
    : Immediate(G.size(), None), Number(G.size(), None), Descendants(G.size()) {
  findImmediate(G);
  numberTree(G);
}

void Dominators::findImmediate(const FlowGraph &G) {
  const ArrayRef<BlockId> Blocks = G.preorder();
  SmallVector<Node, 64> Nodes(Blocks.size());
  Number[G.entry()] = 0;
  for (unsigned V = 1; V != Blocks.size(); ++V) {
    Number[Blocks[V]] = V;
    const unsigned Parent = Number[G.parent(Blocks[V])];
    Nodes[V] = {Parent, Parent, Parent, Parent};
  }

  SmallVector<unsigned, 32> Path;
  for (unsigned V = Blocks.size() - 1; V != 0; --V) {
    for (const BlockId P : G.predecessors(Blocks[V])) {
      const unsigned U = Number[P];
      if (U != None)
        Nodes[V].Semi =
            std::min(Nodes[V].Semi, U <= V ? U : leastAbove(Nodes, U, V, Path));
    }
    Nodes[V].Least = Nodes[V].Semi;
  }

  for (unsigned V = 1; V != Blocks.size(); ++V) {
    Node &N = Nodes[V];
    while (N.Dominator > N.Semi)
      N.Dominator = Nodes[N.Dominator].Dominator;
    Immediate[Blocks[V]] = Blocks[N.Dominator];
  }
}

void Dominators::numberTree(const FlowGraph &G) {
  const ArrayRef<BlockId> Blocks = G.reversePostorder();
  for (const BlockId B : reverse(Blocks)) {
    ++Descendants[B];
    if (B != G.entry())
      Descendants[Immediate[B]] += Descendants[B];
  }

  // Each child takes the next free range within its parent's range.
  SmallVector<unsigned, 64> NextFree(G.size(), 1);
  Preorder.resize(Blocks.size(), G.entry());
  for (const BlockId B : Blocks.drop_front()) {
    Number[B] = NextFree[Immediate[B]];
    NextFree[Immediate[B]] += Descendants[B];
    NextFree[B] = Number[B] + 1;
    Preorder[Number[B]] = B;
  }
}

Frontiers genkill::dominanceFrontiers(const FlowGraph &G,
                                      const Dominators &Dom) {
  Frontiers Frontier(G.size());
  for (const BlockId Join : G.blocks()) {
    for (const BlockId P : G.predecessors(Join)) {
      if (!G.isReachable(P))
        continue;
      for (BlockId B = P; B != Dom.immediate(Join); B = Dom.immediate(B)) {
        // An earlier predecessor has been this way.
        if (!Frontier[B].empty() && Frontier[B].back() == Join)
          break;
        Frontier[B].push_back(Join);
      }
    }
  }
  return Frontier;
}
