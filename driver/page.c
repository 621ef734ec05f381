// The page is driver/page.html, with a <section> for each function put in where it says. A section has a <pre> for each
// stage at which the function exists, and the page's script shows one at a time. Functions of one name share a section.
// Everything that comes from the program is escaped, and none of it goes into the script.

#include "driver/page.h"

#include <string.h>

#include "driver/diff.h"
#include "driver/files.h"
#include "driver/pipeline.h"
#include "ir/text/print.h"
#include "ir/walk.h"

#define PLACE_FOR_SECTIONS "<!-- sections -->"

typedef struct Tally {
  int dups, drops, allocations, reuses;
} Tally;

typedef struct Section {
  const Name *name;
  Text html;
  const char *previous; // its text at the stage before; NULL at the first
  bool is_present;      // at this stage
  Tally tally;
  Strings symbols;
} Section;

typedef struct Page {
  Session *session;
  Program *program;
  VECTOR(Section *) sections;
  Table section_of; // by name
} Page;

static void add_escaped(Text *html, const char *text, size_t length) {
  for (size_t i = 0; i < length; i++)
    if (text[i] && strchr("<>&\"'", text[i]))
      text_format(html, "&#%d;", text[i]);
    else
      text_add_char(html, text[i]);
}

static void add_listing(Section *section, const char *stage, const char *text, size_t length) {
  text_format(&section->html, "<pre data-stage=\"%s\">\n", stage);
  add_escaped(&section->html, text, length);
  text_add(&section->html, "</pre>\n");
}

// Whole lines, from the first of the function's definition to the last.
static void add_source(Section *section, Location location) {
  if (!location.source) return;
  const char *text = location.source->text, *start = text + location.start;
  while (start > text && start[-1] != '\n') start--;
  add_listing(section, "source", start, (size_t)(strchrnul(text + location.end, '\n') - start));
}

// NULL for a function that is not shown.
static Section *section_for(Page *page, const Function *function) {
  const Options *options = &page->session->options;
  if (options->only ? !name_is(function->name, options->only) : function->is_library && !options->library) return NULL;
  Arena *arena = page->session->arena;
  Section *section = table_get(&page->section_of, function->name);
  if (!section) {
    section = NEW(arena, Section);
    *section = (Section){.name = function->name, .html.arena = arena};
    add_source(section, function->location);
    table_put(arena, &page->section_of, function->name, section);
    VECTOR_PUSH(arena, &page->sections, section);
  }
  return section;
}

// --- The IR

static void tally_term(Term *term, void *state) {
  Tally *tally = state;
  if (term->tag == TERM_LAMBDAS) tally->allocations += term->lambdas.count;
  if (term->tag != TERM_LET) return;
  OpTag tag = term->op.tag;
  tally->dups += tag == OP_DUP;
  tally->drops += tag == OP_DROP || tag == OP_DROP_REUSE || tag == OP_DECREF;
  if (tag == OP_CONSTRUCT) ++*(term->op.token ? &tally->reuses : &tally->allocations);
}

static void add_changes(Page *page, Section *section) {
  Text printed = {.arena = page->session->arena};
  ir_print(&printed, page->program, (PrintOptions){.only = section->name->text});
  const char *text = text_string(&printed);
  DiffLines lines = diff_lines(page->session->context, section->previous ? section->previous : text, text);
  section->previous = text;

  Text *html = &section->html;
  Tally tally = section->tally;
  text_format(html, "<pre data-stage=\"%s\" data-counts=\"%d %d %d %d\">\n", page->program->stage->text, tally.dups,
              tally.drops, tally.allocations, tally.reuses);
  FOR_EACH(DiffLine, line, lines) {
    text_add(html, line.mark == '+' ? "<ins>" : line.mark == '-' ? "<del>" : "");
    add_escaped(html, line.text, (size_t)line.length);
    text_add(html, line.mark == '+' ? "\n</ins>" : line.mark == '-' ? "\n</del>" : "\n");
  }
  text_add(html, "</pre>\n");
}

static void add_stage(Page *page) {
  session_enter_stage(page->session, "print IR");
  FOR_EACH(const Function *, function, page->program->functions) {
    Section *section = section_for(page, function);
    if (!section) continue;
    section->is_present = true;
    term_walk(function->body, tally_term, &section->tally);
  }
  FOR_EACH(Section *, section, page->sections) {
    if (section->is_present) add_changes(page, section);
    section->is_present = false;
    section->tally = (Tally){0};
  }
}

// --- The assembly

// LLVM opens a function with `.type NAME,@function`, where the name may be in quotes, and closes it with `.Lfunc_end`.
static void add_function_assembly(Text *listing, const char *assembly, const char *symbol) {
  const char *start = strstr(assembly, arena_format(listing->arena, "\t.type\t%s,@function\n", symbol));
  if (!start) start = strstr(assembly, arena_format(listing->arena, "\t.type\t\"%s\",@function\n", symbol));
  const char *end = start ? strstr(start, "\n.Lfunc_end") : NULL;
  if (!end) return;
  start = strchr(start, '\n') + 1;
  text_add_bytes(listing, start, (size_t)(end + 1 - start));
}

static void add_assembly(Page *page) {
  Arena *arena = page->session->arena;
  Generator *generator = pipeline_generate(page->session, page->program);
  FOR_EACH(const Function *, function, page->program->functions) {
    Section *section = section_for(page, function);
    if (section) VECTOR_PUSH(arena, &section->symbols, codegen_symbol(generator, function));
  }
  Text assembly = codegen_emit(generator, CODE_ASSEMBLY);
  FOR_EACH(Section *, section, page->sections) {
    Text listing = {.arena = arena};
    FOR_EACH(const char *, symbol, section->symbols) add_function_assembly(&listing, text_string(&assembly), symbol);
    if (listing.length) add_listing(section, "assembly", listing.bytes, listing.length);
  }
}

Text page_build(Session *session, Program *program) {
  Page page = {.session = session, .program = program};
  add_stage(&page);
  for (int position = pipeline_position(program) + 1; position < pass_count(); position++) {
    pipeline_advance(session, program, position);
    if (pass_is_enabled(position, &session->options.passes)) add_stage(&page);
  }
  add_assembly(&page);
  if (!page.sections.count) SESSION_ERROR(session, "There is no function to show");

  const char *path = session_runtime_file(session, "page.html");
  Text frame = files_read(session, path), html = {.arena = session->arena};
  const char *place = strstr(text_string(&frame), PLACE_FOR_SECTIONS);
  if (!place) SESSION_ERROR(session, "%s is damaged", path);
  text_add_bytes(&html, frame.bytes, (size_t)(place - frame.bytes));
  FOR_EACH(const Section *, section, page.sections) {
    text_add(&html, "<section data-name=\"");
    add_escaped(&html, section->name->text, (size_t)section->name->length);
    text_format(&html, "\">\n%s</section>\n", text_string(&section->html));
  }
  text_add(&html, place + strlen(PLACE_FOR_SECTIONS));
  return html;
}
