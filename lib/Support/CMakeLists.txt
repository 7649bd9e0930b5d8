add_library(luacSupport STATIC
  Console.cpp
  Files.cpp)
target_link_libraries(luacSupport PUBLIC luacBasic luacLLVM)
