// Every integer operation, at the edges of every kind of width.
#include <stdio.h>

static unsigned long Hash;
static void mix(unsigned long Word) { Hash = (Hash ^ Word) * 0x100000001B3 + (Hash >> 29); }
#define MIX(X) (mix((unsigned long)(X)), mix((unsigned _BitInt(192))(X) >> 64), \
                mix((unsigned _BitInt(192))(X) >> 128))

#define WIDTH(N, DIVIDE)                                                       \
  typedef _BitInt(N) S##N;                                                     \
  typedef unsigned _BitInt(N) U##N;                                            \
  __attribute__((noinline)) void pair##N(U##N *P, U##N *Q) {                   \
    U##N A = *P, B = *Q;                                                       \
    S##N X = A, Y = B;                                                         \
    unsigned Count = (unsigned)B % N;                                          \
    MIX(A + B), MIX(A - B), MIX(A * B), MIX(A & B), MIX(A | B), MIX(A ^ B);    \
    MIX(A << Count), MIX(A >> Count), MIX(X >> Count), MIX(-A), MIX(X >> 1);   \
    mix(A < B), mix(A >= B), mix(X < Y), mix(X >= Y), mix(A == B);             \
    MIX(X < Y ? X : Y), MIX(A < B ? B : A);                                    \
    DIVIDE                                                                     \
  }                                                                            \
  void width##N(void) {                                                        \
    const U##N Top = (U##N)1 << (N - 1);                                       \
    U##N Values[] = {0, 1, 2, -1, Top, Top - 1, Top + 1, (U##N)-1 / 3, Top / 5}; \
    for (int I = 0; I != 81; ++I)                                              \
      pair##N(&Values[I / 9], &Values[I % 9]);                                 \
    printf("%d: %lx\n", N, Hash);                                              \
  }

// clang 19 makes invalid IR of these at odd widths.
#if __clang_major__ > 19
#define OVERFLOWS                                                              \
  mix(__builtin_add_overflow(X, Y, &Signed)), MIX(Signed);                     \
  mix(__builtin_sub_overflow(A, B, &Unsigned)), MIX(Unsigned);                 \
  mix(__builtin_mul_overflow(X, Y, &Signed)), MIX(Signed);                     \
  mix(__builtin_mul_overflow(A, Y, &Unsigned)), MIX(Unsigned);
#else
#define OVERFLOWS
#endif

#define NARROW                                                                 \
  __typeof__(A) Unsigned;                                                      \
  __typeof__(X) Signed;                                                        \
  if (B != 0)                                                                  \
    MIX(A / B), MIX(A % B);                                                    \
  if (Y != 0 && Y != -1)                                                       \
    MIX(X / Y), MIX(X % Y);                                                    \
  OVERFLOWS                                                                    \
  mix(__builtin_popcountg(A)), mix(__builtin_clzg(A, 99));                     \
  mix(__builtin_ctzg(A, 99)), MIX(__builtin_elementwise_bitreverse(A));        \
  MIX(__builtin_elementwise_abs(X)), MIX(__builtin_elementwise_max(X, Y));     \
  MIX(__builtin_elementwise_add_sat(X, Y));                                    \
  MIX(__builtin_elementwise_sub_sat(A, B));                                    \
  MIX(A << Count | A >> (__builtin_popcountg(A | ~A) - 1 - Count) >> 1);       \
  mix((double)X < (float)B), MIX((__typeof__(A))((double)A / 2));

WIDTH(3, NARROW)
WIDTH(8, NARROW)
WIDTH(24, NARROW)
WIDTH(32, NARROW)
WIDTH(53, NARROW)
WIDTH(64, NARROW)
WIDTH(65, )
WIDTH(136, )

struct __attribute__((packed)) Fields {
  unsigned A : 3;
  long B : 61;
  signed C : 30;
  unsigned long D : 45;
  _Bool E : 1;
};

int main(void) {
  width3(), width8(), width24(), width32(), width53(), width64();
  width65(), width136();
  static volatile struct Fields F = {5, -7, -3, 1UL << 44, 1};
  F.B *= 1000003;
  F.C -= F.A++;
  F.D += F.B;
  printf("%d %ld %d %lu %d\n", F.A, (long)F.B, F.C, (unsigned long)F.D, F.E);
  printf("%x %lx\n", __builtin_bswap16(Hash), __builtin_bswap64(Hash));
  printf("%x\n", __builtin_rotateright32(Hash, Hash >> 40));
}
