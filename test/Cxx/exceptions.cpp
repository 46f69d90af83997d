// Values that must be right on the unwinding path as well as the normal one.
#include <cstdio>
#include <stdexcept>

static int Depth, Destroyed;

struct Guard {
  int &Total;
  int Amount;
  Guard(int &Total, int Amount) : Total(Total), Amount(Amount) { ++Depth; }
  ~Guard() {
    --Depth;
    ++Destroyed;
    Total += Amount;
  }
};

struct Shape {
  virtual ~Shape() = default;
  virtual int area(int Scale) const = 0;
};

struct Square : Shape {
  int area(int Scale) const override {
    if (Scale % 5 == 4)
      throw std::range_error("square");
    return Scale * Scale;
  }
};

static int risky(int N) {
  if (N % 7 == 3)
    throw N;
  return N + 1;
}

// Each store is dead on the normal path only.
static int progress(int N) {
  int Stage = 0;
  try {
    Stage = 1;
    risky(N);
    Stage = 2;
    risky(N + 1);
    Stage = 3;
  } catch (int Thrown) {
    return Stage * 100 + Thrown;
  }
  return Stage;
}

// The division is invariant, and safe only once the call has returned.
static int guardedDivision(int A, int B) {
  int Sum = 0;
  try {
    for (int I = 0; I < 4; ++I) {
      risky(B == 0 ? 3 : 0);
      Sum += A / B + I * 8;
    }
  } catch (...) {
    Sum -= A * 2;
  }
  return Sum + A * 2;
}

static int nested(const Shape &S, int N) {
  int Total = 0;
  for (int I = 0; I < N; ++I) {
    try {
      Guard Outer(Total, I * 4);
      try {
        Guard Inner(Total, N + I);
        int Area = S.area(risky(I));
        Total += Area;
      } catch (int) {
        Total ^= N + I;
        if (I % 2)
          throw;
      }
    } catch (const std::exception &Error) {
      Total += Error.what()[0] + Depth;
    } catch (int Thrown) {
      Total -= Thrown * 4;
    }
  }
  return Total;
}

int main() {
  for (int N = 0; N < 20; ++N) {
    int Total = nested(Square(), N);
    std::printf("%d %d %d %d\n", progress(N), guardedDivision(N, N % 3), Total,
                Destroyed);
  }
  return Depth;
}
