//===- Dominators.h - The dominator tree ------------------------*- C++ -*-===//

#ifndef GENKILL_DATAFLOW_DOMINATORS_H
#define GENKILL_DATAFLOW_DOMINATORS_H

#include "genkill/Dataflow/FlowGraph.h"
#include "llvm/ADT/SmallVector.h"

namespace genkill {

/// The dominator tree of the blocks that ENTRY reaches, in near-linear time.
class Dominators {
public:
  explicit Dominators(const FlowGraph &G);

  /// None for ENTRY and for unreachable blocks.
  BlockId immediate(BlockId B) const { return Immediate[B]; }
  /// A block dominates itself. False if either block is unreachable.
  bool dominates(BlockId A, BlockId B) const {
    return Number[B] != None && Number[B] - Number[A] < Descendants[A];
  }
  /// The tree in preorder, with siblings in reverse postorder: a block comes
  /// after every predecessor that reaches it without a retreating edge.
  llvm::ArrayRef<BlockId> preorder() const { return Preorder; }

private:
  void findImmediate(const FlowGraph &G);
  void numberTree(const FlowGraph &G);

  std::vector<BlockId> Immediate, Preorder;
  /// A block's place in Preorder, and the size of its subtree.
  std::vector<unsigned> Number, Descendants;
};

/// For each block, the blocks at which its dominance ends, in rising order.
using Frontiers = std::vector<llvm::SmallVector<BlockId, 2>>;
Frontiers dominanceFrontiers(const FlowGraph &G, const Dominators &Dom);

} // namespace genkill

#endif // GENKILL_DATAFLOW_DOMINATORS_H
