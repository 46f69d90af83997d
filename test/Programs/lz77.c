// A sliding-window compressor with hash chains, and its decompressor.
#include "support.h"
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { SIZE = 14000, WINDOW = 4095, MIN_MATCH = 3, MAX_MATCH = 18 };

struct match {
  int length, distance;
};

struct index {
  int head[1024];
  int previous[SIZE];
};

static unsigned hash(const uint8_t *p) {
  return (p[0] * 33u * 33 + p[1] * 33u + p[2]) & 1023;
}

static struct match longest_match(const struct index *index,
                                  const uint8_t *data, int at) {
  struct match best = {0, 0};
  int limit = SIZE - at < MAX_MATCH ? SIZE - at : MAX_MATCH;
  int from = index->head[hash(data + at)];
  for (int tries = 16; tries && from >= 0 && at - from <= WINDOW; tries--) {
    int length = 0;
    while (length < limit && data[from + length] == data[at + length])
      length++;
    if (length > best.length)
      best = (struct match){length, at - from};
    from = index->previous[from];
  }
  return best;
}

// Each flag byte says which of the next eight items are matches.
static uint8_t *deflate(struct index *index, const uint8_t *data,
                        uint8_t *out) {
  uint8_t *flags = NULL;
  memset(index->head, -1, sizeof index->head);
  for (int at = 0, item = 0; at < SIZE; item = (item + 1) % 8) {
    if (item == 0)
      *(flags = out++) = 0;
    struct match match = {0, 0};
    if (at + MIN_MATCH <= SIZE)
      match = longest_match(index, data, at);
    if (match.length >= MIN_MATCH) {
      *flags |= 1 << item;
      *out++ = match.distance & 255;
      *out++ = match.distance >> 8 << 4 | (match.length - MIN_MATCH);
    } else {
      *out++ = data[at];
      match.length = 1;
    }
    for (; match.length > 0; match.length--, at++)
      if (at + MIN_MATCH <= SIZE) {
        index->previous[at] = index->head[hash(data + at)];
        index->head[hash(data + at)] = at;
      }
  }
  return out;
}

static void inflate(const uint8_t *in, const uint8_t *end, uint8_t *out) {
  for (unsigned flags = 1; in < end; flags >>= 1) {
    if (flags == 1)
      flags = *in++ | 256;
    if (!(flags & 1)) {
      *out++ = *in++;
      continue;
    }
    const uint8_t *from = out - (in[0] | in[1] >> 4 << 8);
    for (int length = (in[1] & 15) + MIN_MATCH; length--;)
      *out++ = *from++;
    in += 2;
  }
}

int main(void) {
  static uint8_t data[SIZE], packed[2 * SIZE], restored[SIZE];
  struct index *index = malloc(sizeof *index);
  random_text((char *)data, SIZE);
  uint8_t *end = deflate(index, data, packed);
  inflate(packed, end, restored);
  printf("%td bytes, checksum %08x\n", end - packed,
         checksum(packed, end - packed));
  free(index);
  return memcmp(data, restored, SIZE) != 0;
}
