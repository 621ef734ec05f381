// Paths, temporary files, and outputs that appear whole or not at all.

#ifndef PERCAML_DRIVER_FILES_H
#define PERCAML_DRIVER_FILES_H

#include "driver/session.h"

// "a/b.ml" has the stem "b". `extensions` is a list such as ".ml .mli".
const char *path_stem(Arena *arena, const char *path);
bool path_has_extension(const char *path, const char *extensions);
bool path_is_folder(const char *path);

// The paths of a folder's entries, in order, without the hidden ones. None if it cannot be read.
Strings files_in_folder(Arena *arena, const char *folder);

// A path in a private folder that is removed at the end.
const char *files_scratch_path(Session *session, const char *name);

Text files_read(Session *session, const char *path);

typedef enum FileMode { FILE_DATA = 0666, FILE_EXECUTABLE = 0777 } FileMode;

// Replaces the file only once all is written. "-" is standard output. Gives 0, or the `errno` of the failure.
int files_try_write(Arena *arena, const char *path, const Text *contents, FileMode mode);

// The same, reporting a failure as an error.
void files_write(Session *session, const char *path, const Text *contents, FileMode mode);

#endif
