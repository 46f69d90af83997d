//===- RunPass.h - Running one transformation in a test ---------*- C++ -*-===//

#ifndef GENKILL_TEST_UNIT_RUNPASS_H
#define GENKILL_TEST_UNIT_RUNPASS_H

#include "Transforms/Passes.h"
#include "llvm/IR/PassInstrumentation.h"

namespace genkill {

/// Returns whether \p Run changed \p F.
inline bool runPass(Transformation Run, llvm::Function &F,
                    Goal Aim = Goal::Textbook) {
  llvm::FunctionAnalysisManager FAM;
  FAM.registerPass([] { return llvm::PassInstrumentationAnalysis(); });
  return !runTransformation(Run, "test", Aim, F, FAM).areAllPreserved();
}

} // namespace genkill

#endif // GENKILL_TEST_UNIT_RUNPASS_H
