// The externals behind Sys, on borrowed arguments and tagged integers.

#ifndef PERCAML_RUNTIME_LIBRARY_SYSTEM_H
#define PERCAML_RUNTIME_LIBRARY_SYSTEM_H

#include "runtime/value.h"

// A string as a C path. One with a NUL inside gives "", which names no file.
const char *pc_path_of(PcValue path);

_Noreturn PcValue pc_sys_exit(PcValue status);
PcValue pc_sys_arguments(PcValue unit);
PcValue pc_sys_executable(PcValue unit);
PcValue pc_sys_getenv(PcValue name);
PcValue pc_sys_command(PcValue line);
PcValue pc_sys_time(PcValue unit);
PcValue pc_sys_random_seed(PcValue unit); // an array of random integers

PcValue pc_sys_file_exists(PcValue path);
PcValue pc_sys_is_directory(PcValue path);
PcValue pc_sys_is_regular_file(PcValue path);
PcValue pc_sys_remove(PcValue path);
PcValue pc_sys_rename(PcValue from, PcValue to);
PcValue pc_sys_chdir(PcValue path);
PcValue pc_sys_mkdir(PcValue path, PcValue permissions);
PcValue pc_sys_rmdir(PcValue path);
PcValue pc_sys_getcwd(PcValue unit);
PcValue pc_sys_readdir(PcValue path);

#endif
