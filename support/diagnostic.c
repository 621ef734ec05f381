// A span within one line is underlined. A span over several lines is shown with dots in place of the text around it,
// and without its middle when it is long. Generated code can have very long lines, so only a window of a line is shown.

#include "support/diagnostic.h"

#include <stdlib.h>
#include <string.h>

enum { WINDOW_BYTES = 240, LINES_AT_EACH_END = 5 };

static const char BOLD[] = "\033[1m", RED[] = "\033[1;31m", MAGENTA[] = "\033[1;35m", PLAIN[] = "\033[0m";

static const char *style(const Context *context, const char *escape) { return context->colour ? escape : ""; }

static bool continues_character(char byte) { return (byte & 0xC0) == 0x80; }

// The part of a line to show, near the offset `focus`.
static Location line_window(const Source *source, int index, uint32_t focus) {
  bool is_last = index + 1 == source->line_starts.count;
  Location line = {source, source->line_starts.items[index],
                   is_last ? source->length : source->line_starts.items[index + 1] - 1};
  if (line.end - line.start <= WINDOW_BYTES) return line;
  if (focus > line.start + WINDOW_BYTES / 2) line.start = focus - WINDOW_BYTES / 2;
  if (line.end > line.start + WINDOW_BYTES) line.end = line.start + WINDOW_BYTES;
  while (line.start < line.end && continues_character(source->text[line.start])) line.start++;
  while (line.start < line.end && continues_character(source->text[line.end])) line.end--;
  return line;
}

// Control characters in a source must not reach the terminal.
static char printable(char byte) { return byte == '\t' || ((unsigned char)byte >= ' ' && byte != 0x7F) ? byte : '?'; }

static void print_underlined(Context *context, Location span, int index, const char *colour) {
  FILE *out = context->messages;
  const char *text = span.source->text;
  Location line = line_window(span.source, index, span.start);
  if (span.start >= line.end) return;
  int margin = fprintf(out, "%d | ", source_position(span.source, span.start).line);
  for (uint32_t i = line.start; i < line.end; i++) fputc(printable(text[i]), out);
  fprintf(out, "\n%*s", margin, "");
  for (uint32_t i = line.start; i < span.start; i++)
    if (!continues_character(text[i])) fputc(text[i] == '\t' ? '\t' : ' ', out);
  fputs(style(context, colour), out);
  for (uint32_t i = span.start; i < span.end && i < line.end; i++)
    if (i == span.start || !continues_character(text[i])) fputc('^', out);
  fprintf(out, "%s\n", style(context, PLAIN));
}

static void print_lines(Context *context, Location span, int first, int last) {
  FILE *out = context->messages;
  int width = snprintf(NULL, 0, "%d", source_position(span.source, span.end).line);
  for (int index = first; index <= last; index++) {
    if (index == first + LINES_AT_EACH_END && last - first >= 2 * LINES_AT_EACH_END) {
      fputs("...\n", out);
      index = last - LINES_AT_EACH_END + 2;
    }
    Location line = line_window(span.source, index, span.start);
    fprintf(out, "%*d | ", width, source_position(span.source, line.start).line);
    for (uint32_t i = line.start; i < line.end; i++)
      fputc(i >= span.start && i < span.end ? printable(span.source->text[i]) : '.', out);
    fputc('\n', out);
  }
}

static void print_place(Context *context, Location location, const char *colour) {
  if (!location.source) return;
  Position start = source_position(location.source, location.start);
  Position end = source_position(location.source, location.end);
  fprintf(context->messages, "%sFile \"%s\", ", style(context, BOLD), start.path);
  if (start.line == end.line)
    fprintf(context->messages, "line %d", start.line);
  else
    fprintf(context->messages, "lines %d-%d", start.line, end.line);
  fprintf(context->messages, ", characters %d-%d%s:\n", start.column, end.column, style(context, PLAIN));

  if (location.end <= location.start) return;
  int first = source_line_index(location.source, location.start);
  int last = source_line_index(location.source, location.end - 1);
  if (first == last)
    print_underlined(context, location, first, colour);
  else
    print_lines(context, location, first, last);
}

void report_error(Context *context, Location location, const char *format, ...) {
  if (context->messages) {
    va_list arguments;
    va_start(arguments, format);
    print_place(context, location, RED);
    fprintf(context->messages, "%sError%s: %s\n", style(context, RED), style(context, PLAIN),
            arena_vformat(context->arena, format, arguments));
    va_end(arguments);
  }
  if (context->on_error) longjmp(*context->on_error, 1);
  exit(2);
}

void report_warning(Context *context, Location location, const char *label, const char *format, ...) {
  if (!context->messages) return;
  va_list arguments;
  va_start(arguments, format);
  print_place(context, location, MAGENTA);
  fprintf(context->messages, "%sWarning%s %s: %s\n", style(context, MAGENTA), style(context, PLAIN), label,
          arena_vformat(context->arena, format, arguments));
  va_end(arguments);
}
