//===- RandomGraphs.h - Seeded random flow graphs ---------------*- C++ -*-===//

#ifndef GENKILL_TEST_UNIT_RANDOMGRAPHS_H
#define GENKILL_TEST_UNIT_RANDOMGRAPHS_H

#include "genkill/Dataflow/Iteration.h"
#include <random>

namespace genkill {

/// Uses no distribution class, so a seed means the same with every library.
class Dice {
public:
  explicit Dice(unsigned Seed) : Engine(Seed) {}
  unsigned below(unsigned Limit) { return Engine() % Limit; }
  int between(int Lo, int Hi) { return Lo + int(below(Hi - Lo + 1)); }
  bool oneIn(unsigned Odds) { return below(Odds) == 0; }
  template <typename Range> auto pick(const Range &Choices) {
    return *std::next(std::begin(Choices), below(std::size(Choices)));
  }

private:
  std::mt19937 Engine;
};

enum class Shape { Any, Acyclic };

/// Blocks jump anywhere, so graphs come with irreducible cycles, loops that
/// never exit, dead ends and unreachable blocks.
inline FlowGraph randomGraph(Dice &Random, unsigned MaxBlocks, Shape Kind) {
  const unsigned Exit = 2 + Random.below(MaxBlocks);
  std::vector<Edge> Edges = {{0, 1}};
  for (BlockId B = 1; B != Exit; ++B) {
    if (!Random.oneIn(8))
      Edges.push_back({B, B + 1});
    const BlockId First = Kind == Shape::Acyclic ? B + 1 : 1;
    for (unsigned N = Random.oneIn(10) ? 3 : Random.below(2); N != 0; --N)
      Edges.push_back({B, First + Random.below(Exit + 1 - First)});
  }
  return {Exit + 1, Edges};
}

inline std::vector<SolverOptions> everySolverAndOrder(unsigned Seed) {
  std::vector<SolverOptions> All;
  for (const Solver Method : {Solver::Worklist, Solver::RoundRobin})
    for (const Order Visiting : {Order::ReversePostorder, Order::Postorder,
                                 Order::Preorder, Order::Layout, Order::Random})
      All.push_back({Method, Visiting, Seed});
  return All;
}

} // namespace genkill

#endif // GENKILL_TEST_UNIT_RANDOMGRAPHS_H
