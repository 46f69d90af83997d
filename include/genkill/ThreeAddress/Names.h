//===- Names.h - The view as text -------------------------------*- C++ -*-===//

#ifndef GENKILL_THREEADDRESS_NAMES_H
#define GENKILL_THREEADDRESS_NAMES_H

#include "genkill/ThreeAddress/View.h"
#include "llvm/ADT/StringMap.h"
#include <string>

namespace genkill {

/// Gives each variable and object of a view a name of its own, and writes
/// statements the way the book does. Names come from debug info, else from the
/// IR, else they are t1, t2 and so on.
class Names {
public:
  explicit Names(const View &V);

  const View &view() const { return V; }

  llvm::StringRef variable(VarId Var) const { return Variables[Var]; }
  /// The name of a global or a stack slot, be it a variable or an array.
  llvm::StringRef object(const llvm::Value *Object) const;
  /// ENTRY, B1 to Bn, or EXIT.
  std::string block(BlockId B) const;

  std::string operand(const Operand &Op) const;
  /// What \p S computes: `b + c` for `a = b + c`.
  std::string expression(const Statement &S) const;
  std::string statement(const Statement &S) const;

private:
  std::string claim(llvm::StringRef Wanted);
  std::string claimTemporary();
  void nameObjects();
  void nameTemporaries();

  std::string list(llvm::ArrayRef<Operand> Operands) const;
  std::string base(const Operand &Op) const;
  std::string element(const Statement &S) const;
  std::string operation(const Statement &S) const;
  std::string call(const Statement &S) const;
  std::string branch(const Statement &S) const;

  const View &V;
  std::vector<std::string> Variables;
  llvm::DenseMap<const llvm::Value *, std::string> Objects;
  /// What the source program calls a value.
  llvm::DenseMap<const llvm::Value *, llvm::StringRef> InSource;
  /// Each name in use, with the last suffix tried on it.
  llvm::StringMap<unsigned> Taken;
  unsigned LastTemporary = 0;
};

/// C's name for \p Ty, or LLVM's where C has none.
std::string typeName(const llvm::Type *Ty);

} // namespace genkill

#endif // GENKILL_THREEADDRESS_NAMES_H
