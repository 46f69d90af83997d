//===- LatticeSolver.cpp - Data flow over any lattice ---------------------===//

#include "genkill/Dataflow/LatticeSolver.h"

using namespace llvm;
using namespace genkill;

std::vector<unsigned> genkill::detail::flowRanks(const FlowGraph &G,
                                                 Direction D) {
  std::vector<unsigned> Rank(G.size(), 0);
  for (const auto [Place, B] : enumerate(visitOrder(G, D)))
    Rank[B] = Place + 1;
  return Rank;
}

Error genkill::detail::checkPaths(const FlowGraph &G, Direction D) {
  // A block's count is final once all its upstream neighbours have added
  // theirs. That never happens on a cycle.
  std::vector<unsigned> Waiting(G.size()), Paths(G.size(), 0);
  std::vector<BlockId> Ready;
  for (const BlockId B : G.blocks()) {
    Waiting[B] = G.upstream(B, D).size();
    if (Waiting[B] == 0)
      Ready.push_back(B);
  }
  Paths[G.start(D)] = 1;
  unsigned Total = 0;
  for (size_t I = 0; I != Ready.size(); ++I) {
    const BlockId B = Ready[I];
    Total = SaturatingAdd(Total, Paths[B]);
    for (const BlockId Next : G.downstream(B, D)) {
      Paths[Next] = SaturatingAdd(Paths[Next], Paths[B]);
      if (--Waiting[Next] == 0)
        Ready.push_back(Next);
    }
  }
  if (Ready.size() != G.size())
    return createStringError("the flow graph has a cycle, so there is no end "
                             "to its paths");
  if (Total > MaxPaths)
    return createStringError("the flow graph has more than " + Twine(MaxPaths) +
                             " paths");
  return Error::success();
}
