// Word frequencies in a growing hash table, ranked by qsort.
#include "support.h"
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct word {
  unsigned count, length;
  char text[];
};

struct table {
  struct word **slots;
  size_t capacity, size;
};

static struct word **find(const struct table *table, const char *text,
                          unsigned length) {
  size_t i = checksum(text, length) & (table->capacity - 1);
  while (table->slots[i] && (table->slots[i]->length != length ||
                             memcmp(table->slots[i]->text, text, length)))
    i = (i + 1) & (table->capacity - 1);
  return &table->slots[i];
}

static struct table grown(struct table old) {
  struct table table = {NULL, old.capacity ? 2 * old.capacity : 8, old.size};
  table.slots = calloc(table.capacity, sizeof *table.slots);
  for (size_t i = 0; i < old.capacity; i++)
    if (old.slots[i])
      *find(&table, old.slots[i]->text, old.slots[i]->length) = old.slots[i];
  free(old.slots);
  return table;
}

static void count(struct table *table, const char *text, unsigned length) {
  if (4 * table->size >= 3 * table->capacity)
    *table = grown(*table);
  struct word **slot = find(table, text, length);
  if (!*slot) {
    *slot = calloc(1, sizeof **slot + length + 1);
    memcpy((*slot)->text, text, (*slot)->length = length);
    table->size++;
  }
  (*slot)->count++;
}

static int by_frequency(const void *left, const void *right) {
  const struct word *a = *(struct word *const *)left;
  const struct word *b = *(struct word *const *)right;
  if (a->count != b->count)
    return a->count > b->count ? -1 : 1;
  return strcmp(a->text, b->text);
}

int main(void) {
  static char text[30000];
  struct table table = {0};
  random_text(text, sizeof text);
  for (const char *start = text, *p = text; *p; p++)
    if (*p == ' ') {
      if (p > start)
        count(&table, start, p - start);
      start = p + 1;
    }

  size_t kept = 0;
  for (size_t i = 0; i < table.capacity; i++)
    if (table.slots[i])
      table.slots[kept++] = table.slots[i];
  qsort(table.slots, kept, sizeof *table.slots, by_frequency);
  for (size_t rank = 1; rank <= kept; rank *= 3)
    fprintf(stdout, "%4zu. %-12s %u\n", rank, table.slots[rank - 1]->text,
            table.slots[rank - 1]->count);
  while (kept)
    free(table.slots[--kept]);
  free(table.slots);
  return 0;
}
