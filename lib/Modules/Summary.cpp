#include "Modules/Summary.h"

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/StringExtras.h"

using namespace llvm;

namespace luac {

void Summary::add(StringRef Kind, StringRef Item, StringRef Remedy,
                  bool IsExpected) {
  IsWorthPrinting |= !IsExpected;
  auto Found = find_if(Lines, [&](const Line &Each) {
    return Each.Kind == Kind && Each.Remedy == Remedy;
  });
  if (Found == Lines.end())
    Lines.push_back({Kind.str(), Remedy.str(), {Item.str()}});
  else if (!is_contained(Found->Items, Item))
    Found->Items.push_back(Item.str());
}

std::string Summary::format(bool IsComplete) const {
  constexpr size_t MaxItems = 5;
  if (!IsWorthPrinting)
    return "";
  std::string Text = "the program will still look for these at run time:";
  for (const Line &Each : Lines) {
    ArrayRef<std::string> Shown = Each.Items;
    if (!IsComplete)
      Shown = Shown.take_front(MaxItems);
    Text += "\n  " + Each.Kind + ": " + join(Shown, ", ");
    if (size_t More = Each.Items.size() - Shown.size())
      Text += " and " + utostr(More) + " more";
    Text += " (" + Each.Remedy + ")";
  }
  return Text;
}

} // namespace luac
