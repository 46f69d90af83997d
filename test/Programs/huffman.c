// Huffman coding: build the tree, pack the bits, and read them back.
#include "support.h"
#include <stdio.h>
#include <string.h>

enum { SIZE = 12000 };

struct node {
  unsigned weight;
  short child[2];
  _Bool has_parent;
};

struct code {
  uint32_t bits;
  uint8_t length;
};

static struct node nodes[511];
static struct code codes[256];
static int node_count = 256;

static int take_lightest(void) {
  int best = -1;
  for (int i = 0; i < node_count; i++)
    if (nodes[i].weight && !nodes[i].has_parent &&
        (best < 0 || nodes[i].weight < nodes[best].weight))
      best = i;
  if (best >= 0)
    nodes[best].has_parent = 1;
  return best;
}

static int build_tree(void) {
  for (;;) {
    int left = take_lightest(), right = take_lightest();
    if (right < 0)
      return left;
    nodes[node_count++] = (struct node){
        nodes[left].weight + nodes[right].weight, {left, right}, 0};
  }
}

static void assign_codes(int node, struct code prefix) {
  if (node < 256) {
    codes[node] = prefix;
    return;
  }
  for (unsigned bit = 0; bit < 2; bit++)
    assign_codes(nodes[node].child[bit],
                 (struct code){prefix.bits << 1 | bit, prefix.length + 1});
}

static size_t encode(const char *text, uint8_t *packed) {
  size_t position = 0;
  for (; *text; text++) {
    struct code code = codes[(unsigned char)*text];
    for (int i = code.length; i-- > 0; position++)
      packed[position / 8] |= (code.bits >> i & 1) << position % 8;
  }
  return position;
}

static void decode(const uint8_t *packed, size_t bits, int root, char *text) {
  int node = root;
  for (size_t position = 0; position < bits; position++) {
    node = nodes[node].child[packed[position / 8] >> position % 8 & 1];
    if (node < 256) {
      *text++ = (char)node;
      node = root;
    }
  }
}

int main(void) {
  static char text[SIZE], decoded[SIZE];
  static uint8_t packed[SIZE];
  random_text(text, SIZE);
  for (const char *p = text; *p; p++)
    nodes[(unsigned char)*p].weight++;
  int root = build_tree();
  assign_codes(root, (struct code){0, 0});
  size_t bits = encode(text, packed);
  decode(packed, bits, root, decoded);
  printf("%zu bits, checksum %08x\n", bits, checksum(packed, bits / 8));
  return strcmp(text, decoded) != 0;
}
