// In C++ a variable's bytes may change type too, so writes keep their order.
// RUN: %emit-tagged-ir -x c++ %s > %t.ll
// RUN: %each-pass run %t.ll
#include "Inputs/expect.h"
#include <new>

static long Variable;

static void retypeLast(double *P, int N) {
  do {
    new (&Variable) long(N);
    new (P + N - 1) double(2.0);
  } while (--N);
}

static void retypeFirst(double *P, int N) {
  do {
    new (P + N - 1) double(2.0);
    new (&Variable) long(7);
  } while (--N);
}

static void retypeAndBack(double *P) {
  new (&Variable) long(1);
  new (P) double(2.0);
  new (&Variable) long(1);
}

int main() {
  double *volatile Place = reinterpret_cast<double *>(&Variable);
  volatile int Once = 1;
  retypeLast(Place, Once);
  EXPECT(*std::launder(Place) == 2.0);
  retypeFirst(Place, Once);
  EXPECT(Variable == 7);
  retypeAndBack(Place);
  EXPECT(Variable == 1);
  return 0;
}
