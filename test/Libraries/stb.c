// Writes a picture as PNG and as JPEG with stb, and reads both back.
#define STB_IMAGE_IMPLEMENTATION
#define STB_IMAGE_WRITE_IMPLEMENTATION
#define STBI_NO_SIMD
#include <stb/stb_image.h>
#include <stb/stb_image_write.h>

#include "../Programs/support.h"

enum { WIDTH = 56, HEIGHT = 40, CHANNELS = 3 };

static unsigned char picture[HEIGHT * WIDTH * CHANNELS];

struct file {
  unsigned char bytes[1 << 16];
  int size;
};

static void append(void *context, void *data, int size) {
  struct file *file = context;
  memcpy(file->bytes + file->size, data, size);
  file->size += size;
}

// Returns whether the file holds the picture, within a mean error.
static int read_back(const char *name, struct file *file, int tolerance) {
  int width, height, channels;
  unsigned char *pixels = stbi_load_from_memory(file->bytes, file->size, &width,
                                                &height, &channels, CHANNELS);
  if (!pixels || width != WIDTH || height != HEIGHT)
    return 0;
  size_t error = 0;
  for (size_t i = 0; i < sizeof picture; i++)
    error += abs(pixels[i] - picture[i]);
  printf("%s: %d bytes (%08x), pixels %08x, error %zu\n", name, file->size,
         checksum(file->bytes, file->size), checksum(pixels, sizeof picture),
         error);
  stbi_image_free(pixels);
  file->size = 0;
  return error <= tolerance * sizeof picture;
}

int main(void) {
  unsigned char *pixel = picture;
  for (int y = 0; y < HEIGHT; y++)
    for (int x = 0; x < WIDTH; x++) {
      *pixel++ = 4 * x;
      *pixel++ = (x / 8 + y / 8) % 2 ? 200 : 3 * y;
      *pixel++ = x * y / 10 + random_below(8);
    }

  static struct file file;
  stbi_write_png_to_func(append, &file, WIDTH, HEIGHT, CHANNELS, picture, 0);
  int right = read_back("PNG", &file, 0);
  // The writer subsamples colour at the lower quality.
  for (int quality = 60; quality <= 95; quality += 35) {
    stbi_write_jpg_to_func(append, &file, WIDTH, HEIGHT, CHANNELS, picture,
                           quality);
    right &= read_back("JPEG", &file, 16);
  }
  return !right;
}
