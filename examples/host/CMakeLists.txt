cmake_minimum_required(VERSION 3.20)
project(shop CXX)

find_package(luac-llvm REQUIRED)
add_lua_library(pricing pricing.lua)

add_executable(shop main.cpp)
target_link_libraries(shop PRIVATE pricing)
