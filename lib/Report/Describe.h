//===- Describe.h - Filling in a report -------------------------*- C++ -*-===//

#ifndef GENKILL_REPORT_DESCRIBE_H
#define GENKILL_REPORT_DESCRIBE_H

#include "Report/Print.h"

namespace genkill {

inline constexpr unsigned MaxPrintedBlocks = 20000;
inline constexpr unsigned MaxPrintedStatements = 200000;

/// Adds the blocks, statements, edges and loops that every report has.
void addFlowGraph(Subject &S);

/// The report's line for \p Stmt, or null if listings leave it out.
report::Statement *listed(Subject &S, const Statement &Stmt);

report::FactBits toCell(Bits Set);

/// What a block or statement, named in a list, counts for in checkRoom.
inline constexpr unsigned BitsPerName = 64;

/// Fails if \p Sets values of \p Facts facts are too much to print.
llvm::Error checkRoom(uint64_t Sets, uint64_t Facts);

/// Solves \p Sets as the options say, and adds the equations, the four columns,
/// the trace and the meet over paths. The caller names the facts.
llvm::Error addEquations(Subject &S, const GenKillSets &Sets,
                         std::pair<llvm::StringRef, llvm::StringRef> Headings);

// The printers that show more than one analysis's sets.
llvm::Error describeBlocks(Subject &S);
llvm::Error describeDominators(Subject &S);
llvm::Error describeLoops(Subject &S);
llvm::Error describeChains(Subject &S);
llvm::Error describeNextUses(Subject &S);

} // namespace genkill

#endif // GENKILL_REPORT_DESCRIBE_H
