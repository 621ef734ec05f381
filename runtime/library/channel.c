// Buffered channels over file descriptors. A channel is a custom block, flushed and closed when its last reference
// goes; the three standard ones are immortal. Output channels are also on a list, for the flush at exit.
//
// Each external takes the channel's lock, in a program that has domains, around a static function that does the work.
// Those give false or a negative number on failure, and leave the reason in errno.

#include "runtime/library/channel.h"

#include "runtime/library/system.h"
#include "runtime/runtime.h"

#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <stdlib.h>
#include <unistd.h>

// OCaml's size, so that two channels on one file interleave in the same way.
enum { BUFFER_SIZE = 65536 };

typedef struct Channel {
  // Input not yet consumed lies from `cursor` to `limit`. Output not yet written lies before `cursor`, and `limit` is
  // the buffer's size. Both are 0 once the channel is closed, which sends every operation down its slow path.
  intptr_t cursor, limit;
  char *buffer;
  int64_t offset; // of the descriptor in its file
  int descriptor; // -1 once closed
  bool is_output, is_unbuffered;
  bool is_inherited; // then `offset` counts from an unknown start, until `locate` asks the system
  pthread_mutex_t lock;
  struct Channel *previous, *next;
} Channel;

static void finalize(PcValue block);

static Channel *channel_of(PcValue block) { return pc_custom_data(block); }
static int compare_addresses(PcValue first, PcValue second) { return (first > second) - (first < second); }
static const PcCustomOperations operations = {.name = "channel", .finalize = finalize, .compare = compare_addresses};

static char standard_buffers[3][BUFFER_SIZE];

#define STANDARD(number, ...)                                                                                          \
  {                                                                                                                    \
    0, PC_LAYOUT_CUSTOM, 0, &operations, 0, {                                                                          \
      .buffer = standard_buffers[number], .descriptor = (number), .is_inherited = true,                                \
      .lock = PTHREAD_MUTEX_INITIALIZER, __VA_ARGS__                                                                   \
    }                                                                                                                  \
  }

// The list of output channels is a ring through standard output, oldest first.
static struct {
  int32_t count;
  uint16_t layout, spare;
  const PcCustomOperations *operations;
  int64_t words;
  Channel channel;
} standard[3] = {
    STANDARD(0, .is_output = false),
    STANDARD(1, .is_output = true, .limit = BUFFER_SIZE, .previous = &standard[2].channel,
             .next = &standard[2].channel),
    STANDARD(2, .is_output = true, .limit = BUFFER_SIZE, .previous = &standard[1].channel,
             .next = &standard[1].channel),
};
static Channel *const first_output = &standard[1].channel;
static pthread_mutex_t ring_lock = PTHREAD_MUTEX_INITIALIZER; // taken before any channel's

static void lock(pthread_mutex_t *mutex) {
  if (PC_OPTIONS.threads) pthread_mutex_lock(mutex);
}

static void unlock(pthread_mutex_t *mutex) {
  if (PC_OPTIONS.threads) pthread_mutex_unlock(mutex);
}

static Channel *enter(PcValue block) {
  lock(&channel_of(block)->lock);
  return channel_of(block);
}

// Unlocks, and gives the result or raises what errno says.
static PcValue leave(Channel *channel, bool succeeded, PcValue result) {
  unlock(&channel->lock);
  if (succeeded) return result;
  return errno == EAGAIN ? pc_raise(PC_EXCEPTION(Sys_blocked_io)) : pc_raise_errno(NULL);
}

static void *reallocate(void *memory, size_t size) {
  void *result = realloc(memory, size);
  if (!result) pc_fatal("out of memory");
  return result;
}

static intptr_t smaller(intptr_t a, intptr_t b) { return a < b ? a : b; }

// --- Output

static bool drain(Channel *channel) {
  intptr_t done = 0;
  while (done < channel->cursor) {
    ssize_t written = write(channel->descriptor, channel->buffer + done, channel->cursor - done);
    if (written < 0 && errno != EINTR) break;
    if (written > 0) done += written;
  }
  intptr_t left = channel->cursor - done;
  if (left > 0) memmove(channel->buffer, channel->buffer + done, left);
  channel->offset += done;
  channel->cursor = left;
  return left == 0;
}

static bool put_slowly(Channel *channel, const char *bytes, intptr_t count) {
  if (channel->descriptor < 0) {
    errno = EBADF;
    return count == 0;
  }
  while (count > 0) {
    intptr_t part = smaller(count, channel->limit - channel->cursor);
    memcpy(channel->buffer + channel->cursor, bytes, part);
    channel->cursor += part;
    bytes += part;
    count -= part;
    if (channel->cursor == channel->limit && !drain(channel)) return false;
  }
  return !channel->is_unbuffered || drain(channel);
}

static inline PcValue put(PcValue block, const char *bytes, intptr_t count) {
  Channel *channel = enter(block);
  if (count >= channel->limit - channel->cursor || channel->is_unbuffered)
    return leave(channel, put_slowly(channel, bytes, count), PC_UNIT);
  memcpy(channel->buffer + channel->cursor, bytes, count);
  channel->cursor += count;
  return leave(channel, true, PC_UNIT);
}

PcValue pc_channel_write(PcValue channel, PcValue text, PcValue start, PcValue count) {
  return put(channel, pc_string_bytes(text) + pc_int_of(start), pc_int_of(count));
}

PcValue pc_channel_write_byte(PcValue channel, PcValue byte) { return put(channel, &(char){(char)pc_int_of(byte)}, 1); }

PcValue pc_channel_flush(PcValue channel) {
  Channel *locked = enter(channel);
  return leave(locked, drain(locked), PC_UNIT);
}

PcValue pc_channel_flush_all(PcValue unit) {
  lock(&ring_lock);
  Channel *channel = first_output;
  do {
    lock(&channel->lock);
    drain(channel);
    unlock(&channel->lock);
    channel = channel->next;
  } while (channel != first_output);
  unlock(&ring_lock);
  return unit;
}

// --- Input

// The number of bytes ready, reading once if there are none: 0 at the end of the file, and -1 on failure.
static intptr_t available(Channel *channel) {
  if (channel->cursor < channel->limit) return channel->limit - channel->cursor;
  ssize_t count = TEMP_FAILURE_RETRY(read(channel->descriptor, channel->buffer, BUFFER_SIZE));
  if (count <= 0) return count;
  channel->offset += count;
  channel->cursor = 0;
  channel->limit = count;
  return count;
}

static PcValue leave_without_input(Channel *channel, intptr_t ready) {
  return leave(channel, ready == 0, PC_UNIT) ? pc_raise(PC_EXCEPTION(End_of_file)) : PC_RAISED;
}

PcValue pc_channel_read(PcValue channel, PcValue bytes, PcValue start, PcValue count) {
  if (count == PC_INT(0)) return count;
  Channel *locked = enter(channel);
  intptr_t part = smaller(available(locked), pc_int_of(count));
  if (part > 0) {
    memcpy(pc_string_bytes(bytes) + pc_int_of(start), locked->buffer + locked->cursor, part);
    locked->cursor += part;
  }
  return leave(locked, part >= 0, PC_INT(part));
}

PcValue pc_channel_read_byte(PcValue channel) {
  Channel *locked = enter(channel);
  intptr_t ready = available(locked);
  if (ready <= 0) return leave_without_input(locked, ready);
  return leave(locked, true, PC_INT((unsigned char)locked->buffer[locked->cursor++]));
}

// A line that straddles refills is gathered in memory of its own.
PcValue pc_channel_read_line(PcValue channel) {
  Channel *locked = enter(channel);
  char *gathered = NULL;
  intptr_t length = 0, ready;
  while ((ready = available(locked)) > 0) {
    const char *start = locked->buffer + locked->cursor, *newline = memchr(start, '\n', ready);
    intptr_t part = newline ? newline - start : ready;
    locked->cursor += part + (newline != NULL);
    if (newline && !gathered) return leave(locked, true, pc_copy_bytes(start, part));
    gathered = reallocate(gathered, length + part);
    memcpy(gathered + length, start, part);
    length += part;
    if (newline) break;
  }
  PcValue line = ready >= 0 && gathered ? leave(locked, true, pc_copy_bytes(gathered, length))
                                        : leave_without_input(locked, ready);
  free(gathered);
  return line;
}

// --- Positions

static void locate(Channel *channel) {
  off_t offset = channel->is_inherited ? lseek(channel->descriptor, 0, SEEK_CUR) : -1;
  if (offset >= 0) channel->offset = offset;
  channel->is_inherited = false;
}

static bool seek(Channel *channel, int64_t position) {
  locate(channel);
  int64_t buffer_start = channel->offset - channel->limit;
  if (!channel->is_output && channel->descriptor >= 0 && position >= buffer_start && position <= channel->offset) {
    channel->cursor = position - buffer_start;
    return true;
  }
  if ((channel->is_output && !drain(channel)) || lseek(channel->descriptor, position, SEEK_SET) < 0) return false;
  channel->offset = position;
  if (!channel->is_output) channel->cursor = channel->limit = 0;
  return true;
}

PcValue pc_channel_seek(PcValue channel, PcValue position) {
  Channel *locked = enter(channel);
  return leave(locked, seek(locked, pc_int_of(position)), PC_UNIT);
}

PcValue pc_channel_position(PcValue channel) {
  Channel *locked = enter(channel);
  locate(locked);
  return leave(locked, true, PC_INT(locked->offset + locked->cursor - (locked->is_output ? 0 : locked->limit)));
}

PcValue pc_channel_length(PcValue channel) {
  Channel *locked = enter(channel);
  off_t here = lseek(locked->descriptor, 0, SEEK_CUR), end = lseek(locked->descriptor, 0, SEEK_END);
  return leave(locked, here >= 0 && end >= 0 && lseek(locked->descriptor, here, SEEK_SET) >= 0, PC_INT(end));
}

// --- Opening and closing

static void rescue_output(void) { drain(first_output); }

PcValue pc_channel_standard(PcValue descriptor) {
  pc_process.flush_output = rescue_output;
  return (PcValue)&standard[pc_int_of(descriptor)];
}

static PcValue open_channel(PcValue flags, PcValue permissions, PcValue path, bool is_output) {
  // In the order of the constructors of `open_flag`.
  static const int system_flags[] = {O_RDONLY, O_WRONLY, O_APPEND | O_WRONLY, O_CREAT, O_TRUNC, O_EXCL,
                                     0,        0,        O_NONBLOCK};
  int mode = O_CLOEXEC;
  for (; !pc_is_int(flags); flags = pc_field(flags, 1)) mode |= system_flags[pc_int_of(pc_field(flags, 0))];
  int descriptor = open(pc_path_of(path), mode, (mode_t)pc_int_of(permissions));
  if (descriptor < 0) return pc_raise_errno(pc_string_bytes(path));

  PcValue block = pc_new_custom(&operations, sizeof(Channel));
  Channel *channel = channel_of(block);
  *channel = (Channel){.buffer = reallocate(NULL, BUFFER_SIZE),
                       .limit = is_output ? BUFFER_SIZE : 0,
                       .descriptor = descriptor,
                       .is_output = is_output,
                       .lock = PTHREAD_MUTEX_INITIALIZER};
  if (is_output) {
    lock(&ring_lock);
    channel->previous = first_output->previous;
    channel->next = first_output;
    channel->previous->next = channel->next->previous = channel;
    unlock(&ring_lock);
  }
  return block;
}

PcValue pc_channel_open_in(PcValue flags, PcValue permissions, PcValue path) {
  return open_channel(flags, permissions, path, false);
}

PcValue pc_channel_open_out(PcValue flags, PcValue permissions, PcValue path) {
  return open_channel(flags, permissions, path, true);
}

static bool close_descriptor(Channel *channel) {
  int descriptor = channel->descriptor;
  channel->descriptor = -1;
  channel->cursor = channel->limit = 0;
  return descriptor < 0 || close(descriptor) == 0;
}

PcValue pc_channel_close(PcValue channel) {
  Channel *locked = enter(channel);
  return leave(locked, close_descriptor(locked), PC_UNIT);
}

static void finalize(PcValue block) {
  Channel *channel = channel_of(block);
  if (channel->is_output) {
    lock(&ring_lock);
    channel->previous->next = channel->next;
    channel->next->previous = channel->previous;
    unlock(&ring_lock);
    drain(channel);
  }
  close_descriptor(channel);
  free(channel->buffer);
}

// --- Modes

PcValue pc_channel_set_buffered(PcValue channel, PcValue on) {
  Channel *locked = enter(channel);
  locked->is_unbuffered = !pc_int_of(on);
  return leave(locked, !locked->is_unbuffered || drain(locked), PC_UNIT);
}

PcValue pc_channel_is_buffered(PcValue channel) {
  Channel *locked = enter(channel);
  return leave(locked, true, PC_BOOL(!locked->is_unbuffered));
}

PcValue pc_channel_is_terminal(PcValue channel) {
  Channel *locked = enter(channel);
  return leave(locked, true, PC_BOOL(isatty(locked->descriptor)));
}
