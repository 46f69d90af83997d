//===- GenKillAnalysis.h - Bit-vector analyses ------------------*- C++ -*-===//
//
// An analysis says what its facts are and what one statement generates and
// kills. Summing up blocks, solving, and replaying a block are done here.
//
//===----------------------------------------------------------------------===//

#ifndef GENKILL_ANALYSIS_GENKILLANALYSIS_H
#define GENKILL_ANALYSIS_GENKILLANALYSIS_H

#include "genkill/Dataflow/GenKill.h"
#include "genkill/ThreeAddress/Cached.h"
#include "genkill/ThreeAddress/Names.h"
#include <optional>

namespace genkill {

/// Takes the effect of statements, in the direction of the analysis. A later
/// call overrides an earlier one, so kill first and then generate.
class Transfer {
public:
  /// Applies the effect to \p Current.
  explicit Transfer(MutableBits Current) : Gen(Current) {}
  /// Composes the effect onto a pair of gen and kill sets.
  Transfer(MutableBits Gen, MutableBits Kill) : Gen(Gen), Kill(Kill) {}

  /// Each takes a FactId or a FactSet.
  template <typename Facts> void gen(const Facts &F) const { Gen.set(F); }
  template <typename Facts> void kill(const Facts &F) const {
    Gen.reset(F);
    if (Kill.size())
      Kill.set(F);
  }
  /// Kills the facts of \p Group other than \p Own, and generates Own.
  void replace(const FactSet &Group, FactId Own) const {
    const bool WasKilled = !Kill.size() || Kill.test(Own);
    kill(Group);
    gen(Own);
    if (!WasKilled)
      Kill.reset(Own);
  }
  /// Generates \p F and takes back any earlier kill of it.
  void restore(FactId F) const {
    gen(F);
    if (Kill.size())
      Kill.reset(F);
  }

private:
  MutableBits Gen, Kill;
};

class GenKillAnalysis {
public:
  GenKillAnalysis(const View &V, Direction Flow, Meet Join)
      : V(V), Flow(Flow), Join(Join) {}
  GenKillAnalysis(const GenKillAnalysis &) = delete;
  GenKillAnalysis &operator=(const GenKillAnalysis &) = delete;
  virtual ~GenKillAnalysis();

  virtual unsigned numFacts() const = 0;
  virtual void transfer(const Statement &S, Transfer T) const = 0;
  /// Adds the facts that hold at ENTRY, or at EXIT if the flow is backward.
  virtual void boundary(MutableBits) const {}
  virtual std::string factName(FactId F, const Names &N) const = 0;
  /// What a fact stands for, if its name does not say.
  virtual std::string factMeaning(FactId, const Names &) const { return {}; }
  /// The statement that a listing labels with the fact's name, if any.
  virtual const Statement *factSite(FactId) const { return nullptr; }
  /// What tables call the gen and kill sets.
  virtual std::pair<llvm::StringRef, llvm::StringRef> headings() const {
    return {"gen", "kill"};
  }

  const View &view() const { return V; }
  Direction direction() const { return Flow; }
  Meet meet() const { return Join; }

  /// Each block's gen and kill, and the solution: computed on first use.
  const GenKillSets &sets() const;
  const GenKillSolution &solution() const;
  Bits in(BlockId B) const { return solution().In[B]; }
  Bits out(BlockId B) const { return solution().Out[B]; }

private:
  const View &V;
  Direction Flow;
  Meet Join;
  mutable std::optional<GenKillSets> Sets;
  mutable std::optional<GenKillSolution> Solution;
};

/// The most blocks times facts that we take on: 128 MiB for each kind of set.
inline constexpr uint64_t MaxMatrixBits = uint64_t(1) << 30;

inline bool isTooLarge(const GenKillAnalysis &A) {
  return uint64_t(A.view().graph().size()) * A.numFacts() > MaxMatrixBits;
}

/// Gives the facts at any statement, by replaying its block. Asking about a
/// block's statements in the direction of the analysis costs one replay in all.
class Cursor {
public:
  explicit Cursor(const GenKillAnalysis &A) : A(A), Current(1, A.numFacts()) {}

  /// Before and after in program order. Valid until the next question.
  Bits before(const Statement &S) { return seek(S, false); }
  Bits after(const Statement &S) { return seek(S, true); }

private:
  Bits seek(const Statement &S, bool After);

  const GenKillAnalysis &A;
  BitMatrix Current;
  BlockId Block = None;
  /// How many of the block's statements have been applied to Current.
  unsigned Applied = 0;
};

} // namespace genkill

#endif // GENKILL_ANALYSIS_GENKILLANALYSIS_H
