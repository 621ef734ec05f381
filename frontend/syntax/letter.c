// Decoding never reads past a NUL, which ends every source text.

#include "frontend/syntax/letter.h"

#include <ctype.h>
#include <string.h>

#include "support/diagnostic.h"
#include "support/text.h"

typedef struct Character {
  uint32_t code;
  int length; // 0 when the bytes are not UTF-8
} Character;

static Character decode_utf8(const char *text) {
  unsigned char first = *text;
  if (first < 0x80) return (Character){first, 1};
  int length = first >= 0xF5 ? 0 : first >= 0xF0 ? 4 : first >= 0xE0 ? 3 : first >= 0xC2 ? 2 : 0;
  uint32_t code = first & (0x7F >> length);
  for (int i = 1; i < length; i++) {
    if ((text[i] & 0xC0) != 0x80) return (Character){0};
    code = code << 6 | (text[i] & 0x3F);
  }
  return length == 2 || (length > 2 && code >= 0x800) ? (Character){code, length} : (Character){0};
}

static bool is_capital(uint32_t code) {
  return (code >= 'A' && code <= 'Z') || (code >= 0xC0 && code <= 0xDE && code != 0xD7) || code == 0x152 ||
         code == 0x160 || code == 0x178 || code == 0x17D || code == 0x1E9E;
}

static bool is_lowercase(uint32_t code) {
  return (code >= 'a' && code <= 'z') || code == '_' || (code >= 0xDF && code <= 0xFF && code != 0xF7) ||
         code == 0x153 || code == 0x161 || code == 0x17E;
}

typedef struct Accent {
  uint32_t code;
  const char *letters;
  const char *accented; // each of the letters with the accent, in two bytes
} Accent;

static const Accent ACCENTS[] = {
    {0x300, "AEIOUaeiou", "ÀÈÌÒÙàèìòù"},
    {0x301, "AEIOUYaeiouy", "ÁÉÍÓÚÝáéíóúý"},
    {0x302, "AEIOUaeiou", "ÂÊÎÔÛâêîôû"},
    {0x303, "ANOano", "ÃÑÕãñõ"},
    {0x308, "AEIOUYaeiouy", "ÄËÏÖÜŸäëïöüÿ"},
    {0x30A, "Aa", "Åå"},
    {0x30C, "SZsz", "ŠŽšž"},
    {0x327, "Cc", "Çç"},
};

// As `decode_utf8`, but a letter and the accent after it are one character.
static Character decode_letter(const char *text) {
  Character first = decode_utf8(text);
  if (first.length != 1 || first.code == 0 || (unsigned char)text[1] < 0x80) return first;
  Character second = decode_utf8(text + 1);
  for (int i = 0; i < COUNT_OF(ACCENTS); i++) {
    const char *letter = ACCENTS[i].code == second.code ? strchr(ACCENTS[i].letters, *text) : NULL;
    if (letter)
      return (Character){decode_utf8(ACCENTS[i].accented + 2 * (letter - ACCENTS[i].letters)).code, 1 + second.length};
  }
  return first;
}

bool letter_is_lowercase(const char *text) { return is_lowercase(decode_utf8(text).code); }
bool letter_is_capital(const char *text) { return is_capital(decode_utf8(text).code); }

const char *letter_identifier_end(const char *text) {
  for (;;) {
    Character next = decode_letter(text);
    if (!is_lowercase(next.code) && !is_capital(next.code) && !isdigit((unsigned char)*text) && *text != '\'')
      return text;
    text += next.length;
  }
}

const char *letter_lowercase_end(const char *text) {
  while (letter_is_lowercase(text)) text += decode_letter(text).length;
  return text;
}

const Name *letter_intern_identifier(Context *context, const char *start, const char *end) {
  const char *byte = start;
  while (byte < end && (unsigned char)*byte < 0x80) byte++;
  if (byte == end) return intern_bytes(context, start, end - start);
  Text text = {.arena = context->arena};
  for (; start < end; start += decode_letter(start).length) text_add_utf8(&text, decode_letter(start).code);
  return intern_bytes(context, text.bytes, text.length);
}

// What word processors and web pages put in place of ASCII.
static const char *describe_lookalike(uint32_t code) {
  switch (code) {
  case 0x2018:
  case 0x2019: return "a typographic single quote. Write ' instead";
  case 0x201C:
  case 0x201D:
  case 0x201E: return "a typographic double quote. Write \" instead";
  case 0x00A0:
  case 0x2007:
  case 0x202F: return "a non-breaking space. Write an ordinary space instead";
  case 0x200B:
  case 0xFEFF: return "an invisible space. Delete it";
  case 0x2013:
  case 0x2014:
  case 0x2212: return "a typographic dash. Write - instead";
  default: return NULL;
  }
}

// A byte that is not UTF-8 is taken to be Windows-1252, which extends Latin-1.
static uint32_t legacy_code(unsigned char byte) {
  static const uint32_t quotes[] = {0x2018, 0x2019, 0x201C, 0x201D};
  return byte >= 0x91 && byte <= 0x94 ? quotes[byte - 0x91] : byte;
}

void letter_report_illegal(Context *context, const Source *source, uint32_t offset) {
  const char *start = source->text + offset;
  Character character = decode_utf8(start);
  Location location = {source, offset, offset + (character.length ? character.length : 1)};
  uint32_t code = character.length ? character.code : legacy_code(*start);
  const char *lookalike = describe_lookalike(code);
  if (lookalike) report_error(context, location, "Illegal character (U+%04X): this is %s.", code, lookalike);
  if (character.length > 1) report_error(context, location, "Illegal character (U+%04X)", code);
  if (code < 0x7F && code > ' ') report_error(context, location, "Illegal character (%c)", *start);
  report_error(context, location, "Illegal character (\\%03u)", code);
}
