//===- Printer.h - What print<gk-NAME> needs of an analysis -----*- C++ -*-===//
//
// printerFor<MyAnalysis>(...) is all that a gen/kill or lattice analysis needs
// to be printed in every format and with every option.
//
//===----------------------------------------------------------------------===//

#ifndef GENKILL_REPORT_PRINTER_H
#define GENKILL_REPORT_PRINTER_H

#include "genkill/Analysis/GenKillAnalysis.h"
#include "genkill/Analysis/LatticeAnalysis.h"

namespace genkill {

struct ReportOptions;
namespace report {
struct FunctionReport;
} // namespace report

/// One function while it is being described.
struct Subject {
  llvm::Function &F;
  llvm::FunctionAnalysisManager &FAM;
  const Names &Text;
  const ReportOptions &Options;
  report::FunctionReport &Report;

  const View &view() const { return Text.view(); }
  template <typename T> const T &get() const { return cached<T>(F, FAM); }
};

struct Printer {
  /// The NAME of `print<gk-NAME>`.
  llvm::StringRef Name;
  /// The heading of the report, and the printer's line in a list of passes.
  llvm::StringRef Summary;
  /// Adds the analysis's result to a report that already has the flow graph.
  llvm::Error (*Describe)(Subject &);
};

llvm::Error addResult(Subject &S, const GenKillAnalysis &A);

namespace detail {
/// A lattice analysis with its values turned into text, so that the code that
/// prints it need not be a template.
class TextLattice {
public:
  using Value = llvm::function_ref<std::string(FactId)>;
  /// Takes the number of a block or a statement, and its IN and OUT.
  using Sink = llvm::function_ref<void(unsigned, Value, Value)>;
  using VisitSink = llvm::function_ref<void(unsigned Pass, BlockId, Value In,
                                            Value Out, bool Changed)>;

  virtual ~TextLattice() = default;
  virtual SolverCounts solve(const SolverOptions &Options, VisitSink Visit) = 0;
  // These read the last solution.
  virtual void blocks(Sink Take) = 0;
  virtual void statements(Sink Take) = 0;
  virtual llvm::Error paths(Sink Take) = 0;

  Direction Flow = Direction::Forward;
  std::vector<std::string> Facts, Bottom;
  unsigned NarrowingPasses = 0;
};

llvm::Error addLattice(Subject &S, TextLattice &A);

template <typename L> class TextLatticeOf final : public TextLattice {
public:
  TextLatticeOf(const LatticeAnalysis<L> &A, const Names &N)
      : A(A), N(N), G(A.view().graph()), Solution(G) {
    Flow = A.direction();
    for (FactId F = 0; F != A.numFacts(); ++F) {
      Facts.push_back(A.factName(F, N));
      Bottom.push_back(A.valueText(L(), F, N));
    }
  }

  SolverCounts solve(const SolverOptions &Options, VisitSink Visit) override {
    Solution = genkill::solve(G, A, Options, [&](const LatticeVisit<L> &V) {
      Visit(V.Pass, V.Block, text(V.In), text(V.Out), V.Changed);
    });
    NarrowingPasses = Solution.NarrowingPasses;
    return Solution.Counts;
  }
  void blocks(Sink Take) override { give(Solution, Take); }
  void statements(Sink Take) override {
    const bool Forward = Flow == Direction::Forward;
    for (const BlockId B : G.blocks()) {
      L After = Solution.before(B, Flow);
      A.forEachStatement(B, [&](const Statement &S) {
        const L Before = After;
        A.transfer(S, After);
        Take(A.view().indexOf(S), text(Forward ? Before : After),
             text(Forward ? After : Before));
      });
    }
  }
  llvm::Error paths(Sink Take) override {
    llvm::Expected<LatticeSolution<L>> Ideal = meetOverPaths(G, A);
    if (Ideal)
      give(*Ideal, Take);
    return Ideal.takeError();
  }

private:
  auto text(const L &V) const {
    return [this, &V](FactId F) { return A.valueText(V, F, N); };
  }
  void give(const LatticeSolution<L> &S, Sink Take) const {
    for (const BlockId B : G.blocks())
      Take(B, text(S.In[B]), text(S.Out[B]));
  }

  const LatticeAnalysis<L> &A;
  const Names &N;
  const FlowGraph &G;
  LatticeSolution<L> Solution;
};
} // namespace detail

template <typename L>
llvm::Error addResult(Subject &S, const LatticeAnalysis<L> &A) {
  detail::TextLatticeOf<L> Text(A, S.Text);
  return detail::addLattice(S, Text);
}

/// \p T derives from GenKillAnalysis or LatticeAnalysis, and Cached.h can
/// construct it. The strings must outlive the printer.
template <typename T>
Printer printerFor(llvm::StringRef Name, llvm::StringRef Summary) {
  return {Name, Summary, [](Subject &S) { return addResult(S, S.get<T>()); }};
}

} // namespace genkill

#endif // GENKILL_REPORT_PRINTER_H
