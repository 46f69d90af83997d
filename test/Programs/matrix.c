// Matrix products and Gaussian elimination on variable-length arrays.
#include "support.h"
#include <math.h>
#include <stdio.h>
#include <string.h>

static void multiply(int n, double a[n][n], double b[n][n], double c[n][n]) {
  for (int i = 0; i < n; i++)
    for (int j = 0; j < n; j++) {
      c[i][j] = 0;
      for (int k = 0; k < n; k++)
        c[i][j] += a[i][k] * b[k][j];
    }
}

static void swap_rows(int n, double *first, double *second) {
  double saved[n];
  memcpy(saved, first, sizeof saved);
  memmove(first, second, sizeof saved);
  memcpy(second, saved, sizeof saved);
}

// Turns a into the identity and returns its determinant.
static double invert(int n, double a[n][n], double inverse[n][n]) {
  double determinant = 1;
  for (int i = 0; i < n; i++)
    for (int j = 0; j < n; j++)
      inverse[i][j] = i == j;
  for (int column = 0; column < n; column++) {
    int pivot = column;
    for (int row = column + 1; row < n; row++)
      if (fabs(a[row][column]) > fabs(a[pivot][column]))
        pivot = row;
    if (pivot != column) {
      swap_rows(n, a[pivot], a[column]);
      swap_rows(n, inverse[pivot], inverse[column]);
      determinant = -determinant;
    }
    double scale = a[column][column];
    determinant *= scale;
    for (int j = 0; j < n; j++) {
      a[column][j] /= scale;
      inverse[column][j] /= scale;
    }
    for (int row = 0; row < n; row++) {
      double factor = a[row][column];
      for (int j = 0; row != column && j < n; j++) {
        a[row][j] -= factor * a[column][j];
        inverse[row][j] -= factor * inverse[column][j];
      }
    }
  }
  return determinant;
}

int main(void) {
  for (int n = 3; n <= 30; n += 9) {
    double a[n][n], copy[n][n], inverse[n][n], product[n][n];
    for (int i = 0; i < n; i++)
      for (int j = 0; j < n; j++)
        a[i][j] = (random_below(2001) - 1000) / 500.0;
    memcpy(copy, a, sizeof a);
    double determinant = invert(n, copy, inverse);
    multiply(n, a, inverse, product);
    double error = 0;
    for (int i = 0; i < n; i++)
      for (int j = 0; j < n; j++)
        error = fmax(error, fabs(product[i][j] - (i == j)));
    printf("n = %d: determinant %.9g, %s\n", n, determinant,
           error < 1e-9 ? "inverse checks" : "inverse is wrong");
  }
  return 0;
}
