# libFuzzer targets, which scripts/fuzz builds and runs. Each file fuzz_NAME.c is one.
file(GLOB targets CONFIGURE_DEPENDS fuzz_*.c)
foreach(source ${targets})
  get_filename_component(name ${source} NAME_WE)
  add_executable(${name} ${source} harness.c)
  target_link_libraries(${name} percaml_frontend percaml_ir)
  target_link_options(${name} PRIVATE -fsanitize=fuzzer)
  target_compile_definitions(${name} PRIVATE PERCAML_STDLIB="${PROJECT_SOURCE_DIR}/stdlib")
endforeach()
