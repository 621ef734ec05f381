#include "frontend/typing/checker.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "frontend/typing/typed_tree.h"

void checker_report_huge_type(Checker *checker) {
  report_error(checker->context, checker->current.location, "A type here is too large: the limit is %d nodes",
               TYPE_SIZE_LIMIT);
}

Type *type_create(Checker *checker, TypeTag tag, int count) {
  Type *type = arena_allocate(checker->arena, sizeof(Type) + (size_t)count * sizeof(Type *));
  type->tag = tag;
  type->level = checker->current.level;
  type->birth = ++checker->births;
  type->count = count;
  type->arguments = (Type **)(type + 1);
  return type;
}

Type *type_variable(Checker *checker) { return type_create(checker, TYPE_VARIABLE, 0); }

Type *type_arrow(Checker *checker, SyntaxLabel label, Type *parameter, Type *result) {
  Type *type = type_create(checker, TYPE_ARROW, 2);
  type->label = label;
  type->arguments[0] = parameter;
  type->arguments[1] = result;
  return type;
}

Type *type_constructor(Checker *checker, Path *path, int count, Type *const *arguments) {
  Type *type = type_create(checker, TYPE_CONSTRUCTOR, count);
  type->path = path;
  for (int i = 0; i < count; i++) type->arguments[i] = arguments[i];
  return type;
}

Declaration *declaration_create(Checker *checker, Namespace space, const Name *name, Location location) {
  Declaration *declaration = NEW(checker->arena, Declaration);
  if (!name) name = intern(checker->context, "_");
  Path *path = path_create_ident(checker->arena, space, name, checker->current.level);
  *declaration = (Declaration){.space = space, .name = name, .path = path, .location = location};
  path->declaration = declaration;
  return declaration;
}

Declaration *declaration_create_type(Checker *checker, const Name *name, int arity, Location location) {
  Declaration *declaration = declaration_create(checker, NAMESPACE_TYPE, name, location);
  TypeDefinition *definition = declaration->type = NEW(checker->arena, TypeDefinition);
  definition->path = declaration->path;
  definition->arity = arity;
  definition->parameters = NEW_ARRAY(checker->arena, Type *, arity);
  definition->variances = NEW_ARRAY(checker->arena, unsigned, arity);
  for (int i = 0; i < arity; i++) {
    definition->parameters[i] = type_variable(checker);
    definition->parameters[i]->level = GENERIC_LEVEL;
    definition->variances[i] = VARIANCE_UNKNOWN;
  }
  return declaration;
}

bool checker_warns(const Checker *checker, int number) {
  return !checker->current.unit->is_library && !(checker->current.silenced_warnings >> number & 1);
}

// The warnings that the word at `*text` names, among those that exist here: `8`, `8..12`, a letter or a mnemonic.
static uint64_t read_warning_set(const char **text) {
  static const struct {
    const char *word;
    uint64_t set;
  } words[] = {{"partial-match", 1 << 8},
               {"redundant-case", 1 << 11},
               {"redundant-subpat", 1 << 12},
               {"a", UINT64_MAX},
               {"p", 1 << 8},
               {"u", 3 << 11}};
  if (isdigit((unsigned char)**text)) {
    char *end;
    long first = strtol(*text, &end, 10), last = first;
    if (strncmp(end, "..", 2) == 0) last = strtol(end + 2, &end, 10);
    *text = end;
    uint64_t set = 0;
    for (long number = first; number <= last && number < 64; number++) set |= UINT64_C(1) << number;
    return set;
  }
  const char *start = *text;
  while (isalpha((unsigned char)**text) || (**text == '-' && *text - start > 1 && isalpha((unsigned char)(*text)[1])))
    ++*text;
  size_t length = *text - start;
  for (int i = 0; i < COUNT_OF(words); i++)
    if (strlen(words[i].word) == length && strncasecmp(words[i].word, start, length) == 0) return words[i].set;
  return 0;
}

static uint64_t apply_warning_changes(uint64_t silenced, const char *text) {
  while (*text) {
    bool silences = *text == '-' || islower((unsigned char)*text);
    if (!isalnum((unsigned char)*text)) text++;
    uint64_t set = read_warning_set(&text);
    silenced = silences ? silenced | set : silenced & ~set;
  }
  return silenced;
}

uint64_t checker_enter_attributes(Checker *checker, SyntaxAttributes attributes) {
  uint64_t before = checker->current.silenced_warnings;
  for (int i = 0; i < attributes.count; i++) {
    if (!name_is(attributes.items[i].name, "warning")) continue;
    const Name *changes = syntax_attribute_string(&attributes.items[i]);
    if (changes)
      checker->current.silenced_warnings = apply_warning_changes(checker->current.silenced_warnings, changes->text);
  }
  return before;
}

Snapshot snapshot_take(Checker *checker) {
  UnitState *state = &checker->current;
  state->snapshots++;
  return (Snapshot){state->trail.count, state->level, state->equations};
}

void snapshot_restore(Checker *checker, Snapshot snapshot) {
  UnitState *state = &checker->current;
  while (state->trail.count > snapshot.trail_count) {
    const TrailEntry *entry = &VECTOR_POP(&state->trail);
    *entry->node = entry->before;
  }
  state->level = snapshot.level;
  state->equations = snapshot.equations;
  state->snapshots--;
}

void snapshot_keep(Checker *checker) {
  if (--checker->current.snapshots == 0) checker->current.trail.count = 0;
}

void type_will_change(Checker *checker, Type *type) {
  if (checker->current.snapshots) VECTOR_PUSH(checker->arena, &checker->current.trail, (TrailEntry){type, *type});
}

void type_link(Checker *checker, Type *type, Type *target) {
  type_will_change(checker, type);
  type->tag = TYPE_LINK;
  type->count = 0;
  type->link = target;
}
