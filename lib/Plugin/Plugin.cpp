//===- Plugin.cpp - What opt and clang load -------------------------------===//

#include "genkill/Plugin.h"
#include "Compat.h"
#include "Plugin/PipelineParser.h"
#include "llvm-c/Core.h"
#include "llvm/Support/CommandLine.h"
#include <cstdio>
#include <cstdlib>

using namespace llvm;
using namespace genkill;

/// Asks through the C interface, the only one that every LLVM has in common.
static unsigned hostVersion() noexcept {
  unsigned Major = 0;
  LLVMGetVersion(&Major, nullptr, nullptr);
  return Major;
}

/// Another LLVM lays out cl::opt differently, and would crash constructing
/// one while it loads the plugin, before any version check.
static cl::opt<std::string> *makePassesOption() noexcept {
  if (hostVersion() != LLVM_VERSION_MAJOR)
    return nullptr;
  static cl::opt<std::string> Option(
      "genkill-passes", cl::value_desc("passes"),
      cl::desc("The passes that GenKill runs at the start of the pipeline"));
  return &Option;
}

static const cl::opt<std::string> *const PassesOption = makePassesOption();

static std::string selectedPasses() {
  if (PassesOption->getNumOccurrences())
    return *PassesOption;
  const char *FromEnvironment = std::getenv("GENKILL_PASSES");
  return FromEnvironment ? FromEnvironment : "genkill";
}

/// Attaches once: build systems repeat flags, and other plugins call in too.
static PipelineParser &parserOf(PassBuilder &PB) {
  static thread_local std::weak_ptr<PipelineParser> Latest;
  std::shared_ptr<PipelineParser> Parser = Latest.lock();
  if (!Parser || !Parser->isAttachedTo(PB)) {
    Latest = Parser = PipelineParser::attachTo(PB);
    Parser->runAtPipelineStart(selectedPasses());
  }
  return *Parser;
}

void genkill::registerPrinter(PassBuilder &PB, const Printer &P) {
  parserOf(PB).addPass(printerEntry(P));
}

extern "C" PassPluginLibraryInfo llvmGetPassPluginInfo() {
  // Even the size of the result differs between versions, so do not return.
  if (unsigned Host = hostVersion(); Host != LLVM_VERSION_MAJOR) {
    (void)std::fprintf(stderr,
                       "genkill: error: the plugin was built for LLVM %d but "
                       "is loaded into LLVM %u; use clang-%d or opt-%d\n",
                       LLVM_VERSION_MAJOR, Host, LLVM_VERSION_MAJOR,
                       LLVM_VERSION_MAJOR);
    std::_Exit(1);
  }
  return {LLVM_PLUGIN_API_VERSION, "GenKill", GENKILL_VERSION,
          [](PassBuilder &PB) { parserOf(PB); }};
}
