// Every way of passing values and control, within the machine and to the host.
#define _GNU_SOURCE
#include <complex.h>
#include <errno.h>
#include <math.h>
#include <setjmp.h>
#include <signal.h>
#include <stdarg.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define APART __attribute__((noinline))

typedef struct { float X, Y, Z; } Point;
typedef struct { char Tag[3]; } Odd;
typedef struct { double Real; int Whole; } Mixed;
typedef struct { long Cells[20]; } Large;
typedef struct { _Alignas(16) long First; long Second; } Aligned;

APART Point turn(Point P) { return (Point){P.Y, P.Z, -P.X}; }
APART Odd next(Odd O) { return O.Tag[2]++, O; }
APART Mixed split(double X) { return (Mixed){X - (int)X, X}; }
APART Large add(int Bias, Large A, Large B) {
  for (int N = 0; N != 20; ++N)
    A.Cells[N] += B.Cells[N] + Bias;
  return A;
}

APART void show(const char *Kinds, ...) {
  va_list List, Again;
  va_start(List, Kinds);
  for (; *Kinds != ':'; ++Kinds) {
    if (*Kinds == 'p')
      printf("%g ", va_arg(List, Point).Z);
    else if (*Kinds == 'l')
      printf("%ld ", va_arg(List, Large).Cells[19]);
    else if (*Kinds == 'a')
      printf("%ld ", va_arg(List, Aligned).Second);
    else
      printf("%d ", va_arg(List, int));
  }
  va_copy(Again, List);
  vprintf(Kinds, List);
  vprintf(Kinds, Again);
}

static jmp_buf Way;
static int ascending(const void *A, const void *B) {
  if (*(const int *)A < 0 || *(const int *)B < 0)
    longjmp(Way, 7);
  return *(const int *)A - *(const int *)B;
}
static ssize_t measure(void *Name, const char *Text, size_t Size) {
  return printf("%s %zu\n", (char *)Name, Size), Size;
}
static volatile sig_atomic_t Signalled;
static void onSignal(int Number) { Signalled = Number; }

APART long triangle(int Rows) {
  long Sum = 0;
  for (int Row = 1; Row <= Rows; ++Row) {
    _Alignas(64) int Cells[Row];
    for (int N = 0; N != Row; ++N)
      Cells[N] = N + (unsigned long)Cells % 64;
    Sum += Cells[Row - 1] + triangle(Row - 2);
  }
  return Sum;
}

APART int interpret(const char *Code) {
  static void *const Actions[] = {&&Stop, &&Double, &&Increase};
  int Value = 1;
  goto *Actions[*Code++ - '0'];
Double:
  Value *= 2;
  goto *Actions[*Code++ - '0'];
Increase:
  __asm__ volatile("" : "+r"(Value) : : "memory");
  ++Value;
  goto *Actions[*Code++ - '0'];
Stop:
  return Value;
}

APART int classify(long X) {
  switch (X) {
  case -9223372036854775807 - 1: return 1;
  case -2: case -1: case 1: return puts("small");
  case 2: return 4;
  case 1000: return 5;
  case 1L << 40: return 6;
  case 9223372036854775807: return 7;
  }
  return 0;
}

// The machine's own names.
int R1 = 1, SP = 2, L1 = 3, größe = 4, t1 = 5;
APART int names(int FP) {
  int Sum = R1 + SP + L1 + größe + t1;
  { int R1 = FP, puts = 2, *Kept = &R1; Sum += *Kept * puts; }
  return Sum + puts("names");
}

__attribute__((constructor(200))) static void second(void) { puts("second"); }
__attribute__((constructor(101))) static void first(void) { puts("first"); }
__attribute__((destructor)) static void last(void) { puts("last"); }
static void atEnd(void) { puts("at exit"); }
extern int Missing __attribute__((weak));

int main(int Count, char **Words) {
  atexit(atEnd);
  Point (*volatile Turn)(Point) = turn;
  Large Big = {{[19] = 21}};
  printf("%c %g\n", next((Odd){"abc"}).Tag[2], split(2.25 * Count).Real);
  show("ipalia:%d %g %s %g %g %g %g %g %g %g %g\n", 1, Turn((Point){1, 2, 3}),
       (Aligned){4, 5}, add(Count, Big, Big), 6, (Aligned){7, 8}, 9, 1.5, "x",
       1., 2., 3., 4., 5., 6., 7., 8.);

  ldiv_t (*volatile Divide)(long, long) = ldiv;
  printf("%ld %g %g\n", Divide(17, 5).rem, cimag(csqrt(-4.0 * Count) * I * I),
         cimagf(conjf(Count * I) / (Count + I)));
  double Whole, Nan = NAN * Count;
  printf("%g %g %d %d %d %d\n", modf(2.5 * Count, &Whole), fmod(7.5, Count + 1),
         isnan(Nan), !!isinf(1 / (Count - 1.)), Nan < 1, islessgreater(Nan, 1));
  printf("%d ", !fopen("/no/such/file", "r"));
  fprintf(stdout, "%d %d\n", errno == ENOENT, !&Missing);

  FILE *Own = fopencookie("own", "w", (cookie_io_functions_t){.write = measure});
  fputs("four", Own);
  fclose(Own);

  static int Numbers[] = {3, 1, 2, -1};
  volatile int Jumps = 0;
  qsort(Numbers, 3, sizeof(int), ascending);
  printf("%d %d %d\n", Numbers[0], Numbers[1], Numbers[2]);
  if (setjmp(Way) == 0 || ++Jumps < 3)
    qsort(Numbers, 4, sizeof(int), ascending);
  signal(SIGUSR1, onSignal);
  raise(SIGUSR1);
  printf("%d %d\n", Jumps, Signalled == SIGUSR1);

  static atomic_int Shared = 5;
  int Expected = atomic_fetch_add(&Shared, 2) + 2;
  printf("%d ", atomic_compare_exchange_strong(&Shared, &Expected, 9));
  printf("%d %ld %d\n", Shared, triangle(9), interpret("12120"));
  const long Cases[] = {1UL << 63, -3, -1, 0, 2, 3, 1000, 1L << 40, ~0UL >> 1};
  for (int N = 0; N != 9; ++N)
    printf("%d ", classify(Cases[N]));
  exit(names(Count) + (Words[1] != NULL));
}
