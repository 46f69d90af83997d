//===- Opt.cpp - genkill opt ----------------------------------------------===//

#include "Session.h"
#include "Support/Output.h"

using namespace llvm;
using namespace genkill;

namespace {

class OptCommand : public Command {
  enum class Form { LLVM } Emit = Form::LLVM;

  StringRef defaultPasses() const override { return "genkill<course>"; }

  void addOptions(OptionTable &Table) override {
    Table.choice("emit", Emit, "The form of the program",
                 {{"llvm", Form::LLVM}});
  }

  Expected<int> run(const Invocation &Call) override {
    Session S;
    if (Error E = S.load(Call))
      return E;
    std::string Text;
    raw_string_ostream OS(Text);
    S.module().print(OS, nullptr);
    return exitStatus(writeFile(Call.Output, Text));
  }
};

} // namespace

std::unique_ptr<Command> genkill::createOptCommand() {
  return std::make_unique<OptCommand>();
}
