// The course's quicksort. a[0] and the last element are sentinels.
#define COUNT 8000

int a[COUNT + 2];

void quicksort(int m, int n) {
  int i, j;
  int v, x;
  if (n <= m)
    return;
  i = m - 1;
  j = n;
  v = a[n];
  while (1) {
    do
      i = i + 1;
    while (a[i] < v);
    do
      j = j - 1;
    while (a[j] > v);
    if (i >= j)
      break;
    x = a[i];
    a[i] = a[j];
    a[j] = x;
  }
  x = a[i];
  a[i] = a[n];
  a[n] = x;
  quicksort(m, j);
  quicksort(i + 1, n);
}

#ifndef NO_MAIN
#include "support.h"
#include <stdio.h>

int main(void) {
  a[0] = -1;
  a[COUNT + 1] = 1000000;
  for (int k = 1; k <= COUNT; k++)
    a[k] = random_below(1000000);
  quicksort(1, COUNT);
  for (int k = 0; k <= COUNT; k++)
    if (a[k] > a[k + 1])
      return 1;
  printf("median %d, checksum %08x\n", a[COUNT / 2], checksum(a, sizeof a));
  return 0;
}
#endif
