//===- Adaptors.cpp - Passes that decide where other passes run -----------===//

#include "Plugin/Adaptors.h"

using namespace llvm;
using namespace genkill;

static bool isFirstDefinition(const Function &F) {
  auto Earlier = make_range(F.getParent()->begin(), F.getIterator());
  return all_of(reverse(Earlier),
                [](const Function &G) { return G.isDeclaration(); });
}

PreservedAnalyses WholeModulePassAdaptor::run(Function &F,
                                              FunctionAnalysisManager &FAM) {
  if (!isFirstDefinition(F))
    return PreservedAnalyses::all();

  Module &M = *F.getParent();
  PreservedAnalyses Kept = PreservedAnalyses::all();
  for (Function &Each : M)
    if (!Each.isDeclaration())
      Kept.intersect(Before.run(Each, FAM));
  // Each function's own analyses are up to date; the module's may not be.
  PreservedAnalyses KeptInModule = Kept;
  KeptInModule.preserveSet<AllAnalysesOn<Function>>();
  KeptInModule.preserve<FunctionAnalysisManagerModuleProxy>();
  MAM.invalidate(M, KeptInModule);

  Kept.intersect(Pass.run(M, MAM));
  return Kept;
}

void WholeModulePassAdaptor::printPipeline(raw_ostream &OS, PassNameMap Map) {
  if (!Before.isEmpty()) {
    Before.printPipeline(OS, Map);
    OS << ',';
  }
  Pass.printPipeline(OS, Map);
}
