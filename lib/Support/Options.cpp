//===- Options.cpp - A table of named options -----------------------------===//

#include "Support/Options.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

using namespace llvm;
using namespace genkill;

Error genkill::makeError(const Twine &Message) {
  return createStringError(inconvertibleErrorCode(), Message);
}

Error OptionTable::Option::set(std::optional<StringRef> Given) const {
  if (!takesValue())
    return Given ? makeError("option '" + Name + "' takes no value")
                 : Store("");
  if (!Given)
    return makeError("option '" + Name + "' needs a value: " + Name + "=" +
                     Value);
  if (Error Wanted = Store(*Given))
    return makeError("invalid value '" + *Given + "' for '" + Name +
                     "'; expected " + toString(std::move(Wanted)));
  return Error::success();
}

OptionTable &OptionTable::add(Option O) {
  Options.push_back(std::move(O));
  return *this;
}

OptionTable &OptionTable::flag(StringRef Name, bool &Target, StringRef Help) {
  return add({Name, "", Help, [&Target](StringRef) -> Error {
                Target = true;
                return Error::success();
              }});
}

OptionTable &OptionTable::text(StringRef Name, StringRef Value,
                               std::string &Target, StringRef Help) {
  return add({Name, Value.str(), Help, [&Target](StringRef Given) -> Error {
                Target = Given.str();
                return Error::success();
              }});
}

OptionTable &OptionTable::list(StringRef Name, StringRef Value,
                               std::vector<std::string> &Target,
                               StringRef Help) {
  return add({Name, Value.str(), Help, [&Target](StringRef Given) -> Error {
                Target.push_back(Given.str());
                return Error::success();
              }});
}

OptionTable &OptionTable::addNumber(StringRef Name, StringRef Help,
                                    uint64_t Min, uint64_t Max,
                                    std::function<void(uint64_t)> Store) {
  return add({Name, "N", Help,
              [Min, Max, Store = std::move(Store)](StringRef Given) -> Error {
                uint64_t N = 0;
                if (Given.getAsInteger(10, N) || N < Min || N > Max)
                  return makeError("a number from " + Twine(Min) + " to " +
                                   Twine(Max));
                Store(N);
                return Error::success();
              }});
}

OptionTable &OptionTable::addChoice(StringRef Name, StringRef Help,
                                    const std::vector<StringRef> &Names,
                                    std::function<void(size_t)> Store) {
  return add({Name, join(Names, "|"), Help,
              [Names, Store = std::move(Store)](StringRef Given) -> Error {
                auto It = llvm::find(Names, Given);
                if (It == Names.end())
                  return makeError("one of " + join(Names, ", "));
                Store(It - Names.begin());
                return Error::success();
              }});
}

const OptionTable::Option *OptionTable::find(StringRef Name) const {
  auto It = find_if(Options, [&](const Option &O) { return O.Name == Name; });
  return It == Options.end() ? nullptr : &*It;
}

static Error unknownOption(StringRef Name, const OptionTable &Table) {
  std::vector<std::string> Valid;
  for (const OptionTable::Option &O : Table.options())
    Valid.push_back((O.Name + (O.takesValue() ? "=" : "") + O.Value).str());
  return makeError("unknown option '" + Name + "'; " +
                   (Valid.empty() ? "it takes none"
                                  : "valid options: " + join(Valid, ", ")));
}

Error OptionTable::parse(StringRef Text) const {
  for (StringRef Item : split(Text, ';')) {
    if (Item.empty())
      continue;
    auto [Name, Value] = Item.split('=');
    const Option *O = find(Name);
    if (!O)
      return unknownOption(Name, *this);
    if (Error E =
            O->set(Item.contains('=') ? std::optional(Value) : std::nullopt))
      return E;
  }
  return Error::success();
}
