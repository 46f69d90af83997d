// Backtracking: the eight queens by recursion, a knight's tour by goto.
#include <stdbool.h>
#include <stdio.h>

enum { N = 8, SIDE = 5 };

static bool column_taken[N], rising[2 * N - 1], falling[2 * N - 1];

static int place_queens(int row) {
  if (row == N)
    return 1;
  int solutions = 0;
  for (int c = 0; c < N; c++) {
    if (column_taken[c] || rising[row + c] || falling[row - c + N - 1])
      continue;
    column_taken[c] = rising[row + c] = falling[row - c + N - 1] = true;
    solutions += place_queens(row + 1);
    column_taken[c] = rising[row + c] = falling[row - c + N - 1] = false;
  }
  return solutions;
}

static long tour(unsigned char board[SIDE][SIDE]) {
  static const signed char dx[] = {2, 1, -1, -2, -2, -1, 1, 2};
  static const signed char dy[] = {1, 2, 2, 1, -1, -2, -2, -1};
  int taken[SIDE * SIDE], depth = 1, x = 0, y = 0, move;
  long tries = 0;
arrive:
  board[y][x] = depth;
  if (depth == SIDE * SIDE)
    return tries;
  for (move = 0; move < 8; move++) {
    tries++;
    if ((unsigned)(x + dx[move]) < SIDE && (unsigned)(y + dy[move]) < SIDE &&
        !board[y + dy[move]][x + dx[move]]) {
      taken[depth++] = move;
      x += dx[move];
      y += dy[move];
      goto arrive;
    }
  resume:;
  }
  if (depth == 1)
    return -1;
  board[y][x] = 0;
  move = taken[--depth];
  x -= dx[move];
  y -= dy[move];
  goto resume;
}

int main(void) {
  unsigned char board[SIDE][SIDE] = {{0}};
  printf("%d ways to place the queens\n", place_queens(0));
  printf("a tour after %ld tries\n", tour(board));
  for (int y = 0; y < SIDE; y++)
    for (int x = 0; x < SIDE; x++)
      printf("%3d%s", board[y][x], x == SIDE - 1 ? "\n" : "");
  return 0;
}
