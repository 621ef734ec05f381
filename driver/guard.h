// Ending tidily, however the compiler ends: by an error, an interrupt or a crash of its own.

#ifndef PERCAML_DRIVER_GUARD_H
#define PERCAML_DRIVER_GUARD_H

#include <sys/types.h>

// Takes over the signals that end a process. The calling thread is the one whose stack may overflow.
void guard_install(void);

// Removes the temporary files and puts the signals back as they were, before the user's program takes over.
void guard_release(void);

// The stage that a crash is blamed on.
void guard_name_stage(const char *name);

// What to remove at the end: one folder of files, and one unfinished output. NULL is none.
void guard_scratch_folder(const char *path);
void guard_unfinished_file(const char *path);

// The tool that is running, which an interrupt stops first. 0 is none.
void guard_child(pid_t child);

#endif
