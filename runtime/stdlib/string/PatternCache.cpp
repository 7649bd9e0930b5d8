#include "stdlib/string/PatternCache.h"

#include "collector/Heap.h"
#include "stdlib/Arguments.h"

#include <algorithm>
#include <cstdlib>
#include <utility>

using namespace luac::rt;

static constexpr size_t MaxPairs = 4096, NumSeen = 4 * MaxPairs;
/// Past this the cache starts again, and so forgets what is no longer used.
static constexpr size_t MaxAdmittedBytes = 4 << 20;
/// A small program's patterns all get in at once.
static constexpr size_t FreeAdmissions = 32;
/// Only one miss in this many pushes another pattern out. So more patterns than
/// the cache holds can take turns without being compiled each time.
static constexpr unsigned EvictionInterval = 31;

PatternCache::Pair PatternCache::FirstPairs[];
constinit PatternCache luac::rt::Patterns;

static const Pattern &compileFor(const String *Source, PatternUse Use) {
  return Pattern::compile(textForC(Source), Use != PatternUse::Iterate);
}

bool PatternCache::deserves(String *Source) {
  if (NumAdmitted < FreeAdmissions)
    return true;
  if (!Seen)
    Seen = static_cast<uint16_t *>(std::calloc(NumSeen, sizeof *Seen));
  uint32_t Hash = Source->hash();
  auto Part = static_cast<uint16_t>(Hash >> 16);
  if (Seen && std::exchange(Seen[Hash % NumSeen], Part) != Part)
    return false;
  return !pairFor(Source)[1].Source || ++NumMisses % EvictionInterval == 0;
}

void PatternCache::insert(Entry New) {
  Pair &Place = pairFor(New.Source);
  Place = {New, Place[0]};
}

void PatternCache::grow() {
  std::span Old(Pairs, Mask + 1);
  Pairs = allocateArray<Pair>(2 * Old.size());
  Mask = 2 * Mask + 1;
  for (Pair &Each : Old)
    for (const Entry &Moved : std::exchange(Each, {}))
      if (Moved.Source)
        insert(Moved);
}

const Pattern *PatternCache::findOrAdmit(String *Source, PatternUse Use) {
  for (const Entry &Each : pairFor(Source))
    if (Each.Variant == variantOf(Use) && Source->equals(Each.Source))
      return Each.Compiled;
  if (!deserves(Source))
    return nullptr;
  const Pattern &Compiled = compileFor(Source, Use);
  if (Compiled.Bytes > MaxAdmittedBytes / 4)
    return &Compiled;
  AdmittedBytes += Compiled.Bytes;
  if (AdmittedBytes > MaxAdmittedBytes) {
    std::fill_n(Pairs, Mask + 1, Pair());
    AdmittedBytes = Compiled.Bytes;
  }
  if (++NumAdmitted > Mask / 2 && Mask + 1 < MaxPairs)
    grow();
  insert({Source, &Compiled, variantOf(Use)});
  return &Compiled;
}

const Pattern &PatternCache::get(String *Source, PatternUse Use) {
  const Pattern *Kept = findOrAdmit(Source, Use);
  return Kept ? *Kept : compileFor(Source, Use);
}

const Pattern &PatternCache::getOrDraft(String *Source, size_t SubjectSize) {
  const Pattern *Kept = findOrAdmit(Source, PatternUse::Match);
  return Kept ? *Kept : Pattern::draft(textForC(Source), SubjectSize);
}
