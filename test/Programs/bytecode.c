// One stack machine, dispatched by a switch and by computed goto.
#include <stdio.h>

enum opcode { PUSH, LOAD, STORE, ADD, MUL, DIV, MOD, LESS, JUMP, UNLESS, HALT };
enum slot { START, N, STEPS };

// Adds up the Collatz steps of every start below 150.
// clang-format off
static const short collatz[] = {
    /*  0 */ LOAD, START, PUSH, 1, ADD, STORE, START,
    /*  7 */ LOAD, START, PUSH, 150, LESS, UNLESS, 60,
    /* 14 */ LOAD, START, STORE, N,
    /* 18 */ PUSH, 1, LOAD, N, LESS, UNLESS, 0,
    /* 25 */ LOAD, STEPS, PUSH, 1, ADD, STORE, STEPS,
    /* 32 */ LOAD, N, LOAD, N, PUSH, 2, MOD, UNLESS, 51,
    /* 41 */ PUSH, 3, MUL, PUSH, 1, ADD, STORE, N, JUMP, 18,
    /* 51 */ PUSH, 2, DIV, STORE, N, JUMP, 18, HALT, HALT,
    /* 60 */ LOAD, STEPS, HALT};

static long run_switched(const short *code) {
  long stack[8], slots[3] = {0};
  int pc = 0, top = -1;
  for (;;) {
    switch (code[pc++]) {
    case PUSH:  stack[++top] = code[pc++]; break;
    case LOAD:  stack[++top] = slots[code[pc++]]; break;
    case STORE: slots[code[pc++]] = stack[top--]; break;
    case ADD:   top--; stack[top] += stack[top + 1]; break;
    case MUL:   top--; stack[top] *= stack[top + 1]; break;
    case DIV:   top--; stack[top] /= stack[top + 1]; break;
    case MOD:   top--; stack[top] %= stack[top + 1]; break;
    case LESS:  top--; stack[top] = stack[top] < stack[top + 1]; break;
    case UNLESS:
      if (stack[top--]) {
        pc++;
        break;
      }
      // Falls through.
    case JUMP:  pc = code[pc]; break;
    default:    return stack[top];
    }
  }
}

static long run_threaded(const short *code) {
  static void *const labels[] = {&&push, &&load, &&store, &&add, &&mul, &&div,
                                 &&mod, &&less, &&jump, &&unless, &&halt};
  long stack[8], slots[3] = {0}, *sp = stack;
  const short *pc = code;
#define NEXT goto *labels[*pc++]
  NEXT;
push:   *sp++ = *pc++; NEXT;
load:   *sp++ = slots[*pc++]; NEXT;
store:  slots[*pc++] = *--sp; NEXT;
add:    sp--; sp[-1] += *sp; NEXT;
mul:    sp--; sp[-1] *= *sp; NEXT;
div:    sp--; sp[-1] /= *sp; NEXT;
mod:    sp--; sp[-1] %= *sp; NEXT;
less:   sp--; sp[-1] = sp[-1] < *sp; NEXT;
jump:   pc = code + *pc; NEXT;
unless: pc = *--sp ? pc + 1 : code + *pc; NEXT;
halt:   return sp[-1];
}
// clang-format on

int main(void) {
  long switched = run_switched(collatz), threaded = run_threaded(collatz);
  printf("%ld and %ld steps\n", switched, threaded);
  return switched != threaded;
}
