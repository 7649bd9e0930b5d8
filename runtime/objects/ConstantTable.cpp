// Builds a table from its constant encoding, which Layout.h describes.

#include "objects/ConstantTable.h"

#include "execution/Call.h"

#include <cstring>

using namespace luac::rt;

/// With more keyed fields than this, a table is taken to be a map.
static constexpr size_t MaxRecordFields = 64;

namespace {

class Decoder {
public:
  explicit Decoder(const uint8_t *Data) : Next(Data) {}

  Value readValue() {
    switch (static_cast<DataCode>(*Next++)) {
    case DataCode::Nil:
      return {};
    case DataCode::False:
      return Value::boolean(false);
    case DataCode::True:
      return Value::boolean(true);
    case DataCode::Integer: {
      uint64_t Zigzag = readCount();
      return {Tag::Integer, Zigzag >> 1 ^ (0 - (Zigzag & 1))};
    }
    case DataCode::Float: {
      uint64_t Bits = 0;
      std::memcpy(&Bits, take(sizeof Bits), sizeof Bits);
      return {Tag::Float, Bits};
    }
    case DataCode::String: {
      size_t Length = readCount();
      return String::create({take(Length), Length});
    }
    case DataCode::Table:
      break;
    }
    return readTable();
  }

private:
  const char *take(size_t Count) {
    Next += Count;
    return reinterpret_cast<const char *>(Next - Count);
  }

  uint64_t readCount() {
    uint64_t Result = 0;
    for (unsigned Shift = 0;; Shift += 7) {
      uint8_t Byte = *Next++;
      Result |= uint64_t(Byte & 0x7F) << Shift;
      if (Byte < 0x80)
        return Result;
    }
  }

  Table *readTable() {
    checkStack();
    size_t Positional = readCount(), Keyed = readCount();
    bool IsMap = Keyed > MaxRecordFields;
    Table *T = Table::create(Positional, IsMap ? 0 : Keyed);
    if (IsMap)
      T->reserveHash(Keyed);
    for (size_t I = 0; I < Positional; ++I)
      T->setElement(I, readValue());
    for (size_t I = 0; I < Keyed; ++I) {
      Value Key = readValue();
      if (Key.isString())
        T->setString(Key.asString(), readValue(), /*IsComputed=*/false);
      else
        T->set(Key, readValue());
    }
    return T;
  }

  const uint8_t *Next;
};

} // namespace

Table *luac::rt::createConstantTable(const uint8_t *Data) {
  safePoint();
  return Decoder(Data).readValue().asTable();
}
