add_library(luacBasic STATIC
  Arena.cpp
  Diagnostic.cpp
  DumpText.cpp
  LangOptions.cpp
  Numeral.cpp
  SourceBuffer.cpp
  TextDiagnostic.cpp)
