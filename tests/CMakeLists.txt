find_package(GTest REQUIRED)
include(GoogleTest)

# Most of the time for a test file goes into the headers of GoogleTest.
set(DOMP_UNITY_BUILD ON)

# One program per folder, named <folder>_tests. Test code is not worth the optimiser's time.
function(domp_add_tests folder)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  add_executable(${folder}_tests ${sources})
  domp_configure(${folder}_tests)
  target_compile_options(${folder}_tests PRIVATE -O0)
  target_include_directories(${folder}_tests PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
  target_link_libraries(${folder}_tests PRIVATE domp fmt::fmt TBB::tbb GTest::gmock GTest::gtest_main ${ARGN})
  gtest_discover_tests(${folder}_tests DISCOVERY_MODE PRE_TEST)
endfunction()

foreach(folder lp bnc domp heuristics solver)
  domp_add_tests(${folder})
endforeach()
# The tests write their workbooks with another library than the one that reads them.
pkg_check_modules(Libzip REQUIRED IMPORTED_TARGET libzip)
domp_add_tests(io domp_io PkgConfig::Libzip)
domp_add_tests(tools domp_io PkgConfig::Libzip)
target_compile_definitions(bnc_tests PRIVATE DOMP_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
add_dependencies(tools_tests domp_cli)
target_compile_definitions(tools_tests PRIVATE DOMP_PROGRAM="$<TARGET_FILE:domp_cli>"
                                               DOMP_EXAMPLES="${PROJECT_SOURCE_DIR}/examples"
                                               DOMP_FIXTURES="${CMAKE_CURRENT_SOURCE_DIR}/compatibility")

# They see the public headers alone, as a user's program does.
file(GLOB programs CONFIGURE_DEPENDS compatibility/*/program.cpp)
foreach(program IN LISTS programs)
  cmake_path(GET program PARENT_PATH folder)
  cmake_path(GET folder FILENAME commit)
  add_executable(program_of_${commit} ${program})
  target_compile_options(program_of_${commit} PRIVATE -O0 -Wall -Wextra $<$<BOOL:${DOMP_WARNINGS_AS_ERRORS}>:-Werror>)
  target_link_libraries(program_of_${commit} PRIVATE domp::domp)
  add_test(NAME Compatibility.AProgramOf${commit}Runs COMMAND program_of_${commit})
endforeach()

find_package(Python3 3.10)
if(Python3_FOUND)
  foreach(name Scripts Fetch Docs)
    string(TOLOWER ${name} file)
    add_test(NAME ${name} COMMAND ${Python3_EXECUTABLE} -B ${CMAKE_CURRENT_SOURCE_DIR}/tools/${file}_test.py)
    set_tests_properties(${name} PROPERTIES ENVIRONMENT DOMP_PROGRAM=$<TARGET_FILE:domp_cli>)
  endforeach()
  if(TARGET domp_mpi)
    add_test(NAME Mpi COMMAND ${Python3_EXECUTABLE} -B ${CMAKE_CURRENT_SOURCE_DIR}/tools/mpi_test.py)
    set_tests_properties(Mpi PROPERTIES
                         ENVIRONMENT "DOMP_PROGRAM=$<TARGET_FILE:domp_cli>;DOMP_MPIEXEC=${MPIEXEC_EXECUTABLE}")
  endif()
endif()
