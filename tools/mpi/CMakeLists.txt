# domp-mpi. It uses MPI's C interface only.
set(MPI_CXX_SKIP_MPICXX ON)
find_package(MPI REQUIRED COMPONENTS CXX)

file(GLOB mpi_sources CONFIGURE_DEPENDS *.cpp)
add_executable(domp_mpi ${mpi_sources})
domp_configure(domp_mpi)
target_include_directories(domp_mpi PRIVATE ${PROJECT_SOURCE_DIR}/tools)
target_compile_options(domp_mpi PRIVATE $<$<CONFIG:Release>:-O2> $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>)
target_link_libraries(domp_mpi PRIVATE domp_commands MPI::MPI_CXX)
set_target_properties(domp_mpi PROPERTIES OUTPUT_NAME domp-mpi RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
