// Conway's Life on a torus, in the global-variable style of a first course.
#include "support.h"
#include <stdio.h>

#define ROWS 24
#define COLUMNS 32

char cells[2][ROWS][COLUMNS];
int current, population, births, deaths;
int rows = ROWS, columns = COLUMNS;

int neighbours(int row, int column) {
  int count = 0;
  for (int i = row - 1; i <= row + 1; i++)
    for (int j = column - 1; j <= column + 1; j++)
      count += cells[current][(i + rows) % rows][(j + columns) % columns];
  return count - cells[current][row][column];
}

void step(void) {
  population = 0;
  for (int row = 0; row < rows; row++)
    for (int column = 0; column < columns; column++) {
      int n = neighbours(row, column);
      cells[1 - current][row][column] =
          n == 3 || (n == 2 && cells[current][row][column]);
      if (cells[1 - current][row][column] && !cells[current][row][column])
        births++;
      if (!cells[1 - current][row][column] && cells[current][row][column])
        deaths++;
      population += cells[1 - current][row][column];
    }
  current = 1 - current;
}

int main(void) {
  for (int i = 0; i < rows * columns; i++)
    cells[0][i / columns][i % columns] = random_below(3) == 0;
  for (int generation = 1; generation <= 16; generation++) {
    step();
    if (generation % 4 == 0)
      printf("generation %d: %d alive, %d births, %d deaths\n", generation,
             population, births, deaths);
  }
  // A status other than 0 has to come through as well.
  return population % 100;
}
