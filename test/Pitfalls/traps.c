// What may trap moves only to where it was sure to run.
// RUN: %emit-tagged-ir %s > %t.ll
// RUN: %each-pass run %t.ll
#include "Inputs/expect.h"
#include <limits.h>

volatile int sink;

int zero_trips(int n, int a, int b, int *p) {
  int s = 0;
  for (int i = 0; i < n; i++)
    s += a / b + *p;
  return s;
}

int guarded(int n, int a, int b, int *p) {
  int s = 0;
  do
    if (b)
      s += a % b + *p;
  while (--n);
  return s;
}

int minimum(int n, int a) {
  int s = 0;
  do
    if (a != INT_MIN)
      s += a / -1;
  while (--n);
  return s;
}

int picked(int a, int b) { return b ? a / b : a; }
int picked_read(int *p) { return p ? *p : 0; }

int table[4];
int past_the_end(int n, long k) {
  int s = 0;
  do
    if (k < 4)
      s += table[k] + (k < 0 ? *(table + (1L << 40)) : 0);
  while (--n);
  return s;
}

int main(void) {
  EXPECT(zero_trips(0, 1, 0, 0) == 0);
  EXPECT(guarded(3, 1, 0, 0) == 0);
  EXPECT(minimum(3, INT_MIN) == 0);
  EXPECT(picked(5, 0) == 5);
  EXPECT(picked_read(0) == 0);
  EXPECT(past_the_end(2, 1L << 40) == 0);
  return 0;
}
