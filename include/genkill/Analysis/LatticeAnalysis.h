//===- LatticeAnalysis.h - Analyses over any lattice ------------*- C++ -*-===//
//
// An analysis says what its boundary value is and what one statement does to a
// value. Composing blocks, solving, and replaying a block are done here.
//
//===----------------------------------------------------------------------===//

#ifndef GENKILL_ANALYSIS_LATTICEANALYSIS_H
#define GENKILL_ANALYSIS_LATTICEANALYSIS_H

#include "genkill/Dataflow/BitMatrix.h"
#include "genkill/Dataflow/LatticeSolver.h"
#include "genkill/ThreeAddress/Cached.h"
#include "genkill/ThreeAddress/Names.h"

namespace genkill {

template <typename L> class LatticeAnalysis : public LatticeProblem<L> {
public:
  LatticeAnalysis(const View &V, Direction Flow) : V(V), Flow(Flow) {}

  virtual void transfer(const Statement &S, L &Value) const = 0;

  // Tables show a value in parts, one for each fact: a variable, say.
  virtual unsigned numFacts() const = 0;
  virtual std::string factName(FactId F, const Names &N) const = 0;
  virtual std::string valueText(const L &Value, FactId F,
                                const Names &N) const = 0;

  const View &view() const { return V; }
  Direction direction() const final { return Flow; }

  /// Computed on first use.
  const LatticeSolution<L> &solution() const {
    if (!Solution)
      Solution = solve(V.graph(), *this);
    return *Solution;
  }

  /// Calls \p Visit with each statement of \p B, in the analysis's direction.
  template <typename Fn> void forEachStatement(BlockId B, Fn Visit) const {
    if (Flow == Direction::Forward)
      llvm::for_each(V.statements(B), Visit);
    else
      llvm::for_each(llvm::reverse(V.statements(B)), Visit);
  }

  void transferBlock(BlockId B, L &Value) const final {
    forEachStatement(B, [&](const Statement &S) { transfer(S, Value); });
  }

private:
  const View &V;
  Direction Flow;
  mutable std::optional<LatticeSolution<L>> Solution;
};

} // namespace genkill

#endif // GENKILL_ANALYSIS_LATTICEANALYSIS_H
