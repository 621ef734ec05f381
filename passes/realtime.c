// A realtime function may not allocate a string or an array, nor call C code that might, or that might run the cycle
// collector. The search follows direct calls, and calls of closures too where it can tell which closure it is: it
// visits a function once for each combination of known closures among its arguments.

#include "passes/realtime.h"

#include <string.h>

#include "ir/build.h"
#include "ir/walk.h"
#include "support/diagnostic.h"
#include "support/text.h"

enum { DEEPEST_CLOSURE = 4 }; // closures that hold closures

// A closure with what is known of its fields, and of the arguments that it has had so far. NULL is an unknown value.
typedef struct Known Known;
typedef VECTOR(const Known *) Knowns;
struct Known {
  const Constructor *closure;
  Knowns fields, arguments;
  int depth;
};

typedef struct Search {
  Program *program;
  Arena *arena;
  Table visited; // by the spelling of a function and its arguments
} Search;

typedef struct Visit {
  Search *search;
  const Function *function;
  const struct Visit *caller;
  Location call; // in the caller
  Table known;   // by variable
} Visit;

// --- Reporting

static void add_chain(Text *message, const Visit *visit) {
  if (!visit->caller) {
    text_format(message, "The function %s is marked [@@realtime], but", visit->function->name->text);
    return;
  }
  add_chain(message, visit->caller);
  if (visit->function->is_entry) return;
  text_format(message, "\n  it calls %s", visit->function->name->text);
  Location call = visit->caller->function->is_entry ? visit->caller->call : visit->call;
  if (call.source && !call.source->is_library)
    text_format(message, " on line %d", source_position(call.source, call.start).line);
  text_add(message, ", and");
}

// The error is at the last place on the chain that is in the user's own code.
static _Noreturn void fail(const Visit *visit, Location location, const char *deed) {
  Text message = {.arena = visit->search->arena};
  add_chain(&message, visit);
  for (; visit->caller && (!location.source || location.source->is_library); visit = visit->caller)
    location = visit->call;
  report_error(visit->search->program->context, location, "%s\n  it %s", text_string(&message), deed);
}

// --- Known closures

static int deepest(Knowns values) {
  int depth = 0;
  FOR_EACH(const Known *, value, values)
    if (value && value->depth > depth) depth = value->depth;
  return depth;
}

static const Known *make_known(Arena *arena, const Constructor *closure, Knowns fields, Knowns arguments) {
  int depth = 1 + (deepest(fields) > deepest(arguments) ? deepest(fields) : deepest(arguments));
  if (!closure->entry || depth > DEEPEST_CLOSURE) return NULL;
  return arena_copy(arena, &(Known){closure, fields, arguments, depth}, sizeof(Known));
}

static Knowns known_atoms(const Visit *visit, Atoms atoms) {
  Knowns values = {0};
  FOR_EACH(Atom, atom, atoms) {
    const Known *value = atom.tag == ATOM_VAR ? table_get(&visit->known, atom.var) : NULL;
    if (atom.tag == ATOM_STATIC && atom.data->tag == STATIC_BLOCK && atom.data->constructor->entry)
      value =
          make_known(visit->search->arena, atom.data->constructor, known_atoms(visit, atom.data->fields), (Knowns){0});
    VECTOR_PUSH(visit->search->arena, &values, value);
  }
  return values;
}

static void spell(Text *text, Knowns values) {
  FOR_EACH(const Known *, value, values) {
    text_format(text, "(%d", value ? value->closure->id : -1);
    if (value) spell(text, value->fields);
    if (value) spell(text, value->arguments);
    text_add_char(text, ')');
  }
}

// --- The search

static void visit_term(Term *term, void *state);

static void visit_function(Search *search, const Visit *caller, Location call, const Function *function,
                           Knowns arguments) {
  Text spelling = {.arena = search->arena};
  text_format(&spelling, "%d", function->id);
  spell(&spelling, arguments);
  const Name *key = intern(search->program->context, text_string(&spelling));
  if (table_get(&search->visited, key)) return;
  table_put(search->arena, &search->visited, key, key);

  Visit visit = {search, function, caller, call, {0}};
  FOR_EACH(const Known *, argument, arguments)
    table_put(search->arena, &visit.known, function->parameters.items[argument_index], argument);
  term_walk(function->body, visit_term, &visit);
}

// Gives the partial application, if that is all that happens.
static const Known *visit_application(const Visit *visit, const Term *term, Knowns operands) {
  Arena *arena = visit->search->arena;
  const Known *callee = operands.items[0];
  int missing = callee ? callee->closure->entry->parameters.count - callee->arguments.count - operands.count : -1;
  if (missing < 0) fail(visit, term->location, "calls a function that is not known until the program runs");
  Knowns all = {0};
  if (!missing) VECTOR_PUSH(arena, &all, make_known(arena, callee->closure, callee->fields, (Knowns){0}));
  FOR_EACH(const Known *, argument, callee->arguments) VECTOR_PUSH(arena, &all, argument);
  for (int i = 1; i < operands.count; i++) VECTOR_PUSH(arena, &all, operands.items[i]);
  if (missing) return make_known(arena, callee->closure, callee->fields, all);
  visit_function(visit->search, visit, term->location, callee->closure->entry, all);
  return NULL;
}

// A C function that gives a block, or an exception with a message, may have made a string.
static void visit_external(const Visit *visit, const Term *term) {
  const External *external = term->op.external;
  const char *symbol = external->symbol->text;
  if (!strncmp(symbol, "pc_gc_", strlen("pc_gc_"))) fail(visit, term->location, "can run the cycle collector");
  bool gives_block = term->results.count && kind_is_counted(term->results.items[0]->kind);
  if (external->effects & (EFFECT_RAISES | EFFECT_LOOPS) || (gives_block && external->effects != EFFECT_PURE))
    fail(visit, term->location,
         arena_format(visit->search->arena, "calls %s in C, which may allocate a string or an array", symbol));
}

static const Known *visit_operation(const Visit *visit, const Term *term) {
  Knowns operands = known_atoms(visit, term->operands);
  if (term->op.tag == OP_CALL) visit_function(visit->search, visit, term->location, term->op.function, operands);
  if (term->op.tag == OP_EXTERNAL) visit_external(visit, term);
  if (term_is_primitive(term, PRIMITIVE_ARRAY_MAKE) || term_is_primitive(term, PRIMITIVE_ARRAY_UPDATE))
    fail(visit, term->location, "allocates an array");
  if (term->op.tag == OP_APPLY) return visit_application(visit, term, operands);
  if (term->op.tag == OP_CONSTRUCT)
    return make_known(visit->search->arena, term->op.constructor, operands, (Knowns){0});
  return term->op.tag == OP_COPY ? operands.items[0] : NULL;
}

static void visit_term(Term *term, void *state) {
  Visit *visit = state;
  Arena *arena = visit->search->arena;
  if (term->tag == TERM_LET || term->tag == TERM_TAIL) {
    const Known *result = visit_operation(visit, term);
    if (result && term->tag == TERM_LET) table_put(arena, &visit->known, term->results.items[0], result);
  }
  const Known *matched = term->tag == TERM_MATCH ? known_atoms(visit, term->operands).items[0] : NULL;
  if (!matched || !term->arms.count || term->arms.items[0].constructor != matched->closure) return;
  FOR_EACH(const Var *, field, term->arms.items[0].fields)
    if (field) table_put(arena, &visit->known, field, matched->fields.items[field_index]);
}

void realtime_check(Program *program) {
  Arena arena = {0};
  Search search = {program, &arena, {0}};
  FOR_EACH(const Function *, function, program->functions)
    if (function->is_realtime) visit_function(&search, NULL, function->location, function, (Knowns){0});
  arena_release(&arena);
}
