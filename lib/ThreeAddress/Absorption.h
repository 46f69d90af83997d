//===- Absorption.h - Instructions inside statements ------------*- C++ -*-===//

#ifndef GENKILL_LIB_THREEADDRESS_ABSORPTION_H
#define GENKILL_LIB_THREEADDRESS_ABSORPTION_H

#include "genkill/ThreeAddress/View.h"
#include "llvm/ADT/SmallPtrSet.h"

namespace genkill {

/// The variable that \p I loads or stores, whole and plainly, or None.
VarId accessedVariable(const View &V, const llvm::Instruction &I);

/// Finds the instructions of \p BB that are part of their users' statements:
/// a load of a variable, the address of a load or store, the widening of an
/// index, and the comparison of a branch.
void findAbsorbed(const View &V, const llvm::BasicBlock &BB,
                  llvm::SmallPtrSetImpl<const llvm::Value *> &Absorbed);

} // namespace genkill

#endif // GENKILL_LIB_THREEADDRESS_ABSORPTION_H
