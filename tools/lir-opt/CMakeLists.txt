add_executable(lir-opt Main.cpp)
target_link_libraries(lir-opt PRIVATE luacTransforms)
