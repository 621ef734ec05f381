find_program(LLVM_CONFIG llvm-config-19 REQUIRED)

function(ask_llvm_config result)
  execute_process(COMMAND ${LLVM_CONFIG} ${ARGN} OUTPUT_VARIABLE answer COMMAND_ERROR_IS_FATAL ANY)
  separate_arguments(answer UNIX_COMMAND "${answer}")
  set(${result} ${answer} PARENT_SCOPE)
endfunction()

# Loading the shared libLLVM takes longer than compiling a small program, so a release has the parts that it needs
# built in. That makes the compiler slower to link, which a debug build is spared.
if(CMAKE_BUILD_TYPE STREQUAL "Release")
  ask_llvm_config(llvm_libraries --link-static --libfiles x86codegen x86asmparser passes bitreader bitwriter linker)
  # The compiler exports its symbols for the interpreter's sake. Were LLVM's among them, none could be left out.
  list(TRANSFORM llvm_libraries REPLACE ".*/" "" OUTPUT_VARIABLE hidden)
  list(JOIN hidden ":" hidden)
  list(APPEND llvm_libraries z zstd -l:libstdc++.a m -Wl,--exclude-libs=${hidden}:libstdc++.a)
else()
  ask_llvm_config(llvm_libraries --link-shared --libfiles)
endif()
ask_llvm_config(llvm_headers --includedir)

percaml_library(percaml_codegen percaml_ir ${llvm_libraries})
target_include_directories(percaml_codegen SYSTEM PRIVATE ${llvm_headers})
