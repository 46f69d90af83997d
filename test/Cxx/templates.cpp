// The standard containers and algorithms, instantiated over our own types.
#include <algorithm>
#include <array>
#include <cstdio>
#include <map>
#include <memory>
#include <numeric>
#include <string>
#include <variant>
#include <vector>

template <typename T, int N> struct Matrix {
  std::array<std::array<T, N>, N> Cell{};

  Matrix operator*(const Matrix &Other) const {
    Matrix Product;
    for (int I = 0; I < N; ++I)
      for (int J = 0; J < N; ++J)
        for (int K = 0; K < N; ++K)
          Product.Cell[I][J] += Cell[I][K] * Other.Cell[K][J];
    return Product;
  }
};

template <typename T> static T fibonacci(int N) {
  Matrix<T, 2> Step{{{{1, 1}, {1, 0}}}}, Power = Step;
  while (--N)
    Power = Power * Step;
  return Power.Cell[0][1];
}

template <typename... Ts> struct Overloaded : Ts... {
  using Ts::operator()...;
};
template <typename... Ts> Overloaded(Ts...) -> Overloaded<Ts...>;

using Value = std::variant<int, std::string, std::unique_ptr<double>>;

static Value makeValue(int N) {
  if (N % 3 == 0)
    return N;
  if (N % 3 == 1)
    return std::string(N % 40, char('a' + N % 26));
  return std::make_unique<double>(N / 4.0);
}

int main() {
  std::printf("%d %lu %g\n", fibonacci<unsigned char>(40),
              fibonacci<unsigned long>(90), fibonacci<double>(60));

  std::vector<int> Numbers(300);
  std::iota(Numbers.begin(), Numbers.end(), 1);
  std::sort(Numbers.begin(), Numbers.end(), [Key = 7919](int A, int B) {
    return A * Key % 307 < B * Key % 307;
  });

  std::map<long, std::vector<Value>> BySize;
  for (int N : Numbers) {
    Value V = makeValue(N);
    long Size = std::visit(
        Overloaded{[](int I) { return long(I); },
                   [](const std::string &S) { return long(S.size()); },
                   [](const std::unique_ptr<double> &P) { return long(*P); }},
        V);
    BySize[Size % 11].push_back(std::move(V));
  }
  for (const auto &[Size, Values] : BySize)
    std::printf("%ld: %zu, first of kind %zu\n", Size, Values.size(),
                Values.front().index());
}
