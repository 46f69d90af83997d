//===- DOTWriter.cpp - A report as a Graphviz picture ---------------------===//

#include "Report/CellText.h"
#include "Report/Writers.h"
#include "llvm/ADT/StringExtras.h"

using namespace llvm;

namespace genkill::report {

static constexpr unsigned LabelWidth = 56;

/// Printable text as the content of an HTML-like label. Graphviz expands
/// backslashes there too, and takes "]]>" for markup.
static std::string escape(StringRef Text) {
  std::string Result;
  for (char C : Text) {
    if (C == '\\')
      Result += "\\\\";
    else if (StringRef("&<>\"]").contains(C))
      Result += "&#" + utostr(C) + ";";
    else
      Result += C;
  }
  return Result;
}

static std::string leftAlignedLines(StringRef Text) {
  std::string Result;
  for (StringRef Line : wrap(Text, LabelWidth))
    Result += escape(Line) + "<br align=\"left\"/>";
  return Result;
}

/// Long lines are wrapped also because Graphviz limits the length of a token.
static std::string centredLines(const Twine &Text) {
  std::string Safe = printable(Text.str());
  return join(map_range(wrap(Safe, LabelWidth), escape), "<br/>");
}

static std::string label(const Twine &Text) {
  return "<" + centredLines(Text) + ">";
}

namespace {
class DOTWriter {
public:
  DOTWriter(const FunctionReport &F, unsigned Index, bool DrawAll,
            raw_ostream &OS)
      : F(F), Prefix("f" + utostr(Index) + "_"), DrawAll(DrawAll), OS(OS) {}

  void write(StringRef Title) {
    openCluster("all", Title + " in " + F.Name, "color=gray70");
    if (F.DrawFlowGraph && fits("graph", F.Blocks.size())) {
      writeNestedBlocks();
      writeEdges();
    }
    for (auto [I, D] : enumerate(F.Diagrams))
      writeDiagram("d" + utostr(I), D);
    OS << "}\n";
  }

private:
  std::string node(BlockId B) const { return Prefix + F.Blocks[B].Name; }

  void openCluster(StringRef Id, const Twine &Title, StringRef Attributes) {
    OS << "subgraph cluster_" << Prefix << Id
       << " {\n  graph [label=" << label(Title) << ", " << Attributes << "];\n";
  }

  bool fits(StringRef Id, size_t Nodes);
  void writeCells(const Block &B, function_ref<bool(StringRef)> WantsKey);
  void writeBlock(BlockId Id);
  void writeNestedBlocks();
  void writeEdges();
  void writeDiagram(StringRef Id, const Diagram &D);

  const FunctionReport &F;
  std::string Prefix;
  bool DrawAll;
  raw_ostream &OS;
};
} // namespace

/// Whether to draw a picture of that many nodes. If not, leaves a note.
bool DOTWriter::fits(StringRef Id, size_t Nodes) {
  if (DrawAll || Nodes <= MaxDrawnNodes)
    return true;
  OS << "  " << Prefix << Id << " [shape=note, label="
     << label("Too large to draw: " + Twine(Nodes) +
              " nodes. Its tables are in the text and JSON output. To draw it "
              "anyway, select this function alone.")
     << "];\n";
  return false;
}

void DOTWriter::writeCells(const Block &B,
                           function_ref<bool(StringRef)> WantsKey) {
  std::string Lines;
  for (auto [Column, C] : zip_equal(F.BlockColumns, B.Cells))
    if (std::string Text = cellText(C, F);
        WantsKey(Column.Key) && !Text.empty())
      Lines += leftAlignedLines(printable(Column.Heading) + " = " + Text);
  if (!Lines.empty())
    OS << "    <tr><td align=\"left\" bgcolor=\"#eef4fb\">" << Lines
       << "</td></tr>\n";
}

/// IN stands above the statements, and everything else below them.
void DOTWriter::writeBlock(BlockId Id) {
  const Block &B = F.Blocks[Id];
  OS << "  " << node(Id);
  if (Id == F.Graph.entry() || Id == F.Graph.exit()) {
    OS << " [shape=box, style=rounded, label=" << label(B.Name) << "];\n";
    return;
  }
  OS << " [shape=plain, label=<<table border=\"0\" cellborder=\"1\" "
        "cellspacing=\"0\" cellpadding=\"4\" bgcolor=\"white\">\n"
     << "    <tr><td bgcolor=\"#e4e4e4\"><b>" << B.Name << "</b></td></tr>\n";
  writeCells(B, [](StringRef Key) { return Key == "in"; });
  if (!B.Statements.empty()) {
    OS << "    <tr><td align=\"left\">";
    for (const Statement &S : B.Statements)
      OS << leftAlignedLines(statementText(S));
    OS << "</td></tr>\n";
  }
  writeCells(B, [](StringRef Key) { return Key != "in"; });
  OS << "  </table>>];\n";
}

/// Each loop is a cluster inside its parent's.
void DOTWriter::writeNestedBlocks() {
  // The function itself counts as one more loop, around all the others.
  unsigned Root = F.Loops.size();
  std::vector<std::vector<unsigned>> Inner(Root + 1), Members(Root + 1);
  for (auto [I, L] : enumerate(F.Loops))
    Inner[L.Parent == None ? Root : L.Parent].push_back(I);
  for (auto [I, B] : enumerate(F.Blocks))
    Members[B.Loop == None ? Root : B.Loop].push_back(I);

  std::vector<unsigned> Stack = {Root}; // None closes a cluster.
  while (!Stack.empty()) {
    unsigned L = Stack.back();
    Stack.pop_back();
    if (L == None) {
      OS << "}\n";
      continue;
    }
    if (L != Root) {
      openCluster("loop" + utostr(L),
                  "loop at " + F.Blocks[F.Loops[L].Header].Name,
                  "labeljust=l, style=\"rounded,filled\", color=\"#c9a227\", "
                  "fillcolor=\"#f5d76e22\"");
      Stack.push_back(None);
    }
    for (BlockId B : Members[L])
      writeBlock(B);
    append_range(Stack, reverse(Inner[L]));
  }
}

void DOTWriter::writeEdges() {
  for (BlockId From : F.Graph.blocks())
    for (BlockId To : F.Graph.successors(From)) {
      OS << "  " << node(From) << " -> " << node(To);
      if (is_contained(F.Blocks[From].BackEdges, To))
        OS << " [label=\" back\", color=\"#c0392b\", fontcolor=\"#c0392b\", "
              "style=bold, constraint=false]";
      else if (F.Graph.isRetreating({From, To}))
        OS << " [label=\" retreating\", style=dashed, constraint=false]";
      OS << ";\n";
    }
}

void DOTWriter::writeDiagram(StringRef Id, const Diagram &D) {
  openCluster(Id, D.Title, "color=gray85");
  if (fits(Id, D.Nodes.size())) {
    std::string Stem = Prefix + Id.str() + "_";
    for (auto [I, N] : enumerate(D.Nodes)) {
      OS << "  " << Stem << I << " [ordering=out, label=<"
         << centredLines(N.Text);
      if (!N.Aside.empty())
        OS << "<br/><font color=\"#1f5fa8\">" << centredLines(N.Aside)
           << "</font>";
      OS << (N.Faded ? ">, style=dashed];\n" : ">];\n");
      for (unsigned Child : N.Children)
        OS << "  " << Stem << I << " -> " << Stem << Child << " [dir=none];\n";
    }
  }
  OS << "}\n";
}

void writeDOT(const Report &R, bool DrawAll, raw_ostream &OS) {
  // Ranking each cluster apart would turn some loops upside down.
  OS << "digraph genkill {\nnewrank=true;\n";
  for (StringRef Kind : {"graph", "node", "edge"})
    OS << Kind << " [fontname=\"monospace\", fontsize=11];\n";
  for (auto [I, F] : enumerate(R.Functions))
    DOTWriter(F, I, DrawAll, OS).write(R.Analysis.Heading);
  OS << "}\n";
}

} // namespace genkill::report
