target_sources(luacrt PRIVATE Debugger.cpp)

set(script ${CMAKE_CURRENT_SOURCE_DIR}/gdb_printer.py)
set_source_files_properties(
  Debugger.cpp TARGET_DIRECTORY luacrt
  PROPERTIES COMPILE_DEFINITIONS "LUAC_GDB_SCRIPT=\"${script}\""
             OBJECT_DEPENDS ${script})
