# Where the C library's start-up files lie, for calling the linker directly.
function(find_start_folder result file)
  execute_process(COMMAND ${CMAKE_C_COMPILER} -print-file-name=${file} OUTPUT_VARIABLE path
                  OUTPUT_STRIP_TRAILING_WHITESPACE)
  file(REAL_PATH ${path} path)
  cmake_path(GET path PARENT_PATH folder)
  set(${result} ${folder} PARENT_SCOPE)
endfunction()
find_start_folder(libc_folder crt1.o)
find_start_folder(gcc_folder crtbegin.o)

file(GLOB driver_sources CONFIGURE_DEPENDS *.c)
add_executable(percaml ${driver_sources})
set_target_properties(percaml PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_compile_definitions(percaml PRIVATE PERCAML_VERSION="${PROJECT_VERSION}" LIBC_FOLDER="${libc_folder}"
                                           GCC_FOLDER="${gcc_folder}")
target_link_libraries(percaml PRIVATE percaml_frontend percaml_passes percaml_codegen percaml_interpreter)
# Relocating LLVM's tables at every start would cost several milliseconds.
target_link_options(percaml PRIVATE -no-pie -fuse-ld=gold LINKER:--gc-sections)
add_dependencies(percaml percaml_runtime)

# The build tree gets the same lib/percaml as an installed one.
set(home ${PROJECT_BINARY_DIR}/lib/percaml)
file(MAKE_DIRECTORY ${home}/include)
file(CREATE_LINK ${PROJECT_SOURCE_DIR}/stdlib ${home}/stdlib SYMBOLIC)
file(CREATE_LINK ${PROJECT_SOURCE_DIR}/runtime ${home}/include/runtime SYMBOLIC)
file(CREATE_LINK runtime/percaml.h ${home}/include/percaml.h SYMBOLIC)
# A stub written for OCaml's own C interface finds these in place of its headers.
foreach(header mlvalues memory alloc fail callback custom misc threads signals bigarray unixsupport)
  file(CONFIGURE OUTPUT ${home}/include/caml/${header}.h CONTENT
       "#error \"This stub is written for OCaml's C interface, which percaml does not have. Use percaml.h.\"\n")
endforeach()
configure_file(page.html ${home}/page.html COPYONLY)

include(install.cmake)
