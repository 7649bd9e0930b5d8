add_library(luacBasic STATIC
  Arena.cpp
  Diagnostic.cpp
  DumpText.cpp
  LangOptions.cpp
  Numeral.cpp
  SourceBuffer.cpp
  TextDiagnostic.cpp)

# The front end is built for every target, and reading these takes most of the
# time that one of its files needs.
target_precompile_headers(luacBasic PRIVATE <algorithm> <array> <cmath> <memory>
  <optional> <span> <string> <string_view> <unordered_map> <vector>)
