# The installed tree, which works wherever it is moved, and the Debian package of it.

install(TARGETS percaml DESTINATION bin)
install(FILES ${home}/libpercaml.a ${home}/inline.bc ${home}/page.html DESTINATION lib/percaml)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/stdlib DESTINATION lib/percaml FILES_MATCHING PATTERN *.ml PATTERN *.mli)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/runtime DESTINATION lib/percaml/include FILES_MATCHING PATTERN *.h)
install(FILES ${PROJECT_SOURCE_DIR}/runtime/percaml.h DESTINATION lib/percaml/include)
install(DIRECTORY ${home}/include/caml DESTINATION lib/percaml/include)
install(FILES percaml.1 DESTINATION share/man/man1)
install(FILES completion.bash DESTINATION share/bash-completion/completions RENAME percaml)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs ${PROJECT_SOURCE_DIR}/examples DESTINATION share/doc/percaml)

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The percaml developers")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "OCaml compiler with Perceus reference counting")
set(CPACK_PACKAGE_DESCRIPTION "percaml compiles whole OCaml programs to x86-64 executables that have no tracing
garbage collector: a value is freed at its last use, and a unique one is
updated in place.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION ocaml)
# What the compiler itself loads is found by dpkg-shlibdeps. These are for linking the programs that it compiles.
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "binutils, gcc, libc6-dev, libffi-dev, libmimalloc-dev")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "ocaml, gdb")
include(CPack)
