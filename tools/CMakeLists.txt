find_package(CLI11 REQUIRED)
find_package(nlohmann_json REQUIRED)
pkg_check_modules(Utf8proc REQUIRED IMPORTED_TARGET GLOBAL libutf8proc)
pkg_check_modules(Expat REQUIRED IMPORTED_TARGET GLOBAL expat)
# Not by pkg-config, whose include path would let minizip's zip.h hide that of libzip, which the tests use.
find_path(MINIZIP_INCLUDE_DIR minizip/unzip.h REQUIRED)
find_library(MINIZIP_LIBRARY minizip REQUIRED)

file(GLOB_RECURSE io_sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/src/io/*.cpp)
add_library(domp_io STATIC ${io_sources})
domp_configure(domp_io)
target_link_libraries(domp_io PUBLIC domp fmt::fmt nlohmann_json::nlohmann_json PkgConfig::Utf8proc
                                     PkgConfig::Expat ${MINIZIP_LIBRARY})
target_include_directories(domp_io SYSTEM PRIVATE ${MINIZIP_INCLUDE_DIR})

file(GLOB command_sources CONFIGURE_DEPENDS cli/*.cpp)
list(FILTER command_sources EXCLUDE REGEX "/main\\.cpp$")
add_library(domp_commands STATIC EXCLUDE_FROM_ALL ${command_sources})
domp_configure(domp_commands)
target_link_libraries(domp_commands PUBLIC domp_io PRIVATE CLI11::CLI11)

add_executable(domp_cli ${CMAKE_CURRENT_SOURCE_DIR}/cli/main.cpp)
domp_configure(domp_cli)
target_link_libraries(domp_cli PRIVATE domp_commands)
set_target_properties(domp_cli PROPERTIES OUTPUT_NAME domp RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
if(DOMP_BUILD_MPI)
  add_subdirectory(mpi)
endif()

# Most of this code joins strings: -O3 only makes it slower to compile, and GCC 12 sees overlaps in
# std::string that are not there (its bug 105329). The loops that fill a matrix do gain from vectors.
foreach(target domp_io domp_commands domp_cli)
  target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O2> $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>)
endforeach()
set_source_files_properties(${PROJECT_SOURCE_DIR}/src/io/read/distances.cpp ${PROJECT_SOURCE_DIR}/src/io/read/orlib.cpp
                            PROPERTIES COMPILE_OPTIONS "$<$<CONFIG:Release>:-O3>;-fno-math-errno")
