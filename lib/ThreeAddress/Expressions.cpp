//===- Expressions.cpp - Numbering expressions ----------------------------===//

#include "genkill/ThreeAddress/Expressions.h"
#include "llvm/IR/Instructions.h"

using namespace llvm;
using namespace genkill;

static bool computesExpression(const Statement &S) {
  switch (S.Kind) {
  case Form::Operation:
  case Form::Address:
    return true;
  case Form::Load:
    return isSimpleAccess(*S.Inst);
  case Form::Call:
    return isPure(*S.Inst);
  default:
    return false;
  }
}

static bool isCommutative(const Statement &S) {
  return Instruction::isCommutative(S.Opcode) ||
         (S.Opcode == Instruction::ICmp && ICmpInst::isEquality(S.Predicate));
}

namespace {
/// Compares statements by the expression that they compute.
struct SameExpression : DenseMapInfo<const Statement *> {
  static unsigned getHashValue(const Statement *S) {
    // A sum, so that the order of the operands does not matter.
    uint64_t Hash = S->Opcode;
    for (const Operand &Op : S->Operands) {
      const uint64_t Key =
          Op.isVariable() ? Op.Var : reinterpret_cast<uintptr_t>(Op.Val);
      const uint64_t Mixed = (Key + 1) * 0x9E3779B97F4A7C15ULL;
      Hash += (Mixed ^ (Mixed >> 29)) * 0xBF58476D1CE4E5B9ULL;
    }
    return Hash ^ (Hash >> 32);
  }

  static bool isEqual(const Statement *A, const Statement *B) {
    if (A == B)
      return true;
    if (B == getEmptyKey() || B == getTombstoneKey())
      return false;
    if (A->Opcode != B->Opcode || A->Predicate != B->Predicate ||
        A->Ty != B->Ty)
      return false;
    // These carry indices, a mask or attributes beside their operands.
    if (isa<CallInst, ExtractValueInst, InsertValueInst, ShuffleVectorInst>(
            A->Inst) &&
        !A->Inst->isSameOperationAs(B->Inst))
      return false;
    return A->Operands == B->Operands ||
           (isCommutative(*A) && A->Operands[0] == B->Operands[1] &&
            A->Operands[1] == B->Operands[0]);
  }
};
} // namespace

Expressions::Expressions(const View &V, Filter Wanted)
    : V(V), Computed(V.statements().size(), None), Stored(Computed), Sets(1),
      Users(V.variables().size()), Overwritten(V.statements().size()) {
  number(Wanted);
  for (FactId E = 0; E != size(); ++E) {
    for (const Operand &Op : Occurrences[E].front()->Operands) {
      if (!Op.isVariable())
        continue;
      if (!Users[Op.Var]) {
        Users[Op.Var] = Sets.size();
        Sets.emplace_back();
      }
      Sets[Users[Op.Var]].add(E);
    }
  }
  findOverwrittenReads();
}

void Expressions::number(Filter Wanted) {
  DenseMap<const Statement *, unsigned, SameExpression> Numbers(
      V.statements().size() / 2);
  for (const Statement &S : V.statements()) {
    if (!computesExpression(S))
      continue;
    const auto [Entry, IsNew] = Numbers.try_emplace(&S, size());
    if (IsNew)
      Occurrences.emplace_back();
    Occurrences[Entry->second].push_back(&S);
  }
  if (Wanted)
    erase_if(Occurrences, [&](const auto &All) { return !Wanted(All); });
  for (FactId E = 0; E != size(); ++E)
    for (const Statement *S : Occurrences[E])
      Computed[V.indexOf(*S)] = E;

  for (const Statement &S : V.statements()) {
    if (S.Kind != Form::Store || !isSimpleAccess(*S.Inst))
      continue;
    Statement Read = S;
    Read.Opcode = Instruction::Load;
    Read.Operands = S.Operands.drop_back();
    // `*p = y` may assign p itself.
    if (any_of(Read.Operands, [&](const Operand &Op) {
          return is_contained(S.MayWrite, Op.Var);
        }))
      continue;
    if (const auto Found = Numbers.find(&Read); Found != Numbers.end())
      Stored[V.indexOf(S)] = of(*Found->first);
  }
}

/// A description of the bytes read that holds for every one of \p Reads.
static Location commonLocation(const View &V,
                               ArrayRef<const Statement *> Reads) {
  const Statement &First = *Reads.front();
  Location L = V.memory().locationOf(*First.Inst);
  // An IR value that came from a variable is what it held at one occurrence.
  auto Varies = [&](const Operand &Op) {
    return Op.isVariable() && !V.variable(Op.Var).isTemporary();
  };
  if (Varies(First.Operands[0]))
    L.Object = nullptr;
  if (any_of(First.Operands, Varies))
    L.Base = nullptr;
  for (const Statement *S : Reads)
    if (S->Inst->getMetadata(LLVMContext::MD_tbaa) != L.Tag)
      L.Tag = nullptr;
  return L;
}

void Expressions::findOverwrittenReads() {
  SmallVector<std::pair<FactId, Location>, 32> Reads;
  for (FactId E = 0; E != size(); ++E)
    if (Occurrences[E].front()->Kind == Form::Load)
      Reads.emplace_back(E, commonLocation(V, Occurrences[E]));
  if (Reads.empty())
    return;

  auto AddSet = [&](auto Holds) {
    FactSet Set;
    for (const auto &[E, L] : Reads)
      if (Holds(L))
        Set.add(E);
    Sets.push_back(std::move(Set));
    return Sets.size() - 1;
  };
  const unsigned All = AddSet([](const Location &) { return true; });
  const unsigned Visible =
      AddSet([](const Location &L) { return mayOverlap({{}, true}, L); });

  // Comparing every write with every read is quadratic, so it has a budget.
  int64_t Queries = 1 << 22;
  for (const Statement &S : V.statements()) {
    if (S.Kind == Form::PhiInputs)
      continue;
    Footprint Written;
    if (S.Kind != Form::Copy && S.Inst->mayWriteToMemory())
      Written = V.memory().writes(*S.Inst);
    if (S.Assignment && V.variable(S.Result).Kind == Storage::Shared)
      Written.Places.push_back(V.memory().locationOf(*S.Assignment));

    unsigned &Killed = Overwritten[V.indexOf(S)];
    if (Written.Places.empty())
      Killed = Written.Visible ? Visible : 0;
    else if ((Queries -= static_cast<int64_t>(Reads.size())) < 0)
      Killed = All;
    else
      Killed =
          AddSet([&](const Location &L) { return mayOverlap(Written, L); });
  }
}
