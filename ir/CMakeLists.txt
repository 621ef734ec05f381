percaml_library(percaml_ir percaml_support)

# A library of its own, since it alone needs the runtime.
add_subdirectory(interpreter)
