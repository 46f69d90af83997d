//===- RandomFunction.h - Seeded random functions in clang's shape --------===//

#ifndef GENKILL_TEST_UNIT_RANDOMFUNCTION_H
#define GENKILL_TEST_UNIT_RANDOMFUNCTION_H

#include "RandomGraphs.h"
#include "llvm/IR/IRBuilder.h"
#include "llvm/IR/Module.h"
#include "llvm/IR/NoFolder.h"

namespace genkill {

/// Small numbers, and those at which arithmetic goes wrong.
inline llvm::Constant *randomNumber(Dice &Random, llvm::Type *Ty) {
  using namespace llvm;
  if (Ty->isFloatingPointTy()) {
    const double Odd[] = {-0.0,  0.5,    1e-30,    1e30, -1e-300,
                          1e300, 1e-300, HUGE_VAL, NAN,  -HUGE_VAL};
    return ConstantFP::get(Ty, Random.oneIn(3) ? Random.pick(Odd)
                                               : Random.between(-3, 3));
  }
  const unsigned Width = Ty->getIntegerBitWidth();
  APInt Number = APInt(64, Random.between(-4, 6), true).sextOrTrunc(Width);
  if (Random.oneIn(6))
    Number += APInt::getSignedMaxValue(Width);
  return ConstantInt::get(Ty, Number);
}

/// Two variables of each of three types, two pointers to those of the first
/// type and one pointer to the pointers, on a random flow graph.
class RandomFunction {
public:
  RandomFunction(Dice &Random, llvm::Module &M)
      : Random(Random), Build(M.getContext()) {
    using namespace llvm;
    const unsigned Widths[] = {1, 3, 8, 8, 32, 32, 32, 64};
    Types = {Build.getIntNTy(Random.pick(Widths)),
             Build.getIntNTy(Random.pick(Widths)),
             Random.oneIn(2) ? Build.getFloatTy() : Build.getDoubleTy()};
    F = Function::Create(FunctionType::get(Build.getVoidTy(), Types, false),
                         Function::ExternalLinkage, "f", M);
    const FlowGraph G = randomGraph(Random, 8, Shape::Any);
    for (unsigned B = 0; B != G.size(); ++B)
      Blocks.push_back(BasicBlock::Create(M.getContext(), "", F));
    for (const BlockId B : G.blocks()) {
      Build.SetInsertPoint(Blocks[B]);
      if (B == G.entry())
        declareVariables();
      for (unsigned N = Random.below(4); N != 0; --N)
        Random.oneIn(5) ? addPointerStatement() : addAssignment();
      addJump(G.successors(B));
    }
  }

  llvm::Function *F;

private:
  using Value = llvm::Value;

  void declareVariables() {
    for (llvm::Argument &Input : F->args()) {
      llvm::Type *Ty = Input.getType();
      Slots.push_back({Build.CreateAlloca(Ty), Build.CreateAlloca(Ty)});
      Build.CreateStore(&Input, Slots.back()[0]);
      Build.CreateStore(randomNumber(Random, Ty), Slots.back()[1]);
    }
    for (Value **Pointer : {&Pointers[0], &Pointers[1], &Handle}) {
      *Pointer = Build.CreateAlloca(Build.getPtrTy());
      Build.CreateStore(Random.pick(Pointer == &Handle ? Pointers : Slots[0]),
                        *Pointer);
    }
  }

  Value *variable(unsigned Kind) {
    return Build.CreateLoad(Types[Kind], Random.pick(Slots[Kind]));
  }
  Value *operand(unsigned Kind) {
    return Random.oneIn(2) ? variable(Kind) : randomNumber(Random, Types[Kind]);
  }

  Value *comparison() {
    using llvm::CmpInst;
    const unsigned Kind = Random.below(3);
    Value *Left = variable(Kind);
    Value *Right = operand(Kind);
    if (Random.oneIn(4)) {
      Left = Kind == 2 ? Build.CreateFPExt(Left, Build.getDoubleTy())
                       : Build.CreateSExt(Left, Build.getInt64Ty());
      Right = randomNumber(Random, Left->getType());
    }
    if (Random.oneIn(4))
      std::swap(Left, Right);
    const int Relation =
        Kind == 2 ? Random.between(CmpInst::FCMP_FALSE, CmpInst::FCMP_TRUE)
                  : Random.between(CmpInst::ICMP_EQ, CmpInst::ICMP_SLE);
    return Build.CreateCmp(CmpInst::Predicate(Relation), Left, Right);
  }

  Value *arithmetic(unsigned Kind) {
    using I = llvm::Instruction;
    const I::BinaryOps OnFloats[] = {I::FAdd, I::FSub, I::FMul, I::FDiv};
    const I::BinaryOps OnIntegers[] = {
        I::Add,  I::Add,  I::Add, I::Sub,  I::Sub,  I::Mul, I::SDiv, I::UDiv,
        I::SRem, I::URem, I::Shl, I::AShr, I::LShr, I::And, I::Or,   I::Xor};
    Value *Left = Random.oneIn(4) ? operand(Kind) : variable(Kind);
    Value *Right = operand(Kind);
    auto *Result = llvm::cast<I>(Build.CreateBinOp(
        Kind == 2 ? Random.pick(OnFloats) : Random.pick(OnIntegers), Left,
        Right));
    if (llvm::isa<llvm::OverflowingBinaryOperator>(Result))
      Result->setHasNoSignedWrap(Random.oneIn(2));
    return Result;
  }

  Value *conversion(Value *From, llvm::Type *To) {
    const bool Signed = !Random.oneIn(3);
    return Build.CreateCast(
        llvm::CastInst::getCastOpcode(From, Signed, To, Signed), From, To);
  }

  Value *expression(unsigned Kind) {
    switch (Random.below(10)) {
    case 0:
    case 1:
      return operand(Kind);
    case 2:
      return conversion(variable(Random.below(3)), Types[Kind]);
    case 3:
      return conversion(comparison(), Types[Kind]);
    case 4: {
      Value *Condition = comparison();
      Value *IfTrue = operand(Kind);
      return Build.CreateSelect(Condition, IfTrue, operand(Kind));
    }
    default:
      return Kind == 2 && Random.oneIn(3) ? floatFunction() : arithmetic(Kind);
    }
  }

  Value *floatFunction() {
    namespace Id = llvm::Intrinsic;
    llvm::SmallVector<Value *> Arguments = {variable(2)};
    const Id::ID Choices[] = {Id::not_intrinsic, Id::fabs, Id::fmuladd};
    const Id::ID Choice = Random.pick(Choices);
    if (Choice == Id::not_intrinsic)
      return Build.CreateFNeg(Arguments[0]);
    if (Choice == Id::fmuladd)
      Arguments.append({operand(2), operand(2)});
    return Build.CreateIntrinsic(Choice, {Types[2]}, Arguments);
  }

  void addAssignment() {
    const unsigned Kind = Random.below(3);
    Value *Result = expression(Kind);
    Build.CreateStore(Result, Random.pick(Slots[Kind]));
  }

  void addPointerStatement() {
    auto Load = [&](Value *From) {
      return Build.CreateLoad(Build.getPtrTy(), From);
    };
    auto SomePointer = [&] {
      return Random.oneIn(3) ? Load(Handle) : Random.pick(Pointers);
    };
    const unsigned Choice = Random.below(5);
    if (Choice == 0) {
      Build.CreateStore(Random.pick(Pointers), Handle);
    } else if (Choice <= 2) {
      Value *To = Choice == 1 ? Random.pick(Slots[0]) : Load(SomePointer());
      Build.CreateStore(To, SomePointer());
    } else {
      Value *Stored = operand(0);
      Build.CreateStore(Stored, Load(SomePointer()));
    }
  }

  void addJump(llvm::ArrayRef<BlockId> To) {
    if (To.empty()) {
      Build.CreateRetVoid();
    } else if (To.size() == 1) {
      Build.CreateBr(Blocks[To[0]]);
    } else if (To.size() == 2) {
      Build.CreateCondBr(comparison(), Blocks[To[0]], Blocks[To[1]]);
    } else {
      llvm::SwitchInst *Switch = Build.CreateSwitch(variable(1), Blocks[To[0]]);
      for (unsigned N = 0; N != 5; ++N) {
        auto *Label =
            llvm::cast<llvm::ConstantInt>(randomNumber(Random, Types[1]));
        if (Switch->findCaseValue(Label) == Switch->case_default())
          Switch->addCase(Label, Blocks[Random.pick(To)]);
      }
    }
  }

  Dice &Random;
  llvm::IRBuilder<llvm::NoFolder> Build;
  std::vector<llvm::Type *> Types;
  std::vector<std::array<Value *, 2>> Slots;
  std::array<Value *, 2> Pointers{};
  Value *Handle = nullptr;
  std::vector<llvm::BasicBlock *> Blocks;
};

} // namespace genkill

#endif // GENKILL_TEST_UNIT_RANDOMFUNCTION_H
