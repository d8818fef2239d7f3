# What `cmake --install` and `cpack` deliver: the command, its man page, the library and its CMake package.
include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/domp)
get_target_property(library_type domp TYPE)
install(TARGETS domp EXPORT domp-targets INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY include/domp TYPE INCLUDE)
install(EXPORT domp-targets NAMESPACE domp:: DESTINATION ${package_folder})
configure_package_config_file(cmake/domp-config.cmake.in package/domp-config.cmake
                              INSTALL_DESTINATION ${package_folder})
write_basic_package_version_file(package/domp-config-version.cmake COMPATIBILITY SameMinorVersion)
install(FILES ${PROJECT_BINARY_DIR}/package/domp-config.cmake
              ${PROJECT_BINARY_DIR}/package/domp-config-version.cmake DESTINATION ${package_folder})

install(FILES LICENSE TYPE DOC RENAME copyright)
install(FILES README.md CITATION.cff TYPE DOC OPTIONAL)
install(DIRECTORY docs examples TYPE DOC)

if(TARGET domp_cli)
  if(library_type STREQUAL "SHARED_LIBRARY")
    file(RELATIVE_PATH to_library ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
    set_target_properties(domp_cli PROPERTIES INSTALL_RPATH "$ORIGIN/${to_library}")
  endif()
  install(TARGETS domp_cli)
  if(NOT CMAKE_CROSSCOMPILING)
    # The command writes its own man page.
    set(manual ${PROJECT_BINARY_DIR}/domp.1)
    install(CODE "execute_process(COMMAND \"$<TARGET_FILE:domp_cli>\" manual --output \"${manual}\"
                                  COMMAND_ERROR_IS_FATAL ANY)")
    install(FILES ${manual} DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
  endif()
endif()

if(TARGET domp_mpi)
  if(library_type STREQUAL "SHARED_LIBRARY")
    set_target_properties(domp_mpi PROPERTIES INSTALL_RPATH "$ORIGIN/${to_library}")
  endif()
  install(TARGETS domp_mpi)
endif()

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB)
  set(CPACK_PACKAGE_VENDOR "The domp authors")
  set(CPACK_PACKAGE_CONTACT ${CPACK_PACKAGE_VENDOR})
  set(CPACK_PACKAGE_DESCRIPTION "Chooses p sites so that a weighted sum of the clients' sorted costs is least,
and proves it. The package has the command, the C++ library and its headers.")
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION math)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  # Only a program that links the library needs these.
  set(CPACK_DEBIAN_PACKAGE_SUGGESTS "coinor-libclp-dev, libtbb-dev, libfmt-dev, pkg-config")
  include(CPack)
endif()
