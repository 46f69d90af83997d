// A single-precision Fourier transform. clang passes a pair as <2 x float>.
#include "support.h"
#include <math.h>
#include <stdio.h>

enum { LOG_SIZE = 10, SIZE = 1 << LOG_SIZE };
static const float tau = 6.28318531f;

typedef struct {
  float re, im;
} pair;

static pair plus(pair a, pair b) { return (pair){a.re + b.re, a.im + b.im}; }
static pair minus(pair a, pair b) { return (pair){a.re - b.re, a.im - b.im}; }
static pair turn(float angle) { return (pair){cosf(angle), sinf(angle)}; }
static float magnitude(pair a) { return sqrtf(a.re * a.re + a.im * a.im); }

static pair times(pair a, pair b) {
  return (pair){a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re};
}

static void transform(pair *data, float sign) {
  for (unsigned i = 0; i < SIZE; i++) {
    unsigned j = 0;
    for (int bit = 0; bit < LOG_SIZE; bit++)
      j |= (i >> bit & 1) << (LOG_SIZE - 1 - bit);
    if (i < j) {
      pair saved = data[i];
      data[i] = data[j];
      data[j] = saved;
    }
  }
  for (int half = 1; half < SIZE; half *= 2) {
    pair step = turn(sign * tau / (2 * half));
    for (int start = 0; start < SIZE; start += 2 * half) {
      pair twiddle = {1, 0};
      for (int k = start; k < start + half; k++) {
        pair odd = times(twiddle, data[k + half]);
        data[k + half] = minus(data[k], odd);
        data[k] = plus(data[k], odd);
        twiddle = times(twiddle, step);
      }
    }
  }
}

int main(void) {
  static short samples[SIZE];
  static pair data[SIZE];
  for (int i = 0; i < SIZE; i++) {
    samples[i] = (short)(9000 * sinf(tau * 37 * i / SIZE) +
                         4000 * cosf(tau * 210 * i / SIZE)) +
                 random_below(200);
    data[i].re = samples[i];
  }
  transform(data, -1);
  for (int i = 1; i < SIZE / 2; i++)
    if (magnitude(data[i]) > 1e5f)
      printf("tone %d, amplitude %.2f\n", i, 2 * magnitude(data[i]) / SIZE);
  transform(data, 1);
  int wrong = 0;
  for (int i = 0; i < SIZE; i++)
    wrong += fabsf(data[i].re / SIZE - samples[i]) > 0.5f;
  printf("%d samples changed\n", wrong);
  return 0;
}
