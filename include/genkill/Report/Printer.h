//===- Printer.h - What print<gk-NAME> needs of an analysis -----*- C++ -*-===//

#ifndef GENKILL_REPORT_PRINTER_H
#define GENKILL_REPORT_PRINTER_H

#include "llvm/ADT/StringRef.h"
#include "llvm/Support/Error.h"

namespace genkill {

/// One function being described: its IR, the options and the report so far.
struct Subject;

struct Printer {
  /// The NAME of `print<gk-NAME>`.
  llvm::StringRef Name;
  /// The heading of the report, and the printer's line in a list of passes.
  llvm::StringRef Summary;
  /// Adds the analysis's result to a report that already has the flow graph.
  llvm::Error (*Describe)(Subject &);
};

} // namespace genkill

#endif // GENKILL_REPORT_PRINTER_H
