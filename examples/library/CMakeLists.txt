# A project of its own that uses domp: an installed one, or with -DDOMP_REPOSITORY=URL one that it fetches.
cmake_minimum_required(VERSION 3.21)
project(depots LANGUAGES CXX)

if(DOMP_REPOSITORY)
  set(DOMP_REVISION main CACHE STRING "The commit, tag or branch to fetch")
  include(FetchContent)
  FetchContent_Declare(domp GIT_REPOSITORY ${DOMP_REPOSITORY} GIT_TAG ${DOMP_REVISION})
  FetchContent_MakeAvailable(domp)
else()
  find_package(domp 0.1 REQUIRED)
endif()

add_executable(depots depots.cpp)
target_link_libraries(depots PRIVATE domp::domp)
