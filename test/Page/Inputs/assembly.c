void halt(void) { __asm__("nop"); }

int product(void) {
  int a = 6;
  return a * 7;
}
