# The installed tree and its packages. Nothing in it names its own prefix, so it
# can be moved. The driver fixes bin/ and lib/luac-llvm/ relative to each other,
# which is why GNUInstallDirs is not asked.

include(CMakePackageConfigHelpers)

set_target_properties(luac-llvm PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
install(TARGETS luac-llvm DESTINATION bin)
# The host's archives, and a folder for each target that has been built.
install(DIRECTORY ${PROJECT_BINARY_DIR}/lib/luac-llvm DESTINATION lib)

install(FILES docs/luac-llvm.1 DESTINATION share/man/man1)
install(DIRECTORY docs/ DESTINATION share/doc/luac-llvm
        FILES_MATCHING PATTERN "*.md")
install(DIRECTORY examples DESTINATION share/doc/luac-llvm)
install(FILES tools/luac-llvm/completion/luac-llvm.bash
        DESTINATION share/bash-completion/completions RENAME luac-llvm)
install(FILES tools/luac-llvm/completion/luac-llvm.zsh
        DESTINATION share/zsh/vendor-completions RENAME _luac-llvm)

# The copied archives, and the header-only libraries that are compiled into the
# runtime, travel with their notices, where the system has those.
foreach(package IN ITEMS libgc-dev libboost-context-dev libstdc++6
                         libfast-float-dev libxxhash-dev)
  # libboost-context-dev only depends on the package with a version in its name,
  # which has Boost's notice.
  string(REPLACE "boost-context" "boost-context[0-9]*" folder ${package})
  file(GLOB notices /usr/share/doc/${folder}/copyright)
  if(NOT notices)
    continue()
  endif()
  list(POP_BACK notices notice)
  file(REAL_PATH ${notice} notice)
  install(FILES ${notice} DESTINATION share/doc/luac-llvm
          RENAME copyright.${package})
endforeach()

write_basic_package_version_file(
  luac-llvm-config-version.cmake COMPATIBILITY SameMinorVersion)
install(FILES cmake/luac-llvm-config.cmake
              ${PROJECT_BINARY_DIR}/luac-llvm-config-version.cmake
        DESTINATION lib/cmake/luac-llvm)

set(CPACK_GENERATOR TGZ)
find_program(LUAC_DPKG_SHLIBDEPS dpkg-shlibdeps)
if(LUAC_DPKG_SHLIBDEPS)
  list(APPEND CPACK_GENERATOR DEB)
endif()
set(CPACK_PACKAGE_CONTACT "The luac-llvm maintainers"
    CACHE STRING "The packages' maintainer")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "Ahead-of-time compiler for Lua")
set(CPACK_PACKAGE_DESCRIPTION
    "Compiles a Lua program and its modules into one native executable\n\
that needs only the C library.")
set(CPACK_PACKAGE_FILE_NAME
    luac-llvm-${PROJECT_VERSION}-${CMAKE_SYSTEM_NAME}-${CMAKE_SYSTEM_PROCESSOR})
set(CPACK_STRIP_FILES ON)
set(CPACK_VERBATIM_VARIABLES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION devel)
# dpkg-shlibdeps adds what the compiler loads, but misses LLVM behind the rpath.
# The others are what it links programs with.
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS
    "gcc | clang-${LUAC_LLVM_MAJOR}, lld-${LUAC_LLVM_MAJOR}, libc6-dev, \
libllvm${LUAC_LLVM_MAJOR}")
include(CPack)
