// Nearness is the number of insertions, deletions, replacements and swaps of neighbours that turn one name into the
// other. A longer name may be further off.

#include "support/spelling.h"

#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

#include "support/text.h"
#include "support/vector.h"

enum { MOST_SUGGESTIONS = 5 };

static int edits_allowed(size_t length) { return length <= 2 ? 0 : length <= 4 ? 1 : length <= 6 ? 2 : 3; }

// Tries each edit at the first difference. There are at most three edits, so this is linear in the names' length.
static bool is_within(const char *left, const char *right, int edits) {
  while (*left && *left == *right) left++, right++;
  if (!*left && !*right) return true;
  if (edits == 0) return false;
  if (*left && is_within(left + 1, right, edits - 1)) return true;
  if (*right && is_within(left, right + 1, edits - 1)) return true;
  if (!*left || !*right) return false;
  if (is_within(left + 1, right + 1, edits - 1)) return true;
  return left[1] == right[0] && right[1] == left[0] && is_within(left + 2, right + 2, edits - 1);
}

static int compare_strings(const void *left, const void *right) {
  return strcmp(*(const char *const *)left, *(const char *const *)right);
}

const char *spelling_hint(Arena *arena, const char *wrong, const char *const *candidates, int count) {
  VECTOR(const char *) nearest = {0};
  for (int edits = 1; edits <= edits_allowed(strlen(wrong)) && nearest.count == 0; edits++)
    for (int i = 0; i < count; i++)
      if (strcmp(wrong, candidates[i]) != 0 && is_within(wrong, candidates[i], edits))
        VECTOR_PUSH(arena, &nearest, candidates[i]);
  if (nearest.count == 0) return "";

  qsort(nearest.items, nearest.count, sizeof *nearest.items, compare_strings);
  int distinct = 1;
  for (int i = 1; i < nearest.count && distinct < MOST_SUGGESTIONS; i++)
    if (strcmp(nearest.items[i], nearest.items[distinct - 1]) != 0) nearest.items[distinct++] = nearest.items[i];

  Text text = {.arena = arena};
  text_add(&text, "\nHint: Did you mean ");
  for (int i = 0; i < distinct; i++)
    text_format(&text, "%s%s", i == 0 ? "" : i == distinct - 1 ? " or " : ", ", nearest.items[i]);
  text_add_char(&text, '?');
  return text_string(&text);
}
