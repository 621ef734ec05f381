// `percaml explain`. The allocations of the source are noted just after closure conversion, and looked for again by
// their locations after `reuse`; one that is gone was optimized away. Inlining may have made several copies of one,
// each with a verdict of its own.
//
// The verdicts come from the program as a build compiles it. A second compilation keeps all the user's functions, and
// speaks for those that nothing calls, and for the parameters of those that were inlined.

#include <stdlib.h>
#include <string.h>

#include "ir/walk.h"
#include "passes/explain/allocation.h"
#include "passes/explain/explain.h"

typedef struct Note {
  Location location;
  const char *subject;
  bool is_spare;       // from the second compilation
  const char *verdict; // NULL says only that the allocation exists
} Note;

typedef struct Listing {
  Arena *arena;
  bool is_spare;
  VECTOR(Note) notes;
  VECTOR(const Source *) sources;
} Listing;

static bool is_users(Location location) { return location.source && !location.source->is_library; }

static void add_source(Listing *listing, Location location) {
  FOR_EACH(const Source *, source, listing->sources)
    if (source == location.source) return;
  if (is_users(location)) VECTOR_PUSH(listing->arena, &listing->sources, location.source);
}

static void add_note(Listing *listing, Location location, const char *subject, const char *verdict) {
  VECTOR_PUSH(listing->arena, &listing->notes, (Note){location, subject, listing->is_spare, verdict});
}

static void note_site(Term *term, void *state) {
  Listing *listing = state;
  add_source(listing, term->location);
  const char *subject = is_users(term->location) ? allocation_describe(listing->arena, term) : NULL;
  if (subject) add_note(listing, term->location, subject, NULL);
}

// A copy's name has a suffix, as in `length.lent`.
static void note_borrowing(Listing *listing, const Function *function) {
  Text names = {.arena = listing->arena};
  FOR_EACH(Var *, parameter, function->parameters) {
    if (!parameter->is_borrowed) continue;
    text_add(&names, names.length ? ", " : "borrows ");
    if (parameter->name)
      text_format(&names, "`%s`", parameter->name->text);
    else
      text_format(&names, "its argument %d", parameter_index + 1);
  }
  if (!names.length) return;
  if (strstr(function->name->text, ".lent")) text_add(&names, " from callers that keep the value anyway");
  add_note(listing, function->location, "the function", text_string(&names));
}

static void compile(Listing *listing, Program *program, PassOptions options) {
  options.keep_user_functions = listing->is_spare;
  allocation_run_passes(program, "closure", &options);
  FOR_EACH(Function *, function, program->functions) term_walk(function->body, note_site, listing);
  allocation_run_passes(program, "reuse", &options);
  FOR_EACH(Function *, function, program->functions) {
    if (listing->is_spare && is_users(function->location)) note_borrowing(listing, function);
    Allocations allocations = allocations_of(listing->arena, function);
    FOR_EACH(Allocation, allocation, allocations) {
      const Term *term = allocation.step->term;
      if (is_users(term->location))
        add_note(listing, term->location, allocation_describe(listing->arena, term),
                 allocation_verdict(listing->arena, &allocation));
    }
  }
}

// --- Printing

static int compare_sites(const Note *left, const Note *right) {
  int order = strcmp(left->location.source->path, right->location.source->path);
  if (!order) order = (int)left->location.start - (int)right->location.start;
  if (!order) order = (int)right->location.end - (int)left->location.end;
  return order ? order : strcmp(left->subject, right->subject);
}

static int compare_notes(const void *left_note, const void *right_note) {
  const Note *left = left_note, *right = right_note;
  int order = compare_sites(left, right);
  if (!order) order = left->is_spare - right->is_spare;
  return order ? order : strcmp(left->verdict ? left->verdict : "", right->verdict ? right->verdict : "");
}

static void print_verdict(Text *output, const Note *note, const char *verdict, bool is_another_copy) {
  enum { DEEPEST_MARK = 100 };
  const Source *source = note->location.source;
  uint32_t start = source->line_starts.items[source_line_index(source, note->location.start)];
  text_add(output, "      | ");
  for (uint32_t i = start; i < note->location.start && i < start + DEEPEST_MARK; i++)
    if ((source->text[i] & 0xC0) != 0x80) text_add_char(output, source->text[i] == '\t' ? '\t' : ' ');
  text_format(output, is_another_copy ? "  elsewhere %s %s\n" : "^ %s %s\n", is_another_copy ? "it" : note->subject,
              verdict);
}

// Prints the notes of one site, which start at `first`, and gives the end of them.
static const Note *print_site(Text *output, const Note *first, const Note *end) {
  const Note *note = first;
  const char *last = NULL;
  for (; note < end && compare_sites(first, note) == 0; note++) {
    if (note->is_spare != first->is_spare || !note->verdict || (last && strcmp(last, note->verdict) == 0)) continue;
    print_verdict(output, note, note->verdict, last != NULL);
    last = note->verdict;
  }
  if (!last) print_verdict(output, first, "is optimized away", false);
  return note;
}

static void print_source(Text *output, const Source *source, const Note *note, const Note *end) {
  while (note < end && note->location.source != source) note++;
  text_format(output, "File \"%s\":\n", source->path);
  for (uint32_t start = 0, stop = 0; start < source->length; start = stop + 1) {
    stop = start + strcspn(source->text + start, "\n");
    text_format(output, "%5d | %.*s\n", source_position(source, start).line, (int)(stop - start), source->text + start);
    while (note < end && note->location.source == source && note->location.start <= stop)
      note = print_site(output, note, end);
  }
}

void explain_reuse(Text *output, Program *program, Program *spare, const PassOptions *options) {
  Listing listing = {.arena = program->arena};
  compile(&listing, program, *options);
  listing.is_spare = true;
  compile(&listing, spare, *options);
  Note none = {0}, *notes = listing.notes.count ? listing.notes.items : &none;
  qsort(notes, listing.notes.count, sizeof *notes, compare_notes);
  FOR_EACH(const Source *, source, listing.sources) print_source(output, source, notes, notes + listing.notes.count);
}
