//===- Cached.h - Results kept by the pass manager --------------*- C++ -*-===//

#ifndef GENKILL_THREEADDRESS_CACHED_H
#define GENKILL_THREEADDRESS_CACHED_H

#include "genkill/ThreeAddress/View.h"
#include "llvm/IR/PassManager.h"
#include <memory>

namespace genkill {

/// The result of type \p T for \p F, computed now unless it is still cached.
template <typename T>
const T &cached(llvm::Function &F, llvm::FunctionAnalysisManager &FAM);

/// Makes a pass-manager analysis of any class that is constructed from a
/// function, from a view, or from a function and the analysis manager.
template <typename T> class Cached : public llvm::AnalysisInfoMixin<Cached<T>> {
public:
  struct Result {
    std::unique_ptr<T> Value;

    /// Results point into the view and into one another, so they go together.
    bool invalidate(llvm::Function &, const llvm::PreservedAnalyses &PA,
                    llvm::FunctionAnalysisManager::Invalidator &) {
      return !PA.areAllPreserved();
    }
  };

  Result run(llvm::Function &F, llvm::FunctionAnalysisManager &FAM) {
    if constexpr (std::is_constructible_v<T, llvm::Function &>)
      return {std::make_unique<T>(F)};
    else if constexpr (std::is_constructible_v<T, const View &>)
      return {std::make_unique<T>(cached<View>(F, FAM))};
    else
      return {std::make_unique<T>(F, FAM)};
  }

private:
  friend llvm::AnalysisInfoMixin<Cached<T>>;
  static inline llvm::AnalysisKey Key;
};

template <typename T>
const T &cached(llvm::Function &F, llvm::FunctionAnalysisManager &FAM) {
  FAM.registerPass([] { return Cached<T>(); });
  return *FAM.getResult<Cached<T>>(F).Value;
}

} // namespace genkill

#endif // GENKILL_THREEADDRESS_CACHED_H
