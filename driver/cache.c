// The digest covers the names and contents of the sources, the options, and the size and time of every file of the
// compiler. A program with C inputs is never cached, since it depends on headers and libraries that nobody listed.

#include "driver/cache.h"

#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "driver/files.h"
#include "support/source_file.h"

enum { CACHE_CAPACITY = 100 };
#define ENTRY_EXTENSION ".percaml-run"

// The 128-bit FNV-1a hash.
typedef unsigned __int128 Digest;
#define DIGEST_BASIS ((Digest)0x6c62272e07bb0142 << 64 | 0x62b821756295c58d)
#define DIGEST_PRIME ((Digest)1 << 88 | 0x13b)

static void mix_bytes(Digest *digest, const void *bytes, size_t size) {
  for (size_t i = 0; i < size; i++) *digest = (*digest ^ ((const unsigned char *)bytes)[i]) * DIGEST_PRIME;
}

static void mix_number(Digest *digest, int64_t number) { mix_bytes(digest, &number, sizeof number); }

static void mix_stamp(Digest *digest, const char *path) {
  struct stat status = {0};
  stat(path, &status);
  mix_number(digest, status.st_size);
  mix_number(digest, status.st_mtim.tv_sec);
  mix_number(digest, status.st_mtim.tv_nsec);
}

static void mix_folder_stamps(Digest *digest, Arena *arena, const char *folder) {
  Strings paths = files_in_folder(arena, folder);
  FOR_EACH(const char *, path, paths) mix_stamp(digest, path);
}

// False for what cannot be read twice, such as a pipe, and for what the front end will refuse.
static bool mix_source(Digest *digest, Session *session, const char *path) {
  struct stat status;
  if (stat(path, &status) != 0 || !S_ISREG(status.st_mode) || status.st_size > SOURCE_SIZE_LIMIT) return false;
  Text contents = files_read(session, path);
  mix_bytes(digest, path, strlen(path) + 1);
  mix_number(digest, (int64_t)contents.length);
  mix_bytes(digest, contents.bytes, contents.length);
  return true;
}

static const char *cache_folder(Arena *arena) {
  static const char *const places[][2] = {
      {"PERCAML_CACHE", ""}, {"XDG_CACHE_HOME", "/percaml"}, {"HOME", "/.cache/percaml"}};
  for (int i = 0; i < COUNT_OF(places); i++) {
    const char *base = getenv(places[i][0]);
    if (base && *base) return arena_format(arena, "%s%s", base, places[i][1]);
  }
  return NULL;
}

const char *cache_entry(Session *session) {
  const Options *options = &session->options;
  const char *folder = cache_folder(session->arena);
  if (!folder || options->no_cache || options->time_passes || options->code.debug) return NULL;
  if (session->inputs.native.count || options->link_flags.count) return NULL;

  Digest digest = DIGEST_BASIS;
  FOR_EACH(const char *, path, session->inputs.sources)
    if (!mix_source(&digest, session, path)) return NULL;
  FOR_EACH(const char *, flag, options->flags) mix_bytes(&digest, flag, strlen(flag) + 1);
  mix_stamp(&digest, session->executable);
  mix_folder_stamps(&digest, session->arena, session->runtime_folder);
  mix_folder_stamps(&digest, session->arena, session->library_folder);
  return arena_format(session->arena, "%s/%016lx%016lx" ENTRY_EXTENSION, folder, (uint64_t)(digest >> 64),
                      (uint64_t)digest);
}

// Only the user's own file is trusted, in case the folder is open to others.
bool cache_use(const char *entry) {
  struct stat status;
  if (stat(entry, &status) != 0 || status.st_uid != geteuid() || access(entry, X_OK) != 0) return false;
  utimensat(AT_FDCWD, entry, NULL, 0);
  return true;
}

static void make_parents(Arena *arena, const char *path) {
  for (const char *slash = strchr(path + 1, '/'); slash; slash = strchr(slash + 1, '/'))
    mkdir(arena_string(arena, path, (size_t)(slash - path)), 0700);
}

// Each store adds one entry, so it need remove only one.
static void evict_oldest(Arena *arena) {
  Strings paths = files_in_folder(arena, cache_folder(arena));
  const char *oldest = NULL;
  time_t oldest_time = 0;
  int count = 0;
  FOR_EACH(const char *, path, paths) {
    struct stat status;
    if (!path_has_extension(path, ENTRY_EXTENSION) || stat(path, &status) != 0) continue;
    count++;
    if (oldest && status.st_mtime >= oldest_time) continue;
    oldest = path;
    oldest_time = status.st_mtime;
  }
  if (count >= CACHE_CAPACITY) unlink(oldest);
}

bool cache_store(Session *session, const char *entry, const Text *executable) {
  const char *entry_now = cache_entry(session); // a source may have been edited during the build
  if (!entry_now || strcmp(entry, entry_now) != 0) return false;
  make_parents(session->arena, entry);
  evict_oldest(session->arena);
  return files_try_write(session->arena, entry, executable, FILE_EXECUTABLE) == 0 && cache_use(entry);
}
