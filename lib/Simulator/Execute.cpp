//===- Execute.cpp - The loop that executes steps -------------------------===//

#include "Machine/Printer.h"
#include "Simulator/Operations.h"
#include "Simulator/Process.h"
#include "llvm/Support/Format.h"
#include <cerrno>
#include <cstdio>

using namespace llvm;

namespace genkill::simulator {

LLVM_ATTRIBUTE_ALWAYS_INLINE const Step *Process::push(const Step *Call,
                                                       unsigned Routine) {
  int64_t *const R = Code.Registers.data();
  const Frame &F = Code.Frames[Routine];
  const uint64_t Base = (R[SP] - F.Locals) & -F.Align;
  if (Top >= Deepest || !Stack.contains(Base - F.Outgoing)) {
    Current = Call;
    fail("stack overflow");
  }
  *++Top = {Call, R[FP], R[SP], R[AP]};
  R[AP] = R[SP];
  R[FP] = Base;
  R[SP] = Base - F.Outgoing;
  return &Code.Steps[F.start()];
}

/// The new memory lies above the argument area, which moves down.
void Process::allocate(const Step &S) {
  int64_t *const R = Code.Registers.data();
  const Frame &F = Code.Frames[S.Number];
  const uint64_t Bytes = R[S.A];
  const uint64_t Bottom = (R[SP] - Bytes) & -F.Align;
  if (Bytes > Stack.Size || !Stack.contains(Bottom))
    fail("stack overflow");
  R[SP] = Bottom;
  R[S.D] = Bottom + F.Outgoing;
}

const Step *Process::callAddress(const Step *Call) {
  const int64_t Address = Code.Registers[Call->A];
  if (Address <= 0)
    failAtAddress(Address);
  const Callee Known = Callees.lookup(Address);
  if (Known.Routine != None)
    return push(Call, Known.Routine);
  if (Known.Special)
    return (this->*Known.Special)(Call);
  if (Unresolved.contains(Address))
    fail("unknown external function '" +
         machine::printable(P.name(Address - Unresolved.Begin)) + "'");

  std::unique_ptr<Bridge> &Way = Calls[Call->B];
  if (!Way) {
    machine::Signature Type = *Code.Signatures[Call->B];
    if (Type.Results.empty() && Call->D != Returned)
      Type.Results.push_back(Call->Ty);
    if (!(Way = Bridge::create(Type)))
      fail("the C library cannot be called with this signature");
  }
  setResult(Call, Way->call(pointerTo(Address), pointerTo(Code.Registers[SP])));
  return Call + 1;
}

/// An instruction's line is written once its result is known.
void Process::traceLast(bool IsDone) {
  const Origin *Last = std::exchange(Traced, nullptr);
  if (!Last)
    return;
  const machine::Instr &I = *Last->Instr;
  std::string Line = machine::printable(P.name(Last->Routine->Name)) + ": " +
                     toString(P, *Last->Routine, I);
  const bool HasResult =
      I.role(0) == 'd' || (I.role(0) == 'u' && I.Ops[0].isRegister());
  if (IsDone && HasResult && I.Op != Opcode::CALL &&
      I.Ops[0].hasGeneralRegister()) {
    const bool GivesInteger =
        isComparison(I.Op) || I.Op == Opcode::FTOI || I.Op == Opcode::FTOU;
    Line.resize(std::max<size_t>(Line.size(), 38), ' ');
    Line += "  // " + machine::registerName(I.Ops[0].Reg) + " = " +
            formatNumber(GivesInteger ? DataType::Long : I.Ty,
                         Code.Registers[I.Ops[0].Reg]);
  }
  *Options.Trace << Line + '\n';
}

void Process::watch(const Step *PC) {
  const size_t Index = PC - Code.Steps.data();
  const Origin &From = Code.Origins[Index];
  if (!From.IsFirst)
    return;
  if (Options.Trace) {
    const int ProgramsError = errno;
    std::fflush(stdout);
    traceLast(/*IsDone=*/true);
    Traced = &From;
    // What these write comes after their own line.
    if (From.Instr->Op == Opcode::CALL || From.Instr->Op == Opcode::PRINT)
      traceLast(/*IsDone=*/false);
    errno = ProgramsError;
  }
  if (++StepsTaken > Options.MaxSteps && Options.MaxSteps != 0) {
    Current = PC;
    Traced = nullptr;
    fail("the limit of " + Twine(Options.MaxSteps) + " steps is reached");
  }
  ++Executions[Index];
}

#define EACH_TYPE(CASE, ...)                                                   \
  CASE(DataType::Int, __VA_ARGS__)                                             \
  CASE(DataType::Byte, __VA_ARGS__)                                            \
  CASE(DataType::Half, __VA_ARGS__)                                            \
  CASE(DataType::Long, __VA_ARGS__)                                            \
  CASE(DataType::Float, __VA_ARGS__)                                           \
  CASE(DataType::Double, __VA_ARGS__)

#define OPERATION_CASE(T, Name)                                                \
  case action(Opcode::Name, T):                                                \
    if constexpr (info(Opcode::Name).accepts(T)) {                             \
      if (const char *Fault = divisionFault(Opcode::Name, T, R[S.A], R[S.B]))  \
        failToDivide(S, Fault);                                                \
      R[S.D] = evaluate<T>(Opcode::Name, R[S.A], R[S.B]);                      \
    }                                                                          \
    ++PC;                                                                      \
    continue;

#define BRANCH_CASE(T, Name, Test)                                             \
  case action(Opcode::Name, T):                                                \
    if (evaluate<T>(Opcode::Test, R[S.A], R[S.B]))                             \
      PC = Target();                                                           \
    else                                                                       \
      ++PC;                                                                    \
    continue;

#define OTHER_CASES(T, ...)                                                    \
  case action(Opcode::LD, T):                                                  \
    Current = PC++;                                                            \
    R[S.D] = readValue(T, Address());                                          \
    continue;                                                                  \
  case action(Opcode::ST, T):                                                  \
    Current = PC++;                                                            \
    writeValue(T, Address(), R[S.D]);                                          \
    continue;                                                                  \
  case action(Opcode::PRINT, T):                                               \
    print(T, R[PC++->A]);                                                      \
    continue;

static void print(DataType T, int64_t Value) {
  std::puts(formatNumber(T, normalize(T, Value)).c_str());
}

/// The program's own accesses are its own affair, even in a sanitized build.
template <bool Watched>
__attribute__((no_sanitize("address", "undefined"))) void
Process::execute(const Step *PC) {
  int64_t *const R = Code.Registers.data();
  for (;;) {
    if constexpr (Watched)
      watch(PC);
    const Step &S = *PC;
    auto Address = [&]() { return uint64_t(R[S.A]) + R[S.B] + S.Number; };
    auto Target = [&] {
      return reinterpret_cast<const Step *>(
          pointerTo(addressOf(PC) + S.Number));
    };
    switch (S.Action) {
#define OPERATION(Name, Shape, Types, Cost) EACH_TYPE(OPERATION_CASE, Name)
#define BRANCH(Name, Test) EACH_TYPE(BRANCH_CASE, Name, Test)
#include "Machine/Opcodes.def"
      EACH_TYPE(OTHER_CASES, )
    case Move:
      R[S.D] = R[S.A];
      ++PC;
      continue;
    case action(Opcode::BR):
      PC = Target();
      continue;
    case action(Opcode::BRT):
      PC = uint64_t(R[S.A]) < S.B ? &Code.Steps[Code.Tables[S.Number + R[S.A]]]
                                  : PC + 1;
      continue;
    case CallRoutine:
      PC = push(PC, S.Number);
      continue;
    case action(Opcode::CALL):
      Current = PC;
      PC = callAddress(PC);
      continue;
    case action(Opcode::RET): {
      const int64_t Value = R[S.A];
      const Activation Caller = *Top--;
      R[FP] = Caller.FP;
      R[SP] = Caller.SP;
      R[AP] = Caller.AP;
      setResult(Caller.Call, Value);
      PC = Caller.Call + 1;
      continue;
    }
    case action(Opcode::ALLOC):
      Current = PC++;
      allocate(S);
      continue;
    case CheckAccess:
      Current = PC++;
      if (const std::string Fault =
              Memory.checkAccess(S.D, Address(), sizeOf(S.Ty));
          !Fault.empty())
        fail(Fault);
      continue;
    case ReturnToHost:
      return;
    case action(Opcode::TRAP):
      Current = PC;
      fail("the program reached a trap, or code that it should never reach");
    case RunOffEnd:
      Current = PC;
      fail("control ran off the end of the function");
    default:
      LLVM_BUILTIN_UNREACHABLE;
    }
  }
}

/// Runs a routine to its end. \p Area holds its arguments, then its results.
int64_t Process::invoke(unsigned Routine, MutableArrayRef<char> Area) {
  int64_t *const R = Code.Registers.data();
  const Frame &F = Code.Frames[Routine];
  const int64_t OldSP = R[SP];
  const uint64_t Bottom =
      (OldSP - std::max<uint64_t>(F.Parameters, Area.size())) & -F.Align;
  if (!Stack.contains(Bottom))
    fail("stack overflow");
  R[SP] = Bottom;
  copy(Area, pointerTo(Bottom));

  Entry Here;
  Here.Outer = std::exchange(Innermost, &Here);
  Resume = &Code.Steps[F.Stub];
  sigsetjmp(Here.Restart, 0);
  if (Executions.empty())
    execute<false>(Resume);
  else
    execute<true>(Resume);
  Innermost = Here.Outer;

  std::copy_n(pointerTo(Bottom), Area.size(), Area.begin());
  R[SP] = OldSP;
  return R[Returned];
}

/// The host may be delivering a signal between any two steps, or within one,
/// so this leaves the registers and the newest activation alone.
int64_t Process::callBack(unsigned Routine, MutableArrayRef<char> Area) {
  if (std::this_thread::get_id() != Thread) {
    std::fflush(nullptr);
    errs() << "genkill: error: the machine has one thread, and another called '"
           << machine::printable(P.name(P.Routines[Routine].Name)) << "'\n";
    std::_Exit(FaultStatus);
  }
  if (HostReserve.contains(addressOf(__builtin_frame_address(0))))
    fail("stack overflow");
  int64_t *const R = Code.Registers.data();
  const SmallVector<int64_t, 32> Saved(R, R + Code.RegistersInUse);
  const int64_t SavedLatch = R[Latch];
  const Step *const Caller = Current;
  ++Top;
  const int64_t Value = invoke(Routine, Area);
  --Top;
  Current = Caller;
  R[Latch] = SavedLatch;
  copy(Saved, R);
  return Value;
}

} // namespace genkill::simulator
