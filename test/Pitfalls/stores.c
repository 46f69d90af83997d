// No path gains a store. Here it would hit read-only memory.
// RUN: %emit-tagged-ir %s > %t.ll
// RUN: %each-pass run %t.ll
#include "Inputs/expect.h"

const int fixed = 7;

void invariant(int *p, int n, int write) {
  do
    if (write)
      *p = 1;
  while (--n);
}

int counted(int *p, int n, int write) {
  int s = 0;
  do {
    s += *p;
    if (write)
      *p = n;
  } while (--n);
  return s;
}

void zero_trips(int *p, int n) {
  for (int i = 0; i < n; i++)
    *p += i;
}

int main(void) {
  int *volatile p = (int *)&fixed;
  invariant(p, 3, 0);
  EXPECT(counted(p, 3, 0) == 21);
  zero_trips(p, 0);
  return 0;
}
