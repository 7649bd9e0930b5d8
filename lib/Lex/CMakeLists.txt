add_library(luacLex STATIC
  BareText.cpp
  DumpTokens.cpp
  Lexer.cpp
  LexString.cpp
  TokenStream.cpp)
target_link_libraries(luacLex PUBLIC luacBasic)
target_precompile_headers(luacLex REUSE_FROM luacBasic)
