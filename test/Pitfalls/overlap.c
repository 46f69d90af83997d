// Any possible overlap of bytes is a clobber.
// RUN: %emit-tagged-ir %s > %t.ll
// RUN: %each-pass run %t.ll
#include "Inputs/expect.h"
#include <stdint.h>
#include <string.h>

union word {
  uint32_t whole;
  uint16_t halves[2];
  float real;
};

uint32_t in_union(union word *w) {
  w->whole = 0;
  uint32_t before = w->whole;
  w->halves[1] = 0xffff;
  w->halves[0] = 0xffff;
  return w->whole - before;
}

uint32_t in_local_union(void) {
  union word w;
  w.real = 1.0f;
  return w.whole;
}

int through_char(int *p, char *c) {
  int before = *p;
  c[1] = 1;
  return *p != before;
}

int through_memcpy(int *p, const int *from) {
  int before = *p;
  memcpy(p, from, sizeof *p);
  return *p - before;
}

int through_integer(void) {
  int x = 1;
  volatile uintptr_t address = (uintptr_t)&x;
  *(int *)address = 2;
  return x;
}

int two_indices(int *a, int i, int j) {
  int x = a[i];
  a[j] = 5;
  return a[i] - x;
}

int read_between_stores(int *p, char *c) {
  *p = -1;
  int seen = c[2];
  *p = 0;
  return seen;
}

// p[1] of one round is p[0] of the next.
int two_iterations(int *p, int n) {
  int s = 0;
  for (; n--; p++) {
    s += p[0];
    p[1] = s;
  }
  return s;
}

// Allocated memory takes the type of the last write, so writes keep their order.
void retyped(int *p, float *q) {
  *p = 1;
  *q = 2.0f;
  *p = 1;
}

void retyped_in_loop(int *p, float *q, int n) {
  do {
    q[n - 1] = 2.0f;
    *p = 1;
  } while (--n);
}

void retyped_last(int *p, float *q, int n) {
  do {
    *p = n;
    q[n - 1] = 2.0f;
  } while (--n);
}

long long retyped_to_same_value(long *p, long long *q, long v) {
  *q = 1;
  *p = v;
  *(long long *)p = v;
  return *q;
}

int main(void) {
  union word w;
  EXPECT(in_union(&w) == UINT32_MAX);
  EXPECT(in_local_union() == 0x3f800000);
  int a[5] = {0}, three = 3;
  EXPECT(through_char(a, (char *)a));
  EXPECT(through_memcpy(a + 1, &three) == 3);
  EXPECT(through_integer() == 2);
  EXPECT(two_indices(a, 2, 2) == 5);
  EXPECT(read_between_stores(a, (char *)a) == (char)-1);
  a[0] = 1;
  EXPECT(two_iterations(a, 4) == 8);

  void *volatile heap = malloc(8);
  retyped(heap, heap);
  EXPECT(*(int *)heap == 1);
  retyped_in_loop(heap, heap, 2);
  EXPECT(*(int *)heap == 1);
  retyped_last(heap, heap, 2);
  EXPECT(*(float *)heap == 2.0f);
  EXPECT(retyped_to_same_value(heap, heap, 7) == 7);
  return 0;
}
