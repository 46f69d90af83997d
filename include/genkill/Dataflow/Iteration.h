//===- Iteration.h - Visiting blocks to a fixed point -----------*- C++ -*-===//

#ifndef GENKILL_DATAFLOW_ITERATION_H
#define GENKILL_DATAFLOW_ITERATION_H

#include "genkill/Dataflow/FlowGraph.h"
#include "llvm/ADT/BitVector.h"
#include "llvm/ADT/STLFunctionalExtras.h"

namespace genkill {

enum class Solver {
  Worklist,  ///< Visits a block again only if a neighbour's value changed.
  RoundRobin ///< Visits every block, until a whole pass changes nothing.
};

/// The depth-first orders follow the problem: a backward problem takes them
/// back to front, so that reverse postorder is the quick one in both cases.
enum class Order { ReversePostorder, Postorder, Preorder, Layout, Random };

struct SolverOptions {
  Solver Method = Solver::Worklist;
  Order Visiting = Order::ReversePostorder;
  unsigned Seed = 1; ///< Of the random order.
};

struct SolverCounts {
  unsigned Passes = 0;
  unsigned Visits = 0;
};

/// Every block but the problem's start, unreachable ones included.
std::vector<BlockId> visitOrder(const FlowGraph &G, Direction D,
                                const SolverOptions &Options = {});

/// Hands out blocks in sweeps over a fixed order. A block pushed ahead of the
/// current one joins this sweep, and one behind it waits for the next.
class Worklist {
public:
  /// All of \p Order starts on the list; other blocks are never handed out.
  Worklist(const FlowGraph &G, std::vector<BlockId> Order);

  void push(BlockId B) {
    if (Position[B] != None)
      Pending.set(Position[B]);
  }
  /// The next block, or None.
  BlockId pop();
  /// The number of the current sweep, from 1.
  unsigned sweep() const { return Sweep; }

private:
  std::vector<BlockId> Order;
  std::vector<unsigned> Position;
  llvm::BitVector Pending;
  unsigned Next = 0;
  unsigned Sweep = 1;
};

/// Recomputes a block in the given pass, and says whether its value changed.
using BlockVisitor = llvm::function_ref<bool(BlockId, unsigned Pass)>;

/// The loop that every solver shares: visits blocks until nothing changes.
SolverCounts iterate(const FlowGraph &G, Direction D,
                     const SolverOptions &Options, BlockVisitor Visit);

} // namespace genkill

#endif // GENKILL_DATAFLOW_ITERATION_H
