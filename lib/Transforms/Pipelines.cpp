//===- Pipelines.cpp - genkill<course> and genkill<full> ------------------===//

#include "Transforms/Pipelines.h"
#include "Transforms/Passes.h"

using namespace llvm;
using namespace genkill;

namespace {
/// Runs the first stage until it changes nothing, then the second, and starts
/// again if that changed something. Instrumentation looks through a class whose
/// name ends in PassAdaptor, to the passes inside.
struct CoursePassAdaptor {
  FunctionPassManager Stages[2];

  static StringRef name() { return "CoursePassAdaptor"; }
  static bool isRequired() { return true; }
  void printPipeline(raw_ostream &OS, function_ref<StringRef(StringRef)>) {
    OS << "genkill<course>";
  }

  PreservedAnalyses run(Function &F, FunctionAnalysisManager &FAM) {
    constexpr unsigned MaxRuns = 32;
    PreservedAnalyses Preserved = PreservedAnalyses::all();
    for (unsigned Runs = 0, Stage = 0;
         Runs != MaxRuns && Stage != std::size(Stages); ++Runs) {
      PreservedAnalyses Result = Stages[Stage].run(F, FAM);
      Stage = Result.areAllPreserved() ? Stage + 1 : 0;
      Preserved.intersect(std::move(Result));
    }
    return Preserved;
  }
};
} // namespace

void genkill::addCoursePipeline(FunctionPassManager &FPM) {
  CoursePassAdaptor Course;
  auto &[Scalar, Loops] = Course.Stages;
  // Constants first: they decide branches, and fewer paths mean more facts.
  Scalar.addPass(ConstPropPass<>());
  Scalar.addPass(FoldPass<>());
  Scalar.addPass(JumpsPass<>());
  // The first leaves copies, which the next two see through and drop.
  Scalar.addPass(CSEPass<>());
  Scalar.addPass(CopyPropPass<>());
  Scalar.addPass(DCEPass<>());
  // It overlaps with those three, so it gets only what they cannot see.
  Scalar.addPass(LVNPass<>());
  // Loops wait until each product is computed once, so that it gets one
  // induction variable. What is invariant must be out before that is found.
  Loops.addPass(LICMPass<>());
  Loops.addPass(IVPass<>());
  // Last, as it is the one pass that adds statements without a loop to repay
  // it.
  Loops.addPass(PREPass<>());
  FPM.addPass(std::move(Course));
}

void genkill::addFullPipeline(FunctionPassManager &FPM) {
  constexpr Goal Speed = Goal::Speed;
  // Before SSA form, as a local whose address went to a callee may now stay.
  FPM.addPass(InlinePass<Speed>());
  // SSA form halves the code that every later pass has to read.
  FPM.addPass(SSAPass<Speed>());
  // Constants decide branches, and fewer paths mean more facts. The first pass
  // follows them through the variables that had to stay in memory.
  FPM.addPass(ConstPropPass<Speed>());
  FPM.addPass(SCCPPass<Speed>());
  FPM.addPass(FoldPass<Speed>());
  FPM.addPass(JumpsPass<Speed>());
  // What is computed once is moved once.
  FPM.addPass(GVNPass<Speed>());
  FPM.addPass(LICMPass<Speed>());
  // Rotation leaves phis that only copy, tests that repeat, and blocks to join.
  FPM.addPass(CopyPropPass<Speed>());
  FPM.addPass(GVNPass<Speed>());
  FPM.addPass(JumpsPass<Speed>());
  // The redundancies that no one computation dominates: whole, then partial.
  // They wait for rotation, which makes a loop's body sure to run.
  FPM.addPass(CSEPass<Speed>());
  FPM.addPass(PREPass<Speed>());
  // Late, as stepping pointers hide which object they point into.
  FPM.addPass(IVPass<Speed>());
  // That repeats itself in preheaders, and leaves the old counters dead.
  FPM.addPass(LVNPass<Speed>());
  FPM.addPass(DCEPass<Speed>());
  FPM.addPass(JumpsPass<Speed>());
  // Last, when the function does least.
  FPM.addPass(SummarizePass<Speed>());
}
