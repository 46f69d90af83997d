// C does not evaluate these operands, though clang writes code for them.
#include <stdio.h>

int *volatile Nowhere, **volatile NoTable;
volatile int Zero;

int main(void) {
  int *P = Nowhere, **Table = NoTable, Divisor = Zero, Kept = Divisor + 5;
  printf("%d\n", __builtin_constant_p(P[Divisor + 3] + 1));
  printf("%d\n", __builtin_constant_p(Kept / Divisor));
  printf("%zd\n", __builtin_object_size(*Table, 0));
  printf("%zd\n", __builtin_dynamic_object_size(Table[1] + Kept, 2));
  printf("%d\n", __builtin_constant_p(Kept) ? 0 : Kept);
}
