//===- PrinterPass.cpp - print<gk-NAME> -----------------------------------===//

#include "Plugin/PrinterPass.h"
#include "Support/Options.h"
#include "Support/Output.h"
#include "llvm/IR/Module.h"

using namespace llvm;
using namespace genkill;

Expected<PrinterPass> PrinterPass::parse(const Printer &P, StringRef Options) {
  PrinterPass Pass{P, {}, ""};
  OptionTable Table;
  Pass.Options.addTo(Table);
  Table.text("out", "FILE", Pass.Out, "Where to write");
  if (Error E = Table.parse(Options))
    return E;
  if (Error E = Pass.Options.validate())
    return E;
  return Pass;
}

PreservedAnalyses PrinterPass::run(Module &M,
                                   ModuleAnalysisManager &MAM) const {
  auto &FAM = MAM.getResult<FunctionAnalysisManagerModuleProxy>(M).getManager();
  std::string Suffix = ("." + Analysis.Name + Options.fileSuffix()).str();
  writePassOutput(M, Out, Suffix, [&](raw_ostream &OS) {
    return printReport(Analysis, M, FAM, Options, OS, isTerminal(Out));
  });
  return PreservedAnalyses::all();
}
