//===- Printers.cpp - The table of printers -------------------------------===//

#include "Analysis/AvailableExpressions.h"
#include "Analysis/BusyExpressions.h"
#include "Analysis/Constants.h"
#include "Analysis/Liveness.h"
#include "Analysis/PointsTo.h"
#include "Analysis/Ranges.h"
#include "Analysis/ReachingDefinitions.h"
#include "Analysis/Signs.h"
#include "Report/Describe.h"

using namespace llvm;
using namespace genkill;

static Error describeSigns(Subject &S) {
  return S.Options.Flat ? addResult(S, S.get<FlatSigns>())
                        : addResult(S, S.get<Signs>());
}

ArrayRef<Printer> genkill::printers() {
  static const Printer Table[] = {
      {"cfg", "Basic blocks", describeBlocks},
      {"dominators", "Dominators", describeDominators},
      {"loops", "Loops", describeLoops},
      printerFor<ReachingDefinitions>("reaching-defs", "Reaching definitions"),
      {"def-use", "Def-use chains", describeChains},
      printerFor<Liveness>("liveness", "Live variables"),
      printerFor<AvailableExpressions>("avail-exprs", "Available expressions"),
      printerFor<BusyExpressions>("busy-exprs", "Very busy expressions"),
      {"next-use", "Next uses", describeNextUses},
      printerFor<Constants>("constants", "Constants"),
      {"signs", "Signs", describeSigns},
      printerFor<Ranges>("ranges", "Ranges"),
      printerFor<PointsTo>("points-to", "Points-to pairs"),
  };
  return Table;
}
