// A small printf, checked against the C library's through a shared va_list.
#include "support.h"
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

static char *put_number(char *out, unsigned long value, unsigned base,
                        int width) {
  char digits[24];
  int count = 0;
  do
    digits[count++] = "0123456789abcdef"[value % base];
  while ((value /= base) || count < width);
  while (count)
    *out++ = digits[--count];
  return out;
}

static char *put_signed(char *out, long value) {
  if (value < 0)
    *out++ = '-';
  return put_number(out, value < 0 ? -(unsigned long)value : value + 0UL, 10,
                    0);
}

// Right for multiples of 1/64, which have six decimals at most.
static char *put_fixed(char *out, double value) {
  if (value < 0) {
    *out++ = '-';
    value = -value;
  }
  unsigned long whole = (unsigned long)value;
  out = put_number(out, whole, 10, 0);
  *out++ = '.';
  return put_number(out, (unsigned)((value - whole) * 1e6), 10, 6);
}

static void format(char *out, const char *pattern, va_list arguments) {
  for (; *pattern; pattern++) {
    if (*pattern != '%') {
      *out++ = *pattern;
      continue;
    }
    switch (*++pattern) {
    case 'c':
      *out++ = (char)va_arg(arguments, int);
      break;
    case 'd':
      out = put_signed(out, va_arg(arguments, int));
      break;
    case 'l':
      pattern++;
      out = put_signed(out, va_arg(arguments, long));
      break;
    case 'o':
    case 'x':
      out = put_number(out, va_arg(arguments, unsigned),
                       *pattern == 'o' ? 8 : 16, 0);
      break;
    case 'f':
      out = put_fixed(out, va_arg(arguments, double));
      break;
    case 's':
      for (const char *s = va_arg(arguments, const char *); *s;)
        *out++ = *s++;
      break;
    default:
      *out++ = *pattern;
    }
  }
  *out = '\0';
}

static int mismatches;

static const char *both(const char *pattern, ...) {
  static char ours[256];
  char theirs[256];
  va_list arguments, copy;
  va_start(arguments, pattern);
  va_copy(copy, arguments);
  format(ours, pattern, arguments);
  vsnprintf(theirs, sizeof theirs, pattern, copy);
  va_end(copy);
  va_end(arguments);
  mismatches += strcmp(ours, theirs) != 0;
  return ours;
}

int main(void) {
  for (int i = 0; i < 400; i++) {
    int n = (int)next_random();
    double x = (random_below(200000) - 100000) / 64.0;
    // More integers and more doubles than there are argument registers.
    const char *text =
        both("%c %d %x %o %ld %s %d%%", 'a' + i % 26, n, n, i,
             (long)n * n * (i % 3 - 1), "text" + i % 4, (short)n);
    if (i % 100 == 0)
      puts(text);
    text = both("%f %f %f %f %f %d %f %f %f %f %f", x, -x * 3, x + 1, x + 2,
                (float)i, i, x * 2, x * 4, x * 8, x - i, 0.5);
    if (i % 100 == 0)
      puts(text);
  }
  printf("%d mismatches\n", mismatches);
  return mismatches != 0;
}
