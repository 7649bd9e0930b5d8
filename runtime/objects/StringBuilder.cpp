#include "objects/StringBuilder.h"

#include "collector/Heap.h"
#include "execution/Error.h"
#include "objects/Number.h"

#include <algorithm>
#include <cstdarg>
#include <cstdio>

using namespace luac::rt;

void StringBuilder::grow(size_t Count) {
  if (Count > MaxStringLength - Size)
    raiseOutOfMemory();
  size_t NewCapacity = std::max(Size + Count, Capacity * 2);
  auto *New = static_cast<char *>(allocateBytes(NewCapacity));
  std::memcpy(New, Data, Size);
  Data = New;
  Capacity = NewCapacity;
}

void StringBuilder::appendNumber(Value V) {
  advance(formatNumber(V, reserve(MaxNumberLength)));
}

void StringBuilder::appendFormat(const char *Format, ...) {
  va_list Arguments;
  va_start(Arguments, Format);
  appendFormatList(Format, Arguments);
  va_end(Arguments);
}

void StringBuilder::appendFormatList(const char *Format, va_list Arguments) {
  va_list Retry;
  va_copy(Retry, Arguments);
  size_t Room = Capacity - Size;
  auto Length =
      static_cast<size_t>(std::vsnprintf(Data + Size, Room, Format, Arguments));
  if (Length >= Room)
    std::vsnprintf(reserve(Length + 1), Length + 1, Format, Retry);
  va_end(Retry);
  advance(Length);
}
