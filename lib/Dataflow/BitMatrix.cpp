//===- BitMatrix.cpp - Sets of facts, packed into words -------------------===//

#include "genkill/Dataflow/BitMatrix.h"
#include "llvm/Support/MemAlloc.h"
#include <algorithm>
#include <cstdlib>

using namespace llvm;
using namespace genkill;

template <typename Operation>
static MutableBits combine(MutableBits Set, Bits Other, Operation Op) {
  std::transform(Set.words().begin(), Set.words().end(), Other.words().begin(),
                 Set.data(), Op);
  return Set;
}

/// Bits past the last fact stay zero, so that sets compare word by word.
MutableBits MutableBits::trim() const {
  if (size() % WordBits)
    data()[size() / WordBits] &= maskOf(size()) - 1;
  return *this;
}

MutableBits MutableBits::clear() const {
  std::fill_n(data(), words().size(), 0);
  return *this;
}

MutableBits MutableBits::fill() const {
  std::fill_n(data(), words().size(), ~Word(0));
  return trim();
}

MutableBits MutableBits::complement() const {
  return combine(*this, *this, [](Word A, Word) { return ~A; }).trim();
}

MutableBits MutableBits::assign(Bits Other) const {
  copy(Other.words(), data());
  return *this;
}

MutableBits MutableBits::unite(Bits Other) const {
  return combine(*this, Other, [](Word A, Word B) { return A | B; });
}

MutableBits MutableBits::intersect(Bits Other) const {
  return combine(*this, Other, [](Word A, Word B) { return A & B; });
}

MutableBits MutableBits::subtract(Bits Other) const {
  return combine(*this, Other, [](Word A, Word B) { return A & ~B; });
}

void BitMatrix::Free::operator()(Word *Memory) const { std::free(Memory); }

// calloc leaves the pages of a large, mostly empty matrix untouched.
BitMatrix::BitMatrix(unsigned Rows, unsigned Facts) : Rows(Rows), Facts(Facts) {
  Words.reset(static_cast<Word *>(safe_calloc(numWords(), sizeof(Word))));
}

BitMatrix BitMatrix::uninitialized(unsigned Rows, unsigned Facts) {
  BitMatrix M;
  M.Rows = Rows;
  M.Facts = Facts;
  M.Words.reset(static_cast<Word *>(safe_malloc(M.numWords() * sizeof(Word))));
  return M;
}

BitMatrix BitMatrix::clone() const {
  BitMatrix M = uninitialized(Rows, Facts);
  std::copy_n(Words.get(), numWords(), M.Words.get());
  return M;
}
