# Adding a test is adding a file. Its folder gives its kind, and tests/run-test says what each kind means.

# The label `quick` marks the tests that run little but the compiler itself.
function(add_tests kind label)
  file(GLOB_RECURSE paths LIST_DIRECTORIES true RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CONFIGURE_DEPENDS ${ARGN})
  list(FILTER paths INCLUDE REGEX "\\.(ml|pir|d|sh)$")
  list(FILTER paths EXCLUDE REGEX "\\.d/")
  foreach(path ${paths})
    cmake_path(REMOVE_EXTENSION path OUTPUT_VARIABLE name)
    add_test(NAME ${name} COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/run-test ${kind} ${CMAKE_CURRENT_SOURCE_DIR}/${path})
    set_tests_properties(${name} PROPERTIES LABELS ${label} TIMEOUT 300 SKIP_RETURN_CODE 77
                                            ENVIRONMENT PERCAML=${PROJECT_BINARY_DIR}/percaml)
  endforeach()
endfunction()

add_tests(program programs language/* library/* codegen/*)
add_tests(rejected quick rejected/*)
add_tests(command quick passes/* commands/*)
add_tests(scenario scenarios scenarios/*.sh)

# unit/AREA/name.c is a cmocka program, linked with the library of that area and those that it needs.
find_library(CMOCKA_LIBRARY cmocka)
if(NOT CMOCKA_LIBRARY)
  message(STATUS "cmocka is missing, so there are no unit tests")
  return()
endif()
file(GLOB unit_tests RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CONFIGURE_DEPENDS unit/*/*.c)
foreach(path ${unit_tests})
  cmake_path(REMOVE_EXTENSION path OUTPUT_VARIABLE name)
  string(REPLACE "/" ";" parts ${name})
  list(GET parts 1 area)
  string(REPLACE "/" "_" target ${name})
  add_executable(${target} ${path})
  target_link_libraries(${target} PRIVATE percaml_${area} ${CMOCKA_LIBRARY})
  add_test(NAME ${name} COMMAND ${target})
  set_tests_properties(${name} PROPERTIES LABELS unit TIMEOUT 300)
endforeach()
