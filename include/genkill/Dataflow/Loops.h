//===- Loops.h - Natural loops and their nesting ----------------*- C++ -*-===//

#ifndef GENKILL_DATAFLOW_LOOPS_H
#define GENKILL_DATAFLOW_LOOPS_H

#include "genkill/Dataflow/Dominators.h"

namespace genkill {

using LoopId = unsigned;

/// The natural loops of all back edges into one header, taken together.
struct NaturalLoop {
  BlockId Header = None;
  LoopId Parent = None;
  unsigned Depth = 1;
  /// The sources of the back edges.
  llvm::SmallVector<BlockId, 2> Latches;
  /// In reverse postorder, so the header is first. Includes inner loops.
  llvm::SmallVector<BlockId, 8> Blocks;
};

class LoopForest {
public:
  LoopForest(const FlowGraph &G, const Dominators &Dom);

  /// A loop comes before any loop that contains it.
  llvm::ArrayRef<NaturalLoop> loops() const { return Loops; }
  const NaturalLoop &operator[](LoopId L) const { return Loops[L]; }
  unsigned size() const { return Loops.size(); }

  /// The smallest loop that holds \p B, or None.
  LoopId innermost(BlockId B) const { return Innermost[B]; }
  unsigned depth(BlockId B) const {
    return Innermost[B] == None ? 0 : Loops[Innermost[B]].Depth;
  }
  bool contains(LoopId L, BlockId B) const {
    LoopId Around = Innermost[B];
    while (Around < L)
      Around = Loops[Around].Parent;
    return Around == L;
  }
  /// Whether every cycle is a natural loop.
  bool isReducible() const { return Reducible; }

private:
  void collectBody(const FlowGraph &G, std::vector<LoopId> &Outermost);

  std::vector<NaturalLoop> Loops;
  std::vector<LoopId> Innermost;
  bool Reducible = true;
};

} // namespace genkill

#endif // GENKILL_DATAFLOW_LOOPS_H
