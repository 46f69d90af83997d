//===- Printers.cpp - The table of printers -------------------------------===//

#include "Report/Print.h"

using namespace llvm;
using namespace genkill;

ArrayRef<Printer> genkill::printers() { return {}; }
