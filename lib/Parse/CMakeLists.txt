add_library(luacParse STATIC
  ParseExpr.cpp
  Parser.cpp
  ParseShorthand.cpp
  ParseStmt.cpp)
target_link_libraries(luacParse PUBLIC luacAST luacLex)
