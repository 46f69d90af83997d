#include <stdio.h>

int area(int width, int height);
extern const int margin;

int main(void) {
  printf("area %d\n", area(3 + margin, 4));
  return 0;
}
