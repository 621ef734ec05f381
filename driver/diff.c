// A longest common subsequence, by Hunt and Szymanski's method: going through the new lines, keep for each length the
// earliest old line at which a common subsequence of that length can end. Its time depends on the number of pairs of
// equal lines, so a very common line is paired only with the occurrences nearest to where it is expected.

#include "driver/diff.h"

#include <string.h>

#include "support/table.h"

enum { MOST_PAIRS_PER_LINE = 64, CONTEXT_LINES = 2 };

typedef VECTOR(int) Positions;

typedef struct Pair {
  int before, after;
  const struct Pair *previous;
} Pair;
typedef VECTOR(const Pair *) Pairs;

typedef struct Occurrences {
  Positions before;
  int seen_after, count_after;
} Occurrences;

static DiffLines split(Arena *arena, const char *text, char mark) {
  DiffLines lines = {0};
  for (const char *end; *text; text = end + (*end != '\0')) {
    end = strchrnul(text, '\n');
    VECTOR_PUSH(arena, &lines, (DiffLine){mark, text, (int)(end - text)});
  }
  return lines;
}

static Occurrences *occurrences_of(Context *context, Table *table, DiffLine line) {
  size_t indentation = strspn(line.text, " \t");
  const Name *key = intern_bytes(context, line.text + indentation, (size_t)line.length - indentation);
  if (!table_get(table, key)) table_put(context->arena, table, key, NEW(context->arena, Occurrences));
  return table_get(table, key);
}

static void add_pair(Arena *arena, Pairs *ends, int before, int after) {
  int low = 0, high = ends->count;
  while (low < high) {
    int middle = (low + high) / 2;
    if (ends->items[middle]->before < before)
      low = middle + 1;
    else
      high = middle;
  }
  if (low < ends->count && ends->items[low]->before == before) return;
  if (low == ends->count) VECTOR_PUSH(arena, ends, NULL);
  ends->items[low] = arena_copy(arena, &(Pair){before, after, low ? ends->items[low - 1] : NULL}, sizeof(Pair));
}

// The pairs of the subsequence, last first.
static Pairs common_lines(Context *context, DiffLines before, DiffLines after) {
  Table table = {0};
  FOR_EACH(DiffLine, line, before) {
    Occurrences *same = occurrences_of(context, &table, line);
    VECTOR_PUSH(context->arena, &same->before, line_index);
  }
  FOR_EACH(DiffLine, line, after) occurrences_of(context, &table, line)->count_after++;

  Pairs ends = {0}, common = {0};
  FOR_EACH(DiffLine, line, after) {
    Occurrences *same = occurrences_of(context, &table, line);
    int expected = (int)((int64_t)same->seen_after++ * same->before.count / same->count_after);
    for (int i = expected + MOST_PAIRS_PER_LINE / 2; i >= 0 && i > expected - MOST_PAIRS_PER_LINE / 2; i--)
      if (i < same->before.count) add_pair(context->arena, &ends, same->before.items[i], line_index);
  }
  for (const Pair *pair = ends.count ? VECTOR_LAST(ends) : NULL; pair; pair = pair->previous)
    VECTOR_PUSH(context->arena, &common, pair);
  return common;
}

DiffLines diff_lines(Context *context, const char *before_text, const char *after_text) {
  Arena *arena = context->arena;
  DiffLines before = split(arena, before_text, '-'), after = split(arena, after_text, '+'), merged = {0};
  Pairs common = common_lines(context, before, after);
  for (int old = 0, new = 0;; old++, new ++) {
    Pair next = common.count ? *VECTOR_POP(&common) : (Pair){before.count, after.count, NULL};
    for (; old < next.before; old++) VECTOR_PUSH(arena, &merged, before.items[old]);
    for (; new < next.after; new ++) VECTOR_PUSH(arena, &merged, after.items[new]);
    if (new == after.count) return merged;
    VECTOR_PUSH(arena, &merged, (DiffLine){' ', after.items[new].text, after.items[new].length});
  }
}

static bool is_near_change(DiffLines lines, int index) {
  for (int i = index - CONTEXT_LINES; i <= index + CONTEXT_LINES; i++)
    if (i >= 0 && i < lines.count && lines.items[i].mark != ' ' && lines.items[i].length) return true;
  return false;
}

static void print_line(Text *output, DiffLine line, bool colour) {
  bool is_coloured = colour && line.mark != ' ';
  if (is_coloured) text_add(output, line.mark == '+' ? "\033[32m" : "\033[31m");
  text_format(output, "%c %.*s%s\n", line.mark, line.length, line.text, is_coloured ? "\033[0m" : "");
}

void diff_print(Text *output, DiffLines lines, bool colour) {
  int heading = -1, last_printed = -1;
  FOR_EACH(DiffLine, line, lines) {
    if (line.length && line.text[0] != ' ') heading = line_index;
    if (!is_near_change(lines, line_index)) continue;
    if (heading > last_printed && heading < line_index) print_line(output, lines.items[last_printed = heading], colour);
    if (last_printed >= 0 && last_printed + 1 < line_index) text_add(output, "  ...\n");
    print_line(output, line, colour);
    last_printed = line_index;
  }
}
