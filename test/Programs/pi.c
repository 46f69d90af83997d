// Digits of pi by Machin's formula, in fixed-point numbers of many words.
#include <inttypes.h>
#include <stdio.h>

enum { WORDS = 64 };

// The first word is the whole part.
typedef struct {
  uint32_t word[WORDS];
} number;

static number divided(number n, uint32_t divisor) {
  uint64_t rest = 0;
  for (int i = 0; i < WORDS; i++) {
    rest = rest << 32 | n.word[i];
    n.word[i] = (uint32_t)(rest / divisor);
    rest %= divisor;
  }
  return n;
}

static void multiply(number *n, uint32_t factor) {
  uint64_t carry = 0;
  for (int i = WORDS - 1; i >= 0; i--) {
    carry += (uint64_t)n->word[i] * factor;
    n->word[i] = (uint32_t)carry;
    carry >>= 32;
  }
}

static void accumulate(number *sum, const number *term, int negative) {
  unsigned carry = negative;
  for (size_t i = WORDS; i-- != 0;) {
    uint32_t word = negative ? ~term->word[i] : term->word[i];
    unsigned first = __builtin_add_overflow(word, carry, &word);
    carry = first | __builtin_add_overflow(sum->word[i], word, &sum->word[i]);
  }
}

static int is_zero(const number *n) {
  for (int i = 0; i < WORDS; i++)
    if (n->word[i])
      return 0;
  return 1;
}

// factor * arctan(1 / x)
static number arctangent(uint32_t factor, uint32_t x) {
  number sum = {{0}}, power = divided((number){{factor}}, x);
  for (uint32_t k = 1; !is_zero(&power); k += 2) {
    number term = divided(power, k);
    accumulate(&sum, &term, k % 4 == 3);
    power = divided(power, x * x);
  }
  return sum;
}

int main(void) {
  number pi = arctangent(16, 5), correction = arctangent(4, 239);
  accumulate(&pi, &correction, 1);
  printf("%" PRIu32 ".", pi.word[0]);
  for (int group = 1; group <= 64; group++) {
    pi.word[0] = 0;
    multiply(&pi, 1000000000);
    printf("%09" PRIu32 "%s", pi.word[0], group % 8 ? "" : "\n");
  }
  return 0;
}
