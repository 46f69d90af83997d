int first(void) { return 0; }

int common(int a, int b, int c) {
  int unused = (a - b) * c;
  int x = a * b;
  int y = a * b; // the same product
  return (x + c) * (y - c);
}
