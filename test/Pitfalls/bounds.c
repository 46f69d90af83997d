// A replaced test must not wrap where the old one did not.
// RUN: %emit-tagged-ir %s > %t.ll
// RUN: %each-pass run %t.ll
#include "Inputs/expect.h"
#include <limits.h>

int a[16] = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 0};

// 4 * n is far outside int, at either end.
int up(int n) {
  int s = 0;
  for (int i = 0; i < n; i++) {
    if (!a[i])
      break;
    s += 4 * i;
  }
  return s;
}

int down(int n) {
  int s = 0;
  for (int i = 9; i > n; i--) {
    s += a[i];
    if (s > 50)
      break;
  }
  return s;
}

int once(int *p, int from, int n) {
  int s = 0, i = from;
  do
    s += p[i];
  while (++i < n);
  return s;
}

int inclusive(int *p, int from, int n) {
  int s = 0;
  for (int i = from; i <= n; i++)
    s += p[i];
  return s;
}

int past_the_bound(int *p, int n) {
  int s = 0;
  for (int i = 0; i < n; i += 3)
    s += p[i];
  return s;
}

int negative_factor(int n) {
  int s = 0;
  for (int i = 0; i < n; i++)
    s += -3 * i;
  return s;
}

unsigned wraps(unsigned from, unsigned n) {
  unsigned s = 0;
  for (unsigned i = from; i < n; i++)
    s += i * 0x40000000u / 0x40000000u;
  return s;
}

int wraps_as_index(unsigned from) {
  int s = 0;
  for (unsigned i = from; i != 3; i++)
    s += a[i + 2];
  return s;
}

int long_counter(long n) {
  int s = 0;
  for (long i = 0; i < n; i++) {
    if (!a[i])
      break;
    s++;
  }
  return s;
}

int size_counter(int *p, size_t n) {
  int s = 0;
  for (size_t i = 0; i < n; i++) {
    if (!p[i])
      break;
    s++;
  }
  return s;
}

int moving_bound(void) {
  int n = 0;
  unsigned j = 10;
  for (int i = 0; i < (int)(3 * j); i++, j--)
    n += a[i] != 0;
  return n;
}

int main(void) {
  EXPECT(up(INT_MAX) == 420 && up(INT_MIN) == 0 && up(INT_MIN / 2 + 1) == 0);
  EXPECT(down(INT_MIN) == 52 && down(INT_MAX) == 0 && down(7) == 19);
  EXPECT(once(a, 3, INT_MIN) == 4 && once(a, 3, 3) == 4 && once(a, 3, 5) == 9);
  EXPECT(inclusive(a, 1, 2) == 5 && inclusive(a, 2, 1) == 0);
  EXPECT(past_the_bound(a, 7) == 12);
  EXPECT(negative_factor(4) == -18 && negative_factor(-4) == 0);
  EXPECT(wraps(0, 9) == 12 && wraps(UINT_MAX - 2, UINT_MAX) == 3);
  EXPECT(wraps_as_index(-2) == 15);
  EXPECT(long_counter(LONG_MAX / 2 + 2) == 15);
  EXPECT(size_counter(a, LONG_MAX / 2 + 2) == 15);
  EXPECT(moving_bound() == 8);
  return 0;
}
