//===- Reachability.h - Blocks from which a run can end ---------*- C++ -*-===//

#ifndef GENKILL_LIB_DATAFLOW_REACHABILITY_H
#define GENKILL_LIB_DATAFLOW_REACHABILITY_H

#include "genkill/Dataflow/FlowGraph.h"
#include "llvm/ADT/BitVector.h"

namespace genkill {

/// The blocks that have a path to EXIT. The rest lead into endless loops.
inline llvm::BitVector blocksThatReachExit(const FlowGraph &G) {
  llvm::BitVector Reaches(G.size());
  Reaches.set(G.exit());
  llvm::SmallVector<BlockId, 16> Pending{G.exit()};
  while (!Pending.empty()) {
    for (const BlockId B : G.predecessors(Pending.pop_back_val())) {
      if (!Reaches[B])
        Pending.push_back(B);
      Reaches.set(B);
    }
  }
  return Reaches;
}

} // namespace genkill

#endif // GENKILL_LIB_DATAFLOW_REACHABILITY_H
