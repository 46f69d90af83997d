//===- Compat.h - What differs between the supported LLVMs ------*- C++ -*-===//

#ifndef GENKILL_COMPAT_H
#define GENKILL_COMPAT_H

#include "llvm/Config/llvm-config.h"

#if LLVM_VERSION_MAJOR >= 22
#include "llvm/Plugins/PassPlugin.h"
#else
#include "llvm/Passes/PassPlugin.h"
#endif

namespace genkill::compat {} // namespace genkill::compat

#endif // GENKILL_COMPAT_H
