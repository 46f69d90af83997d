//===- LatticeSolver.h - Data flow over any lattice -------------*- C++ -*-===//
//
// Forward:   IN[B] = join of refine(P -> B, OUT[P]) over the predecessors P
//           OUT[B] = transfer(B, IN[B])
// Backward problems swap IN with OUT, and predecessors with successors.
// Every value starts at bottom.
//
//===----------------------------------------------------------------------===//

#ifndef GENKILL_DATAFLOW_LATTICESOLVER_H
#define GENKILL_DATAFLOW_LATTICESOLVER_H

#include "genkill/Dataflow/Iteration.h"
#include "genkill/Dataflow/Lattices.h"
#include "llvm/Support/Error.h"

namespace genkill {

/// The equations of one problem. All its functions must be monotone.
template <typename L> class LatticeProblem {
public:
  using Lattice = L;
  virtual ~LatticeProblem() = default;

  virtual Direction direction() const { return Direction::Forward; }
  /// What flows into ENTRY, or into EXIT in a backward problem.
  virtual L boundary() const = 0;
  virtual void transferBlock(BlockId B, L &Value) const = 0;
  /// Adds what is learned from taking an edge, such as a branch's outcome.
  virtual void refine(Edge /*E*/, L & /*Value*/) const {}

  /// \p Value after it has passed from \p Upstream to its neighbour \p B.
  L across(BlockId Upstream, BlockId B, L Value) const {
    const bool Forward = direction() == Direction::Forward;
    refine(Forward ? Edge{Upstream, B} : Edge{B, Upstream}, Value);
    return Value;
  }
};

template <typename L> struct LatticeSolution {
  explicit LatticeSolution(const FlowGraph &G) : In(G.size()), Out(G.size()) {}

  /// The values on either side of a transfer function that runs in \p D.
  L &before(BlockId B, Direction D) {
    return D == Direction::Forward ? In[B] : Out[B];
  }
  L &after(BlockId B, Direction D) {
    return D == Direction::Forward ? Out[B] : In[B];
  }

  std::vector<L> In, Out;
  SolverCounts Counts;
  /// How many of the passes, the last ones, were spent narrowing.
  unsigned NarrowingPasses = 0;
};

/// What the solver knows of a block just after visiting it.
template <typename L> struct LatticeVisit {
  unsigned Pass;
  BlockId Block;
  const L &In, &Out;
  bool Changed;
};

namespace detail {
/// Numbers the blocks so that every cycle has an edge that, followed in
/// direction \p D, does not lead to a higher number.
std::vector<unsigned> flowRanks(const FlowGraph &G, Direction D);

/// Fails if \p G has a cycle, or more than MaxPaths paths.
llvm::Error checkPaths(const FlowGraph &G, Direction D);

template <typename L> class LatticeSolver {
public:
  using Observer = llvm::function_ref<void(const LatticeVisit<L> &)>;

  LatticeSolver(const FlowGraph &G, const LatticeProblem<L> &P)
      : G(G), P(P), D(P.direction()), Rank(flowRanks(G, D)), S(G) {}

  LatticeSolution<L> run(const SolverOptions &Options, Observer Watch) {
    update(G.start(D), P.boundary());
    runPhase(Options, Watch);
    if (Widened) {
      Narrowing = true;
      S.NarrowingPasses = runPhase(Options, Watch);
    }
    return std::move(S);
  }

private:
  unsigned runPhase(const SolverOptions &Options, Observer Watch) {
    const SolverCounts Counts =
        iterate(G, D, Options, [&](BlockId B, unsigned Pass) {
          const bool Changed = update(B, incoming(B));
          if (Watch)
            Watch({S.Counts.Passes + Pass, B, S.In[B], S.Out[B], Changed});
          return Changed;
        });
    S.Counts.Passes += Counts.Passes;
    S.Counts.Visits += Counts.Visits;
    return Counts.Passes;
  }

  L incoming(BlockId B) {
    L Entering{}, Returning{};
    bool HeadsCycle = false;
    for (const BlockId N : G.upstream(B, D)) {
      const bool Returns = !L::Finite && Rank[N] >= Rank[B];
      (Returns ? Returning : Entering).join(P.across(N, B, S.after(N, D)));
      HeadsCycle |= Returns;
    }
    if (!HeadsCycle)
      return Entering;
    L Value = S.before(B, D);
    if (Narrowing) {
      narrow(Value, joined(Entering, Returning));
      return Value;
    }
    // Only growth that the cycle itself causes is widened, so an inner loop
    // keeps the bounds of an outer loop's counter.
    Value.join(Entering);
    const L Next = joined(Value, Returning);
    widen(Value, Next);
    Widened |= !(Value == Next);
    return Value;
  }

  bool update(BlockId B, L Value) {
    S.before(B, D) = Value;
    P.transferBlock(B, Value);
    const bool Changed = !(Value == S.after(B, D));
    S.after(B, D) = std::move(Value);
    return Changed;
  }

  const FlowGraph &G;
  const LatticeProblem<L> &P;
  const Direction D;
  const std::vector<unsigned> Rank;
  LatticeSolution<L> S;
  bool Widened = false, Narrowing = false;
};
} // namespace detail

/// The least fixed point if L is finite. Otherwise a safe value above it,
/// found by widening where a cycle closes and then narrowing.
template <typename L>
LatticeSolution<L>
solve(const FlowGraph &G, const LatticeProblem<L> &P,
      const SolverOptions &Options = {},
      typename detail::LatticeSolver<L>::Observer Watch = nullptr) {
  return detail::LatticeSolver<L>(G, P).run(Options, Watch);
}

/// The most paths, from the start to any block, that meetOverPaths follows.
inline constexpr unsigned MaxPaths = 100000;

/// The ideal solution: carries a value down every path, and joins only at the
/// end. A block that no path reaches keeps bottom.
template <typename L>
llvm::Expected<LatticeSolution<L>> meetOverPaths(const FlowGraph &G,
                                                 const LatticeProblem<L> &P) {
  const Direction D = P.direction();
  if (llvm::Error Refusal = detail::checkPaths(G, D))
    return Refusal;
  LatticeSolution<L> S(G);
  std::vector<std::pair<BlockId, L>> Paths = {{G.start(D), P.boundary()}};
  while (!Paths.empty()) {
    auto [B, Value] = std::move(Paths.back());
    Paths.pop_back();
    S.before(B, D).join(Value);
    P.transferBlock(B, Value);
    S.after(B, D).join(Value);
    for (const BlockId Next : G.downstream(B, D))
      Paths.emplace_back(Next, P.across(B, Next, Value));
  }
  return S;
}

} // namespace genkill

#endif // GENKILL_DATAFLOW_LATTICESOLVER_H
