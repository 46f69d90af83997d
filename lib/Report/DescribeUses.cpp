//===- DescribeUses.cpp - Def-use chains and next uses --------------------===//

#include "Analysis/DefUse.h"
#include "Analysis/NextUse.h"
#include "Report/Describe.h"
#include "genkill/Dataflow/Loops.h"

using namespace llvm;
using namespace genkill;
using report::Cell;

static Cell numberOf(Subject &S, const Statement &Stmt) {
  const report::Statement *Line = listed(S, Stmt);
  return Line ? Line->Number : Cell();
}

static report::Table definitionTable(Subject &S, const DefUse &Chains) {
  const auto &Defs = S.get<ReachingDefinitions>();
  const LoopForest Loops(S.Report.Graph, Dominators(S.Report.Graph));
  report::Table T{{"definitions", "Uses of each definition"},
                  {{"name", "Definition"},
                   {"variable", "Variable"},
                   {"statement", "#"},
                   {"block", "Block"},
                   {"loop_depth", "Loop depth"},
                   {"uses", "Used at"}},
                  {}};
  for (FactId D = 0; D != Defs.numFacts(); ++D) {
    const auto &Def = Defs.definition(D);
    report::Numbers Uses;
    for (const Statement *User : Chains.usesOf(D))
      Uses.push_back(listed(S, *User)->Number);
    T.Rows.push_back({S.Report.Facts[D].Name, S.Text.variable(Def.Var).str(),
                      numberOf(S, *Def.At), S.Text.block(Def.At->Block),
                      Loops.depth(Def.At->Block), Uses});
  }
  return T;
}

static report::Table useTable(Subject &S, const DefUse &Chains) {
  report::Table T{{"uses", "Definitions that reach each use"},
                  {{"statement", "#"},
                   {"text", "Statement"},
                   {"variable", "Variable"},
                   {"definitions", "Definitions"},
                   {"from_entry", "Value on entry"}},
                  {},
                  /*GroupColumns=*/2};
  for (const DefUse::Use &U : Chains.uses()) {
    report::NameList Reaching;
    for (const FactId D : U.Definitions)
      Reaching.push_back(S.Report.Facts[D].Name);
    T.Rows.push_back({numberOf(S, *U.At), listed(S, *U.At)->Text,
                      S.Text.variable(U.Var).str(), Reaching, U.FromEntry});
  }
  return T;
}

Error genkill::describeChains(Subject &S) {
  if (Error E = addResult(S, S.get<ReachingDefinitions>()))
    return E;
  const auto &Chains = S.get<DefUse>();
  if (Error E = checkRoom(Chains.numLinks(), BitsPerName))
    return E;
  S.Report.Tables = {definitionTable(S, Chains), useTable(S, Chains)};
  return Error::success();
}

Error genkill::describeNextUses(Subject &S) {
  if (Error E = addResult(S, S.get<Liveness>()))
    return E;
  const auto &Next = S.get<NextUse>();
  const ArrayRef<Statement> All = S.view().statements();
  report::Table T{{"next_uses", "After each statement"},
                  {{"statement", "#"},
                   {"text", "Statement"},
                   {"variable", "Variable"},
                   {"live", "Live"},
                   {"next_use", "Next use"}},
                  {},
                  /*GroupColumns=*/2};
  for (const Statement &Stmt : All) {
    const report::Statement *Line = listed(S, Stmt);
    SmallVector<VarId, 4> Seen;
    auto Add = [&](VarId Var, NextUse::Info Info) {
      if (!Line || Var == None || is_contained(Seen, Var))
        return;
      Seen.push_back(Var);
      T.Rows.push_back(
          {Line->Number, Line->Text, S.Text.variable(Var).str(), Info.Live,
           Info.Next == None ? Cell() : numberOf(S, All[Info.Next])});
    };
    Add(Stmt.Result, Next.ofResult(Stmt));
    for (const auto [I, Op] : enumerate(Stmt.reads()))
      Add(Op.Var, Next.ofOperand(Stmt, I));
  }
  S.Report.Tables = {std::move(T)};
  return Error::success();
}
