add_library(luacAST STATIC DumpAST.cpp)
target_link_libraries(luacAST PUBLIC luacBasic)
target_precompile_headers(luacAST REUSE_FROM luacBasic)
