# shellcheck shell=bash
# Sourced by tools/run, tools/test and .ci/run: installs missing packages, and builds in build/.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
jobs=${CMAKE_BUILD_PARALLEL_LEVEL:-$(getconf _NPROCESSORS_ONLN)}
build_packages=(g++ cmake ninja-build pkg-config coinor-libclp-dev coinor-libcoinutils-dev libtbb-dev
  libfmt-dev libcli11-dev nlohmann-json3-dev libutf8proc-dev libminizip-dev libexpat1-dev libgtest-dev libgmock-dev
  libzip-dev libnanoflann-dev)

list_requirements() {
  cat >&2 <<END

domp needs the following. Install what is missing, then run this command again.
  tools      a C++20 compiler (GCC 12 or Clang 14), CMake 3.21, Ninja, pkg-config
  libraries  COIN-OR Clp and CoinUtils, oneTBB, fmt, CLI11, nlohmann-json, utf8proc, minizip, Expat,
             nanoflann, and for the tests GoogleTest and libzip, with their headers
Their names in Debian and Ubuntu:
  ${build_packages[*]}
END
}

# Installs those of the given Debian packages that are missing. Without apt it does nothing.
install_packages() {
  if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then return 0; fi
  local package missing=() as_root=()
  for package in "$@"; do
    [[ $(dpkg-query -W -f='${db:Status-Status}' "$package" 2>/dev/null) == installed* ]] || missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  if (($(id -u) != 0)); then
    if ! command -v sudo >/dev/null; then
      echo "Packages are missing and there is no sudo. As root, run: apt-get install ${missing[*]}" >&2
      return 1
    fi
    as_root=(sudo)
  fi
  echo "Installing ${missing[*]}" >&2
  # One unreachable source fails the update, though the others may have all that is needed.
  "${as_root[@]}" apt-get update -qq >&2 || true
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2
}

# Builds the given target. A build folder that is configured already keeps its settings.
# Standard input and output are left to the program that runs next.
build() {
  if [[ ! -f $root/build/build.ninja && ! -f $root/build/Makefile ]]; then
    # The libraries may have come by other means, so a failed installation is left for CMake to judge.
    install_packages "${build_packages[@]}" || true
    cmake -S "$root" --preset release || { list_requirements; return 1; }
  fi
  cmake --build "$root/build" --parallel "$jobs" --target "$1"
} </dev/null >&2
