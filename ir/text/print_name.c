// Names for the printer. Everything keeps the name that the user gave it, as far as the grammar can spell it, and gets
// a suffix only when that name is taken. A name that comes out of here goes through unchanged, which is why printing
// what was read gives the same text.

#include <ctype.h>
#include <string.h>

#include "ir/text/printer.h"

typedef enum Initial { INITIAL_ANY, INITIAL_LOWER, INITIAL_UPPER } Initial;

static bool is_plain(const char *text, bool allows_dots) {
  if (!isalpha((unsigned char)text[0]) && text[0] != '_') return false;
  for (const char *next = text; *next; next++) {
    bool is_inner_dot = allows_dots && *next == '.' && notation_is_name_character(next[1]);
    if (!notation_is_name_character(*next) && !is_inner_dot) return false;
  }
  return true;
}

static bool starts_with_keyword(Arena *arena, const char *text) {
  return notation_is_keyword(arena_string(arena, text, strcspn(text, ".")));
}

// The name, changed as little as possible so that it reads back.
static const char *tidy(Printer *printer, const char *wanted, Initial initial) {
  char *text = arena_format(printer->arena, "%s", *wanted ? wanted : "x");
  for (char *next = text; *next; next++)
    if (*next == '`' || iscntrl((unsigned char)*next)) *next = '_';
  if (initial == INITIAL_LOWER) text[0] = (char)tolower((unsigned char)text[0]);
  if (initial == INITIAL_UPPER) text[0] = (char)toupper((unsigned char)text[0]);
  if (initial == INITIAL_UPPER && !isupper((unsigned char)text[0])) text = arena_format(printer->arena, "C%s", text);
  if (!starts_with_keyword(printer->arena, text)) return text;
  int length = (int)strcspn(text, ".");
  return arena_format(printer->arena, "%.*s_%s", length, text, text + length);
}

static const char *quote(Printer *printer, const char *text, bool allows_dots) {
  return is_plain(text, allows_dots) ? text : arena_format(printer->arena, "`%s`", text);
}

static const char *unquoted(Printer *printer, const char *text) {
  return *text == '`' ? arena_string(printer->arena, text + 1, strlen(text) - 2) : text;
}

static const char *claim(Printer *printer, Namespace *space, const void *owner, const char *base, bool allows_dots) {
  Context *context = printer->program->context;
  const Name *base_name = intern(context, base), *name = base_name;
  bool is_reserved = space == &printer->callables && notation_tuple_size(base);
  if (is_reserved || scope_get(&space->owners, name)) {
    intptr_t suffix = (intptr_t)scope_get(&space->suffixes, base_name);
    do name = intern(context, arena_format(printer->arena, "%s_%d", base, (int)++suffix));
    while (scope_get(&space->owners, name));
    scope_put(printer->arena, &space->suffixes, base_name, (const void *)suffix);
  }
  scope_put(printer->arena, &space->owners, name, owner);
  const char *text = quote(printer, name->text, allows_dots);
  table_put(printer->arena, &printer->names, owner, text);
  return text;
}

static const char *name_once(Printer *printer, Namespace *space, const void *owner, const char *wanted) {
  const char *known = table_get(&printer->names, owner);
  return known ? known : claim(printer, space, owner, tidy(printer, wanted, INITIAL_ANY), true);
}

const char *name_function(Printer *printer, const Function *function) {
  return name_once(printer, &printer->callables, function, function->name->text);
}

const char *name_global(Printer *printer, const Global *global) {
  return name_once(printer, &printer->globals, global, global->name ? global->name->text : "g");
}

static bool externals_equal(const External *left, const External *right) {
  if (left->result != right->result || left->effects != right->effects) return false;
  if (left->parameters.count != right->parameters.count) return false;
  FOR_EACH(Kind, kind, left->parameters)
    if (kind != right->parameters.items[kind_index]) return false;
  return true;
}

const char *name_external(Printer *printer, const External *external) {
  const External *first = table_get(&printer->external_by_symbol, external->symbol);
  if (!first) table_put(printer->arena, &printer->external_by_symbol, external->symbol, external);
  if (first && externals_equal(first, external)) external = first;
  if (!table_get(&printer->names, external)) VECTOR_PUSH(printer->arena, &printer->externals, external);
  return name_once(printer, &printer->callables, external, external->symbol->text);
}

// Lists and unit get the names that the Perceus papers use.
static const char *constructor_word(const Constructor *constructor) {
  if (name_is(constructor->name, "::")) return "Cons";
  if (name_is(constructor->name, "[]")) return "Nil";
  if (name_is(constructor->name, "()")) return "Unit";
  return constructor->name->text;
}

static void claim_constructor(Printer *printer, const Constructor *constructor) {
  bool is_closure = constructor->type->form == DATA_CLOSURE;
  const char *base = tidy(printer, constructor_word(constructor), is_closure ? INITIAL_ANY : INITIAL_UPPER);
  claim(printer, &printer->callables, constructor, base, constructor->words > 0);
}

const char *name_type(Printer *printer, const DataType *type) {
  return quote(printer, tidy(printer, type->name ? type->name->text : "t", INITIAL_ANY), true);
}

const char *name_constructor(Printer *printer, const Constructor *constructor) {
  const Program *program = printer->program;
  const DataType *type = constructor->type;
  int size = constructor->fields.count;
  if (type == program->booleans || (size < program->tuples.count && program->tuples.items[size] == constructor))
    return constructor->name->text;
  if (!table_get(&printer->names, constructor)) {
    VECTOR_PUSH(printer->arena, &printer->types, type);
    FOR_EACH(const Constructor *, constant, type->constants) claim_constructor(printer, constant);
    FOR_EACH(const Constructor *, block, type->blocks) claim_constructor(printer, block);
  }
  return table_get(&printer->names, constructor);
}

// The label of a mutable field tells its constructor too, so it must be unique.
const char *name_field(Printer *printer, const Constructor *constructor, int field) {
  const Field *declared = &constructor->fields.items[field];
  if (!declared->name) return NULL;
  const char *base = tidy(printer, declared->name->text, INITIAL_LOWER);
  if (!declared->is_mutable) return quote(printer, base, false);
  const char *known = table_get(&printer->names, declared);
  return known ? known : claim(printer, &printer->labels, declared, base, false);
}

static bool is_declared(Atom atom) {
  if (atom.tag != ATOM_STATIC) return false;
  StaticTag tag = atom.data->tag;
  return tag == STATIC_BLOCK || tag == STATIC_EMPTY_ARRAY || tag == STATIC_EXTENSION || tag == STATIC_PREDEFINED;
}

const char *name_static(Printer *printer, const Static *data) {
  const char *known = table_get(&printer->names, data);
  if (known) return known;
  const char *wanted = data->text ? data->text->text : "empty";
  if (data->tag == STATIC_BLOCK)
    wanted = data->constructor->type->form == DATA_CLOSURE
                 ? unquoted(printer, name_constructor(printer, data->constructor))
                 : "c";
  const char *name = name_once(printer, &printer->constants, data, wanted);
  FOR_EACH(Atom, field, data->fields)
    if (is_declared(field)) name_static(printer, field.data);
  VECTOR_PUSH(printer->arena, &printer->statics, data);
  return name;
}

const char *name_bind(Printer *printer, const void *local, const Name *wanted) {
  bool is_temporary = !wanted || name_is(wanted, "_") || notation_is_temporary(wanted->text);
  const char *base = is_temporary ? arena_format(printer->arena, "_%d", ++printer->temporaries)
                                  : tidy(printer, wanted->text, INITIAL_LOWER);
  scope_put(printer->arena, &printer->locals.owners, local, local);
  return claim(printer, &printer->locals, local, base, false);
}

const char *name_local(Printer *printer, const void *local) {
  const char *name = table_get(&printer->names, local);
  if (scope_get(&printer->locals.owners, local)) return name;
  return arena_format(printer->arena, "%s?", name ? name : "");
}

LocalMark locals_mark(const Printer *printer) {
  return (LocalMark){scope_mark(&printer->locals.owners), scope_mark(&printer->locals.suffixes),
                     scope_mark(&printer->matched)};
}

void locals_leave(Printer *printer, LocalMark mark) {
  scope_leave(printer->arena, &printer->locals.owners, mark.owners);
  scope_leave(printer->arena, &printer->locals.suffixes, mark.suffixes);
  scope_leave(printer->arena, &printer->matched, mark.matched);
}
