cmake_minimum_required(VERSION 3.21)
project(domp VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "Exact solver for the Discrete Ordered Median Problem")

option(DOMP_BUILD_TOOLS "Build the domp command" ${PROJECT_IS_TOP_LEVEL})
option(DOMP_BUILD_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(DOMP_WARNINGS_AS_ERRORS "Compile with -Werror" ${PROJECT_IS_TOP_LEVEL})

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

find_package(PkgConfig REQUIRED)
pkg_check_modules(Clp REQUIRED IMPORTED_TARGET GLOBAL clp)
find_package(TBB REQUIRED)
find_package(Threads REQUIRED)
find_package(fmt REQUIRED)

# The settings that every target of the project shares.
function(domp_configure target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  target_compile_options(${target} PRIVATE -Wall -Wextra $<$<BOOL:${DOMP_WARNINGS_AS_ERRORS}>:-Werror>)
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR}/src)
endfunction()

file(GLOB_RECURSE library_sources CONFIGURE_DEPENDS
     src/lp/*.cpp src/bnc/*.cpp src/domp/*.cpp src/heuristics/*.cpp src/solver/*.cpp)
add_library(domp ${library_sources})
add_library(domp::domp ALIAS domp)
domp_configure(domp)
set_target_properties(domp PROPERTIES POSITION_INDEPENDENT_CODE ON)
target_compile_options(domp PRIVATE -fno-semantic-interposition)
target_compile_definitions(domp PRIVATE DOMP_VERSION="${PROJECT_VERSION}")
target_include_directories(domp PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
target_link_libraries(domp PRIVATE PkgConfig::Clp TBB::tbb Threads::Threads fmt::fmt)

if(DOMP_BUILD_TOOLS OR DOMP_BUILD_TESTS)
  add_subdirectory(tools)
endif()
if(DOMP_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
