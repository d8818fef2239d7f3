find_package(benchmark REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(domp_micro ${sources})
domp_configure(domp_micro)
target_link_libraries(domp_micro PRIVATE domp fmt::fmt TBB::tbb benchmark::benchmark_main)
set_target_properties(domp_micro PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
