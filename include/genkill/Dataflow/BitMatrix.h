//===- BitMatrix.h - Sets of facts, packed into words -----------*- C++ -*-===//

#ifndef GENKILL_DATAFLOW_BITMATRIX_H
#define GENKILL_DATAFLOW_BITMATRIX_H

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/SmallVector.h"
#include "llvm/ADT/bit.h"
#include <cstdint>
#include <memory>

namespace genkill {

/// A definition, variable, expression or whatever else a set holds, by number.
using FactId = unsigned;

using Word = uint64_t;
inline constexpr unsigned WordBits = 64;
constexpr unsigned wordsFor(unsigned Facts) {
  return (Facts + WordBits - 1) / WordBits;
}
constexpr Word maskOf(FactId F) { return Word(1) << (F % WordBits); }

/// A sparse set that stores only its nonzero words. It suits the sets that a
/// statement kills, such as "all definitions of x".
class FactSet {
public:
  struct Chunk {
    unsigned Index;
    Word Mask;
  };

  /// Facts added in rising order pack best.
  void add(FactId F) {
    if (Chunks.empty() || Chunks.back().Index != F / WordBits)
      Chunks.push_back({F / WordBits, 0});
    Chunks.back().Mask |= maskOf(F);
  }
  bool empty() const { return Chunks.empty(); }
  llvm::ArrayRef<Chunk> chunks() const { return Chunks; }

private:
  llvm::SmallVector<Chunk, 1> Chunks;
};

/// A read-only reference to a set. Iterating gives its members in order.
class Bits {
public:
  class iterator
      : public llvm::iterator_facade_base<iterator, std::forward_iterator_tag,
                                          FactId, int, FactId *, FactId> {
  public:
    iterator(llvm::ArrayRef<Word> Words, unsigned Index)
        : Words(Words), Index(Index) {
      findWord();
    }
    FactId operator*() const {
      return Index * WordBits + llvm::countr_zero(Rest);
    }
    iterator &operator++() {
      Rest &= Rest - 1;
      if (!Rest) {
        ++Index;
        findWord();
      }
      return *this;
    }
    bool operator==(const iterator &Other) const {
      return Index == Other.Index && Rest == Other.Rest;
    }

  private:
    void findWord() {
      while (Index != Words.size() && !(Rest = Words[Index]))
        ++Index;
    }

    llvm::ArrayRef<Word> Words;
    unsigned Index;
    Word Rest = 0;
  };

  Bits() = default;
  Bits(const Word *Data, unsigned Size) : Data(Data), Size(Size) {}

  /// The number of facts in the universe.
  unsigned size() const { return Size; }
  llvm::ArrayRef<Word> words() const { return {Data, wordsFor(Size)}; }
  bool test(FactId F) const { return Data[F / WordBits] & maskOf(F); }
  bool any() const { return begin() != end(); }
  iterator begin() const { return {words(), 0}; }
  iterator end() const { return {words(), wordsFor(Size)}; }
  bool operator==(Bits Other) const { return words() == Other.words(); }
  bool operator!=(Bits Other) const { return !(*this == Other); }

  /// Whether \p Holds is true of all members that are also in \p Among.
  template <typename Predicate>
  bool allOf(const FactSet &Among, Predicate Holds) const {
    for (const auto [Index, Mask] : Among.chunks())
      for (Word Rest = Data[Index] & Mask; Rest; Rest &= Rest - 1)
        if (!Holds(Index * WordBits + llvm::countr_zero(Rest)))
          return false;
    return true;
  }

private:
  const Word *Data = nullptr;
  unsigned Size = 0;
};

/// A reference through which a set can be changed.
class MutableBits : public Bits {
public:
  MutableBits() = default;
  MutableBits(Word *Data, unsigned Size) : Bits(Data, Size) {}

  Word *data() const { return const_cast<Word *>(words().data()); }
  void set(FactId F) const { data()[F / WordBits] |= maskOf(F); }
  void reset(FactId F) const { data()[F / WordBits] &= ~maskOf(F); }
  void set(const FactSet &Facts) const {
    for (const auto [Index, Mask] : Facts.chunks())
      data()[Index] |= Mask;
  }
  void reset(const FactSet &Facts) const {
    for (const auto [Index, Mask] : Facts.chunks())
      data()[Index] &= ~Mask;
  }

  // The set algebra, in place. Each returns the set, so that steps chain.
  MutableBits clear() const;
  MutableBits fill() const;
  MutableBits complement() const;
  MutableBits assign(Bits Other) const;
  MutableBits unite(Bits Other) const;
  MutableBits intersect(Bits Other) const;
  MutableBits subtract(Bits Other) const;

private:
  MutableBits trim() const;
};

/// Sets over one universe, as the rows of one allocation.
class BitMatrix {
public:
  BitMatrix() = default;
  /// Every row starts empty.
  BitMatrix(unsigned Rows, unsigned Facts);
  /// For a caller that writes every row before reading it.
  static BitMatrix uninitialized(unsigned Rows, unsigned Facts);
  BitMatrix clone() const;

  unsigned rows() const { return Rows; }
  unsigned facts() const { return Facts; }
  Bits operator[](unsigned Row) const { return {row(Row), Facts}; }
  MutableBits operator[](unsigned Row) { return {row(Row), Facts}; }

private:
  Word *row(unsigned Row) const {
    return Words.get() + size_t(Row) * wordsFor(Facts);
  }
  size_t numWords() const { return size_t(Rows) * wordsFor(Facts); }

  struct Free {
    void operator()(Word *Memory) const;
  };
  std::unique_ptr<Word, Free> Words;
  unsigned Rows = 0;
  unsigned Facts = 0;
};

} // namespace genkill

#endif // GENKILL_DATAFLOW_BITMATRIX_H
