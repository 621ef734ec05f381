// Printing functions and terms. A chain of bindings stays at one indentation, and three shorthands keep the text
// close to the figures of the Perceus papers:
//
//   let t = op in return t             ==>   op
//   let t = op in match t with true..  ==>   if op then ...       when nothing else uses t
//   join j(x) = body in scope          ==>   let x = scope in body     see value_join.c

#include "ir/build.h"
#include "ir/signature.h"
#include "ir/text/printer.h"

static void print_term(Printer *printer, const Term *term);

static void note_start(Printer *printer, const Term *term) {
  if (term == printer->marked) printer->marked_offset = printer->output->length;
}

// Hints of boxing are of no more use once a program is counted.
static bool shows_boxing(const Printer *printer, Boxing boxing) { return boxing && !printer->program->is_counted; }

static void print_kind(Printer *printer, Kind kind, Boxing boxing, Kind implied) {
  if (kind != implied || shows_boxing(printer, boxing)) print_text(printer, ":");
  if (shows_boxing(printer, boxing)) text_format(printer->output, " %s", words_at(notation_boxings, boxing));
  if (kind != implied) text_format(printer->output, " %s", kind_name(kind));
}

static void print_binder(Printer *printer, const Var *var, Kind implied) {
  print_text(printer, var ? name_bind(printer, var, var->name) : "_");
  if (var) print_kind(printer, var->kind, var->boxing, implied);
}

// All are named first, since one may lend to another. The values that reach a `let` tell any kind but a word's.
static void print_parameters(Printer *printer, Vars parameters, bool of_let) {
  FOR_EACH(const Var *, parameter, parameters) name_bind(printer, parameter, parameter->name);
  FOR_EACH(const Var *, parameter, parameters) {
    if (parameter_index) print_text(printer, ", ");
    if (parameter->is_borrowed) print_counting(printer, "borrowed ");
    print_text(printer, name_local(printer, parameter));
    if (!of_let || kind_is_word(parameter->kind)) print_kind(printer, parameter->kind, parameter->boxing, KIND_VALUE);
    if (parameter->is_borrowed && parameter->lender)
      text_format(printer->output, " of %s", name_local(printer, parameter->lender));
  }
}

static void print_indented(Printer *printer, const Term *term) {
  LocalMark mark = locals_mark(printer);
  printer->indent++;
  print_newline(printer);
  print_term(printer, term);
  printer->indent--;
  locals_leave(printer, mark);
}

static void print_block(Printer *printer, const Term *term) {
  print_text(printer, "(");
  print_indented(printer, term);
  print_newline(printer);
  print_text(printer, ")");
}

// --- Shorthands

static bool yields(const Printer *printer, const Term *term) {
  return printer->yielder ? term->tag == TERM_JUMP && term->join == printer->yielder : term->tag == TERM_RETURN;
}

// Whether a `let` can be written as its operation alone, with the results left implicit.
static bool has_plain_results(Printer *printer, const Term *term) {
  if (term->tag != TERM_LET || term->otherwise || !term->next || term->op.tag == OP_COPY) return false;
  Kinds kinds = term_result_kinds(printer->arena, term);
  if (kinds.count != term->results.count) return false;
  FOR_EACH(const Var *, result, term->results)
    if (result->kind != kinds.items[result_index] || shows_boxing(printer, result->boxing)) return false;
  return true;
}

static bool yields_its_results(Printer *printer, const Term *term) {
  if (term->tag != TERM_LET || !term->next || !yields(printer, term->next)) return false;
  if (term->next->operands.count != term->results.count) return false;
  FOR_EACH(const Var *, result, term->results)
    if (atom_as_var(term->next->operands.items[result_index]) != result) return false;
  return has_plain_results(printer, term);
}

static bool is_boolean_match(const Printer *printer, const Term *term) {
  if (term->tag != TERM_MATCH || !term->arms.count || term->arms.count + (term->otherwise != NULL) != 2) return false;
  FOR_EACH(Arm, arm, term->arms)
    if (arm.constructor || !arm.value.constant || arm.value.constant->type != printer->program->booleans) return false;
  return true;
}

static bool is_condition(Printer *printer, const Term *term) {
  if (term->tag != TERM_LET || term->results.count != 1 || !term->next) return false;
  const Var *result = term->results.items[0];
  const Term *match = term->next;
  return !result->name && (uintptr_t)table_get(&printer->uses, result) == 1 && is_boolean_match(printer, match) &&
         match->operands.count == 1 && atom_as_var(match->operands.items[0]) == result &&
         has_plain_results(printer, term);
}

static bool is_unpack(const Term *term) {
  return term->tag == TERM_MATCH && term->arms.count == 1 && !term->otherwise && term->arms.items[0].constructor;
}

static bool is_if(Printer *printer, const Term *term) {
  return term && (term->tag == TERM_IF_UNIQUE || is_boolean_match(printer, term) || is_condition(printer, term));
}

static bool is_one_line(Printer *printer, const Term *term) {
  if (!term) return true;
  bool has_no_parts = !term->next && term->tag != TERM_MATCH;
  return has_no_parts || yields_its_results(printer, term);
}

// --- Branches

static void print_branches(Printer *printer, const Term *when_true, const Term *when_false) {
  print_text(printer, " then ");
  print_block(printer, when_true);
  print_text(printer, " else ");
  if (is_if(printer, when_false))
    print_term(printer, when_false);
  else
    print_block(printer, when_false);
}

static void print_boolean_branches(Printer *printer, const Term *match) {
  const Arm *first = &match->arms.items[0];
  const Term *second = match->otherwise ? match->otherwise : match->arms.items[1].body;
  if (first->value.integer)
    print_branches(printer, first->body, second);
  else
    print_branches(printer, second, first->body);
}

static void print_pattern(Printer *printer, const Term *match, const Arm *arm) {
  if (!arm->constructor) {
    print_atom(printer, arm->value);
    return;
  }
  Fields declared = arm->constructor->fields;
  text_format(printer->output, "%s(", name_constructor(printer, arm->constructor));
  FOR_EACH(const Var *, field, arm->fields) {
    if (field_index) print_text(printer, ", ");
    bool exists = field_index < declared.count;
    print_binder(printer, field, exists ? storage_kind(declared.items[field_index].storage) : KIND_VALUE);
  }
  print_text(printer, ")");
  const Var *block = match->operands.count ? atom_as_var(match->operands.items[0]) : NULL;
  if (block) scope_put(printer->arena, &printer->matched, block, arm->constructor);
}

static void print_case_body(Printer *printer, const Term *body) {
  print_text(printer, is_one_line(printer, body) ? " -> " : " ->");
  if (is_one_line(printer, body))
    print_term(printer, body);
  else
    print_indented(printer, body);
}

static void print_match(Printer *printer, const Term *term) {
  bool is_boolean = is_boolean_match(printer, term);
  print_text(printer, is_boolean ? "if " : "match ");
  print_atoms(printer, term->operands);
  if (is_boolean) {
    print_boolean_branches(printer, term);
    return;
  }
  print_text(printer, " with");
  for (int i = 0; i < term->arms.count; i++) {
    LocalMark mark = locals_mark(printer);
    print_newline(printer);
    print_text(printer, "| ");
    print_pattern(printer, term, &term->arms.items[i]);
    print_case_body(printer, term->arms.items[i].body);
    locals_leave(printer, mark);
  }
  if (term->otherwise) {
    print_newline(printer);
    print_text(printer, "| _");
    print_case_body(printer, term->otherwise);
  }
  print_newline(printer);
  print_text(printer, "end");
}

// --- Bindings

static void print_catch(Printer *printer, const Term *term) {
  LocalMark mark = locals_mark(printer);
  print_text(printer, " catch ");
  print_binder(printer, term->exception, KIND_POINTER);
  print_text(printer, " -> ");
  if (is_one_line(printer, term->otherwise)) {
    print_text(printer, "(");
    print_term(printer, term->otherwise);
    print_text(printer, ")");
  } else {
    print_block(printer, term->otherwise);
  }
  locals_leave(printer, mark);
}

static void print_let(Printer *printer, const Term *term) {
  Kinds implied = term_result_kinds(printer->arena, term);
  FOR_EACH(const Var *, result, term->results) {
    print_text(printer, result_index ? ", " : "let ");
    print_binder(printer, result, result_index < implied.count ? implied.items[result_index] : KIND_VALUE);
  }
  if (term->results.count) print_text(printer, " = ");
  print_op(printer, term);
  if (term->otherwise) print_catch(printer, term);
  print_text(printer, term->results.count ? " in" : ";");
}

static void print_value_join(Printer *printer, const Term *term) {
  const Join *outer = printer->yielder;
  const Term *scope = term->next;
  print_text(printer, term->join->parameters.count ? "let " : "let ()");
  print_parameters(printer, term->join->parameters, true);
  printer->yielder = term->join;
  if (is_if(printer, scope) || (scope->tag == TERM_MATCH && !is_unpack(scope))) {
    print_text(printer, " =");
    print_indented(printer, scope);
    print_newline(printer);
    print_text(printer, "in");
  } else {
    print_text(printer, " = ");
    print_block(printer, scope);
    print_text(printer, " in");
  }
  printer->yielder = outer;
}

static void print_join(Printer *printer, const Join *join) {
  const Name *name = join->name ? join->name : intern(printer->program->context, join->is_loop ? "loop" : "j");
  text_format(printer->output, "join %s%s(", join->is_loop ? "rec " : "", name_bind(printer, join, name));
  LocalMark mark = locals_mark(printer);
  print_parameters(printer, join->parameters, false);
  print_text(printer, ") = ");
  print_block(printer, join->body);
  print_text(printer, " in");
  locals_leave(printer, mark);
}

static void print_results(Printer *printer, const Function *function) {
  Kinds results = function->results;
  if (results.count == 1) {
    print_kind(printer, results.items[0], function->result_boxing, KIND_VALUE);
    return;
  }
  print_text(printer, ": (");
  FOR_EACH(Kind, kind, results) text_format(printer->output, "%s%s", kind_index ? ", " : "", kind_name(kind));
  print_text(printer, ")");
}

static void print_signature(Printer *printer, const Function *function) {
  const bool attributes[] = {[ATTRIBUTE_MAIN] = function == printer->program->main,
                             [ATTRIBUTE_LIBRARY] = function->is_library,
                             [ATTRIBUTE_ENTRY] = function->is_entry,
                             [ATTRIBUTE_INLINE] = function->inline_hint == INLINE_ALWAYS,
                             [ATTRIBUTE_NOINLINE] = function->inline_hint == INLINE_NEVER,
                             [ATTRIBUTE_DISCARDABLE] = function->is_discardable,
                             [ATTRIBUTE_TAIL_MOD_CONS] = function->wants_tail_mod_cons,
                             [ATTRIBUTE_IN_PLACE] = function->promises_in_place,
                             [ATTRIBUTE_REALTIME] = function->is_realtime};
  print_text(printer, "(");
  print_parameters(printer, function->parameters, false);
  print_text(printer, ")");
  print_results(printer, function);
  int printed = 0;
  for (int i = 0; i < COUNT_OF(attributes); i++)
    if (attributes[i]) text_format(printer->output, "%s%s", printed++ ? ", " : " [", words_at(notation_attributes, i));
  print_text(printer, printed ? "] =" : " =");
}

static void print_lambdas(Printer *printer, Lambdas lambdas) {
  const Join *outer = printer->yielder;
  printer->yielder = NULL;
  FOR_EACH(Lambda, lambda, lambdas)
    name_bind(printer, lambda.var, lambda.var->name ? lambda.var->name : lambda.function->name);
  FOR_EACH(Lambda, lambda, lambdas) {
    LocalMark mark = locals_mark(printer);
    text_format(printer->output, "%s%s", lambda_index ? " and " : "let rec ", name_local(printer, lambda.var));
    print_kind(printer, lambda.var->kind, BOXING_UNKNOWN, KIND_POINTER);
    print_signature(printer, lambda.function);
    print_text(printer, " ");
    print_block(printer, lambda.function->body);
    locals_leave(printer, mark);
  }
  print_text(printer, " in");
  printer->yielder = outer;
}

// --- Terms

static void print_exit(Printer *printer, const Term *term) {
  if (term->tag == TERM_JUMP && !yields(printer, term)) {
    text_format(printer->output, "jump %s", name_local(printer, term->join));
    print_arguments(printer, term->operands);
    return;
  }
  if (!yields(printer, term)) print_text(printer, "return ");
  if (!term->operands.count) print_text(printer, "()");
  print_atoms(printer, term->operands);
}

static bool print_shorthand(Printer *printer, const Term *term) {
  bool is_tested = is_condition(printer, term);
  if (!is_tested && !yields_its_results(printer, term)) return false;
  note_start(printer, term->next);
  if (is_tested) print_text(printer, "if ");
  print_op(printer, term);
  if (is_tested) print_boolean_branches(printer, term->next);
  return true;
}

// Prints a binding and gives where the term that it scopes over is; or prints any other term whole, and gives NULL.
static Term *const *print_step(Printer *printer, const Term *term) {
  switch (term->tag) {
  case TERM_LET:
    if (print_shorthand(printer, term)) break;
    print_let(printer, term);
    return &term->next;
  case TERM_LAMBDAS: print_lambdas(printer, term->lambdas); return &term->next;
  case TERM_JOIN:
    if (table_get(&printer->value_joins, term->join)) {
      print_value_join(printer, term);
      return &term->join->body;
    }
    print_join(printer, term->join);
    return &term->next;
  case TERM_MATCH:
    if (!is_unpack(term)) {
      print_match(printer, term);
      break;
    }
    print_text(printer, "let ");
    print_pattern(printer, term, &term->arms.items[0]);
    print_text(printer, " = ");
    print_atoms(printer, term->operands);
    print_text(printer, " in");
    return &term->arms.items[0].body;
  case TERM_IF_UNIQUE:
    print_text(printer, "if ");
    print_counting(printer, "is_unique ");
    print_atoms(printer, term->operands);
    print_branches(printer, term->next, term->otherwise);
    break;
  case TERM_TAIL:
    print_text(printer, "tail ");
    print_op(printer, term);
    break;
  case TERM_JUMP:
  case TERM_RETURN: print_exit(printer, term); break;
  case TERM_RAISE:
    print_text(printer, "raise ");
    print_atoms(printer, term->operands);
    break;
  case TERM_UNREACHABLE: print_text(printer, "unreachable"); break;
  }
  return NULL;
}

static void print_term(Printer *printer, const Term *term) {
  while (term) {
    note_start(printer, term);
    Term *const *rest = print_step(printer, term);
    if (!rest) return;
    print_newline(printer);
    term = *rest;
  }
  note_start(printer, NULL);
  print_text(printer, "?");
}

void print_function(Printer *printer, const Function *function) {
  LocalMark mark = locals_mark(printer);
  printer->temporaries = 0;
  find_value_joins(printer, function->body);
  text_format(printer->output, "fun %s", name_function(printer, function));
  print_signature(printer, function);
  print_indented(printer, function->body);
  print_text(printer, "\n");
  locals_leave(printer, mark);
}
