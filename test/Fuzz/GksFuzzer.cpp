//===- GksFuzzer.cpp - Any bytes as a .gks file ---------------------------===//
//
// The parser either refuses a file, or gives a program whose text reads back
// as itself, before the peephole pass and after it.
//
//===----------------------------------------------------------------------===//

#include "Machine/Parser.h"
#include "Machine/Peephole.h"
#include "Machine/Printer.h"
#include "llvm/ADT/StringExtras.h"

using namespace llvm;
using namespace genkill::machine;

static std::string textOf(const Program &P) {
  std::string Text;
  raw_string_ostream OS(Text);
  printProgram(OS, P);
  return Text;
}

static void checkRoundTrip(const Program &P) {
  const std::string Text = textOf(P);
  Expected<Program> Again = parseProgram({Text, "out.gks"});
  if (!Again)
    report_fatal_error(Twine(Text) + toString(Again.takeError()));
  if (textOf(*Again) != Text)
    report_fatal_error(Twine(Text) + "reads back as\n" + textOf(*Again));
}

extern "C" int LLVMFuzzerTestOneInput(const uint8_t *Data, size_t Size) {
  Expected<Program> P =
      parseProgram({toStringRef(ArrayRef(Data, Size)), "in.gks"});
  if (!P) {
    consumeError(P.takeError());
    return 0;
  }
  checkRoundTrip(*P);
  for (Routine &R : P->Routines)
    runPeephole(*P, R);
  checkRoundTrip(*P);
  return 0;
}
