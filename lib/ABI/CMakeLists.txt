add_library(luacABI STATIC Builtins.cpp)
target_link_libraries(luacABI PUBLIC luacBasic)
