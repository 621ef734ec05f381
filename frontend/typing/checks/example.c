// The steps are first made into a tree. Its nodes are then typed from left to right, as a pattern is; where a node
// stands for any of several constructors, each is tried in turn, with the nodes after it, until one gives a typed
// value.

#include "frontend/typing/checks/example.h"

#include <string.h>

#include "frontend/typing/probe.h"
#include "support/text.h"

// Looking inside a `_` costs one unit for a tuple, a record or a lone constructor, and all of it for a GADT.
enum { LOOKING_FUEL = 5, MOST_ALTERNATIVES_SHOWN = 20, LONGEST_EXAMPLE = 2000 };

typedef struct Example {
  ExampleStep step; // no column for `_`
  struct Example **arguments;
  const DataConstructor *chosen; // the constructor that the typing took, where the step left a choice
} Example;

// The nodes that are still to be typed.
typedef struct Goal {
  Example *example; // NULL inside a `_`
  Type *type;
  int fuel;
  const struct Goal *next;
} Goal;

static Example *build(MatrixWork *work, ExampleSteps steps, int *next) {
  Example *example = NEW(&work->scratch, Example);
  work->budget--;
  if (*next == steps.count) return example;
  example->step = steps.items[(*next)++];
  if (example->step.column->branches.count == 0) example->step.column = NULL;
  int arity = example->step.branch ? example->step.branch->head.arity : 0;
  example->arguments = NEW_ARRAY(&work->scratch, Example *, arity);
  for (int i = 0; i < arity; i++) example->arguments[i] = build(work, steps, next);
  return example;
}

static const TypedPattern *any_head(const Example *example) {
  return example->step.column->branches.items[0].head.pattern;
}

static bool has_key(const MatrixColumn *column, int64_t key) {
  int low = 0, high = column->branches.count;
  while (low < high) {
    int middle = low + (high - low) / 2;
    if (column->branches.items[middle].head.key < key)
      low = middle + 1;
    else
      high = middle;
  }
  return low < column->branches.count && column->branches.items[low].head.key == key;
}

// Typing

static bool solve(MatrixWork *work, const Goal *goal);

static Type **fresh_types(MatrixWork *work, int count) {
  Type **types = NEW_ARRAY(&work->scratch, Type *, count);
  for (int i = 0; i < count; i++) types[i] = type_variable(work->checker);
  return types;
}

// Solves the arguments of the goal's node, and then the goals after it.
static bool solve_arguments(MatrixWork *work, const Goal *goal, Type *const *types, int count, int cost) {
  bool is_explicit = goal->example && goal->example->step.branch;
  const Goal *next = goal->next;
  for (int i = count - 1; i >= 0; i--, work->budget--) {
    Goal argument = {is_explicit ? goal->example->arguments[i] : NULL, types[i], goal->fuel - cost, next};
    next = arena_copy(&work->scratch, &argument, sizeof argument);
  }
  return solve(work, next);
}

static bool solve_constructor(MatrixWork *work, const Goal *goal, const DataConstructor *constructor, int cost) {
  const TypeDefinition *definition = probe_definition(work->checker, goal->type);
  bool is_known = definition && definition->kind == (constructor->variant ? DEFINITION_VARIANT : DEFINITION_OPEN);
  Snapshot snapshot = snapshot_take(work->checker);
  Type **types = fresh_types(work, constructor->arity);
  work->budget -= 10;
  bool is_solved = (!is_known || probe_constructor(work->checker, constructor, goal->type, types)) &&
                   solve_arguments(work, goal, types, constructor->arity, cost);
  snapshot_restore(work->checker, snapshot);
  if (is_solved && goal->example) goal->example->chosen = constructor;
  return is_solved;
}

static bool solve_record(MatrixWork *work, const Goal *goal, const TypeDefinition *record, int cost) {
  const TypeDefinition *known = probe_definition(work->checker, goal->type);
  Type **types = fresh_types(work, record->count);
  for (int i = 0; known && known->kind == DEFINITION_RECORD && known->count == record->count && i < record->count; i++)
    types[i] = probe_field(work->checker, &known->fields[i], goal->type);
  return solve_arguments(work, goal, types, record->count, cost);
}

static bool is_all_generalized(const TypeDefinition *variant) {
  for (int i = 0; i < variant->count; i++)
    if (!variant->constructors[i].is_generalized) return false;
  return true;
}

static bool solve_wildcard(MatrixWork *work, const Goal *goal) {
  Type *type = probe_expand(work->checker, goal->type);
  const TypeDefinition *definition = probe_definition(work->checker, type);
  if (type->tag == TYPE_TUPLE) return solve_arguments(work, goal, type->arguments, type->count, 1);
  if (definition && definition->kind == DEFINITION_RECORD) return solve_record(work, goal, definition, 1);
  if (!definition || definition->kind != DEFINITION_VARIANT ||
      (definition->count > 1 && !is_all_generalized(definition)))
    return solve(work, goal->next);
  for (int i = 0; i < definition->count; i++)
    if (solve_constructor(work, goal, &definition->constructors[i], definition->count == 1 ? 1 : LOOKING_FUEL))
      return true;
  return false;
}

static Type *argument_of_tag(MatrixWork *work, Type *variant, const Name *tag) {
  for (int i = 0; variant->tag == TYPE_VARIANT && i < variant->row->count; i++) {
    const RowField *field = &variant->row->fields[i];
    if (field->tag == tag && field->count > 0) return variant->arguments[field->first];
  }
  return type_variable(work->checker);
}

static bool solve_head(MatrixWork *work, const Goal *goal, MatrixHead head) {
  TypedPatternTag tag = head.pattern->tag;
  if (tag == TYPED_PATTERN_CONSTRUCT) return solve_constructor(work, goal, head.pattern->construct.constructor, 0);
  if (tag == TYPED_PATTERN_RECORD) return solve_record(work, goal, head.pattern->record.definition, 0);
  Type *type = probe_expand(work->checker, goal->type), **types = fresh_types(work, head.arity);
  for (int i = 0; i < head.arity; i++) {
    if (tag == TYPED_PATTERN_VARIANT)
      types[i] = argument_of_tag(work, type, head.pattern->variant.tag);
    else if (tag == TYPED_PATTERN_TUPLE && type->tag == TYPE_TUPLE && type->count == head.arity)
      types[i] = type->arguments[i];
    else if (predefined_is(work->checker, type, tag == TYPED_PATTERN_LAZY ? PREDEFINED_LAZY : PREDEFINED_ARRAY))
      types[i] = type->arguments[0];
  }
  return solve_arguments(work, goal, types, head.arity, 0);
}

// The variant whose other constructors the example stands for, or NULL.
static const TypeDefinition *variant_of(const Example *example) {
  const TypedPattern *head = any_head(example);
  return head->tag == TYPED_PATTERN_CONSTRUCT ? head->construct.constructor->variant : NULL;
}

// When the budget is spent, the value is taken to exist.
static bool solve(MatrixWork *work, const Goal *goal) {
  if (!goal || work->budget-- <= 0) return true;
  const Example *example = goal->example;
  if (!example || !example->step.column) return goal->fuel > 0 ? solve_wildcard(work, goal) : solve(work, goal->next);
  if (example->step.branch) return solve_head(work, goal, example->step.branch->head);
  const TypeDefinition *variant = variant_of(example);
  if (!variant) return solve(work, goal->next);
  for (int i = 0; i < variant->count; i++)
    if (!has_key(example->step.column, i) && solve_constructor(work, goal, &variant->constructors[i], 0)) return true;
  return false;
}

// Printing

typedef enum Place { PLACE_FREE, PLACE_LIST_HEAD, PLACE_ARGUMENT } Place;

static void add_example(MatrixWork *work, Text *text, const Example *example, Place place);

static void add_escaped(Text *text, unsigned char byte, unsigned char quote) {
  const char *special = byte ? strchr("\n\t\r\b", byte) : NULL;
  if (special)
    text_format(text, "\\%c", byte == '\n' ? 'n' : byte == '\t' ? 't' : byte == '\r' ? 'r' : 'b');
  else if (byte < ' ' || byte > '~')
    text_format(text, "\\%03d", byte);
  else
    text_format(text, "%s%c", byte == '\\' || byte == quote ? "\\" : "", byte);
}

static void add_constant(Text *text, SyntaxConstant constant, Place place) {
  static const char *const suffixes[] = {[SYNTAX_CONSTANT_INT] = "", "l", "L", "n"};
  if (constant.tag == SYNTAX_CONSTANT_STRING) {
    text_add_char(text, '"');
    for (int i = 0; i < constant.string->length; i++) add_escaped(text, constant.string->text[i], '"');
    text_add_char(text, '"');
  } else if (constant.tag == SYNTAX_CONSTANT_CHAR) {
    text_add_char(text, '\'');
    add_escaped(text, constant.integer, '\'');
    text_add_char(text, '\'');
  } else {
    const char *number = constant.tag == SYNTAX_CONSTANT_FLOAT
                             ? arena_format(text->arena, "%.15g", constant.real)
                             : arena_format(text->arena, "%lld%s", (long long)constant.integer, suffixes[constant.tag]);
    bool needs_point = constant.tag == SYNTAX_CONSTANT_FLOAT && !strpbrk(number, ".en");
    text_format(text, *number == '-' && place == PLACE_ARGUMENT ? "(%s%s)" : "%s%s", number, needs_point ? "." : "");
  }
}

static void add_arguments(MatrixWork *work, Text *text, Example *const *arguments, int count, const char *separator) {
  for (int i = 0; i < count; i++) {
    if (i > 0) text_add(text, separator);
    add_example(work, text, arguments ? arguments[i] : NULL, PLACE_FREE);
  }
}

// `arguments` is NULL when they are all `_`.
static void add_application(MatrixWork *work, Text *text, const char *name, Example *const *arguments, int count,
                            Place place) {
  bool is_cons = strcmp(name, "::") == 0 && count == 2;
  bool needs_parentheses = count > 0 && place >= (is_cons ? PLACE_LIST_HEAD : PLACE_ARGUMENT);
  if (needs_parentheses) text_add_char(text, '(');
  if (is_cons) {
    add_example(work, text, arguments ? arguments[0] : NULL, PLACE_LIST_HEAD);
    text_add(text, "::");
    add_example(work, text, arguments ? arguments[1] : NULL, PLACE_FREE);
  } else {
    text_format(text, "%s%s", name, count == 0 ? "" : count == 1 ? " " : " (");
    if (count == 1) add_example(work, text, arguments ? arguments[0] : NULL, PLACE_ARGUMENT);
    if (count > 1) {
      add_arguments(work, text, arguments, count, ", ");
      text_add_char(text, ')');
    }
  }
  if (needs_parentheses) text_add_char(text, ')');
}

static void add_record(MatrixWork *work, Text *text, const TypeDefinition *record, Example *const *fields) {
  int shown = 0;
  for (int i = 0; i < record->count; i++) {
    if (!fields[i]->step.column) continue;
    text_format(text, "%s%s=", shown++ ? "; " : "{", record->fields[i].name->text);
    add_example(work, text, fields[i], PLACE_FREE);
  }
  text_add(text, shown == 0 ? "_" : shown < record->count ? "; _ }" : "}");
}

static void add_head(MatrixWork *work, Text *text, MatrixHead head, Example *const *arguments, Place place) {
  const TypedPattern *pattern = head.pattern;
  switch (pattern->tag) {
  case TYPED_PATTERN_ANY:
  case TYPED_PATTERN_VARIABLE:
  case TYPED_PATTERN_ALIAS:
  case TYPED_PATTERN_OR:
  case TYPED_PATTERN_UNPACK: break; // never a head
  case TYPED_PATTERN_CONSTANT: add_constant(text, pattern->constant, place); break;
  case TYPED_PATTERN_RANGE: add_constant(text, (SyntaxConstant){SYNTAX_CONSTANT_CHAR, {head.key}}, place); break;
  case TYPED_PATTERN_TUPLE:
  case TYPED_PATTERN_ARRAY: {
    bool is_tuple = pattern->tag == TYPED_PATTERN_TUPLE;
    text_add(text, is_tuple ? "(" : "[| ");
    add_arguments(work, text, arguments, head.arity, is_tuple ? ", " : " ; ");
    text_add(text, is_tuple ? ")" : " |]");
    break;
  }
  case TYPED_PATTERN_CONSTRUCT:
    add_application(work, text, pattern->construct.constructor->name->text, arguments, head.arity, place);
    break;
  case TYPED_PATTERN_VARIANT:
    add_application(work, text, arena_format(text->arena, "`%s", pattern->variant.tag->text), arguments, head.arity,
                    place);
    break;
  case TYPED_PATTERN_RECORD: add_record(work, text, pattern->record.definition, arguments); break;
  case TYPED_PATTERN_LAZY: add_application(work, text, "lazy", arguments, 1, place); break;
  }
}

typedef struct Alternative {
  const char *name;
  int arity;
} Alternative;

// Of the constructors of a GADT, only the one that was typed is known to be possible.
static void add_missing_constructors(MatrixWork *work, Text *text, const Example *example, Place place) {
  const MatrixColumn *column = example->step.column;
  const TypeDefinition *variant = variant_of(example);
  const Type *tags = matrix_variant_type(work, column);
  VECTOR(Alternative) missing = {0};
  for (int i = 0; variant && i < variant->count; i++) {
    const DataConstructor *constructor = &variant->constructors[i];
    bool is_possible = !constructor->is_generalized || !example->chosen || example->chosen == constructor;
    if (is_possible && !has_key(column, i))
      VECTOR_PUSH(text->arena, &missing, (Alternative){constructor->name->text, constructor->arity});
  }
  for (int i = 0; tags && i < tags->row->count; i++) {
    const RowField *field = &tags->row->fields[i];
    if (!table_get(&column->names, field->tag))
      VECTOR_PUSH(text->arena, &missing,
                  (Alternative){arena_format(text->arena, "`%s", field->tag->text), !field->is_constant});
  }
  if (missing.count == 0)
    text_add(text, any_head(example)->tag == TYPED_PATTERN_VARIANT ? "`AnyOtherTag" : "*extension*");
  for (int i = 0; i < missing.count && i < MOST_ALTERNATIVES_SHOWN; i++) {
    if (missing.count > 1) text_add_char(text, i ? '|' : '(');
    add_application(work, text, missing.items[i].name, NULL, missing.items[i].arity,
                    missing.count > 1 ? PLACE_FREE : place);
  }
  if (missing.count > 1) text_add(text, missing.count > MOST_ALTERNATIVES_SHOWN ? "|...)" : ")");
}

// The simplest constant that the column lacks.
static SyntaxConstant missing_constant(MatrixWork *work, const MatrixColumn *column, SyntaxConstantTag tag) {
  Text stars = {.arena = &work->scratch};
  for (int64_t candidate = 0;; candidate++, text_add_char(&stars, '*')) {
    SyntaxConstant constant = {tag, {tag == SYNTAX_CONSTANT_CHAR ? ('a' + candidate) % 256 : candidate}};
    if (tag == SYNTAX_CONSTANT_FLOAT) constant.real = (double)candidate; // whose key is its bits
    if (tag == SYNTAX_CONSTANT_STRING) constant.string = intern(work->checker->context, text_string(&stars));
    if (tag == SYNTAX_CONSTANT_STRING ? !table_get(&column->names, constant.string)
                                      : !has_key(column, constant.integer))
      return constant;
  }
}

static void add_example(MatrixWork *work, Text *text, const Example *example, Place place) {
  if (!example || !example->step.column || text->length > LONGEST_EXAMPLE) {
    text_add_char(text, '_');
    return;
  }
  const MatrixColumn *column = example->step.column;
  const TypedPattern *head = any_head(example);
  if (example->step.branch) {
    add_head(work, text, example->step.branch->head, example->arguments, place);
  } else if (head->tag == TYPED_PATTERN_CONSTRUCT || head->tag == TYPED_PATTERN_VARIANT) {
    add_missing_constructors(work, text, example, place);
  } else if (head->tag == TYPED_PATTERN_ARRAY) {
    int length = (int)missing_constant(work, column, SYNTAX_CONSTANT_INT).integer;
    add_head(work, text, (MatrixHead){head, length, length}, NULL, place);
  } else {
    SyntaxConstantTag tag = head->tag == TYPED_PATTERN_RANGE ? SYNTAX_CONSTANT_CHAR : head->constant.tag;
    add_constant(text, missing_constant(work, column, tag), place);
  }
}

const char *example_find(MatrixWork *work, ExampleSteps steps, Type *type, bool looks_inside) {
  int next = 0;
  Goal goal = {build(work, steps, &next), type, looks_inside ? LOOKING_FUEL : 0, NULL};
  Snapshot snapshot = snapshot_take(work->checker);
  bool exists = solve(work, &goal);
  snapshot_restore(work->checker, snapshot);
  if (!exists) return NULL;
  Text text = {.arena = work->checker->arena};
  add_example(work, &text, goal.example, PLACE_FREE);
  return text_string(&text);
}
