// Shortest paths by Dijkstra's method, checked against Floyd and Warshall's.
#include "support.h"
#include <stdio.h>

enum { NODES = 48, DEGREE = 5, FAR = 1 << 28 };

struct edge {
  uint16_t to, cost;
};

struct entry {
  int distance, node;
};

static struct edge edges[NODES][DEGREE];
static struct entry heap[NODES * DEGREE + 2];
static int heap_size;
static int all_pairs[NODES][NODES];

static void push(struct entry entry) {
  int i = ++heap_size;
  for (; i > 1 && heap[i / 2].distance > entry.distance; i /= 2)
    heap[i] = heap[i / 2];
  heap[i] = entry;
}

static struct entry pop(void) {
  struct entry top = heap[1], last = heap[heap_size--];
  int i = 1;
  for (int child; (child = 2 * i) <= heap_size; i = child) {
    if (child < heap_size && heap[child + 1].distance < heap[child].distance)
      child++;
    if (last.distance <= heap[child].distance)
      break;
    heap[i] = heap[child];
  }
  heap[i] = last;
  return top;
}

static void dijkstra(int source, int *distance) {
  for (int i = 0; i < NODES; i++)
    distance[i] = FAR;
  push((struct entry){distance[source] = 0, source});
  while (heap_size) {
    struct entry near = pop();
    if (near.distance > distance[near.node])
      continue;
    for (int e = 0; e < DEGREE; e++) {
      int to = edges[near.node][e].to;
      if (near.distance + edges[near.node][e].cost < distance[to]) {
        distance[to] = near.distance + edges[near.node][e].cost;
        push((struct entry){distance[to], to});
      }
    }
  }
}

static void floyd_warshall(void) {
  for (int i = 0; i < NODES; i++) {
    for (int j = 0; j < NODES; j++)
      all_pairs[i][j] = i == j ? 0 : FAR;
    for (const struct edge *e = edges[i]; e != edges[i] + DEGREE; e++)
      all_pairs[i][e->to] =
          __builtin_elementwise_min(all_pairs[i][e->to], (int)e->cost);
  }
  for (int k = 0; k < NODES; k++)
    for (int i = 0; i < NODES; i++)
      for (int j = 0; j < NODES; j++)
        if (all_pairs[i][k] + all_pairs[k][j] < all_pairs[i][j])
          all_pairs[i][j] = all_pairs[i][k] + all_pairs[k][j];
}

int main(void) {
  for (int i = 0; i < NODES; i++)
    for (int e = 0; e < DEGREE; e++) {
      edges[i][e].to = random_below(NODES);
      edges[i][e].cost = 1 + random_below(60000);
    }
  floyd_warshall();
  int disagreements = 0;
  for (int source = 0; source < NODES; source++) {
    int distance[NODES];
    dijkstra(source, distance);
    for (int i = 0; i < NODES; i++)
      disagreements += distance[i] != all_pairs[source][i];
  }
  printf("checksum %08x\n", checksum(all_pairs, sizeof all_pairs));
  return disagreements != 0;
}
