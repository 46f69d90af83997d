//===- Kernels.cpp - The solver's inner loop ------------------------------===//
//
// One loop, written over a lane type and compiled once per instruction set.
//
//===----------------------------------------------------------------------===//

#include "Dataflow/Kernels.h"
#include <cstring>

using namespace llvm;
using namespace genkill;

/// Runs the fused meet and transfer on as many whole lanes as fit between
/// \p I and \p Words, and returns a word that is nonzero if After changed.
template <Meet Join, typename Lane>
[[gnu::always_inline]] static inline Word sweep(VisitRows R, unsigned &I,
                                                unsigned Words) {
  constexpr size_t LaneBytes = sizeof(Lane);
  constexpr unsigned Step = LaneBytes / (WordBits / 8);
  Lane Difference{};
  for (; I + Step <= Words; I += Step) {
    Lane First, Second, Gen, Kill, Old;
    std::memcpy(&First, R.First + I, LaneBytes);
    std::memcpy(&Second, R.Second + I, LaneBytes);
    std::memcpy(&Gen, R.Gen + I, LaneBytes);
    std::memcpy(&Kill, R.Kill + I, LaneBytes);
    std::memcpy(&Old, R.Old + I, LaneBytes);
    const Lane Before = Join == Meet::Union ? First | Second : First & Second;
    const Lane After = Gen | (Before & ~Kill);
    std::memcpy(R.Before + I, &Before, LaneBytes);
    std::memcpy(R.After + I, &After, LaneBytes);
    Difference |= After ^ Old;
  }
  Word Parts[Step], Changed = 0;
  std::memcpy(Parts, &Difference, LaneBytes);
  for (const Word Part : Parts)
    Changed |= Part;
  return Changed;
}

template <Meet Join, typename Lane>
[[gnu::always_inline]] static inline bool visit(const VisitRows &R,
                                                unsigned Words) {
  unsigned I = 0;
  const Word Changed = sweep<Join, Lane>(R, I, Words);
  return (Changed | sweep<Join, Word>(R, I, Words)) != 0;
}

template <Meet Join> static bool portable(const VisitRows &R, unsigned Words) {
  using Lane [[gnu::vector_size(16)]] = Word;
  return visit<Join, Lane>(R, Words);
}

#ifdef __x86_64__
template <Meet Join>
[[gnu::target("avx2")]] static bool avx2(const VisitRows &R, unsigned Words) {
  using Lane [[gnu::vector_size(32)]] = Word;
  return visit<Join, Lane>(R, Words);
}

template <Meet Join>
[[gnu::target("avx512f")]] static bool avx512(const VisitRows &R,
                                              unsigned Words) {
  using Lane [[gnu::vector_size(64)]] = Word;
  return visit<Join, Lane>(R, Words);
}
#endif

template <Meet Join> static SmallVector<Kernel, 3> kernelsFor() {
  SmallVector<Kernel, 3> Kernels{portable<Join>};
#ifdef __x86_64__
  if (__builtin_cpu_supports("avx2"))
    Kernels.push_back(avx2<Join>);
  if (__builtin_cpu_supports("avx512f"))
    Kernels.push_back(avx512<Join>);
#endif
  return Kernels;
}

SmallVector<Kernel, 3> genkill::availableKernels(Meet Join) {
  return Join == Meet::Union ? kernelsFor<Meet::Union>()
                             : kernelsFor<Meet::Intersection>();
}

Kernel genkill::selectKernel(Meet Join, unsigned Words) {
  constexpr unsigned WidestLane = 8;
  const SmallVector<Kernel, 3> Kernels = availableKernels(Join);
  return Words < WidestLane ? Kernels.front() : Kernels.back();
}
