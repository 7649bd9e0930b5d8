target_sources(
  luacrt
  PRIVATE
    Arguments.cpp
    Base.cpp
    Bit.cpp
    Bit32.cpp
    CollectGarbage.cpp
    Collector.cpp
    CoroutineLibrary.cpp
    DebugInfo.cpp
    DebugLibrary.cpp
    DebugUpvalues.cpp
    Environments.cpp
    File.cpp
    FileRead.cpp
    IO.cpp
    Legacy.cpp
    Library.cpp
    Literal.cpp
    Main.cpp
    Math.cpp
    MathRandom.cpp
    OS.cpp
    OSDate.cpp
    Package.cpp
    PatternCompiler.cpp
    PatternMatcher.cpp
    Require.cpp
    SearchPath.cpp
    Sequence.cpp
    String.cpp
    StringFormat.cpp
    StringPack.cpp
    StringSearch.cpp
    SystemResult.cpp
    Table.cpp
    TableSort.cpp
    Traceback.cpp
    Utf8.cpp
    Warn.cpp
)

if(WIN32)
  target_sources(luacrt PRIVATE SystemWindows.cpp)
else()
  target_sources(luacrt PRIVATE SystemPosix.cpp)
endif()

set_source_files_properties(
  SearchPath.cpp TARGET_DIRECTORY luacrt
  PROPERTIES COMPILE_DEFINITIONS LUAC_MULTIARCH="${CMAKE_LIBRARY_ARCHITECTURE}")
