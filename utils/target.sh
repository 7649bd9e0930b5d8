# shellcheck shell=bash disable=SC2154
# The part of ./dev that knows other targets.

all_targets=(aarch64-linux-gnu riscv64-linux-gnu arm-linux-gnueabihf
  x86_64-w64-windows-gnu)

# Sets `packages` to what links for a target, `emulator` to the command that runs
# its programs, and `emulator_packages` to where that comes from.
describe_target() {
  emulator="qemu-${1%%-*} -L /usr/$1"
  emulator_packages=(qemu-user)
  case $1 in
  aarch64-linux-gnu) packages=(libstdc++-12-dev-arm64-cross) ;;
  riscv64-linux-gnu) packages=(libstdc++-12-dev-riscv64-cross) ;;
  arm-linux-gnueabihf) packages=(libstdc++-12-dev-armhf-cross) ;;
  x86_64-w64-windows-gnu)
    packages=(g++-mingw-w64-x86-64-win32)
    emulator=wine
    emulator_packages=(wine wine64)
    ;;
  *)
    echo "dev: no toolchain is known for '$1'; choose from: ${all_targets[*]}" >&2
    echo "dev: docs/cross-compiling.md says how to add one" >&2
    return 1
    ;;
  esac
}

# Sets `chosen` to the targets that the arguments name.
choose_targets() {
  chosen=()
  local name
  for name; do
    case $name in
    all) chosen+=("${all_targets[@]}") ;;
    aarch64*-linux | aarch64*-linux-gnu | arm64*-linux | arm64*-linux-gnu)
      chosen+=(aarch64-linux-gnu)
      ;;
    riscv64*-linux | riscv64*-linux-gnu) chosen+=(riscv64-linux-gnu) ;;
    arm*-linux | arm*-linux-gnueabihf) chosen+=(arm-linux-gnueabihf) ;;
    x86_64*-mingw32 | x86_64*-windows-gnu) chosen+=(x86_64-w64-windows-gnu) ;;
    *) describe_target "$name" ;;
    esac
  done
}

# Unpacks Debian's sources of libgc and Boost.Context into a folder. apt gets
# lists of its own there, which leaves the system's set-up alone.
fetch_sources() (
  [[ -d $1/libgc && -d $1/context ]] && exit
  local work=$1/download
  rm -rf "$1"
  mkdir -p "$work"/{lists/partial,libgc,context}
  cd "$work" || exit
  # shellcheck disable=SC2016
  apt-get indextargets --format 'deb-src $(REPO_URI) $(RELEASE) $(COMPONENT)' \
    'Identifier: Packages' 'Component: main' 'Origin: Debian' | sort -u >sources.list
  local apt=(apt-get -q -o "Dir::State::Lists=$work/lists" -o "Dir::Cache=$work"
    -o "Dir::Etc::SourceList=$work/sources.list" -o Dir::Etc::SourceParts=-
    -o "APT::Sandbox::User=$(id -un)")
  local boost
  boost=$(dpkg-query -Wf '${source:Package}\n' 'libboost-context1*-dev' | tail -n1)
  "${apt[@]}" update
  "${apt[@]}" source --download-only libgc "$boost"
  tar -xf libgc_*.orig.tar.?z -C libgc --strip-components=1
  tar -xf boost*.orig.tar.?z -C context --strip-components=3 --wildcards \
    '*/libs/context/src/asm'
  mv libgc context ..
  rm -rf "$work"
)

# Puts a target's runtime where the compiler in the build folder looks for it.
build_target() {
  local folder=$build_dir/targets/$1 sources=$build_dir/sources
  if [[ ! -e $folder/build.ninja ]]; then
    fetch_sources "$sources"
    cmake -S "$root" -B "$folder" -G Ninja \
      --toolchain "$root/cmake/toolchains/$1.cmake" \
      -DLUAC_GC_SOURCE_DIR="$sources/libgc" \
      -DLUAC_CONTEXT_SOURCE_DIR="$sources/context"
  fi
  cmake --build "$folder"
  cmake --install "$folder" --prefix "$build_dir"
}

build_targets() {
  local target wanted=(xz-utils)
  choose_targets "$@"
  for target in "${chosen[@]}"; do
    describe_target "$target"
    wanted+=("${packages[@]}")
  done
  install_missing "${wanted[@]}"
  for target in "${chosen[@]}"; do
    build_target "$target"
  done
}

# Keeps the runtimes that have been built in step with the compiler.
refresh_targets() {
  local target
  for target in "${all_targets[@]}"; do
    [[ ! -e $build_dir/targets/$target/build.ninja ]] || build_target "$target"
  done
}

# Runs a lit command for each of the chosen targets.
test_targets() {
  local target status=0
  for target in "${chosen[@]}"; do
    describe_target "$target"
    install_missing "${emulator_packages[@]}" </dev/null >&2
    [[ $emulator != wine ]] || start_wine
    echo "dev: testing $target"
    "$@" --param "target=$target" --param "emulator=$emulator" || status=1
  done
  return $status
}

# One server, with settings of its own, lasts until this script ends. Otherwise
# each test would start one, and wait for the services that hold its output.
start_wine() {
  export WINEPREFIX=$build_dir/wine WINEDEBUG=-all
  export WINEDLLOVERRIDES=mscoree,mshtml,winemenubuilder.exe=
  # The server's socket is in the temporary folder, which lit would replace.
  export LIT_PRESERVES_TMP=1
  mkdir -p "$WINEPREFIX"
  wineserver --persistent
  trap 'wineserver --kill' EXIT
  wineboot
} </dev/null &>"$build_dir/wine.log"
