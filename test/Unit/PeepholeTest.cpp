//===- PeepholeTest.cpp - Each rule, and where it must not apply ----------===//

#include "Machine/Peephole.h"
#include "Machine/Parser.h"
#include "Machine/Printer.h"
#include "llvm/ADT/StringExtras.h"
#include "gtest/gtest.h"

using namespace llvm;
using namespace genkill::machine;

/// Takes and gives instructions with " / " between them.
static std::string improve(StringRef Code) {
  const std::string Text = ".genkill 1\n.data a 64\n.data huge 2147483648\n"
                           ".extern other\n.function f\n" +
                           join(split(Code, " / "), "\n") + "\n.end\n";
  Expected<Program> P = parseProgram({Text, "test.gks"});
  if (!P)
    return toString(P.takeError());
  Routine &R = P->Routines.front();
  runPeephole(*P, R);
  return join(
      map_range(R.Code, [&](const Instr &I) { return toString(*P, R, I); }),
      " / ");
}

#define EXPECT_KEPT(Code) EXPECT_EQ(improve(Code), Code)

TEST(Peephole, RedundantLoadsAndStores) {
  EXPECT_EQ(improve("ST a, R0 / LD R0, a"), "ST a, R0");
  EXPECT_EQ(improve("ST a, R0 / LD R1, a"), "ST a, R0 / LD R1, R0");
  EXPECT_EQ(improve("LD R0, a / ST a, R0"), "LD R0, a");
  EXPECT_KEPT("LD R0, a / L1: / ST a, R0 / BEQ R0, #0, L1");
  EXPECT_KEPT("ST a, R0 / L1: / LD R0, a / BEQ R0, #0, L1");
  EXPECT_KEPT("ST volatile a, R0 / LD R0, volatile a");
  EXPECT_KEPT("ST a, R0 / LD.B R0, a");
  EXPECT_KEPT("LD R0, a(R0) / ST a(R0), R0");
}

TEST(Peephole, UnreachableCode) {
  EXPECT_EQ(improve("RET / PRINT R1 / L1: / PRINT R2"), "RET");
  EXPECT_KEPT("BEQ R1, #0, L1 / RET / L1: / PRINT R2");
  EXPECT_KEPT("L1: / BRT R1, L1 / PRINT R2");
}

TEST(Peephole, JumpOverJump) {
  EXPECT_EQ(improve("BEQ R1, #1, L1 / BR L2 / L1: / PRINT R1 / L2: / RET"),
            "BNE R1, #1, L2 / PRINT R1 / L2: / RET");
  // A NaN must still go to L2.
  EXPECT_EQ(improve("BLT.D R1, R2, L1 / BR L2 / L1: / PRINT R1 / L2: / RET"),
            "BGEU.D R1, R2, L2 / PRINT R1 / L2: / RET");
}

TEST(Peephole, FlowOfControl) {
  EXPECT_EQ(improve("L2: / PRINT R1 / BR L1 / L1: / BR L2"),
            "L2: / PRINT R1 / BR L2");
  EXPECT_EQ(improve("L2: / BLT R1, R2, L1 / RET / L1: / BR L2"),
            "L2: / BLT R1, R2, L2 / RET");
  EXPECT_EQ(improve("BR L1 / L2: / RET / L1: / BLT R1, R2, L2 / TRAP"),
            "BGE R1, R2, L3 / RET / L3: / TRAP");
  EXPECT_KEPT("L1: / BR L1");
}

TEST(Peephole, Identities) {
  EXPECT_EQ(improve("ADD R1, R1, #0 / MUL R1, R1, #1 / RET"), "RET");
  EXPECT_EQ(improve("MUL R1, R2, #0"), "LD R1, #0");
  EXPECT_KEPT("ADD.D R1, R1, #0.0");
  EXPECT_KEPT("MUL.D R1, R1, #0.0");
}

TEST(Peephole, Strength) {
  EXPECT_EQ(improve("MUL R1, R2, #8"), "SHL R1, R2, #3");
  EXPECT_EQ(improve("MUL R1, R2, #2"), "ADD R1, R2, R2");
  EXPECT_EQ(improve("DIVU R1, R2, #4"), "SHR R1, R2, #2");
  EXPECT_EQ(improve("REMU R1, R2, #4"), "AND R1, R2, #3");
  EXPECT_EQ(improve("DIV.D R1, R2, #2.0"), "MUL.D R1, R2, #0.5");
  EXPECT_KEPT("DIV R1, R2, #4");
  EXPECT_KEPT("DIV.D R1, R2, #3.0");
}

TEST(Peephole, IncrementAndDecrement) {
  EXPECT_EQ(improve("LD R0, a / ADD R0, R0, #1 / ST a, R0 / RET"),
            "INC a / RET");
  EXPECT_EQ(improve("LD R0, a / SUB R0, R0, #1 / ST a, R0 / RET"),
            "DEC a / RET");
  EXPECT_EQ(improve("LD R0, a / ADD R0, R0, #1 / ST a, R0 / RET R0"),
            "LD R0, a / INC R0 / ST a, R0 / RET R0");
}

TEST(Peephole, SteppedAddressing) {
  EXPECT_EQ(improve("LD R1, a(R2) / ADD R2, R2, #4"), "LD R1, a(R2++)");
  EXPECT_EQ(improve("SUB.L R2, R2, #8 / ST.D 0(R2), R1"), "ST.D 0(--R2), R1");
  EXPECT_KEPT("LD R1, a(R2) / ADD R2, R2, #8");
  // The int may wrap, and the step would not.
  EXPECT_KEPT("LD R1, huge(R2) / ADD R2, R2, #4");
  EXPECT_KEPT("LD R1, other(R2) / ADD R2, R2, #4");
  EXPECT_KEPT("LD R2, a(R2) / ADD R2, R2, #4");
  EXPECT_KEPT("LD R1, a(R2) / PRINT R2 / ADD R2, R2, #4");
}
