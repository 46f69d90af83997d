//===- Iteration.cpp - Visiting blocks to a fixed point -------------------===//

#include "genkill/Dataflow/Iteration.h"
#include "llvm/ADT/STLExtras.h"
#include <random>

using namespace llvm;
using namespace genkill;

std::vector<BlockId> genkill::visitOrder(const FlowGraph &G, Direction D,
                                         const SolverOptions &Options) {
  const Order Kind = Options.Visiting;
  std::vector<BlockId> Blocks;
  if (Kind == Order::Layout || Kind == Order::Random) {
    append_range(Blocks, G.blocks());
  } else {
    Blocks = Kind == Order::Preorder ? G.preorder() : G.reversePostorder();
    for (const BlockId B : G.blocks())
      if (!G.isReachable(B))
        Blocks.push_back(B);
    if ((Kind == Order::Postorder) != (D == Direction::Backward))
      std::reverse(Blocks.begin(), Blocks.end());
  }
  if (Kind == Order::Random)
    llvm::shuffle(Blocks.begin(), Blocks.end(), std::mt19937(Options.Seed));
  erase(Blocks, G.start(D));
  return Blocks;
}

Worklist::Worklist(const FlowGraph &G, std::vector<BlockId> Blocks)
    : Order(std::move(Blocks)), Position(G.size(), None),
      Pending(Order.size(), true) {
  for (unsigned I = 0; I != Order.size(); ++I)
    Position[Order[I]] = I;
}

BlockId Worklist::pop() {
  int Found = Pending.find_first_in(Next, Pending.size());
  if (Found < 0) {
    Found = Pending.find_first();
    if (Found < 0)
      return None;
    ++Sweep;
  }
  Pending.reset(Found);
  Next = Found + 1;
  return Order[Found];
}

static SolverCounts roundRobin(ArrayRef<BlockId> Blocks, BlockVisitor Visit) {
  SolverCounts Counts;
  for (bool Changed = true; Changed;) {
    Changed = false;
    ++Counts.Passes;
    for (const BlockId B : Blocks)
      Changed |= Visit(B, Counts.Passes);
    Counts.Visits += Blocks.size();
  }
  return Counts;
}

SolverCounts genkill::iterate(const FlowGraph &G, Direction D,
                              const SolverOptions &Options,
                              BlockVisitor Visit) {
  if (Options.Method == Solver::RoundRobin)
    return roundRobin(visitOrder(G, D, Options), Visit);

  Worklist List(G, visitOrder(G, D, Options));
  unsigned Visits = 0;
  for (BlockId B = List.pop(); B != None; B = List.pop(), ++Visits)
    if (Visit(B, List.sweep()))
      for (const BlockId Next : G.downstream(B, D))
        List.push(Next);
  return {List.sweep(), Visits};
}
