cmake_minimum_required(VERSION 3.20)

# The runtime's fast paths are compiled to bitcode that LLVM 19 must read, so the C compiler is its clang.
if(NOT CMAKE_C_COMPILER)
  find_program(CMAKE_C_COMPILER clang-19 REQUIRED)
endif()
project(percaml VERSION 0.1.0 LANGUAGES C)

option(PERCAML_WERROR "Treat warnings as errors" OFF)
option(PERCAML_SANITIZE "Build the compiler with the address and undefined-behaviour sanitizers" OFF)

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release)
endif()
set(CMAKE_C_STANDARD 17)
set(CMAKE_C_FLAGS_RELEASE "-O2") # assertions stay on: a wrong result is worse than a slow one
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
add_compile_options(-Wall -Wextra -Wmissing-prototypes -fdebug-default-version=4 $<$<BOOL:${PERCAML_WERROR}>:-Werror>)
add_compile_definitions(_GNU_SOURCE)
include_directories(${PROJECT_SOURCE_DIR})

# A library of the compiler, made of every C file below the current folder, but for folders that build their own.
function(percaml_library name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c)
  file(GLOB inner_lists */CMakeLists.txt)
  foreach(inner_list ${inner_lists})
    get_filename_component(inner ${inner_list} DIRECTORY)
    file(GLOB_RECURSE inner_sources ${inner}/*.c)
    list(REMOVE_ITEM sources ${inner_sources})
  endforeach()
  add_library(${name} STATIC ${sources})
  target_link_libraries(${name} PUBLIC ${ARGN})
  if(PERCAML_SANITIZE)
    target_compile_options(${name} PUBLIC -g -fsanitize=address,undefined -fno-sanitize-recover=all)
    target_link_options(${name} PUBLIC -fsanitize=address,undefined)
  endif()
endfunction()

enable_testing()
foreach(folder support runtime ir frontend passes codegen driver tests)
  if(EXISTS ${PROJECT_SOURCE_DIR}/${folder}/CMakeLists.txt)
    add_subdirectory(${folder})
  endif()
endforeach()
