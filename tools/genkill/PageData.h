//===- PageData.h - What the page is told -----------------------*- C++ -*-===//
//
// Each writer adds attributes to one function's JSON object. page/data.d.ts
// describes the result.
//
//===----------------------------------------------------------------------===//

#ifndef GENKILL_TOOL_PAGEDATA_H
#define GENKILL_TOOL_PAGEDATA_H

#include "Drawings.h"
#include "Report/CellText.h"
#include "Report/Print.h"
#include "Steps.h"
#include "llvm/Support/JSON.h"

namespace genkill::page {

/// One function's data. Most cells and lines recur from visit to visit and from
/// pass to pass, so each is written once, in "pool", and named by its index.
class FunctionData {
public:
  FunctionData() { J.objectBegin(); }
  FunctionData(const FunctionData &) = delete;

  /// The index of any bytes, as printable text.
  unsigned intern(llvm::StringRef Text);
  void text(llvm::StringRef Key, llvm::StringRef Text) {
    J.attribute(Key, report::printable(Text));
  }
  /// Writes an array with one call of \p Write for each item.
  template <typename Range, typename Fn>
  void array(llvm::StringRef Key, const Range &Items, Fn Write) {
    J.attributeArray(Key, [&] { llvm::for_each(Items, Write); });
  }
  /// The same, where \p Write gives the attributes of an object.
  template <typename Range, typename Fn>
  void objects(llvm::StringRef Key, const Range &Items, Fn Write) {
    array(Key, Items, [&](const auto &X) { J.object([&] { Write(X); }); });
  }
  void numbers(llvm::ArrayRef<int64_t> Values) {
    J.array([&] {
      for (const int64_t Value : Values)
        J.value(Value);
    });
  }

  /// Closes the object and returns its text.
  llvm::StringRef finish();

  ~FunctionData() {
    if (!Finished)
      J.objectEnd();
  }

private:
  std::string Text;
  llvm::raw_string_ostream OS{Text};
  llvm::StringMap<unsigned> Indices;
  std::vector<llvm::StringRef> Pool;
  bool Finished = false;

public:
  llvm::json::OStream J{OS};
};

/// Adds "blocks", "drawing" and "analyses".
void addAnalyses(FunctionData &Data, llvm::Function &F,
                 llvm::FunctionAnalysisManager &FAM, ReportOptions Options,
                 Drawings &Pictures);

/// The lines of source files, each read once.
class Sources {
public:
  /// Adds "source", if debug info leads to the text of \p F.
  void add(FunctionData &Data, const llvm::Function &F);

private:
  llvm::StringMap<std::vector<std::string>> Files;
};

/// Adds "steps".
void addSteps(FunctionData &Data, llvm::ArrayRef<Step> History);

} // namespace genkill::page

#endif // GENKILL_TOOL_PAGEDATA_H
