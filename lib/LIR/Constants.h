// Values that are known at compile time. Each has one number, so equal
// constants have equal numbers.

#ifndef LUAC_LIR_CONSTANTS_H
#define LUAC_LIR_CONSTANTS_H

#include "ABI/Builtins.h"

#include <map>
#include <string>
#include <unordered_map>
#include <vector>

namespace luac::lir {

using ConstantId = uint32_t;
using FunctionId = uint32_t;
inline constexpr uint32_t NoId = UINT32_MAX;

struct Constant {
  enum Kind : uint8_t {
    Nil,
    False,
    True,
    Integer,
    Float,
    String,
    /// Some closure of a function of the program.
    Function,
    Builtin,
    Library,
  };

  Kind Is;
  uint64_t Bits = 0;
  std::string_view Text = {};

  Tag tag() const;
  int64_t asInteger() const { return static_cast<int64_t>(Bits); }
  double asFloat() const { return std::bit_cast<double>(Bits); }
  double asNumber() const {
    return Is == Integer ? static_cast<double>(asInteger()) : asFloat();
  }
  FunctionId asFunction() const { return static_cast<FunctionId>(Bits); }
  luac::Builtin asBuiltin() const { return static_cast<luac::Builtin>(Bits); }
  luac::Library asLibrary() const { return static_cast<luac::Library>(Bits); }
};

class ConstantPool {
public:
  static constexpr ConstantId NilId = 0, FalseId = 1, TrueId = 2;

  ConstantPool();

  ConstantId integer(int64_t I) { return get(Constant::Integer, I); }
  ConstantId number(double D) {
    return get(Constant::Float, std::bit_cast<uint64_t>(D));
  }
  ConstantId string(std::string_view Text);
  ConstantId function(FunctionId F) { return get(Constant::Function, F); }
  static ConstantId builtin(Builtin B) { return FirstBuiltin + unsigned(B); }
  static ConstantId library(Library L) { return FirstLibrary + unsigned(L); }

  /// NoId unless the program has that string.
  ConstantId findString(std::string_view Text) const;

  Constant operator[](ConstantId Id) const { return All[Id]; }
  ConstantId size() const { return static_cast<ConstantId>(All.size()); }

private:
  static constexpr ConstantId FirstBuiltin = TrueId + 1;
  static constexpr ConstantId FirstLibrary = FirstBuiltin + NumBuiltins;

  ConstantId get(Constant::Kind Is, uint64_t Bits);

  std::vector<Constant> All;
  std::map<std::pair<Constant::Kind, uint64_t>, ConstantId> Scalars;
  std::unordered_map<std::string, ConstantId> Strings;
};

} // namespace luac::lir

#endif // LUAC_LIR_CONSTANTS_H
