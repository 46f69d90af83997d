//===- DescribeControlFlow.cpp - Blocks, dominators and loops -------------===//

#include "Analysis/AvailableExpressions.h"
#include "Analysis/Liveness.h"
#include "Analysis/ReachingDefinitions.h"
#include "Dataflow/Connectedness.h"
#include "Dataflow/DominatorSets.h"
#include "Report/Describe.h"
#include "llvm/IR/DebugLoc.h"

using namespace llvm;
using namespace genkill;
using report::Cell;
using report::NameList;

void genkill::addFlowGraph(Subject &S) {
  const View &V = S.view();
  const LoopForest Loops(V.graph(), Dominators(V.graph()));
  report::FunctionReport &R = S.Report;
  R.Graph = V.graph();
  unsigned Number = 0;
  for (const BlockId B : R.Graph.blocks()) {
    report::Block &Block = R.Blocks.emplace_back();
    Block.Name = S.Text.block(B);
    Block.Loop = Loops.innermost(B);
    for (const Statement &Stmt : V.statements(B)) {
      if (Stmt.Hidden)
        continue;
      report::Statement &Line = Block.Statements.emplace_back();
      Line.Index = V.indexOf(Stmt);
      Line.Number = ++Number;
      Line.Text = S.Text.statement(Stmt);
      if (const DebugLoc &Where = Stmt.Inst->getDebugLoc())
        Line.Line = Where.getLine();
    }
  }
  for (const NaturalLoop &L : Loops.loops()) {
    R.Loops.push_back({L.Header, L.Parent});
    for (const BlockId Latch : L.Latches)
      R.Blocks[Latch].BackEdges.push_back(L.Header);
  }
}

report::Statement *genkill::listed(Subject &S, const Statement &Stmt) {
  if (Stmt.Hidden)
    return nullptr;
  const unsigned Index = S.view().indexOf(Stmt);
  return &*partition_point(
      S.Report.Blocks[Stmt.Block].Statements,
      [&](const report::Statement &Line) { return Line.Index < Index; });
}

Error genkill::describeBlocks(Subject &S) {
  report::FunctionReport &R = S.Report;
  R.addBlockColumn({"leader", "Leader"}, [&](BlockId B) {
    const auto &Lines = R.Blocks[B].Statements;
    return Lines.empty() ? Cell() : Lines.front().Number;
  });
  R.addBlockColumn({"predecessors", "Predecessors"}, [&](BlockId B) {
    return R.blockNames(R.Graph.predecessors(B));
  });
  auto IsUnreachable = [&](BlockId B) { return !R.Graph.isReachable(B); };
  R.Properties.push_back({{"reverse_postorder", "Reverse postorder"},
                          R.blockNames(R.Graph.reversePostorder())});
  R.Properties.push_back(
      {{"unreachable", "Unreachable"},
       R.blockNames(make_filter_range(R.Graph.blocks(), IsUnreachable))});
  return Error::success();
}

static report::Diagram dominatorTree(const report::FunctionReport &R,
                                     const Dominators &Dom) {
  report::Diagram Tree{"Dominator tree", {}};
  std::vector<unsigned> NodeOf(R.Graph.size());
  for (const BlockId B : Dom.preorder()) {
    NodeOf[B] = Tree.Nodes.size();
    Tree.Nodes.emplace_back().Text = R.Blocks[B].Name;
    if (Dom.immediate(B) != None)
      Tree.Nodes[NodeOf[Dom.immediate(B)]].Children.push_back(NodeOf[B]);
  }
  return Tree;
}

Error genkill::describeDominators(Subject &S) {
  report::FunctionReport &R = S.Report;
  if (Error E = checkRoom(4ULL * R.Graph.size(), R.Graph.size()))
    return E;
  for (const report::Block &B : R.Blocks)
    R.Facts.push_back({B.Name, ""});
  if (Error E = addEquations(S, dominatorEquations(R.Graph), {"gen", "kill"}))
    return E;
  if (R.Solution)
    R.Solution->Equations.back() = "OUT[B] = {B} ∪ IN[B]: the dominators of B";

  const Dominators Dom(R.Graph);
  const Frontiers Frontier = dominanceFrontiers(R.Graph, Dom);
  R.addBlockColumn({"idom", "idom"}, [&](BlockId B) {
    return Dom.immediate(B) == None ? Cell() : R.Blocks[Dom.immediate(B)].Name;
  });
  R.addBlockColumn({"frontier", "frontier"},
                   [&](BlockId B) { return R.blockNames(Frontier[B]); });
  R.Diagrams.push_back(dominatorTree(R, Dom));
  return Error::success();
}

static std::string edgeName(const report::FunctionReport &R, Edge E) {
  return R.Blocks[E.From].Name + " -> " + R.Blocks[E.To].Name;
}

static report::Table loopTable(const report::FunctionReport &R,
                               const LoopForest &Loops) {
  report::Table T{{"loops", "Natural loops"},
                  {{"header", "Header"},
                   {"blocks", "Blocks"},
                   {"back_edges", "Back edges"},
                   {"depth", "Depth"},
                   {"parent", "Inside"}},
                  {}};
  for (const BlockId B : R.Graph.blocks()) {
    if (Loops.innermost(B) == None || Loops[Loops.innermost(B)].Header != B)
      continue;
    NaturalLoop L = Loops[Loops.innermost(B)];
    sort(L.Blocks);
    NameList BackEdges;
    for (const BlockId Latch : L.Latches)
      BackEdges.push_back(edgeName(R, {Latch, B}));
    T.Rows.push_back(
        {R.Blocks[B].Name, R.blockNames(L.Blocks), BackEdges, L.Depth,
         L.Parent == None ? Cell() : R.Blocks[Loops[L.Parent].Header].Name});
  }
  return T;
}

/// Kam and Ullman's bound beside what three analyses really take.
static report::Table passTable(Subject &S, unsigned Bound) {
  report::Table T{
      {"passes_taken", "Passes of round-robin in reverse postorder"},
      {{"analysis", "Analysis"}, {"passes", "Taken"}, {"bound", "d(G) + 2"}},
      {}};
  auto Add = [&](std::string Name, const GenKillAnalysis &A) {
    if (isTooLarge(A))
      return;
    const SolverCounts Counts =
        solve(S.view().graph(), A.sets(), {Solver::RoundRobin}).Counts;
    T.Rows.push_back({std::move(Name), Counts.Passes, Bound});
  };
  Add("reaching-defs", S.get<ReachingDefinitions>());
  Add("liveness", S.get<Liveness>());
  Add("avail-exprs", S.get<AvailableExpressions>());
  return T;
}

Error genkill::describeLoops(Subject &S) {
  report::FunctionReport &R = S.Report;
  const LoopForest Loops(R.Graph, Dominators(R.Graph));
  uint64_t Members = 0;
  NameList Others;
  for (const BlockId B : R.Graph.blocks()) {
    Members += Loops.depth(B);
    for (const BlockId To : R.Graph.successors(B))
      if (R.Graph.isRetreating({B, To}) &&
          !is_contained(R.Blocks[B].BackEdges, To))
        Others.push_back(edgeName(R, {B, To}));
  }
  if (Error E = checkRoom(Members, BitsPerName))
    return E;

  const Connectedness D = connectedness(R.Graph, Loops);
  R.addBlockColumn({"depth", "Loop depth"},
                   [&](BlockId B) { return Loops.depth(B); });
  R.Tables = {loopTable(R, Loops), passTable(S, D.Value + 2)};
  R.Properties = {
      {{"reducible", "Reducible"}, Loops.isReducible()},
      {{"irreducible_edges", "Retreating edges that are not back edges"},
       Others},
      {D.Exact ? report::Label{"connectedness", "Loop connectedness d(G)"}
               : report::Label{"connectedness_at_most",
                               "Loop connectedness d(G), at most"},
       D.Value}};
  return Error::success();
}
