// SHA-256, with its constants derived from the primes before main starts.
#include "support.h"
#include <math.h>
#include <stdio.h>
#include <string.h>

static uint32_t initial[8], round_constant[64];

static uint32_t fraction_bits(double x) {
  return (uint32_t)((x - floor(x)) * 4294967296.0);
}

__attribute__((constructor)) static void derive_constants(void) {
  for (int n = 2, found = 0; found < 64; n++) {
    int divisor = 2;
    while (n % divisor != 0)
      divisor++;
    if (divisor < n)
      continue;
    if (found < 8)
      initial[found] = fraction_bits(sqrt(n));
    round_constant[found++] = fraction_bits(cbrt(n));
  }
}

#define ROTATE(x, n) __builtin_rotateright32(x, n)

static void compress(uint32_t state[8], const unsigned char *block) {
  uint32_t w[64];
  memcpy(w, block, 64);
  for (int i = 0; i < 16; i++)
    w[i] = __builtin_bswap32(w[i]);
  for (int i = 16; i < 64; i++) {
    uint32_t s0 = ROTATE(w[i - 15], 7) ^ ROTATE(w[i - 15], 18) ^ w[i - 15] >> 3;
    uint32_t s1 = ROTATE(w[i - 2], 17) ^ ROTATE(w[i - 2], 19) ^ w[i - 2] >> 10;
    w[i] = w[i - 16] + s0 + w[i - 7] + s1;
  }
  uint32_t a = state[0], b = state[1], c = state[2], d = state[3];
  uint32_t e = state[4], f = state[5], g = state[6], h = state[7];
  for (int i = 0; i < 64; i++) {
    uint32_t t1 = h + (ROTATE(e, 6) ^ ROTATE(e, 11) ^ ROTATE(e, 25)) +
                  ((e & f) ^ (~e & g)) + round_constant[i] + w[i];
    uint32_t t2 = (ROTATE(a, 2) ^ ROTATE(a, 13) ^ ROTATE(a, 22)) +
                  ((a & b) ^ (a & c) ^ (b & c));
    h = g, g = f, f = e, e = d + t1;
    d = c, c = b, b = a, a = t1 + t2;
  }
  uint32_t result[8] = {a, b, c, d, e, f, g, h};
  for (int i = 0; i < 8; i++)
    state[i] += result[i];
}

static void print_digest(const char *message) {
  uint32_t state[8];
  memcpy(state, initial, sizeof state);
  size_t size = strlen(message), done = 0;
  for (; size - done >= 64; done += 64)
    compress(state, (const unsigned char *)message + done);

  unsigned char tail[128] = {0};
  memcpy(tail, message + done, size - done);
  tail[size - done] = 0x80;
  size_t padded = size - done < 56 ? 64 : 128;
  uint64_t bits = __builtin_bswap64((uint64_t)size * 8);
  memcpy(tail + padded - 8, &bits, 8);
  for (size_t offset = 0; offset < padded; offset += 64)
    compress(state, tail + offset);

  // The barrier keeps a compiler from dropping the wipe.
  memset(tail, 0, sizeof tail);
  __asm__ volatile("" ::: "memory");
  for (int i = 0; i < 8; i++)
    printf("%08x", state[i]);
  putchar('\n');
}

int main(void) {
  static char text[16000];
  random_text(text, sizeof text);
  print_digest("abc");
  print_digest(text);
  print_digest(text + sizeof text - 61);
  return 0;
}
