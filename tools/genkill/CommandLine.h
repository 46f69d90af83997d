//===- CommandLine.h - One command's arguments and help ---------*- C++ -*-===//

#ifndef GENKILL_TOOL_COMMANDLINE_H
#define GENKILL_TOOL_COMMANDLINE_H

#include "Command.h"

namespace genkill {

/// One line of Commands.def.
struct CommandInfo {
  llvm::StringRef Name;
  std::unique_ptr<Command> (*Create)();
  llvm::StringRef Operands, Summary, Example;
};

/// Runs the command on the arguments that follow its name, or prints its help.
llvm::Expected<int> runCommand(const CommandInfo &Info,
                               llvm::ArrayRef<const char *> Arguments);

/// Writes one entry of a help text: a term, and beside it what it means.
void printHelpLine(llvm::raw_ostream &OS, llvm::StringRef Term,
                   llvm::StringRef Meaning);

} // namespace genkill

#endif // GENKILL_TOOL_COMMANDLINE_H
