// The file is read whole, without trusting its size, so that a pipe works too. UTF-16 is known by its byte-order mark,
// or else by the NUL that goes with the first character.

#include "support/source_file.h"

#include <errno.h>
#include <string.h>

#include "support/diagnostic.h"
#include "support/text.h"

static Text read_bytes(Context *context, const char *path) {
  FILE *file = fopen(path, "rb");
  if (!file) report_error(context, (Location){0}, "Cannot read %s: %s", path, strerror(errno));
  Text bytes = {.arena = context->arena};
  char block[1 << 14];
  while (!feof(file) && !ferror(file) && bytes.length <= SOURCE_SIZE_LIMIT)
    text_add_bytes(&bytes, block, fread(block, 1, sizeof block, file));
  int error = ferror(file) ? errno : 0;
  fclose(file);
  if (error) report_error(context, (Location){0}, "Cannot read %s: %s", path, strerror(error));
  if (bytes.length > SOURCE_SIZE_LIMIT)
    report_error(context, (Location){0}, "%s is larger than the limit of %d MB for a source file", path,
                 SOURCE_SIZE_LIMIT >> 20);
  return bytes;
}

static bool starts_with(const Text *bytes, const char *mark) {
  return bytes->length >= strlen(mark) && memcmp(bytes->bytes, mark, strlen(mark)) == 0;
}

static uint32_t utf16_unit(const Text *bytes, size_t offset, bool is_big_endian) {
  const unsigned char *pair = (const unsigned char *)bytes->bytes + offset;
  return is_big_endian ? pair[0] << 8 | pair[1] : pair[1] << 8 | pair[0];
}

static Text decode_utf16(Context *context, const char *path, const Text *bytes, bool is_big_endian) {
  Text text = {.arena = context->arena};
  for (size_t offset = 0; offset < bytes->length; offset += 2) {
    uint32_t code = offset + 2 <= bytes->length ? utf16_unit(bytes, offset, is_big_endian) : 0xDC00;
    uint32_t next = offset + 4 <= bytes->length ? utf16_unit(bytes, offset + 2, is_big_endian) : 0;
    if (code >> 10 == 0xD800 >> 10 && next >> 10 == 0xDC00 >> 10) {
      code = 0x10000 + ((code & 0x3FF) << 10 | (next & 0x3FF));
      offset += 2;
    } else if (code >= 0xD800 && code <= 0xDFFF) {
      report_error(context, (Location){0}, "%s starts as UTF-16, but byte %zu is not valid in it", path, offset);
    }
    text_add_utf8(&text, code);
  }
  return text;
}

Source *source_load(Context *context, const char *path) {
  Text text = read_bytes(context, path);
  bool has_one_nul = text.length >= 2 && (text.bytes[0] == 0) != (text.bytes[1] == 0);
  if (starts_with(&text, "\xFE\xFF") || starts_with(&text, "\xFF\xFE") || has_one_nul)
    text = decode_utf16(context, path, &text, text.bytes[0] == '\xFE' || text.bytes[0] == 0);

  size_t kept = 0;
  for (size_t i = starts_with(&text, "\xEF\xBB\xBF") ? 3 : 0; i < text.length; i++)
    if (text.bytes[i] != '\r' || i + 1 == text.length || text.bytes[i + 1] != '\n') text.bytes[kept++] = text.bytes[i];
  return source_create(context->arena, path, text_string(&text), kept);
}
