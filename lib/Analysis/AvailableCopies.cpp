//===- AvailableCopies.cpp - Available copies -----------------------------===//

#include "Analysis/AvailableCopies.h"
#include "llvm/IR/Instructions.h"

using namespace llvm;
using namespace genkill;

void AvailableCopies::transfer(const Statement &S, Transfer T) const {
  auto KillCopiesOf = [&](VarId Var) {
    T.kill(Into[Var]);
    T.kill(From[Var]);
  };
  for_each(S.MayWrite, KillCopiesOf);
  if (S.Result != None)
    KillCopiesOf(S.Result);
  if (const FactId F = Made[view().indexOf(S)]; F != None)
    T.restore(F);
}

static bool isCopy(const Statement &S) {
  const auto *Narrowing = dyn_cast<TruncInst>(S.Inst);
  return S.Assignment &&
         (S.Kind == Form::Copy ||
          (Narrowing && Narrowing->hasNoSignedWrap())) &&
         S.Operands[0].isVariable() && S.Operands[0].Var != S.Result;
}

AvailableCopies::AvailableCopies(const View &V)
    : GenKillAnalysis(V, Direction::Forward, Meet::Intersection),
      Made(V.statements().size(), None), Into(V.variables().size()),
      From(V.variables().size()) {
  DenseMap<std::pair<VarId, VarId>, FactId> Numbers;
  for (const Statement &S : make_filter_range(V.statements(), isCopy)) {
    const VarId Source = S.Operands[0].Var;
    const auto [Entry, IsNew] =
        Numbers.try_emplace({S.Result, Source}, Copies.size());
    Made[V.indexOf(S)] = Entry->second;
    if (!IsNew)
      continue;
    Copies.push_back(&S);
    Into[S.Result].add(Entry->second);
    From[Source].add(Entry->second);
  }
}
