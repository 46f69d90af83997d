//===- Subject.h - One function while it is described -----------*- C++ -*-===//

#ifndef GENKILL_REPORT_SUBJECT_H
#define GENKILL_REPORT_SUBJECT_H

#include "Report/Print.h"

namespace genkill {

struct Subject {
  llvm::Function &F;
  llvm::FunctionAnalysisManager &FAM;
  const ReportOptions &Options;
  report::FunctionReport &Report;
};

} // namespace genkill

#endif // GENKILL_REPORT_SUBJECT_H
