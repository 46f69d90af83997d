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
  // Each of these two leaves copies, which the next two see through and drop.
  Scalar.addPass(CSEPass<>());
  Scalar.addPass(LVNPass<>());
  Scalar.addPass(CopyPropPass<>());
  Scalar.addPass(DCEPass<>());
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
  // SSA form first: it halves the code that every later pass has to read.
  FPM.addPass(SSAPass<Speed>());
  FPM.addPass(SCCPPass<Speed>());
  FPM.addPass(FoldPass<Speed>());
  FPM.addPass(JumpsPass<Speed>());
  FPM.addPass(GVNPass<Speed>());
  FPM.addPass(LICMPass<Speed>());
  FPM.addPass(GVNPass<Speed>());
  FPM.addPass(JumpsPass<Speed>());
  FPM.addPass(PREPass<Speed>());
  FPM.addPass(IVPass<Speed>());
  FPM.addPass(DCEPass<Speed>());
  FPM.addPass(JumpsPass<Speed>());
}
