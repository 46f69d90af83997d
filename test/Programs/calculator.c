// A recursive-descent calculator that leaves by longjmp on an error.
#include "support.h"
#include <ctype.h>
#include <errno.h>
#include <setjmp.h>
#include <stdio.h>
#include <stdlib.h>

enum outcome { OK, SYNTAX, TOO_LARGE, DIVISION, OUTCOMES };

static jmp_buf on_error;
static char *cursor;

static _Noreturn void fail(enum outcome why) { longjmp(on_error, why); }

static long sum(void);

static long factor(void) {
  long value;
  if (*cursor == '-') {
    cursor++;
    if (__builtin_sub_overflow(0L, factor(), &value))
      fail(TOO_LARGE);
  } else if (*cursor == '(') {
    cursor++;
    value = sum();
    if (*cursor++ != ')')
      fail(SYNTAX);
  } else {
    if (!isdigit((unsigned char)*cursor))
      fail(SYNTAX);
    errno = 0;
    value = strtol(cursor, &cursor, 10);
    if (errno == ERANGE)
      fail(TOO_LARGE);
  }
  return value;
}

static long product(void) {
  long value = factor();
  while (*cursor == '*' || *cursor == '/') {
    char symbol = *cursor++;
    long right = factor();
    if (symbol == '/' && right == 0)
      fail(DIVISION);
    if (symbol == '/' && right != -1)
      value /= right;
    else if (__builtin_mul_overflow(value, right, &value))
      fail(TOO_LARGE);
  }
  return value;
}

static long sum(void) {
  long value = product();
  while (*cursor == '+' || *cursor == '-')
    if (*cursor++ == '+' ? __builtin_add_overflow(value, product(), &value)
                         : __builtin_sub_overflow(value, product(), &value))
      fail(TOO_LARGE);
  return value;
}

static enum outcome evaluate(char *text, long *value) {
  switch (setjmp(on_error)) {
  case OK:
    cursor = text;
    *value = sum();
    return *cursor ? SYNTAX : OK;
  case TOO_LARGE:
    return TOO_LARGE;
  case DIVISION:
    return DIVISION;
  default:
    return SYNTAX;
  }
}

static char *write_expression(char *out, int depth) {
  if (depth == 0 || random_below(6) == 0) {
    int digits = random_below(80) ? 1 + random_below(4) : 19;
    while (digits--)
      *out++ = '0' + random_below(10);
    return out;
  }
  if (random_below(8) == 0)
    *out++ = '-';
  *out++ = '(';
  out = write_expression(out, depth - 1);
  *out++ = random_below(200) ? "+-*/"[random_below(4)] : '?';
  out = write_expression(out, depth - 1);
  *out++ = ')';
  return out;
}

int main(void) {
  int counts[OUTCOMES] = {0};
  unsigned long total = 0;
  for (int i = 0; i < 900; i++) {
    char text[512];
    long value = 0;
    *write_expression(text, 4) = '\0';
    counts[evaluate(text, &value)]++;
    total = total * 31 + value;
  }
  printf("%d values (%lx), %d bad, %d too large, %d divided by zero\n",
         counts[OK], total, counts[SYNTAX], counts[TOO_LARGE],
         counts[DIVISION]);
  return 0;
}
