#include "support/diagnostic.h"

#include <stdlib.h>
#include <string.h>

static void print_place(Context *context, Location location) {
  if (!location.source) return;
  Position start = source_position(location.source, location.start);
  Position end = source_position(location.source, location.end);
  if (start.line == end.line)
    fprintf(context->messages, "File \"%s\", line %d", start.path, start.line);
  else
    fprintf(context->messages, "File \"%s\", lines %d-%d", start.path, start.line, end.line);
  fprintf(context->messages, ", characters %d-%d:\n", start.column, end.column);
}

void report_error(Context *context, Location location, const char *format, ...) {
  if (context->messages) {
    va_list arguments;
    va_start(arguments, format);
    print_place(context, location);
    fprintf(context->messages, "Error: %s\n", arena_vformat(context->arena, format, arguments));
    va_end(arguments);
  }
  if (context->on_error) longjmp(*context->on_error, 1);
  exit(2);
}

void report_warning(Context *context, Location location, const char *label, const char *format, ...) {
  if (!context->messages) return;
  va_list arguments;
  va_start(arguments, format);
  print_place(context, location);
  fprintf(context->messages, "Warning %s: %s\n", label, arena_vformat(context->arena, format, arguments));
  va_end(arguments);
}
