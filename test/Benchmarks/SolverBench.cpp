//===- SolverBench.cpp - Our solver against the textbook's loop -----------===//
//
// Prints a line for each problem: its name, and the CPU seconds that our solver
// and the textbook's loop over llvm::BitVector take, separated by tabs.
//
//===----------------------------------------------------------------------===//

#include "genkill/Dataflow/GenKill.h"
#include "llvm/ADT/BitVector.h"
#include "llvm/Support/FormatVariadic.h"
#include "llvm/Support/raw_ostream.h"
#include <ctime>
#include <malloc.h>
#include <random>

using namespace genkill;
using namespace llvm;

using Rows = std::vector<BitVector>;

namespace {
struct TextbookSolution {
  Rows Before, After;
};
} // namespace

/// A chain of blocks with short forward branches, and loops up to three deep.
static FlowGraph makeGraph(unsigned Size, std::mt19937 &Random) {
  std::vector<Edge> Edges;
  SmallVector<BlockId> Headers;
  for (BlockId B = 0; B + 1 < Size; ++B) {
    Edges.push_back({B, B + 1});
    unsigned Roll = Random() % 10;
    if (B == 0 || B + 3 >= Size)
      continue;
    if (Roll == 0 && Headers.size() < 3) {
      Headers.push_back(B);
    } else if (Roll == 1 && !Headers.empty()) {
      Edges.push_back({B, Headers.pop_back_val()});
    } else if (Roll < 5) {
      Edges.push_back({B, B + 2});
      Edges.push_back({B + 1, B + 2});
      ++B;
    }
  }
  return FlowGraph(Size, Edges);
}

/// Each fact is generated in one block and killed in three.
static void scatterFacts(GenKillSets &Sets, std::mt19937 &Random) {
  auto AnyBlock = [&] { return 1 + Random() % (Sets.Gen.rows() - 2); };
  for (FactId F = 0; F != Sets.Gen.facts(); ++F) {
    Sets.Gen[AnyBlock()].set(F);
    for (unsigned Kills = 0; Kills != 3; ++Kills)
      Sets.Kill[AnyBlock()].set(F);
  }
}

static Rows toBitVectors(const BitMatrix &Matrix) {
  Rows Result(Matrix.rows(), BitVector(Matrix.facts()));
  for (unsigned Row = 0; Row != Matrix.rows(); ++Row)
    for (FactId F : Matrix[Row])
      Result[Row].set(F);
  return Result;
}

/// Round-robin in the order of the program, or against it when backward.
static TextbookSolution solveByTheBook(const FlowGraph &G, Direction Flow,
                                       Meet Join, const Rows &Gen,
                                       const Rows &Kill) {
  const BitVector Top(Gen[0].size(), Join == Meet::Intersection);
  TextbookSolution S{Rows(G.size(), Top), Rows(G.size(), Top)};
  S.After[G.start(Flow)].reset();
  for (bool Changed = true; Changed;) {
    Changed = false;
    for (unsigned Step = 1; Step != G.size(); ++Step) {
      BlockId B = Flow == Direction::Forward ? Step : G.exit() - Step;
      S.Before[B] = Top;
      for (BlockId Neighbour : G.upstream(B, Flow)) {
        if (Join == Meet::Union)
          S.Before[B] |= S.After[Neighbour];
        else
          S.Before[B] &= S.After[Neighbour];
      }
      BitVector New = S.Before[B];
      New.reset(Kill[B]);
      New |= Gen[B];
      Changed |= New != S.After[B];
      S.After[B] = std::move(New);
    }
  }
  return S;
}

/// The process's clock only moves in whole ticks once it has a CPU time limit.
static double threadSeconds() {
  timespec Now;
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &Now);
  return Now.tv_sec + Now.tv_nsec * 1e-9;
}

template <typename Callable> static double leastSeconds(Callable Work) {
  double Least = std::numeric_limits<double>::max();
  for (unsigned Run = 0; Run != 9; ++Run) {
    double Start = threadSeconds();
    Work();
    Least = std::min(Least, threadSeconds() - Start);
  }
  return Least;
}

/// Returns whether the two solvers agree.
static bool measure(unsigned Blocks, unsigned Facts, Direction Flow,
                    Meet Join) {
  std::mt19937 Random(Blocks);
  FlowGraph G = makeGraph(Blocks, Random);
  GenKillSets Sets(Flow, Join, Blocks, Facts);
  scatterFacts(Sets, Random);
  Rows Gen = toBitVectors(Sets.Gen), Kill = toBitVectors(Sets.Kill);

  auto Ours = [&] { return solve(G, Sets); };
  auto Theirs = [&] { return solveByTheBook(G, Flow, Join, Gen, Kill); };
  bool IsForward = Flow == Direction::Forward;
  outs() << formatv("{0} blocks, {1} facts, {2} {3}\t{4:f6}\t{5:f6}\n", Blocks,
                    Facts, IsForward ? "forward" : "backward",
                    Join == Meet::Union ? "union" : "intersection",
                    leastSeconds(Ours), leastSeconds(Theirs));
  GenKillSolution Solution = Ours();
  return toBitVectors(IsForward ? Solution.Out : Solution.In) == Theirs().After;
}

int main() {
  // Keep freed memory, or both sides would mostly time the kernel's page
  // faults.
  mallopt(M_MMAP_MAX, 0);
  mallopt(M_TRIM_THRESHOLD, -1);

  for (auto [Blocks, Facts] :
       {std::pair{500U, 4096U}, {2000U, 16384U}, {4000U, 32768U}})
    for (auto [Flow, Join] : {std::pair{Direction::Forward, Meet::Union},
                              {Direction::Forward, Meet::Intersection},
                              {Direction::Backward, Meet::Union}})
      if (!measure(Blocks, Facts, Flow, Join)) {
        errs() << "error: the solvers disagree\n";
        return 1;
      }
  return 0;
}
