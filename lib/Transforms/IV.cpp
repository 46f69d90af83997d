//===- IV.cpp - gk-iv -----------------------------------------------------===//
//
// For each loop, outermost first so that a variable that steps in a whole nest
// is set up only once:
//   1. Reduction in strength. A derived variable `t = 4 * i` is read from a new
//      variable that goes up by 4 wherever i goes up by 1.
//   2. Test replacement. If i is now only stepped and tested, `i < n` becomes
//      `s < 4 * n`. The new variable has 64 bits, so that 4 * n cannot wrap.
//   3. Elimination. i now feeds only itself, and is dead code.
//
//===----------------------------------------------------------------------===//

#include "Transforms/Passes.h"
#include "Transforms/Reduction.h"
#include "llvm/ADT/SetVector.h"
#include "llvm/IR/Module.h"
#include <deque>

using namespace llvm;
using namespace genkill;

namespace {
class Reducer {
public:
  Reducer(Editor &E, LoopRegion &L, NewVariables &Variables)
      : E(E), L(L), Variables(Variables), Found(L) {}

  /// The derived values that are worth a variable of their own.
  SmallVector<Instruction *> candidates() const;
  void reduce(Instruction &I);
  void replaceTests();

private:
  /// A comparison, read as `Counter Predicate Other`.
  struct Test {
    ICmpInst *Compare;
    CmpInst::Predicate Predicate;
    const LinearForm *Counter;
    Value *Other;
  };

  Value *baseOf(Instruction &I) const;
  ReducedVariable *variableFor(const LinearForm &F, IntegerType *Ty,
                               Value *Base);
  ReducedVariable *standInFor(const LinearForm &Counter, CmpInst::Predicate P);
  bool isOnlySteppedAndTested(unsigned Basic) const;
  bool countsUpTo(const Test &T) const;
  void replaceTest(Test T);

  Editor &E;
  LoopRegion &L;
  NewVariables &Variables;
  Inductions Found;
  std::deque<ReducedVariable> Reduced;
};
} // namespace

/// The pointer to step instead of an offset. A named array needs none, as the
/// machine can index it.
Value *Reducer::baseOf(Instruction &I) const {
  Value *Base = isa<GetElementPtrInst>(I) ? I.getOperand(0) : nullptr;
  return Base && E.forSpeed() && !isa<Constant>(Base) && !L.computes(Base)
             ? Base
             : nullptr;
}

SmallVector<Instruction *> Reducer::candidates() const {
  SmallVector<Instruction *> Result;
  for (const auto &[I, F] : Found.forms()) {
    const bool IsAddress = isa<GetElementPtrInst>(I);
    // Only the end of a chain of linear steps needs a variable.
    const bool IsLast = any_of(I->users(), [&, IsAddress](User *U) {
      return IsAddress || !Found.formOf(U);
    });
    // An addition for a multiplication is no gain if it runs more often.
    const bool Pays =
        !E.forSpeed() || (IsAddress && L.isOnEveryRound(*I->getParent()));
    // A variable that already holds the value is left to its assignment.
    const bool IsCopy =
        isa<LoadInst>(I) ||
        (IsAddress && isa<LoadInst>(I->getOperand(I->getNumOperands() - 1)) &&
         cast<GetElementPtrInst>(I)->getSourceElementType()->isIntegerTy(8));
    if (IsLast && Pays && !IsCopy && (F.multiplies() || baseOf(*I)))
      Result.push_back(I);
  }
  return Result;
}

ReducedVariable *Reducer::variableFor(const LinearForm &F, IntegerType *Ty,
                                      Value *Base) {
  for (ReducedVariable &S : Reduced) {
    const LinearForm &G = S.form();
    // An addressing mode adds a constant for nothing; a listing does not.
    if (G.Basic == F.Basic && G.Factor == F.Factor && G.Scale == F.Scale &&
        G.Terms == F.Terms && G.Extension == F.Extension && S.type() == Ty &&
        S.base() == Base && (E.forSpeed() || G.Constant == F.Constant))
      return &S;
  }
  // Each one takes a register for the length of the loop.
  if (Reduced.size() == (E.forSpeed() ? 4 : 64))
    return nullptr;
  return &Reduced.emplace_back(L, Found.basics()[F.Basic], F, Ty, Base,
                               Variables);
}

void Reducer::reduce(Instruction &I) {
  LinearForm F = *Found.formOf(&I);
  const bool IsAddress = isa<GetElementPtrInst>(I);
  auto *Ty = cast<IntegerType>(
      IsAddress ? I.getDataLayout().getIndexType(I.getType()) : I.getType());
  const bool Widen =
      !F.Extension && F.NoSignedWrap && !IsAddress && Ty->getBitWidth() < 64;
  if (Widen) {
    F.Extension = Instruction::SExt;
    Ty = Type::getInt64Ty(I.getContext());
  }
  ReducedVariable *S = variableFor(F, Ty, baseOf(I));
  if (!S)
    return;

  Builder B(&I);
  Value *New = S->valueAt(*F.Read);
  const uint64_t Excess = F.Constant - S->form().Constant;
  if (IsAddress && !S->base()) {
    Value *Array = I.getOperand(0);
    if (Excess)
      Array = B.CreatePtrAdd(Array,
                             ConstantInt::get(Ty, Excess & Ty->getBitMask()));
    New = B.CreatePtrAdd(Array, New);
  } else {
    New = S->offset(B, New, Excess);
  }
  if (Widen)
    New = B.CreateTrunc(New, I.getType(), "", /*IsNUW=*/false, /*IsNSW=*/true);
  E.emit("Reduced", I, "follows {0}, so a new variable steps along with that",
         {Found.basics()[F.Basic].Home});
  E.replace(I, New);
}

/// A new variable that can be compared in place of \p Counter, which must be a
/// basic variable plus a constant.
ReducedVariable *Reducer::standInFor(const LinearForm &Counter,
                                     CmpInst::Predicate P) {
  if (Counter.Factor != 1 || Counter.Scale || !Counter.Terms.empty() ||
      Counter.Extension || !isIntN(16, static_cast<int64_t>(Counter.Constant)))
    return nullptr;
  for (ReducedVariable &S : reverse(Reduced)) {
    const bool Signed = S.form().Extension == Instruction::SExt;
    if (S.form().Basic == Counter.Basic &&
        (Signed ? Counter.NoSignedWrap : Counter.NoUnsignedWrap) &&
        (ICmpInst::isEquality(P)
             ? S.isOneToOne()
             : S.isExact() && ICmpInst::isSigned(P) == Signed))
      return &S;
  }
  return nullptr;
}

bool Reducer::isOnlySteppedAndTested(unsigned Basic) const {
  SmallSetVector<Value *, 16> Dependent;
  for (const auto &[I, F] : Found.forms())
    if (F.Basic == Basic && F.Read == I)
      Dependent.insert(I);
  for (unsigned I = 0; I != Dependent.size(); ++I) {
    for (User *U : Dependent[I]->users()) {
      // What is assigned to a variable may yet prove dead.
      const bool Assigns = Variables.stayInMemory() && isa<StoreInst>(U) &&
                           isa<AllocaInst, GlobalVariable>(U->getOperand(1));
      if (Found.formOf(U))
        Dependent.insert(U);
      else if (!Assigns && !(isa<ICmpInst>(U) && L.computes(U)))
        return false;
    }
  }
  return true;
}

/// Whether the loop goes on while `i + 1 < n`, for an i that goes up by one
/// from below n. Then i + 1 never passes n, and the test is `i + 1 != n`.
bool Reducer::countsUpTo(const Test &T) const {
  const BasicInduction &Basic = Found.basics()[T.Counter->Basic];
  const BasicInduction::Step &Step = Basic.Steps.front();
  const auto *Phi = dyn_cast<PHINode>(Basic.Home);
  const auto *Amount = dyn_cast<ConstantInt>(Step.Amount);
  const auto *Branch = T.Compare->hasOneUse()
                           ? dyn_cast<BranchInst>(T.Compare->user_back())
                           : nullptr;
  if (!Phi || !Amount || !Amount->isOne() || !Branch ||
      !ICmpInst::isLT(T.Predicate) ||
      Step.Sum->getOpcode() != Instruction::Add ||
      T.Compare->getOperand(0) != Step.Sum || !L.computes(Branch) ||
      L.contains(Branch->getSuccessor(1)) ||
      !L.isOnEveryRound(*Branch->getParent()) || L.computes(T.Other))
    return false;

  const BasicBlock *Preheader = L.preheader();
  const Value *Start = Phi->getIncomingValueForBlock(Preheader);
  if (isa<ConstantInt>(Start) && isa<ConstantInt>(T.Other))
    return ICmpInst::compare(cast<ConstantInt>(Start)->getValue(),
                             cast<ConstantInt>(T.Other)->getValue(),
                             T.Predicate);
  // Rotating the loop left this guard in front of it.
  const BasicBlock *Before = Preheader->getSinglePredecessor();
  const auto *Guard =
      Before ? dyn_cast<BranchInst>(Before->getTerminator()) : nullptr;
  const auto *Entered =
      Guard && Guard->isConditional() && Guard->getSuccessor(0) == Preheader
          ? dyn_cast<ICmpInst>(Guard->getCondition())
          : nullptr;
  return Entered && Entered->getPredicate() == T.Predicate &&
         Entered->getOperand(0) == Start && Entered->getOperand(1) == T.Other;
}

void Reducer::replaceTest(Test T) {
  ReducedVariable *S = standInFor(*T.Counter, T.Predicate);
  if (!S && countsUpTo(T)) {
    T.Predicate = ICmpInst::ICMP_NE;
    S = standInFor(*T.Counter, T.Predicate);
  }
  if (!S)
    return;

  Value *Bound = nullptr;
  if (const LinearForm *Second = Found.formOf(T.Other)) {
    // `i >= j` is `4 * i >= 4 * j`, if both are scaled and shifted alike.
    ReducedVariable *R = standInFor(*Second, T.Predicate);
    if (!R || R->base() != S->base() || R->form().Factor != S->form().Factor ||
        R->form().Terms != S->form().Terms ||
        R->form().Constant != S->form().Constant ||
        R->form().Extension != S->form().Extension ||
        Second->Constant != T.Counter->Constant)
      return;
    Bound = R->valueAt(*Second->Read);
  } else if (Value *Limit = Found.invariant(T.Other)) {
    Bound = S->valueFor(Limit, -T.Counter->Constant);
  } else {
    return;
  }

  CmpInst::Predicate P =
      ICmpInst::isEquality(T.Predicate) || ICmpInst::isSigned(T.Predicate)
          ? T.Predicate
          : ICmpInst::getSignedPredicate(T.Predicate);
  if (static_cast<int64_t>(S->form().Factor) < 0)
    P = CmpInst::getSwappedPredicate(P);
  E.emit("TestReplaced", *T.Compare, "tests the new variable, so {0} can go",
         {Found.basics()[T.Counter->Basic].Home});
  E.replace(*T.Compare, Builder(T.Compare).CreateICmp(
                            P, S->valueAt(*T.Counter->Read), Bound));
}

void Reducer::replaceTests() {
  SmallVector<bool> CanGo;
  for (const unsigned Basic : seq<unsigned>(Found.basics().size()))
    CanGo.push_back(any_of(Reduced,
                           [&](const ReducedVariable &S) {
                             return S.form().Basic == Basic;
                           }) &&
                    isOnlySteppedAndTested(Basic));

  SmallVector<Test> Tests;
  for (BasicBlock *BB : L.blocks()) {
    for (Instruction &I : *BB) {
      auto *Compare = dyn_cast<ICmpInst>(&I);
      if (!Compare || I.use_empty() ||
          !I.getOperand(0)->getType()->isIntegerTy())
        continue;
      if (const LinearForm *Left = Found.formOf(I.getOperand(0)))
        Tests.push_back(
            {Compare, Compare->getPredicate(), Left, I.getOperand(1)});
      else if (const LinearForm *Right = Found.formOf(I.getOperand(1)))
        Tests.push_back(
            {Compare, Compare->getSwappedPredicate(), Right, I.getOperand(0)});
    }
  }
  for (const Test &T : Tests)
    if (CanGo[T.Counter->Basic])
      replaceTest(T);
}

/// Returns whether a loop had to be passed over for want of a preheader.
static bool reduceLoops(Editor &E, NewVariables &Variables) {
  const ControlFlow &CFG = E.controlFlow();
  MemoryModel Memory(E.function());
  bool WantsPreheaders = false;
  for (const LoopId Id : reverse(seq(CFG.loops().size()))) {
    LoopRegion L(CFG, Memory, Id);
    Reducer R(E, L, Variables);
    const SmallVector<Instruction *> Candidates = R.candidates();
    if (Candidates.empty())
      continue;
    // Inner loops wait too, so that the outermost still has the first say.
    if (!L.preheader())
      WantsPreheaders = true;
    if (!L.preheader() || (WantsPreheaders && L.shape().Parent != None))
      continue;
    for (Instruction *I : Candidates)
      R.reduce(*I);
    R.replaceTests();
    Memory.forgetAddresses();
  }
  return WantsPreheaders;
}

void genkill::reduceInductionVariables(Editor &E) {
  if (E.controlFlow().loops().size() == 0)
    return;
  if (E.forSpeed())
    addPreheaders(E);
  NewVariables Variables(E);
  const bool WantsPreheaders = reduceLoops(E, Variables);
  bool Changed = E.commit();
  if (WantsPreheaders && addPreheaders(E)) {
    reduceLoops(E, Variables);
    Changed |= E.commit();
  }
  Variables.finish();
  // For speed, the pipeline's own gk-dce follows.
  if (Changed && !E.forSpeed())
    eliminateDeadCode(E);
}
