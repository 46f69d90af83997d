// A sieve on a bit set, and number theory on 64-bit integers.
#include <inttypes.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>

enum { LIMIT = 1 << 16, WORDS = LIMIT / 64 };
static uint64_t is_prime[WORDS];

static bool test(int n) { return is_prime[n / 64] >> n % 64 & 1; }

static void sieve(void) {
  memset(is_prime, 0xff, sizeof is_prime);
  is_prime[0] &= ~UINT64_C(3);
  for (int p = 2; p * p < LIMIT; p++)
    if (test(p))
      for (int multiple = p * p; multiple < LIMIT; multiple += p)
        is_prime[multiple / 64] &= ~(UINT64_C(1) << multiple % 64);
}

static uint64_t power_mod(uint64_t base, uint32_t exponent, uint32_t modulus) {
  uint64_t result = 1;
  for (int bit = 31 - __builtin_clz(exponent); bit >= 0; bit--) {
    result = result * result % modulus;
    if (exponent >> bit & 1)
      result = result * base % modulus;
  }
  return result;
}

static int64_t modular_inverse(int64_t value, int64_t modulus) {
  int64_t x = 0, next_x = 1, r = modulus, next_r = value;
  while (next_r != 0) {
    int64_t quotient = r / next_r, saved = next_x;
    next_x = x - quotient * next_x;
    x = saved;
    saved = next_r;
    next_r = r % next_r;
    r = saved;
  }
  return x < 0 ? x + modulus : x;
}

int main(void) {
  sieve();
  int count = 0, widest_gap = 0, previous = 2;
  int64_t inverses = 0;
  for (int word = 0; word < WORDS; word++) {
    count += __builtin_popcountll(is_prime[word]);
    for (uint64_t bits = is_prime[word]; bits; bits &= bits - 1) {
      int prime = word * 64 + __builtin_ctzll(bits);
      if (prime - previous > widest_gap)
        widest_gap = prime - previous;
      previous = prime;
      if (prime % 8 == 1)
        inverses += modular_inverse(prime, 1000000007);
    }
  }
  printf("%d primes, widest gap %d, inverses %" PRId64 "\n", count, widest_gap,
         inverses);
  for (int n = 3; n < 3000; n += 2)
    if (!test(n) && power_mod(2, n - 1, n) == 1)
      printf("%d is a pseudoprime\n", n);
  return 0;
}
