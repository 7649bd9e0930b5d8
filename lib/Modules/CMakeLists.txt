add_library(luacModules STATIC
  BrokenModule.cpp
  Bundler.cpp
  ChunkIndex.cpp
  InputFile.cpp
  NameGuesser.cpp
  NamePattern.cpp
  RequireScan.cpp
  Rock.cpp
  RockspecReader.cpp
  SearchPath.cpp
  SourceTree.cpp
  Summary.cpp)
target_compile_definitions(luacModules PRIVATE
  LUAC_MULTIARCH="${CMAKE_LIBRARY_ARCHITECTURE}")
target_link_libraries(luacModules PUBLIC luacABI luacDiagnose luacSupport)
target_precompile_headers(luacModules REUSE_FROM luacSupport)
