// A format is read into a flat list of what it consumes, and its six type parameters are built from that list:
//
//   "%s: %*d %a"   ==>   string, int, int, a printer of 'x
//                  ==>   (string -> int -> int -> ('b -> 'x -> 'c) -> 'x -> 'f, 'b, 'c, 'e, 'e, 'f) format6
//
// `%(..%)` takes a format and then what that format takes, so its items are used twice, and share their type nodes.

#include "frontend/typing/format_type.h"

#include <ctype.h>
#include <string.h>

#include "frontend/typing/checker.h"
#include "support/diagnostic.h"

enum { FORMAT_NESTING_LIMIT = 20, FORMAT_ITEM_LIMIT = 10000 };
static const int64_t LONGEST_STRING = (INT64_C(1) << 57) - 9;

typedef struct Item {
  enum { ITEM_VALUE, ITEM_PRINTER, ITEM_ACTION, ITEM_READER, ITEM_IGNORED_READER } kind; // %d %a %t %r %_r
  Type *type;                                                                            // none for an ACTION
} Item;
typedef VECTOR(Item) Items;

typedef struct Reader {
  Checker *checker;
  const Name *format;
  Location location;
  const char *next, *end;
  int depth;
} Reader;

typedef enum Size { SIZE_NONE, SIZE_ZERO, SIZE_NUMBER, SIZE_STAR } Size;

// % [_] flags [width] [. precision] letter
typedef struct Conversion {
  const char *start;
  bool is_ignored;
  char flags[6];
  Size width, precision;
  char letter;
} Conversion;

static Items read_items(Reader *reader, char closing);

static _Noreturn void invalid(Reader *reader, const char *place, const char *reason) {
  report_error(reader->checker->context, reader->location, "invalid format: at character number %d, %s",
               (int)(place - reader->format->text), reason);
}

static _Noreturn void incompatible(Reader *reader, const Conversion *conversion, const char *what) {
  invalid(reader, conversion->start,
          arena_format(reader->checker->arena, "%s is incompatible with the rest of \"%.*s\"", what,
                       (int)(reader->next - conversion->start), conversion->start));
}

static char peek(Reader *reader) {
  if (reader->next == reader->end) invalid(reader, reader->next, "unexpected end of format");
  return *reader->next;
}

static char take(Reader *reader) {
  char byte = peek(reader);
  reader->next++;
  return byte;
}

static bool accept(Reader *reader, char byte) {
  if (reader->next == reader->end || *reader->next != byte) return false;
  reader->next++;
  return true;
}

static bool is_among(char byte, const char *bytes) { return byte && strchr(bytes, byte); }

static Type *arrow(Checker *checker, Type *parameter, Type *result) {
  return type_arrow(checker, (SyntaxLabel){0}, parameter, result);
}

static Type *build_format(Checker *checker, Items items) {
  Type *channel = type_variable(checker), *output = type_variable(checker);
  Type *after_readers = type_variable(checker), *result = type_variable(checker);
  Type *arguments = result, *readers = after_readers;
  for (int i = items.count - 1; i >= 0; i--) {
    Item item = items.items[i];
    if (item.kind != ITEM_ACTION && item.kind != ITEM_IGNORED_READER) arguments = arrow(checker, item.type, arguments);
    switch (item.kind) {
    case ITEM_VALUE: break;
    case ITEM_PRINTER:
      arguments = arrow(checker, arrow(checker, channel, arrow(checker, item.type, output)), arguments);
      break;
    case ITEM_ACTION: arguments = arrow(checker, arrow(checker, channel, output), arguments); break;
    case ITEM_READER:
    case ITEM_IGNORED_READER: readers = arrow(checker, arrow(checker, channel, item.type), readers); break;
    }
  }
  Type *parameters[] = {arguments, channel, output, readers, after_readers, result};
  return type_constructor(checker, checker->predefined.types[PREDEFINED_FORMAT6]->path, COUNT_OF(parameters),
                          parameters);
}

static void add_item(Reader *reader, Items *items, Item item) {
  if (items->count == FORMAT_ITEM_LIMIT)
    invalid(reader, reader->next,
            arena_format(reader->checker->arena, "it takes more than %d arguments", FORMAT_ITEM_LIMIT));
  VECTOR_PUSH(reader->checker->arena, items, item);
}

static void add_value(Reader *reader, Items *items, PredefinedType type) {
  add_item(reader, items, (Item){ITEM_VALUE, predefined_type(reader->checker, type)});
}

static Size read_size(Reader *reader) {
  if (accept(reader, '*')) return SIZE_STAR;
  if (!isdigit((unsigned char)peek(reader))) return SIZE_NONE;
  const char *start = reader->next;
  int64_t value = 0;
  while (isdigit((unsigned char)peek(reader))) {
    value = value * 10 + (take(reader) - '0');
    if (value > LONGEST_STRING) invalid(reader, start, "this number is greater than the length of any string");
  }
  return value ? SIZE_NUMBER : SIZE_ZERO;
}

static Conversion read_conversion(Reader *reader, const char *start) {
  Conversion conversion = {.start = start, .is_ignored = accept(reader, '_')};
  for (int count = 0; is_among(peek(reader), "0-+# "); count++) {
    if (strchr(conversion.flags, peek(reader))) invalid(reader, reader->next, "duplicate flag");
    conversion.flags[count] = take(reader);
  }
  conversion.width = read_size(reader);
  char *zero = strchr(conversion.flags, '0');
  if (zero && strchr(conversion.flags, '-')) incompatible(reader, &conversion, "'0'");
  if (conversion.width == SIZE_NONE && strchr(conversion.flags, '-'))
    invalid(reader, reader->next - 1, "'-' without padding");
  if (conversion.width == SIZE_NONE && zero) { // the 0 of `%0c` is a width, not a flag
    conversion.width = SIZE_ZERO;
    memmove(zero, zero + 1, strlen(zero));
  }
  if (accept(reader, '.') && (conversion.precision = read_size(reader)) == SIZE_NONE)
    invalid(reader, reader->next - 1, "'.' without precision");
  conversion.letter = take(reader);
  return conversion;
}

// What a group of conversions allows before its letter. In `allowed`, 'w' is a written width, '*' a width or precision
// that is an argument, and '.' a precision.
static void check_modifiers(Reader *reader, const Conversion *conversion, const char *allowed) {
  for (const char *flag = conversion->flags; *flag; flag++)
    if (!strchr(allowed, *flag) || (conversion->is_ignored && is_among(*flag, "0-+")))
      incompatible(reader, conversion, arena_format(reader->checker->arena, "'%c'", *flag));
  if (strchr(conversion->flags, '+') && strchr(conversion->flags, ' ')) incompatible(reader, conversion, "' '");
  if (conversion->is_ignored && !strchr(allowed, '_')) incompatible(reader, conversion, "'_'");
  if (conversion->width && !strchr(allowed, 'w')) incompatible(reader, conversion, "a width");
  if (conversion->precision && !strchr(allowed, '.')) incompatible(reader, conversion, "a precision");
  if ((conversion->width == SIZE_STAR || conversion->precision == SIZE_STAR) &&
      (conversion->is_ignored || !strchr(allowed, '*')))
    incompatible(reader, conversion, "'*'");
}

static void add_conversion(Reader *reader, Items *items, const Conversion *conversion, const char *allowed,
                           PredefinedType type) {
  check_modifiers(reader, conversion, allowed);
  if (conversion->width == SIZE_STAR) add_value(reader, items, PREDEFINED_INT);
  if (conversion->precision == SIZE_STAR) add_value(reader, items, PREDEFINED_INT);
  if (!conversion->is_ignored) add_value(reader, items, type);
}

static void add_integer(Reader *reader, Items *items, const Conversion *conversion, char base, PredefinedType type) {
  bool has_sign = strpbrk(conversion->flags, "+ "), is_padded_with_zeros = strchr(conversion->flags, '0');
  if (has_sign && !is_among(base, "di")) incompatible(reader, conversion, "a sign");
  if (has_sign && strchr(conversion->flags, '#')) incompatible(reader, conversion, "'#'");
  if (conversion->precision && (is_padded_with_zeros || conversion->is_ignored))
    incompatible(reader, conversion, "a precision");
  add_conversion(reader, items, conversion, "_0-+ #w*.", type);
}

// The rest of `%[^a-z]`. Its first member may be `]`, and a `%` is written `%%` or starts `%@`.
static void skip_character_set(Reader *reader) {
  accept(reader, '^');
  for (bool is_first = true; is_first || !accept(reader, ']'); is_first = false) {
    char member = take(reader);
    if (member == '-' && !is_first) continue;
    if (member == '%' && (accept(reader, '%') || accept(reader, '@'))) continue;
    if (member == '%' && !is_among(peek(reader), "]-"))
      invalid(reader, reader->next, "a '%' in a set is written \"%%\"");
    if (!accept(reader, '-') || peek(reader) == ']') continue;
    if (take(reader) == '%' && !is_among(take(reader), "%@"))
      invalid(reader, reader->next, "a '%' in a set is written \"%%\"");
  }
}

static void add_items(Reader *reader, Items *items, Items more) {
  FOR_EACH(Item, item, more) add_item(reader, items, item);
}

static void add_nested_format(Reader *reader, Items *items, const Conversion *conversion) {
  check_modifiers(reader, conversion, "_w");
  Items inner = read_items(reader, conversion->letter == '(' ? ')' : '}');
  if (!conversion->is_ignored) add_item(reader, items, (Item){ITEM_VALUE, build_format(reader->checker, inner)});
  if (conversion->letter == '(') add_items(reader, items, inner);
}

static void add_sized_integer_or_counter(Reader *reader, Items *items, const Conversion *conversion) {
  if (conversion->letter == 'N' || reader->next == reader->end || !is_among(*reader->next, "dixXou")) {
    add_conversion(reader, items, conversion, "_", PREDEFINED_INT);
    return;
  }
  char size = conversion->letter;
  add_integer(reader, items, conversion, take(reader),
              size == 'l'   ? PREDEFINED_INT32
              : size == 'L' ? PREDEFINED_INT64
                            : PREDEFINED_NATIVEINT);
}

static void add_function(Reader *reader, Items *items, const Conversion *conversion) {
  check_modifiers(reader, conversion, conversion->letter == 'r' ? "_" : "");
  Item item = {conversion->letter == 'a'   ? ITEM_PRINTER
               : conversion->letter == 't' ? ITEM_ACTION
               : conversion->is_ignored    ? ITEM_IGNORED_READER
                                           : ITEM_READER,
               type_variable(reader->checker)};
  add_item(reader, items, item);
}

static void read_percent(Reader *reader, Items *items) {
  Conversion conversion = read_conversion(reader, reader->next - 1);
  char letter = conversion.letter;
  if (is_among(letter, "dixXou")) {
    add_integer(reader, items, &conversion, letter, PREDEFINED_INT);
  } else if (is_among(letter, "lLnN")) {
    add_sized_integer_or_counter(reader, items, &conversion);
  } else if (is_among(letter, "fFeEgGhH")) {
    add_conversion(reader, items, &conversion, "_0-+ #w*.", PREDEFINED_FLOAT);
  } else if (is_among(letter, "sSbB")) {
    add_conversion(reader, items, &conversion, "_-w*", is_among(letter, "sS") ? PREDEFINED_STRING : PREDEFINED_BOOL);
  } else if (is_among(letter, "cC")) {
    add_conversion(reader, items, &conversion, letter == 'c' && conversion.width == SIZE_ZERO ? "_w" : "_",
                   PREDEFINED_CHAR);
  } else if (letter == '[') {
    skip_character_set(reader);
    add_conversion(reader, items, &conversion, "_w", PREDEFINED_STRING);
  } else if (is_among(letter, "atr")) {
    add_function(reader, items, &conversion);
  } else if (is_among(letter, "({")) {
    add_nested_format(reader, items, &conversion);
  } else if (is_among(letter, "!%@,")) {
    check_modifiers(reader, &conversion, "");
  } else {
    invalid(reader, reader->next - 1,
            arena_format(reader->checker->arena, "invalid conversion \"%%%c\"",
                         isprint((unsigned char)letter) ? letter : '?'));
  }
}

// A directive of Format, or a scanning indication. Only the `<..>` of a box or a tag can hold conversions.
static void read_at_sign(Reader *reader, Items *items) {
  if (reader->next == reader->end) return;
  if (*reader->next == '%') {
    if (reader->end - reader->next >= 2 && reader->next[1] == '%') reader->next += 2;
    return;
  }
  if (!is_among(take(reader), "[{") || reader->next == reader->end || *reader->next != '<') return;
  const char *closing = memchr(reader->next, '>', reader->end - reader->next), *end = reader->end;
  if (!closing) return;
  reader->end = closing + 1;
  add_items(reader, items, read_items(reader, 0));
  reader->end = end;
}

// Reads up to `%` and `closing`, or to the end when that is 0.
static Items read_items(Reader *reader, char closing) {
  if (++reader->depth > FORMAT_NESTING_LIMIT) invalid(reader, reader->next, "formats are nested too deeply");
  Items items = {0};
  while (closing || reader->next < reader->end) {
    if (reader->next == reader->end)
      invalid(reader, reader->next,
              arena_format(reader->checker->arena, "unclosed sub-format, expected \"%%%c\"", closing));
    char byte = take(reader);
    if (byte == '%' && closing && accept(reader, closing)) break;
    if (byte == '%') read_percent(reader, &items);
    if (byte == '@') read_at_sign(reader, &items);
  }
  reader->depth--;
  return items;
}

Type *format_type(Checker *checker, const Name *format, Location location) {
  Reader reader = {checker, format, location, format->text, format->text + format->length, 0};
  return build_format(checker, read_items(&reader, 0));
}
