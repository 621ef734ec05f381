find_library(FFI_LIBRARY ffi REQUIRED)
percaml_library(percaml_interpreter percaml_ir percaml_runtime ${FFI_LIBRARY} ${CMAKE_DL_LIBS})

# Whole test programs run on it, so it is optimized in every kind of build. Its arithmetic must be the runtime's.
target_compile_options(percaml_interpreter PRIVATE -O2 -ffp-contract=off)

# Externals are found by name in the running executable, which must therefore hold and export all of the runtime.
target_link_options(percaml_interpreter INTERFACE -rdynamic
                    "LINKER:--whole-archive,$<TARGET_FILE:percaml_runtime>,--no-whole-archive")
