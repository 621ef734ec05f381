# The runtime is optimized in every kind of build, since it is linked into the programs that the compiler makes.
set(runtime_folder ${PROJECT_BINARY_DIR}/lib/percaml)
set(runtime_flags -O2 -march=x86-64 -ffp-contract=off -fno-math-errno -ftls-model=local-exec -fno-stack-protector
                  -fno-pic -fno-pie)

find_library(MIMALLOC_LIBRARY mimalloc REQUIRED)
find_package(Threads REQUIRED)

file(GLOB_RECURSE runtime_sources CONFIGURE_DEPENDS *.c)
add_library(percaml_runtime STATIC ${runtime_sources})
set_target_properties(percaml_runtime PROPERTIES OUTPUT_NAME percaml ARCHIVE_OUTPUT_DIRECTORY ${runtime_folder})
target_compile_options(percaml_runtime PRIVATE ${runtime_flags} -g0 -ffunction-sections -fdata-sections)
target_link_libraries(percaml_runtime PUBLIC ${MIMALLOC_LIBRARY} Threads::Threads m)
target_link_options(percaml_runtime PUBLIC -no-pie)

add_custom_command(
  OUTPUT ${runtime_folder}/inline.bc
  COMMAND ${CMAKE_COMMAND} -E make_directory ${runtime_folder}
  COMMAND ${CMAKE_C_COMPILER} -std=c17 ${runtime_flags} -DPC_BITCODE -I${PROJECT_SOURCE_DIR}
          -MD -MF inline.d -emit-llvm -c ${CMAKE_CURRENT_SOURCE_DIR}/inline.c -o ${runtime_folder}/inline.bc
  DEPENDS inline.c
  DEPFILE inline.d
  COMMENT "Compiling the runtime's fast paths to bitcode"
  VERBATIM)
add_custom_target(percaml_bitcode ALL DEPENDS ${runtime_folder}/inline.bc)
add_dependencies(percaml_runtime percaml_bitcode)
