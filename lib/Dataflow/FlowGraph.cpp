//===- FlowGraph.cpp - A flow graph whose nodes are indices ---------------===//

#include "genkill/Dataflow/FlowGraph.h"
#include "llvm/ADT/SmallVector.h"
#include <algorithm>
#include <numeric>

using namespace llvm;
using namespace genkill;

FlowGraph::Adjacency::Adjacency(unsigned Size, ArrayRef<Edge> Edges,
                                Direction D)
    : Begin(Size + 1), Nodes(Edges.size()) {
  const bool Forward = D == Direction::Forward;
  // A stable counting sort by the block that owns the edge.
  for (const Edge E : Edges)
    ++Begin[Forward ? E.From : E.To];
  std::partial_sum(Begin.begin(), Begin.end(), Begin.begin());
  for (const Edge E : reverse(Edges))
    Nodes[--Begin[Forward ? E.From : E.To]] = Forward ? E.To : E.From;

  // A switch can reach one block by several edges.
  std::vector<BlockId> LastOwner(Size, None);
  unsigned Kept = 0;
  for (BlockId B = 0; B != Size; ++B) {
    const unsigned First = std::exchange(Begin[B], Kept);
    for (unsigned I = First; I != Begin[B + 1]; ++I)
      if (std::exchange(LastOwner[Nodes[I]], B) != B)
        Nodes[Kept++] = Nodes[I];
  }
  Begin[Size] = Kept;
}

FlowGraph::FlowGraph(unsigned Size, ArrayRef<Edge> Edges)
    : Size(Size), Succs(Size, Edges, Direction::Forward),
      Preds(Size, Edges, Direction::Backward), Parent(Size, None),
      Rank(Size, None) {
  searchDepthFirst();
}

void FlowGraph::searchDepthFirst() {
  Preorder.reserve(Size);
  ReversePostorder.reserve(Size);
  SmallVector<std::pair<BlockId, ArrayRef<BlockId>>, 32> Path;
  auto Enter = [&](BlockId B) {
    Rank[B] = 0;
    Parent[B] = Path.empty() ? None : Path.back().first;
    Preorder.push_back(B);
    Path.emplace_back(B, successors(B));
  };
  Enter(entry());
  while (!Path.empty()) {
    auto &[B, Untried] = Path.back();
    if (Untried.empty()) {
      ReversePostorder.push_back(B);
      Path.pop_back();
      continue;
    }
    // Last successor first, so that the reverse postorder of structured code
    // is the order in which it was written.
    const BlockId Next = Untried.back();
    Untried = Untried.drop_back();
    if (Rank[Next] == None)
      Enter(Next);
  }
  std::reverse(ReversePostorder.begin(), ReversePostorder.end());
  for (unsigned I = 0; I != ReversePostorder.size(); ++I)
    Rank[ReversePostorder[I]] = I;
}
