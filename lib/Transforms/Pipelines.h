//===- Pipelines.h - genkill<course> and genkill<full> ----------*- C++ -*-===//

#ifndef GENKILL_LIB_TRANSFORMS_PIPELINES_H
#define GENKILL_LIB_TRANSFORMS_PIPELINES_H

#include "llvm/IR/PassManager.h"

namespace genkill {

/// The course's passes, repeated until nothing changes. Variables keep their
/// names, so the result reads like the book.
void addCoursePipeline(llvm::FunctionPassManager &FPM);

/// The best code that we can make.
void addFullPipeline(llvm::FunctionPassManager &FPM);

} // namespace genkill

#endif // GENKILL_LIB_TRANSFORMS_PIPELINES_H
