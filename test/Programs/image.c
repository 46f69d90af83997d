// Image filters on bytes and shorts: blur, edges and a histogram stretch.
#include "support.h"
#include <stdio.h>
#include <stdlib.h>

enum { WIDTH = 80, HEIGHT = 60 };

typedef struct {
  uint8_t r, g, b;
} pixel;

typedef struct {
  int width, height;
  uint8_t *data;
} image;

static uint8_t clamp(int value) {
  return value < 0 ? 0 : value > 255 ? 255 : value;
}

static uint8_t grey(pixel p) { return (77 * p.r + 150 * p.g + 29 * p.b) >> 8; }

static pixel paint(int x, int y) {
  int dx = x - WIDTH / 2, dy = y - HEIGHT / 2;
  if (dx * dx + dy * dy < 400)
    return (pixel){200, clamp(120 + 8 * dx), 40};
  return (pixel){x, 2 * y, random_below(64)};
}

static int16_t convolve(const image *in, int x, int y,
                        const int8_t kernel[3][3]) {
  int16_t sum = 0;
  for (int j = -1; j <= 1; j++)
    for (int i = -1; i <= 1; i++)
      sum += kernel[j + 1][i + 1] * in->data[(y + j) * in->width + x + i];
  return sum;
}

static void blur(const image *in, image *out) {
  static const int8_t kernel[3][3] = {{1, 2, 1}, {2, 4, 2}, {1, 2, 1}};
  for (int y = 1; y < in->height - 1; y++)
    for (int x = 1; x < in->width - 1; x++)
      out->data[y * out->width + x] = convolve(in, x, y, kernel) / 16;
}

static void find_edges(const image *in, image *out) {
  static const int8_t across[3][3] = {{-1, 0, 1}, {-2, 0, 2}, {-1, 0, 1}};
  static const int8_t down[3][3] = {{-1, -2, -1}, {0, 0, 0}, {1, 2, 1}};
  for (int y = 1; y < in->height - 1; y++)
    for (int x = 1; x < in->width - 1; x++)
      out->data[y * out->width + x] = clamp(abs(convolve(in, x, y, across)) +
                                            abs(convolve(in, x, y, down)));
}

static void equalise(image *picture) {
  unsigned below[256] = {0};
  int size = picture->width * picture->height;
  for (int i = 0; i < size; i++)
    below[picture->data[i]]++;
  for (int level = 1; level < 256; level++)
    below[level] += below[level - 1];
  for (int i = 0; i < size; i++)
    picture->data[i] = below[picture->data[i]] * 255 / size;
}

int main(void) {
  static uint8_t front[WIDTH * HEIGHT], back[WIDTH * HEIGHT];
  image first = {WIDTH, HEIGHT, front}, second = {WIDTH, HEIGHT, back};
  for (int y = 0; y < HEIGHT; y++)
    for (int x = 0; x < WIDTH; x++)
      front[y * WIDTH + x] = grey(paint(x, y));
  blur(&first, &second);
  find_edges(&second, &first);
  equalise(&first);
  for (int y = 0; y < HEIGHT; y += 6, putchar('\n'))
    for (int x = 0; x < WIDTH; x += 2)
      putchar(" .:-=+*#"[front[y * WIDTH + x] / 32]);
  printf("checksum %08x\n", checksum(front, sizeof front));
  return 0;
}
