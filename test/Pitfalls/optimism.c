// What looks constant, or not negative, on the first rounds need not be.
// RUN: %emit-tagged-ir %s > %t.ll
// RUN: %each-pass run %t.ll
#include "Inputs/expect.h"

int late_change(int n) {
  int a = 1, b = 1, c = 1;
  while (n--) {
    a = b;
    b = c;
    c = 2;
  }
  return a;
}

int late_branch(int n) {
  int x = 0, seen = 0;
  while (n--) {
    if (x)
      seen = 5;
    x = 1;
  }
  return seen;
}

int late_sign(int n) {
  int a = 1, b = 1;
  while (n--) {
    a = b;
    b = -3;
  }
  return a / 2 * 10 + a % 2;
}

int main(void) {
  EXPECT(late_change(2) == 1 && late_change(3) == 2);
  EXPECT(late_branch(1) == 0 && late_branch(2) == 5);
  EXPECT(late_sign(2) == -11);
  return 0;
}
