// Reading functions and terms. Names are scoped as usual, and an inner one hides an outer one. A chain of bindings is
// read in a loop, through a Builder.

#include "ir/build.h"
#include "ir/signature.h"
#include "ir/text/reader.h"

enum { NESTING_LIMIT = 250000 };

static void read_term(Reader *reader, Term **hole);

typedef struct ReaderMark {
  int variables, joins, matched;
} ReaderMark;

static ReaderMark enter_scope(const Reader *reader) {
  return (ReaderMark){scope_mark(&reader->variables), scope_mark(&reader->joins), scope_mark(&reader->matched)};
}

static void leave_scope(Reader *reader, ReaderMark mark) {
  scope_leave(reader->arena, &reader->variables, mark.variables);
  scope_leave(reader->arena, &reader->joins, mark.joins);
  scope_leave(reader->arena, &reader->matched, mark.matched);
}

// Appends a term that spans the tokens from `first` on.
static Term *append(Reader *reader, Builder *builder, int first, TermTag tag, Atoms operands) {
  builder->location = reader_since(reader, first);
  return build_term(builder, tag, operands);
}

// --- Binders

// Variables that have been read, but are not yet in scope.
typedef struct Binders {
  Vars vars;
  ParameterNames names;
} Binders;

// After a colon. Gives whether a kind is there, which it need not be after a hint of boxing.
static bool read_annotation(Reader *reader, Kind *kind, Boxing *boxing) {
  if (words_find(notation_boxings, reader_peek(reader, 0)->text->text) >= 0) {
    *boxing = read_word(reader, notation_boxings, "a kind");
    if (!reader_is_name(reader_peek(reader, 0))) return false;
  }
  *kind = read_kind(reader);
  return true;
}

// `_` gives a NULL name.
static Var *read_binder(Reader *reader, Binders *binders, Kind implied) {
  const Name *name = reader_accept(reader, "_") ? NULL : read_name(reader);
  Var *var = ir_var(reader->program, name && !notation_is_temporary(name->text) ? name : NULL, implied);
  if (reader_accept(reader, ":") && read_annotation(reader, &var->kind, &var->boxing))
    table_put(reader->arena, &reader->annotated, var, var);
  VECTOR_PUSH(reader->arena, &binders->vars, var);
  VECTOR_PUSH(reader->arena, &binders->names, name);
  return var;
}

static void bind(Reader *reader, Binders binders) {
  FOR_EACH(const Name *, name, binders.names)
    if (name) scope_put(reader->arena, &reader->variables, name, binders.vars.items[name_index]);
}

// A lender may be a later parameter, so it is looked up once they are all read.
typedef struct Loan {
  Var *borrower;
  int position;
} Loan;

static Binders read_parameters(Reader *reader) {
  Binders binders = {0};
  VECTOR(Loan) loans = {0};
  do {
    bool is_borrowed = reader_accept_prefix(reader, "borrowed");
    Var *parameter = read_binder(reader, &binders, KIND_VALUE);
    parameter->is_borrowed = is_borrowed;
    if (is_borrowed && reader_accept(reader, "of")) {
      VECTOR_PUSH(reader->arena, &loans, (Loan){parameter, reader->position});
      read_name(reader);
    }
  } while (reader_accept(reader, ","));

  int end = reader->position;
  ReaderMark mark = enter_scope(reader);
  bind(reader, binders);
  FOR_EACH(Loan, loan, loans) {
    reader->position = loan.position;
    loan.borrower->lender = read_variable(reader);
  }
  leave_scope(reader, mark);
  reader->position = end;
  return binders;
}

static Binders read_parameter_list(Reader *reader) {
  reader_expect(reader, "(");
  Binders binders = reader_sees(reader, 0, ")") ? (Binders){0} : read_parameters(reader);
  reader_expect(reader, ")");
  return binders;
}

static void read_under(Reader *reader, Binders binders, Term **hole) {
  ReaderMark mark = enter_scope(reader);
  bind(reader, binders);
  read_term(reader, hole);
  leave_scope(reader, mark);
}

static void expect_block(Reader *reader) {
  if (!reader_sees(reader, 0, "(")) reader_expected(reader, "\"(\"");
}

// --- Functions

static void read_attribute(Reader *reader, Function *function) {
  switch ((Attribute)read_word(reader, notation_attributes, "an attribute")) {
  case ATTRIBUTE_MAIN:
    if (reader->program->main) reader_fail(reader, reader->position - 1, "Only one function can be the main one");
    reader->program->main = function;
    break;
  case ATTRIBUTE_LIBRARY: function->is_library = true; break;
  case ATTRIBUTE_ENTRY: function->is_entry = true; break;
  case ATTRIBUTE_INLINE: function->inline_hint = INLINE_ALWAYS; break;
  case ATTRIBUTE_NOINLINE: function->inline_hint = INLINE_NEVER; break;
  case ATTRIBUTE_DISCARDABLE: function->is_discardable = true; break;
  case ATTRIBUTE_TAIL_MOD_CONS: function->wants_tail_mod_cons = true; break;
  case ATTRIBUTE_IN_PLACE: function->promises_in_place = true; break;
  case ATTRIBUTE_REALTIME: function->is_realtime = true; break;
  }
}

static void read_result(Reader *reader, Function *function) {
  Kind kind = KIND_VALUE;
  read_annotation(reader, &kind, &function->result_boxing);
  VECTOR_PUSH(reader->arena, &function->results, kind);
}

ParameterNames read_signature(Reader *reader, Function *function) {
  Binders parameters = read_parameter_list(reader);
  function->parameters = parameters.vars;
  if (!reader_accept(reader, ":"))
    VECTOR_PUSH(reader->arena, &function->results, KIND_VALUE);
  else if (!reader_sees(reader, 0, "("))
    read_result(reader, function);
  else
    for (int i = 0; reader_has_item(reader, i, "()"); i++) read_result(reader, function);
  if (reader_sees(reader, 0, "["))
    for (int i = 0; reader_has_item(reader, i, "[]"); i++) read_attribute(reader, function);
  reader_expect(reader, "=");
  return parameters.names;
}

void read_body(Reader *reader, Function *function, ParameterNames names) {
  Join *outer = reader->yielder;
  reader->yielder = NULL;
  read_under(reader, (Binders){function->parameters, names}, &function->body);
  reader->yielder = outer;
}

typedef struct PendingBody {
  ParameterNames names;
  int position;
} PendingBody;

// The bodies are skipped at first, since each may use all the names.
static void read_lambdas(Reader *reader, Builder *builder, int first) {
  Term *term = append(reader, builder, first, TERM_LAMBDAS, (Atoms){0});
  Binders binders = {0};
  VECTOR(PendingBody) bodies = {0};
  do {
    int start = reader->position;
    if (reader_sees(reader, 0, "_")) reader_expected(reader, "a name");
    Var *var = read_binder(reader, &binders, KIND_POINTER);
    Function *function = ir_function(reader->program, VECTOR_LAST(binders.names), reader_since(reader, start));
    ParameterNames names = read_signature(reader, function);
    expect_block(reader);
    VECTOR_PUSH(reader->arena, &term->lambdas, (Lambda){var, function});
    VECTOR_PUSH(reader->arena, &bodies, (PendingBody){names, reader->position});
    reader->position = reader_peek(reader, 0)->partner + 1;
  } while (reader_accept(reader, "and"));
  bind(reader, binders);
  FOR_EACH(PendingBody, body, bodies) {
    reader->position = body.position;
    read_body(reader, term->lambdas.items[body_index].function, body.names);
  }
  reader_expect(reader, "in");
}

// --- Exits

static void append_jump(Reader *reader, Builder *builder, int first, Join *join, Atoms arguments) {
  append(reader, builder, first, TERM_JUMP, arguments)->join = join;
}

static void append_yield(Reader *reader, Builder *builder, int first, Atoms values) {
  if (!reader->yielder) {
    append(reader, builder, first, TERM_RETURN, values);
    return;
  }
  append_jump(reader, builder, first, reader->yielder, values);
  FOR_EACH(Var *, parameter, reader->yielder->parameters) {
    if (parameter_index >= values.count || table_get(&reader->annotated, parameter)) continue;
    Kind kind = atom_kind(values.items[parameter_index]);
    if (!kind_is_word(kind)) parameter->kind = kind;
  }
}

static Atoms read_more_values(Reader *reader, Atoms values) {
  while (reader_accept(reader, ",")) {
    Atom value = read_atom(reader);
    VECTOR_PUSH(reader->arena, &values, value);
  }
  return values;
}

static bool accept_unit(Reader *reader) {
  return reader_sees(reader, 1, ")") && reader_accept(reader, "(") && reader_accept(reader, ")");
}

static Atoms read_one_operand(Reader *reader) {
  Atom atom = read_atom(reader);
  return ATOMS(reader->program, atom);
}

static Term *read_op_term(Reader *reader, TermTag tag) {
  int first = reader->position;
  Term *term = ir_term(reader->program, tag, (Location){0});
  read_op(reader, term);
  term->location = reader_since(reader, first);
  return term;
}

// The values of an operation that stands where values do.
static Atoms values_of_op(Reader *reader, Builder *builder, Term *term) {
  if (term->op.tag == OP_COPY) return term->operands;
  Kinds kinds = term_result_kinds(reader->arena, term);
  FOR_EACH(Kind, kind, kinds) VECTOR_PUSH(reader->arena, &term->results, ir_var(reader->program, NULL, kind));
  build_append(builder, term);
  return atoms_of_vars(reader->program, term->results);
}

// --- Branches

static void read_if(Reader *reader, Builder *builder, int first) {
  Term **when_true, **when_false;
  if (reader_accept_prefix(reader, "is_unique")) {
    Term *term = append(reader, builder, first, TERM_IF_UNIQUE, read_one_operand(reader));
    when_true = &term->next;
    when_false = &term->otherwise;
  } else {
    Atoms condition = values_of_op(reader, builder, read_op_term(reader, TERM_LET));
    if (condition.count != 1) reader_fail(reader, first, "A condition must be one value");
    builder->location = reader_since(reader, first);
    Arms arms = build_if(builder, condition.items[0])->arms;
    when_true = &arms.items[0].body;
    when_false = &arms.items[1].body;
  }
  reader_expect(reader, "then");
  read_term(reader, when_true);
  reader_expect(reader, "else");
  read_term(reader, when_false);
}

static bool sees_block_pattern(const Reader *reader) {
  int path = reader_path_length(reader);
  return path && reader_sees(reader, path, "(");
}

static Arm read_block_pattern(Reader *reader, Binders *binders) {
  int first = reader->position, count = 0;
  Arm arm = ir_arm(reader->program, read_block_constructor(reader));
  for (; reader_has_item(reader, count, "()") && count < arm.fields.count; count++)
    if (!reader_accept(reader, "_"))
      arm.fields.items[count] =
          read_binder(reader, binders, storage_kind(arm.constructor->fields.items[count].storage));
  if (count != arm.fields.count || !reader_sees(reader, -1, ")"))
    reader_fail(reader, first, "The constructor %s has %d field(s)", arm.constructor->name->text, arm.fields.count);
  return arm;
}

static void enter_arm(Reader *reader, const Term *match, const Arm *arm, Binders fields) {
  const Var *block = atom_as_var(match->operands.items[0]);
  if (block && arm->constructor) scope_put(reader->arena, &reader->matched, block, arm->constructor);
  bind(reader, fields);
}

static void read_match(Reader *reader, Builder *builder, int first) {
  Term *match = append(reader, builder, first, TERM_MATCH, read_one_operand(reader));
  reader_expect(reader, "with");
  while (!match->otherwise && reader_accept(reader, "|")) {
    if (reader_accept(reader, "_")) {
      reader_expect(reader, "->");
      read_term(reader, &match->otherwise);
      continue;
    }
    Binders fields = {0};
    Arm arm = sees_block_pattern(reader) ? read_block_pattern(reader, &fields) : (Arm){.value = read_atom(reader)};
    reader_expect(reader, "->");
    ReaderMark mark = enter_scope(reader);
    enter_arm(reader, match, &arm, fields);
    read_term(reader, &arm.body);
    leave_scope(reader, mark);
    VECTOR_PUSH(reader->arena, &match->arms, arm);
  }
  reader_expect(reader, "end");
}

// --- Bindings

static void read_unpack(Reader *reader, Builder *builder, int first) {
  Binders fields = {0};
  Arm arm = read_block_pattern(reader, &fields);
  reader_expect(reader, "=");
  Term *match = append(reader, builder, first, TERM_MATCH, read_one_operand(reader));
  VECTOR_PUSH(reader->arena, &match->arms, arm);
  builder->hole = &match->arms.items[0].body;
  reader_expect(reader, "in");
  enter_arm(reader, match, &arm, fields);
}

static void read_optional_catch(Reader *reader, Term *term) {
  if (!reader_accept(reader, "catch")) return;
  Binders binders = {0};
  term->exception = read_binder(reader, &binders, KIND_POINTER);
  reader_expect(reader, "->");
  expect_block(reader);
  read_under(reader, binders, &term->otherwise);
}

static void read_value_join(Reader *reader, Builder *builder, int first, Vars parameters) {
  Join *outer = reader->yielder, *join = ir_join(reader->program, NULL);
  join->parameters = parameters;
  Term *term = append(reader, builder, first, TERM_JOIN, (Atoms){0});
  term->join = reader->yielder = join;
  read_term(reader, &term->next);
  reader->yielder = outer;
  builder->hole = &join->body;
}

static void read_let_op(Reader *reader, Builder *builder, Vars results) {
  Term *term = read_op_term(reader, TERM_LET);
  Kinds implied = term_result_kinds(reader->arena, term);
  term->results = results;
  FOR_EACH(Var *, result, results)
    if (result_index < implied.count && !table_get(&reader->annotated, result))
      result->kind = implied.items[result_index];
  read_optional_catch(reader, term);
  build_append(builder, term);
}

static void read_let(Reader *reader, Builder *builder, int first) {
  Binders binders = accept_unit(reader) ? (Binders){0} : read_parameters(reader);
  reader_expect(reader, "=");
  if (reader_sees(reader, 0, "(") || reader_sees(reader, 0, "if") || reader_sees(reader, 0, "match"))
    read_value_join(reader, builder, first, binders.vars);
  else
    read_let_op(reader, builder, binders.vars);
  reader_expect(reader, "in");
  bind(reader, binders);
}

static void read_join(Reader *reader, Builder *builder, int first) {
  bool is_loop = reader_accept(reader, "rec");
  Join *join = ir_join(reader->program, read_name(reader));
  Binders parameters = read_parameter_list(reader);
  join->is_loop = is_loop;
  join->parameters = parameters.vars;
  append(reader, builder, first, TERM_JOIN, (Atoms){0})->join = join;
  reader_expect(reader, "=");
  if (is_loop) scope_put(reader->arena, &reader->joins, join->name, join);
  read_under(reader, parameters, &join->body);
  reader_expect(reader, "in");
  scope_put(reader->arena, &reader->joins, join->name, join);
}

// --- Terms

// An operation for its effect, or as the value of the term.
static void read_statement(Reader *reader, Builder *builder, int first) {
  Term *term = read_op_term(reader, TERM_LET);
  if (reader_sees(reader, 0, ";") || reader_sees(reader, 0, "catch")) {
    read_optional_catch(reader, term);
    reader_expect(reader, ";");
    build_append(builder, term);
    return;
  }
  Atoms values = values_of_op(reader, builder, term);
  append_yield(reader, builder, first, term->op.tag == OP_COPY ? read_more_values(reader, values) : values);
}

static void read_step(Reader *reader, Builder *builder) {
  int first = reader->position;
  if (reader_accept(reader, "let")) {
    if (reader_accept(reader, "rec"))
      read_lambdas(reader, builder, first);
    else if (sees_block_pattern(reader))
      read_unpack(reader, builder, first);
    else
      read_let(reader, builder, first);
  } else if (reader_accept_prefix(reader, "join")) {
    read_join(reader, builder, first);
  } else if (reader_accept(reader, "if")) {
    read_if(reader, builder, first);
  } else if (reader_accept(reader, "match")) {
    read_match(reader, builder, first);
  } else if (accept_unit(reader)) {
    append_yield(reader, builder, first, (Atoms){0});
  } else if (reader_accept(reader, "(")) {
    read_term(reader, builder->hole);
    builder->hole = NULL;
    reader_expect(reader, ")");
  } else if (reader_accept_prefix(reader, "jump")) {
    Join *join = read_declared(reader, &reader->joins.table, "join point");
    append_jump(reader, builder, first, join, read_arguments(reader));
  } else if (reader_accept_prefix(reader, "tail")) {
    build_append(builder, read_op_term(reader, TERM_TAIL));
  } else if (reader_accept(reader, "return")) {
    Atoms values = accept_unit(reader) ? (Atoms){0} : read_more_values(reader, read_one_operand(reader));
    append(reader, builder, first, TERM_RETURN, values);
  } else if (reader_accept_prefix(reader, "raise")) {
    append(reader, builder, first, TERM_RAISE, read_one_operand(reader));
  } else if (reader_accept(reader, "unreachable")) {
    append(reader, builder, first, TERM_UNREACHABLE, (Atoms){0});
  } else {
    read_statement(reader, builder, first);
  }
}

static void read_term(Reader *reader, Term **hole) {
  if (++reader->depth > NESTING_LIMIT) reader_fail(reader, reader->position, "This term is nested too deeply");
  ReaderMark mark = enter_scope(reader);
  Builder builder = {.program = reader->program, .hole = hole};
  while (builder.hole) read_step(reader, &builder);
  leave_scope(reader, mark);
  reader->depth--;
}
