target_sources(
  luacrt
  PRIVATE
    Arguments.cpp
    Command.cpp
    Library.cpp
    Main.cpp
    Members.cpp
    base/Base.cpp
    base/CollectGarbage.cpp
    base/Collector.cpp
    base/CoroutineLibrary.cpp
    base/Environments.cpp
    base/Legacy.cpp
    base/ProtectedCall.cpp
    base/Warn.cpp
    debug/DebugHooks.cpp
    debug/DebugInfo.cpp
    debug/DebugLibrary.cpp
    debug/DebugLocals.cpp
    debug/DebugUpvalues.cpp
    debug/Traceback.cpp
    io/File.cpp
    io/FileRead.cpp
    io/IO.cpp
    io/Paths.cpp
    io/SourceTree.cpp
    math/Bit.cpp
    math/Bit32.cpp
    math/Math.cpp
    math/MathRandom.cpp
    os/OS.cpp
    os/OSDate.cpp
    os/SystemResult.cpp
    package/FrontFolders.cpp
    package/Package.cpp
    package/Require.cpp
    package/SearchPath.cpp
    string/Literal.cpp
    string/PatternCache.cpp
    string/PatternCompiler.cpp
    string/PatternMatcher.cpp
    string/String.cpp
    string/StringFormat.cpp
    string/StringPack.cpp
    string/StringSearch.cpp
    string/Utf8.cpp
    table/Sequence.cpp
    table/Table.cpp
    table/TableSort.cpp
)

if(WIN32)
  target_sources(luacrt PRIVATE io/StdioWindows.cpp os/ManifestWindows.cpp
                                os/SystemWindows.cpp)
else()
  target_sources(luacrt PRIVATE os/SystemPosix.cpp)
endif()

set_source_files_properties(
  package/SearchPath.cpp TARGET_DIRECTORY luacrt
  PROPERTIES COMPILE_DEFINITIONS LUAC_MULTIARCH="${CMAKE_LIBRARY_ARCHITECTURE}")
