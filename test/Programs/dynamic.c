// Dynamic programming: edit distance, a common subsequence and a knapsack.
#include "support.h"
#include <stdio.h>
#include <string.h>

enum { LENGTH = 160, ITEMS = 40, CAPACITY = 900 };

#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))

static int edit_distance(const char *s, const char *t) {
  int n = strlen(t), row[n + 1];
  for (int j = 0; j <= n; j++)
    row[j] = j;
  for (int i = 1; s[i - 1]; i++) {
    int diagonal = row[0];
    row[0] = i;
    for (int j = 1; j <= n; j++) {
      int replace = diagonal + (s[i - 1] != t[j - 1]);
      diagonal = row[j];
      row[j] = MIN(replace, MIN(row[j], row[j - 1]) + 1);
    }
  }
  return row[n];
}

static void common_subsequence(const char *s, const char *t, char *out) {
  static unsigned short best[LENGTH][LENGTH];
  int m = strlen(s), n = strlen(t);
  for (int i = m - 1; i >= 0; i--)
    for (int j = n - 1; j >= 0; j--)
      best[i][j] = s[i] == t[j] ? best[i + 1][j + 1] + 1
                                : MAX(best[i + 1][j], best[i][j + 1]);
  for (int i = 0, j = 0; i < m && j < n;)
    if (s[i] == t[j])
      *out++ = s[i++], j++;
    else if (best[i + 1][j] >= best[i][j + 1])
      i++;
    else
      j++;
  *out = '\0';
}

static long knapsack(const int *weight, const long *value) {
  long best[CAPACITY + 1] = {0};
  for (int item = 0; item < ITEMS; item++)
    for (int room = CAPACITY; room >= weight[item]; room--)
      best[room] = MAX(best[room], best[room - weight[item]] + value[item]);
  return best[CAPACITY];
}

int main(void) {
  char s[LENGTH], t[LENGTH], common[LENGTH];
  random_text(s, LENGTH);
  random_text(t, LENGTH);
  common_subsequence(s, t, common);
  printf("distance %d\n%s\n", edit_distance(s, t), common);

  int weight[ITEMS];
  long value[ITEMS];
  for (int item = 0; item < ITEMS; item++) {
    weight[item] = 5 + random_below(90);
    value[item] = next_random();
  }
  printf("best load %ld\n", knapsack(weight, value));
  return 0;
}
