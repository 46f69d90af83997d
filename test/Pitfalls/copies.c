// A copy dies when either side is assigned, and a value that was loaded before a
// store is not the variable after it.
// RUN: %emit-tagged-ir %s > %t.ll
// RUN: %each-pass run %t.ll
// RUN: %emit-ir %s > %t.ll
// RUN: %each-pass run %t.ll
#include "Inputs/expect.h"

int g;
void set_g(void) { g = 9; }

int source_assigned(int y, int c) {
  int x = y;
  if (c)
    y = y + 5;
  return x * 100 + y;
}

int target_assigned(int y, int c) {
  int x = y;
  if (c)
    x = x + 5;
  return x * 100 + y;
}

int assigned_by_call(void) {
  int x = g;
  set_g();
  return x;
}

int assigned_through_pointer(int y) {
  int *volatile p = &y, x = y;
  *p = 2;
  return x;
}

int post_increment(int i) {
  int a = i++ + 1;
  int b = i + 1;
  return a * 100 + b;
}

int copy_of_copy(int z) {
  int x, y = z;
  x = y++;
  return x;
}

int swapped(int a, int b) {
  int t = a;
  a = b;
  b = t;
  return a * 100 + b;
}

void **self, *other;
void *changes_its_own_address(int c) {
  *self = &other;
  if (c)
    g++;
  return *self;
}

// A value cannot be computed straight into a variable that is not yet there.
char read_char(char *p) { return *p; }
char slot_comes_later(int a) {
  char y = a + 1, *p = __builtin_alloca(1);
  *p = y;
  return read_char(p);
}
char parameter_comes_later(_Bool b, char c) {
  c = *(char *)&b;
  return read_char(&c);
}

int main(void) {
  EXPECT(source_assigned(1, 1) == 106);
  EXPECT(target_assigned(1, 1) == 601);
  EXPECT(assigned_by_call() == 0);
  EXPECT(assigned_through_pointer(1) == 1);
  EXPECT(post_increment(1) == 203);
  EXPECT(copy_of_copy(7) == 7);
  EXPECT(swapped(1, 2) == 201);
  EXPECT(slot_comes_later(1) == 2);
  EXPECT(parameter_comes_later(1, 42) == 1);
  self = (void **)&self;
  EXPECT(changes_its_own_address(1) == 0);
  return 0;
}
