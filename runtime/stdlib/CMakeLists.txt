target_sources(
  luacrt
  PRIVATE
    Arguments.cpp
    CollectGarbage.cpp
    Collector.cpp
    CoroutineLibrary.cpp
    DebugInfo.cpp
    DebugLibrary.cpp
    DebugUpvalues.cpp
    Library.cpp
    Main.cpp
    Package.cpp
    Require.cpp
    SearchPath.cpp
    Traceback.cpp
    Warn.cpp
)

set_source_files_properties(
  SearchPath.cpp TARGET_DIRECTORY luacrt
  PROPERTIES COMPILE_DEFINITIONS LUAC_MULTIARCH="${CMAKE_LIBRARY_ARCHITECTURE}")
