// Repeatable input and a checksum of output, for the test programs.
#ifndef SUPPORT_H
#define SUPPORT_H

#include <stddef.h>
#include <stdint.h>

// Marsaglia's xorshift generator.
static inline uint32_t next_random(void) {
  static uint32_t state = 2463534242u;
  state ^= state << 13;
  state ^= state >> 17;
  state ^= state << 5;
  return state;
}

static inline int random_below(int limit) {
  return (int)(next_random() % (uint32_t)limit);
}

// FNV-1a.
static inline uint32_t checksum(const void *data, size_t size) {
  const unsigned char *bytes = data;
  uint32_t hash = 2166136261u;
  for (size_t i = 0; i < size; i++)
    hash = (hash ^ bytes[i]) * 16777619u;
  return hash;
}

// Fills a buffer with made-up words, some far more common than others.
static inline void random_text(char *text, int size) {
  static const char syllables[][3] = {"ge", "ki", "ll", "da", "ta", "fl", "ow",
                                      "in", "ou", "me", "et", "bl", "oc"};
  int length = 0;
  while (length + 3 < size) {
    const char *syllable = syllables[random_below(1 + random_below(13))];
    text[length++] = syllable[0];
    text[length++] = syllable[1];
    if (random_below(5) < 2)
      text[length++] = ' ';
  }
  while (length < size - 1)
    text[length++] = ' ';
  text[length] = '\0';
}

#endif
