//===- Variables.h - What counts as a variable ------------------*- C++ -*-===//

#ifndef GENKILL_LIB_THREEADDRESS_VARIABLES_H
#define GENKILL_LIB_THREEADDRESS_VARIABLES_H

#include "genkill/ThreeAddress/View.h"

namespace llvm {
class AllocaInst;
} // namespace llvm

namespace genkill {

/// A view without Shared variables: reading a global is a load like any other.
/// It suits code in SSA form, where only what is in a register comes free.
struct RegisterView : View {
  explicit RegisterView(llvm::Function &F) : View(F, /*WithShared=*/false) {}
};

/// Whether a variable can have type \p Ty: an integer, a float or a pointer.
bool isScalar(const llvm::Type *Ty);

/// Whether all that happens to \p Slot is that it is plainly loaded and stored,
/// whole. If it holds a scalar, that makes it a Local variable, setjmp aside.
bool isOnlyLoadedAndStored(const llvm::AllocaInst &Slot);

} // namespace genkill

#endif // GENKILL_LIB_THREEADDRESS_VARIABLES_H
