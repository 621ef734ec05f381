// The process and the file system: thin wrappers over the C library, which turn errno into Sys_error.

#include "runtime/library/system.h"

#include "runtime/runtime.h"

#include <dirent.h>
#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/random.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

static bool has_nul(PcValue text) { return (intptr_t)strlen(pc_string_bytes(text)) != pc_length_of(text); }

const char *pc_path_of(PcValue path) { return has_nul(path) ? "" : pc_string_bytes(path); }

// --- The process

PcValue pc_sys_exit(PcValue status) { pc_exit((int)pc_int_of(status)); }

PcValue pc_sys_arguments(PcValue unit) {
  (void)unit;
  PcValue arguments = pc_new_array(pc_process.argc);
  for (int i = 0; i < pc_process.argc; i++) pc_array_elements(arguments)[i] = pc_copy_string(pc_process.argv[i]);
  return arguments;
}

PcValue pc_sys_executable(PcValue unit) {
  (void)unit;
  char path[PATH_MAX];
  ssize_t length = readlink("/proc/self/exe", path, sizeof path);
  return length > 0 ? pc_copy_bytes(path, length) : pc_copy_string(pc_process.argc > 0 ? pc_process.argv[0] : "");
}

PcValue pc_sys_getenv(PcValue name) {
  const char *value = has_nul(name) ? NULL : secure_getenv(pc_string_bytes(name));
  return value ? pc_copy_string(value) : pc_raise(PC_EXCEPTION(Not_found));
}

PcValue pc_sys_command(PcValue line) {
  errno = EINVAL;
  int status = has_nul(line) ? -1 : system(pc_string_bytes(line));
  if (status == -1) return pc_raise_errno(pc_string_bytes(line));
  return PC_INT(WIFEXITED(status) ? WEXITSTATUS(status) : 255);
}

PcValue pc_sys_time(PcValue unit) {
  (void)unit;
  struct timespec used;
  clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &used);
  return pc_box_float((double)used.tv_sec + (double)used.tv_nsec / 1e9);
}

PcValue pc_sys_random_seed(PcValue unit) {
  (void)unit;
  enum { WORDS = 4 };
  int64_t words[WORDS];
  if (getentropy(words, sizeof words) != 0) {
    struct timespec now;
    clock_gettime(CLOCK_REALTIME, &now);
    memcpy(words, (int64_t[WORDS]){now.tv_sec, now.tv_nsec, getpid(), getppid()}, sizeof words);
  }
  PcValue seed = pc_new_array(WORDS);
  for (int i = 0; i < WORDS; i++) pc_array_elements(seed)[i] = PC_INT(words[i]);
  return seed;
}

// --- Files

static PcValue check(int status, PcValue path) { return status == 0 ? PC_UNIT : pc_raise_errno(pc_string_bytes(path)); }

static PcValue has_type(PcValue path, mode_t type) {
  struct stat status;
  if (stat(pc_path_of(path), &status) != 0) return pc_raise_errno(pc_string_bytes(path));
  return PC_BOOL((status.st_mode & S_IFMT) == type);
}

PcValue pc_sys_file_exists(PcValue path) { return PC_BOOL(access(pc_path_of(path), F_OK) == 0); }
PcValue pc_sys_is_directory(PcValue path) { return has_type(path, S_IFDIR); }
PcValue pc_sys_is_regular_file(PcValue path) { return has_type(path, S_IFREG); }
PcValue pc_sys_remove(PcValue path) { return check(unlink(pc_path_of(path)), path); }
PcValue pc_sys_chdir(PcValue path) { return check(chdir(pc_path_of(path)), path); }
PcValue pc_sys_rmdir(PcValue path) { return check(rmdir(pc_path_of(path)), path); }

PcValue pc_sys_mkdir(PcValue path, PcValue permissions) {
  return check(mkdir(pc_path_of(path), (mode_t)pc_int_of(permissions)), path);
}

PcValue pc_sys_rename(PcValue from, PcValue to) {
  return rename(pc_path_of(from), pc_path_of(to)) == 0 ? PC_UNIT : pc_raise_errno(NULL);
}

PcValue pc_sys_getcwd(PcValue unit) {
  (void)unit;
  char path[PATH_MAX];
  return getcwd(path, sizeof path) ? pc_copy_string(path) : pc_raise_errno(NULL);
}

static int is_child(const struct dirent *entry) {
  return strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0;
}

PcValue pc_sys_readdir(PcValue path) {
  struct dirent **entries;
  int count = scandir(pc_path_of(path), &entries, is_child, NULL);
  if (count < 0) return pc_raise_errno(pc_string_bytes(path));
  PcValue names = pc_new_array(count);
  for (int i = 0; i < count; i++) {
    pc_array_elements(names)[i] = pc_copy_string(entries[i]->d_name);
    free(entries[i]);
  }
  free(entries);
  return names;
}
