# The extension domp._core. setup.py builds it; -DDOMP_BUILD_PYTHON=ON does so by hand.
find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 2.10 CONFIG REQUIRED)

# The command's tables of options are Python's too. Its parser and its other subcommands are not needed.
file(GLOB option_sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/tools/cli/*.cpp)
list(FILTER option_sources EXCLUDE REGEX
     "/(main|parser|child_process|bench_[a-z]*|(evaluate|export|generate|manual|sweep)_command)\\.cpp$")
file(GLOB binding_sources CONFIGURE_DEPENDS binding/*.cpp)

pybind11_add_module(domp_python NO_EXTRAS ${binding_sources} ${option_sources})
domp_configure(domp_python)
target_include_directories(domp_python PRIVATE ${PROJECT_SOURCE_DIR}/tools)
target_compile_options(domp_python PRIVATE $<$<CONFIG:Release>:-O1> $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>)
target_link_libraries(domp_python PRIVATE domp_io)
set_target_properties(domp_python PROPERTIES OUTPUT_NAME _core)
