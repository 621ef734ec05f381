// An output is written beside its final place and then renamed, so a failure leaves an earlier one as it was.

#include "driver/files.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "driver/guard.h"

static const char *last_component(const char *path) {
  const char *slash = strrchr(path, '/');
  return slash ? slash + 1 : path;
}

// With its dot, or empty.
static const char *extension_of(const char *path) {
  const char *name = last_component(path), *dot = strrchr(name, '.');
  return dot && dot != name ? dot : name + strlen(name);
}

const char *path_stem(Arena *arena, const char *path) {
  const char *name = last_component(path);
  return arena_string(arena, name, (size_t)(extension_of(path) - name));
}

bool path_has_extension(const char *path, const char *extensions) {
  const char *extension = extension_of(path);
  for (const char *each = strchr(extensions, '.'); each; each = strchr(each + 1, '.'))
    if (strlen(extension) == strcspn(each, " ") && !strncmp(each, extension, strlen(extension))) return true;
  return false;
}

bool path_is_folder(const char *path) {
  struct stat status;
  return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

static int compare_paths(const void *left, const void *right) {
  return strcmp(*(const char *const *)left, *(const char *const *)right);
}

Strings files_in_folder(Arena *arena, const char *folder) {
  Strings paths = {0};
  DIR *stream = opendir(folder);
  if (!stream) return paths;
  const char *separator = *last_component(folder) ? "/" : "";
  for (const struct dirent *entry; (entry = readdir(stream));)
    if (entry->d_name[0] != '.')
      VECTOR_PUSH(arena, &paths, arena_format(arena, "%s%s%s", folder, separator, entry->d_name));
  closedir(stream);
  if (paths.count) qsort(paths.items, (size_t)paths.count, sizeof *paths.items, compare_paths);
  return paths;
}

const char *files_scratch_path(Session *session, const char *name) {
  if (!session->scratch_folder) {
    const char *parent = getenv("TMPDIR");
    if (!parent || !*parent) parent = "/tmp";
    char *folder = arena_format(session->arena, "%s/percaml-XXXXXX", parent);
    guard_scratch_folder(folder);
    if (!mkdtemp(folder)) {
      guard_scratch_folder(NULL);
      SESSION_ERROR(session, "Cannot make a temporary folder in %s: %s", parent, strerror(errno));
    }
    session->scratch_folder = folder;
  }
  return arena_format(session->arena, "%s/%s", session->scratch_folder, name);
}

Text files_read(Session *session, const char *path) {
  Text contents = {.arena = session->arena};
  int file = open(path, O_RDONLY | O_CLOEXEC);
  char block[1 << 16];
  ssize_t size = -1;
  while (file >= 0 && (size = read(file, block, sizeof block)) > 0) text_add_bytes(&contents, block, (size_t)size);
  if (size < 0) SESSION_ERROR(session, "Cannot read %s: %s", path, strerror(errno));
  close(file);
  return contents;
}

static int write_and_close(int file, const Text *contents) {
  if (file < 0) return errno;
  int error = 0;
  for (size_t done = 0; done < contents->length && !error;) {
    ssize_t size = write(file, contents->bytes + done, contents->length - done);
    if (size < 0)
      error = errno;
    else
      done += (size_t)size;
  }
  return close(file) != 0 && !error ? errno : error;
}

int files_try_write(Arena *arena, const char *path, const Text *contents, FileMode mode) {
  if (!strcmp(path, "-") || !strcmp(path, "/dev/stdout")) return write_and_close(dup(STDOUT_FILENO), contents);
  // A device or a pipe is written to, and a symbolic link is written through: neither is replaced.
  struct stat status;
  if (stat(path, &status) == 0 && !S_ISREG(status.st_mode)) return write_and_close(open(path, O_WRONLY), contents);
  char resolved[PATH_MAX];
  if (realpath(path, resolved)) path = resolved;

  int folder_length = (int)(last_component(path) - path);
  const char *unfinished = arena_format(arena, "%.*s.percaml-%d", folder_length, path, (int)getpid());
  guard_unfinished_file(unfinished);
  unlink(unfinished);
  int error = write_and_close(open(unfinished, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode), contents);
  if (!error && rename(unfinished, path) != 0) error = errno;
  if (error) unlink(unfinished);
  guard_unfinished_file(NULL);
  return error;
}

void files_write(Session *session, const char *path, const Text *contents, FileMode mode) {
  int error = files_try_write(session->arena, path, contents, mode);
  if (error) SESSION_ERROR(session, "Cannot write %s: %s", strcmp(path, "-") ? path : "the output", strerror(error));
}
