#include "LIR/Constants.h"

using namespace luac;
using namespace luac::lir;

Tag Constant::tag() const {
  static constexpr Tag Tags[] = {Tag::Nil,      Tag::False,    Tag::True,
                                 Tag::Integer,  Tag::Float,    Tag::String,
                                 Tag::Function, Tag::Function, Tag::Table};
  return Tags[Is];
}

ConstantPool::ConstantPool()
    : All{{Constant::Nil}, {Constant::False}, {Constant::True}} {
  for (unsigned I = 0; I < NumBuiltins; ++I)
    All.push_back({Constant::Builtin, I});
  for (unsigned I = 0; I < NumLibraries; ++I)
    All.push_back({Constant::Library, I});
}

ConstantId ConstantPool::get(Constant::Kind Is, uint64_t Bits) {
  auto [It, IsNew] = Scalars.try_emplace({Is, Bits}, size());
  if (IsNew)
    All.push_back({Is, Bits});
  return It->second;
}

ConstantId ConstantPool::string(std::string_view Text) {
  auto [It, IsNew] = Strings.try_emplace(std::string(Text), size());
  if (IsNew)
    All.push_back({Constant::String, 0, It->first});
  return It->second;
}

ConstantId ConstantPool::findString(std::string_view Text) const {
  auto It = Strings.find(std::string(Text));
  return It == Strings.end() ? NoId : It->second;
}
