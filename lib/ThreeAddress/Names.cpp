//===- Names.cpp - Naming variables and objects ---------------------------===//

#include "genkill/ThreeAddress/Names.h"
#include "llvm/IR/DebugInfoMetadata.h"
#include "llvm/IR/DebugProgramInstruction.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/IR/Instructions.h"
#include "llvm/IR/Module.h"
#include "llvm/IR/Operator.h"

using namespace llvm;
using namespace genkill;

Names::Names(const View &V) : V(V), Variables(V.variables().size()) {
  for (const Instruction &I : instructions(V.function())) {
    for (DbgVariableRecord &Record : filterDbgVars(I.getDbgRecordRange())) {
      if (Record.hasArgList() || Record.getExpression()->getNumElements())
        continue;
      const Value *Described =
          Record.isDbgAssign() ? Record.getAddress() : Record.getValue();
      // `p = &x` does not rename x.
      if (Described && !isa<Constant>(Described) &&
          !(Record.isDbgValue() && isa<AllocaInst>(Described)))
        InSource.try_emplace(Described, Record.getVariable()->getName());
    }
  }
  nameObjects();
  nameTemporaries();
}

std::string Names::claim(StringRef Wanted) {
  if (Wanted.empty())
    return {};
  std::string Name = Wanted.str();
  while (!Taken.try_emplace(Name, 1).second)
    Name = (Wanted + "_" + Twine(++Taken[Wanted])).str();
  return Name;
}

std::string Names::claimTemporary() {
  std::string Name;
  do
    Name = "t" + std::to_string(++LastTemporary);
  while (Taken.contains(Name) || V.function().getParent()->getNamedValue(Name));
  return claim(Name);
}

static StringRef sourceName(const GlobalVariable &Global) {
  SmallVector<DIGlobalVariableExpression *, 1> Info;
  Global.getDebugInfo(Info);
  const StringRef Name = Info.empty() ? "" : Info[0]->getVariable()->getName();
  return Name.empty() ? Global.getName() : Name;
}

void Names::nameObjects() {
  // Globals choose first, since other functions know them by these names.
  SmallVector<const Value *, 16> Order;
  auto Name = [&](const Value *Object, StringRef Wanted) {
    if (const auto [Entry, IsNew] = Objects.try_emplace(Object); IsNew) {
      Entry->second = claim(Wanted);
      Order.push_back(Object);
    }
  };
  for (const Instruction &I : instructions(V.function())) {
    for (const Value *Op : I.operands()) {
      while (isa<ConstantExpr>(Op))
        Op = cast<ConstantExpr>(Op)->getOperand(0);
      if (const auto *Global = dyn_cast<GlobalVariable>(Op))
        Name(Global, sourceName(*Global));
    }
  }

  auto Preferred = [&](const Value *Val) {
    const StringRef Source = InSource.lookup(Val);
    return Source.empty() ? Val->getName() : Source;
  };
  for (const Variable &Var : V.variables().take_front(V.function().arg_size()))
    Name(Var.Home, InSource.contains(Var.Home) || !Var.Parameter->hasName()
                       ? Preferred(Var.Home)
                       : Var.Parameter->getName());
  for (const Instruction &I : V.function().front())
    if (const auto *Slot = dyn_cast<AllocaInst>(&I);
        Slot && Slot->isStaticAlloca())
      Name(Slot, Preferred(Slot));

  for (const Value *Object : Order)
    if (Objects[Object].empty())
      Objects[Object] = claimTemporary();
  for (const auto [Id, Var] : enumerate(V.variables()))
    if (!Var.isTemporary() || Var.Parameter)
      Variables[Id] = Objects.lookup(Var.Home);
}

void Names::nameTemporaries() {
  // A front end's names for its own values, such as add and arrayidx, are not
  // the user's. A phi is named after its variable.
  const Module &M = *V.function().getParent();
  const bool Generated =
      M.getNamedMetadata("llvm.ident") || M.getNamedMetadata("genkill.tac");
  for (const Statement &S : V.statements()) {
    if (S.Result == None || !V.variable(S.Result).isTemporary() || S.Implicit)
      continue;
    StringRef Wanted = InSource.lookup(S.Inst);
    if (Wanted.empty() && !Generated)
      Wanted = S.Inst->getName();
    else if (Wanted.empty() && S.Kind == Form::Phi)
      Wanted = S.Inst->getName().split('.').first;
    Variables[S.Result] = claim(Wanted);
  }
  for (const Statement &S : V.statements())
    if (S.Result != None && Variables[S.Result].empty())
      Variables[S.Result] = claimTemporary();
}

StringRef Names::object(const Value *Object) const {
  const auto Found = Objects.find(Object);
  return Found == Objects.end() ? Object->getName() : StringRef(Found->second);
}

std::string Names::block(BlockId B) const {
  if (B == FlowGraph::entry())
    return "ENTRY";
  return B == V.graph().exit() ? "EXIT" : "B" + std::to_string(B);
}
