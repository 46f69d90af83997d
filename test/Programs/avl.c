// A balanced search tree on the heap, with a visitor.
#include "support.h"
#include <stdio.h>
#include <stdlib.h>

typedef struct tree {
  struct tree *child[2];
  int key;
  signed char height;
} tree;

static int height(const tree *t) { return t ? t->height : 0; }

static tree *measure(tree *t) {
  int left = height(t->child[0]), right = height(t->child[1]);
  t->height = 1 + (left > right ? left : right);
  return t;
}

static tree *lift(tree *t, int side) {
  tree *top = t->child[side];
  t->child[side] = top->child[!side];
  top->child[!side] = measure(t);
  return measure(top);
}

static tree *balance(tree *t) {
  int lean = height(t->child[1]) - height(t->child[0]), side = lean > 0;
  if (abs(lean) < 2)
    return measure(t);
  tree *heavy = t->child[side];
  if (height(heavy->child[!side]) > height(heavy->child[side]))
    t->child[side] = lift(heavy, !side);
  return lift(t, side);
}

static tree *insert(tree *t, int key) {
  if (!t) {
    t = calloc(1, sizeof *t);
    t->key = key;
  } else if (key != t->key) {
    t->child[key > t->key] = insert(t->child[key > t->key], key);
  }
  return balance(t);
}

static tree *erase(tree *t, int key) {
  if (!t)
    return NULL;
  int side = key > t->key;
  if (key == t->key) {
    if (!t->child[0] || !t->child[1]) {
      tree *only = t->child[!t->child[0]];
      free(t);
      return only;
    }
    const tree *next = t->child[side = 1];
    while (next->child[0])
      next = next->child[0];
    key = t->key = next->key;
  }
  t->child[side] = erase(t->child[side], key);
  return balance(t);
}

static void visit(const tree *t, void (*action)(int, void *), void *context) {
  for (; t; t = t->child[1]) {
    visit(t->child[0], action, context);
    action(t->key, context);
  }
}

static void count_key(int key, void *count) { *(int *)count += key >= 0; }

static void mix_key(int key, void *context) {
  uint64_t *hash = context;
  *hash = *hash * 1000003 + key;
}

int main(void) {
  tree *root = NULL;
  for (int i = 0; i < 3000; i++)
    root = (i % 3 == 2 ? erase : insert)(root, random_below(2000));
  int count = 0;
  uint64_t hash = 0;
  visit(root, count_key, &count);
  visit(root, mix_key, &hash);
  printf("%d keys, height %d, hash %llx\n", count, height(root),
         (unsigned long long)hash);
  while (root)
    root = erase(root, root->key);
  return 0;
}
