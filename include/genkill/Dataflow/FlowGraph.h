//===- FlowGraph.h - A flow graph whose nodes are indices -------*- C++ -*-===//

#ifndef GENKILL_DATAFLOW_FLOWGRAPH_H
#define GENKILL_DATAFLOW_FLOWGRAPH_H

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/Sequence.h"
#include <vector>

namespace genkill {

/// A node of a flow graph: 0 is ENTRY, n is Bn, and the last is EXIT.
using BlockId = unsigned;

/// The index that stands for "none", of a block, variable, fact or loop.
inline constexpr unsigned None = ~0U;

enum class Direction { Forward, Backward };

struct Edge {
  BlockId From;
  BlockId To;
};

class FlowGraph {
public:
  FlowGraph() = default;
  /// \p Size counts ENTRY and EXIT. Edges keep their order; repeats count once.
  FlowGraph(unsigned Size, llvm::ArrayRef<Edge> Edges);

  unsigned size() const { return Size; }
  auto blocks() const { return llvm::seq<BlockId>(0, Size); }
  static constexpr BlockId entry() { return 0; }
  BlockId exit() const { return Size - 1; }

  llvm::ArrayRef<BlockId> successors(BlockId B) const { return Succs[B]; }
  llvm::ArrayRef<BlockId> predecessors(BlockId B) const { return Preds[B]; }

  /// The node at which a problem in direction \p D has its boundary value.
  BlockId start(Direction D) const {
    return D == Direction::Forward ? entry() : exit();
  }
  /// The neighbours that values come from, and those that they go on to.
  llvm::ArrayRef<BlockId> upstream(BlockId B, Direction D) const {
    return D == Direction::Forward ? Preds[B] : Succs[B];
  }
  llvm::ArrayRef<BlockId> downstream(BlockId B, Direction D) const {
    return D == Direction::Forward ? Succs[B] : Preds[B];
  }

  /// The blocks that ENTRY reaches, in two depth-first orders.
  llvm::ArrayRef<BlockId> preorder() const { return Preorder; }
  llvm::ArrayRef<BlockId> reversePostorder() const { return ReversePostorder; }
  /// The parent of \p B in the depth-first tree, or None.
  BlockId parent(BlockId B) const { return Parent[B]; }
  /// The place of \p B in reversePostorder(), or None.
  unsigned rank(BlockId B) const { return Rank[B]; }
  bool isReachable(BlockId B) const { return Rank[B] != None; }
  /// Whether \p E leads to an ancestor in the depth-first tree. Every
  /// reachable cycle, natural loop or not, has such an edge.
  bool isRetreating(Edge E) const {
    return isReachable(E.From) && Rank[E.To] <= Rank[E.From];
  }

private:
  /// The neighbours of all blocks, end to end in one array.
  class Adjacency {
  public:
    Adjacency() = default;
    Adjacency(unsigned Size, llvm::ArrayRef<Edge> Edges, Direction D);
    llvm::ArrayRef<BlockId> operator[](BlockId B) const {
      return {Nodes.data() + Begin[B], Nodes.data() + Begin[B + 1]};
    }

  private:
    std::vector<unsigned> Begin;
    std::vector<BlockId> Nodes;
  };

  void searchDepthFirst();

  unsigned Size = 0;
  Adjacency Succs, Preds;
  std::vector<BlockId> Preorder, ReversePostorder, Parent;
  std::vector<unsigned> Rank;
};

} // namespace genkill

#endif // GENKILL_DATAFLOW_FLOWGRAPH_H
