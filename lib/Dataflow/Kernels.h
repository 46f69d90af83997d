//===- Kernels.h - The solver's inner loop ----------------------*- C++ -*-===//

#ifndef GENKILL_LIB_DATAFLOW_KERNELS_H
#define GENKILL_LIB_DATAFLOW_KERNELS_H

#include "genkill/Dataflow/GenKill.h"

namespace genkill {

/// The rows that one visit of a block reads and writes. A block with one
/// upstream neighbour gives it as both First and Second.
struct VisitRows {
  const Word *First, *Second, *Gen, *Kill, *Old;
  Word *Before, *After;
};

/// In one sweep over \p Words words, sets Before to the meet of First and
/// Second, and After to Gen + (Before - Kill). Returns whether that differs
/// from Old. A row that is read may be the same row as Before or After.
using Kernel = bool (*)(const VisitRows &Rows, unsigned Words);

/// The kernels that this processor can run: portable first, fastest last.
llvm::SmallVector<Kernel, 3> availableKernels(Meet Join);

/// The fastest kernel for rows of \p Words words.
Kernel selectKernel(Meet Join, unsigned Words);

} // namespace genkill

#endif // GENKILL_LIB_DATAFLOW_KERNELS_H
