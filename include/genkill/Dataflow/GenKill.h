//===- GenKill.h - The bit-vector solver ------------------------*- C++ -*-===//
//
// Forward:   IN[B] = meet of OUT[P] over the predecessors P of B
//           OUT[B] = gen[B] + (IN[B] - kill[B])
// Backward problems swap IN with OUT, and predecessors with successors.
// Sets start empty when the meet is union, and full when it is intersection.
//
//===----------------------------------------------------------------------===//

#ifndef GENKILL_DATAFLOW_GENKILL_H
#define GENKILL_DATAFLOW_GENKILL_H

#include "genkill/Dataflow/BitMatrix.h"
#include "genkill/Dataflow/Iteration.h"

namespace genkill {

enum class Meet { Union, Intersection };

/// The equations of one problem on one flow graph.
struct GenKillSets {
  /// All sets start empty.
  GenKillSets(Direction Flow, Meet Join, unsigned Blocks, unsigned Facts)
      : Flow(Flow), Join(Join), Gen(Blocks, Facts), Kill(Blocks, Facts),
        Boundary(1, Facts) {}

  Direction Flow;
  Meet Join;
  BitMatrix Gen, Kill;
  /// One row: what flows into ENTRY, or into EXIT in a backward problem.
  BitMatrix Boundary;
};

struct GenKillSolution {
  BitMatrix In, Out;
  SolverCounts Counts;
};

/// What the solver knows of a block just after visiting it.
struct GenKillVisit {
  unsigned Pass;
  BlockId Block;
  Bits In, Out;
  bool Changed;
};
using GenKillObserver = llvm::function_ref<void(const GenKillVisit &)>;

GenKillSolution solve(const FlowGraph &G, const GenKillSets &Sets,
                      const SolverOptions &Options = {},
                      GenKillObserver Observer = nullptr);

} // namespace genkill

#endif // GENKILL_DATAFLOW_GENKILL_H
