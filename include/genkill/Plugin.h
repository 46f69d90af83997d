//===- Plugin.h - Adding an analysis from another plugin --------*- C++ -*-===//

#ifndef GENKILL_PLUGIN_H
#define GENKILL_PLUGIN_H

#include "genkill/Report/Printer.h"
#include "llvm/Config/llvm-config.h"

#if LLVM_VERSION_MAJOR >= 22
#include "llvm/Plugins/PassPlugin.h"
#else
#include "llvm/Passes/PassPlugin.h"
#endif

namespace genkill {

/// Makes \p PB accept `print<gk-NAME>` for \p P, with every printer option,
/// besides all of GenKill's own analyses and passes.
void registerPrinter(llvm::PassBuilder &PB, const Printer &P);

} // namespace genkill

#endif // GENKILL_PLUGIN_H
