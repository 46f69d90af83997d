//===- Limits.h - How much a printer takes on -------------------*- C++ -*-===//
//
// Tables grow with blocks times facts, so a function of modest size can ask for
// more memory than there is. Each limit is tested before the memory is taken.
//
//===----------------------------------------------------------------------===//

#ifndef GENKILL_LIB_REPORT_LIMITS_H
#define GENKILL_LIB_REPORT_LIMITS_H

#include "Report/Model.h"
#include "llvm/Support/Error.h"

namespace genkill {

class View;

inline constexpr unsigned MaxPrintedBlocks = 20000;
inline constexpr unsigned MaxPrintedStatements = 200000;
inline constexpr unsigned MaxPrintedDefinitions = 1000000;
inline constexpr uint64_t MaxPrintedBits = 250000000;
inline constexpr uint64_t MaxPrintedBytes = uint64_t(256) << 20;

/// What a lattice value, and a name in a list, count for in checkRoom.
inline constexpr unsigned BitsPerValue = 32, BitsPerName = 128;

llvm::Error checkLength(const View &V);
/// A call may define every global, so a short function can have many.
llvm::Error checkDefinitions(const View &V);
/// Fails if \p Sets values of \p Facts bits are too much to print.
llvm::Error checkRoom(uint64_t Sets, uint64_t Facts);
llvm::Error checkBytes(uint64_t Bytes);

/// About how many bytes \p R comes to, in any format.
uint64_t printedSize(const report::FunctionReport &R);

} // namespace genkill

#endif // GENKILL_LIB_REPORT_LIMITS_H
