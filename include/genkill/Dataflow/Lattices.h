//===- Lattices.h - Lattices and ways to combine them -----------*- C++ -*-===//
//
// Bottom means "no execution gets here" and top "anything may be true". A
// lattice is a copyable type L with
//
//   L()                            bottom
//   bool operator==(const L &)
//   void join(const L &)           rises to the least upper bound
//   static constexpr bool Finite   whether every ascending chain ends
//
// and, if it is not Finite,
//
//   void widen(const L &Next)      rises to Next or above, finitely often
//   void narrow(const L &Next)     falls towards Next, finitely often
//
//===----------------------------------------------------------------------===//

#ifndef GENKILL_DATAFLOW_LATTICES_H
#define GENKILL_DATAFLOW_LATTICES_H

#include "llvm/ADT/STLExtras.h"
#include <optional>
#include <vector>

namespace genkill {

template <typename L> L joined(L A, const L &B) {
  A.join(B);
  return A;
}

/// The lattice's order.
template <typename L> bool isAtMost(const L &A, const L &B) {
  return joined(A, B) == B;
}

// Widening and narrowing for every lattice, finite or not.
template <typename L> void widen(L &Value, const L &Next) {
  if constexpr (L::Finite)
    Value.join(Next);
  else
    Value.widen(Next);
}
template <typename L> void narrow(L &Value, const L &Next) {
  if constexpr (!L::Finite)
    Value.narrow(Next);
}

/// The values of T side by side, none above another, between bottom and top.
template <typename T> class Flat {
public:
  static constexpr bool Finite = true;

  Flat() = default;
  explicit Flat(T Value) : Element(std::move(Value)) {}
  static Flat top() {
    Flat Result;
    Result.IsTop = true;
    return Result;
  }

  /// Nothing for bottom and for top.
  const std::optional<T> &element() const { return Element; }

  bool operator==(const Flat &Other) const {
    return IsTop == Other.IsTop && Element == Other.Element;
  }
  void join(const Flat &Other) {
    if (*this == Flat())
      *this = Other;
    else if (!(Other == Flat() || Other == *this))
      *this = top();
  }

private:
  std::optional<T> Element;
  bool IsTop = false;
};

/// The subsets of N things, ordered by inclusion.
template <unsigned N> struct Subsets {
  static_assert(N < 32, "use the gen/kill solver for large sets");
  static constexpr bool Finite = true;

  unsigned Mask = 0;

  static Subsets top() { return {(1U << N) - 1}; }
  bool operator==(Subsets Other) const { return Mask == Other.Mask; }
  void join(Subsets Other) { Mask |= Other.Mask; }
};

/// Pairs, ordered in each part separately.
template <typename A, typename B> struct Product {
  static constexpr bool Finite = A::Finite && B::Finite;

  A First{};
  B Second{};

  static Product top() { return {A::top(), B::top()}; }
  bool operator==(const Product &Other) const {
    return First == Other.First && Second == Other.Second;
  }
  void join(const Product &Other) {
    First.join(Other.First);
    Second.join(Other.Second);
  }
  void widen(const Product &Next) {
    genkill::widen(First, Next.First);
    genkill::widen(Second, Next.Second);
  }
  void narrow(const Product &Next) {
    genkill::narrow(First, Next.First);
    genkill::narrow(Second, Next.Second);
  }
};

/// Functions from numbers to L, ordered key by key, above a bottom of their
/// own. Keys whose value is L::top() take no room.
template <typename L> class MapLattice {
public:
  static constexpr bool Finite = L::Finite;

  static MapLattice top() {
    MapLattice Result;
    Result.IsBottom = false;
    return Result;
  }
  bool isBottom() const { return IsBottom; }

  L operator[](unsigned Key) const {
    if (IsBottom)
      return L();
    auto Place = find(Entries, Key);
    return Place != Entries.end() && Place->first == Key ? Place->second
                                                         : L::top();
  }

  /// Bottom stays bottom.
  void set(unsigned Key, L Value) {
    auto Place = find(Entries, Key);
    if (Place != Entries.end() && Place->first == Key)
      Place = Entries.erase(Place);
    if (!IsBottom && !(Value == L::top()))
      Entries.emplace(Place, Key, std::move(Value));
  }

  /// Raises to top every key of which \p Holds is true.
  template <typename Predicate> void forget(Predicate Holds) {
    llvm::erase_if(Entries, [&](const Entry &E) { return Holds(E.first); });
  }

  bool operator==(const MapLattice &Other) const {
    return IsBottom == Other.IsBottom && Entries == Other.Entries;
  }
  void join(const MapLattice &Other) {
    rise(Other, [](L &Value, const L &Next) { Value.join(Next); });
  }
  void widen(const MapLattice &Next) { rise(Next, genkill::widen<L>); }
  void narrow(const MapLattice &Next) {
    if (Next.IsBottom)
      *this = Next;
    for (const auto &[Key, Target] : Next.Entries) {
      L Value = (*this)[Key];
      genkill::narrow(Value, Target);
      set(Key, std::move(Value));
    }
  }

private:
  using Entry = std::pair<unsigned, L>;

  template <typename List> static auto find(List &Entries, unsigned Key) {
    return llvm::partition_point(Entries,
                                 [=](const Entry &E) { return E.first < Key; });
  }

  template <typename Fn> void rise(const MapLattice &Other, Fn Combine) {
    if (Other.IsBottom)
      return;
    if (IsBottom) {
      *this = Other;
      return;
    }
    for (auto &[Key, Value] : Entries)
      Combine(Value, Other[Key]);
    llvm::erase_if(Entries,
                   [](const Entry &E) { return E.second == L::top(); });
  }

  std::vector<Entry> Entries; ///< By rising key.
  bool IsBottom = true;
};

} // namespace genkill

#endif // GENKILL_DATAFLOW_LATTICES_H
