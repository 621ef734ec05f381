// The form of a program: everything is bound once and used in its scope, and arities and kinds agree. One walk does
// it, with a table of what is bound, indexed by `id`.

#include "ir/build.h"
#include "ir/check/checker.h"
#include "ir/signature.h"
#include "runtime/exception.h"

typedef struct Binding {
  const void *thing;     // the variable, join point, function, global or constant of this id, once it is met
  const Function *owner; // of a variable or a join point while it is in scope
  const Term *match;     // of a constructor: the last match that had an arm for it
} Binding;

typedef struct Form {
  Checker *checker;
  Binding *bindings;
  VECTOR(int) scope;        // ids
  const Function *function; // the innermost one, which may be a lambda
} Form;

#define REQUIRE(form, condition, ...) ((condition) ? (void)0 : checker_fail((form)->checker, __VA_ARGS__))

static void check_term(Form *form, const Term *term);

// --- Scopes

static Binding *binding_of(Form *form, int id) {
  REQUIRE(form, id >= 0 && id < form->checker->program->next_id, NULL, "the id %d is not one of this program's", id);
  return &form->bindings[id];
}

static bool is_declared(Form *form, const void *thing, int id) { return binding_of(form, id)->thing == thing; }

static bool enter(Form *form, const void *local, int id) {
  Binding *binding = binding_of(form, id);
  if (binding->thing) return false;
  *binding = (Binding){.thing = local, .owner = form->function};
  VECTOR_PUSH(form->checker->arena, &form->scope, id);
  return true;
}

static void leave(Form *form, int mark) {
  while (form->scope.count > mark) form->bindings[VECTOR_POP(&form->scope)].owner = NULL;
}

static void bind_parameter(Form *form, const Var *var) {
  REQUIRE(form, enter(form, var, var->id), var, "is bound twice");
  REQUIRE(form, var->kind != KIND_TOKEN || form->checker->program->is_counted, var,
          "is a token, but the program is not counted yet");
}

static void bind(Form *form, const Var *var, Kind given) {
  bind_parameter(form, var);
  REQUIRE(form, !var->is_borrowed, var, "is marked borrowed, but is no parameter");
  REQUIRE(form, kinds_agree(given, var->kind), var, "has kind %s, but gets a result of kind %s", kind_name(var->kind),
          kind_name(given));
}

static void check_use(Form *form, const Var *var) {
  REQUIRE(form, is_declared(form, var, var->id) && form->bindings[var->id].owner, var, "is not in scope");
}

// --- Atoms

static void check_atoms(Form *form, Atoms atoms, Kinds kinds, const char *receiver);

static void check_constructed(Form *form, const Constructor *constructor) {
  const char *name = constructor->name->text;
  REQUIRE(form, constructor->words, NULL, "%s is a constant, not a block", name);
  if (constructor->type->form != DATA_CLOSURE) return;
  const Function *entry = constructor->entry;
  REQUIRE(form, entry && is_declared(form, entry, entry->id), NULL, "the code of %s is not in the program", name);
  REQUIRE(form, entry->is_entry, NULL, "the code of %s is not marked as an entry", name);
  FOR_EACH(const Var *, parameter, entry->parameters)
    REQUIRE(form, !parameter->is_borrowed, parameter, "must be an owned word, since %s is called through a closure",
            entry->name->text);
  const Function *lent = entry->lent;
  if (!lent) return;
  REQUIRE(form,
          is_declared(form, lent, lent->id) && lent->is_entry && lent->parameters.count == entry->parameters.count,
          NULL, "the lent code of %s is not an entry of the same arity", name);
  FOR_EACH(const Var *, parameter, lent->parameters)
    REQUIRE(form, parameter->is_borrowed || !kind_is_counted(parameter->kind), parameter,
            "must be borrowed, since %s is a lent entry", lent->name->text);
}

static bool is_predefined_exception(const Name *name) {
#define IS_NAMED(exception, number) name_is(name, #exception) ||
  return PC_PREDEFINED_EXCEPTIONS(IS_NAMED) false;
#undef IS_NAMED
}

static void check_static(Form *form, const Static *data) {
  if (is_declared(form, data, data->id)) return;
  form->bindings[data->id].thing = data;
  if (data->tag == STATIC_PREDEFINED)
    REQUIRE(form, is_predefined_exception(data->text), NULL, "%s is not a predefined exception", data->text->text);
  if (data->tag != STATIC_BLOCK) return;
  const Constructor *constructor = data->constructor;
  check_constructed(form, constructor);
  REQUIRE(form, !constructor_is_mutable(constructor), NULL, "a constant %s has a mutable field",
          constructor->name->text);
  FOR_EACH(Atom, field, data->fields) REQUIRE(form, field.tag != ATOM_VAR, field.var, "is a field of a constant");
  const Term construction = {.op = {OP_CONSTRUCT, .constructor = constructor}};
  check_atoms(form, data->fields, term_operand_kinds(form->checker->arena, &construction), constructor->name->text);
}

static void check_atoms(Form *form, Atoms atoms, Kinds kinds, const char *receiver) {
  REQUIRE(form, atoms.count == kinds.count, NULL, "%s takes %d value(s), but gets %d", receiver, kinds.count,
          atoms.count);
  FOR_EACH(Atom, atom, atoms) {
    const Var *var = atom_as_var(atom);
    if (var) check_use(form, var);
    if (atom.tag == ATOM_STATIC) check_static(form, atom.data);
    Kind kind = atom_kind(atom), wanted = kinds.items[atom_index];
    REQUIRE(form, kinds_agree(kind, wanted), var, "%shas kind %s, but %s takes kind %s there", var ? "" : "a constant ",
            kind_name(kind), receiver, kind_name(wanted));
  }
}

static void check_one_word(Form *form, Atoms atoms, const char *receiver) {
  check_atoms(form, atoms, (Kinds){(Kind[]){KIND_VALUE}, 1, 1}, receiver);
}

// --- Operations

static void check_field(Form *form, const Op *op) {
  const char *name = op->constructor->name->text;
  REQUIRE(form, op->field >= 0 && op->field < op->constructor->fields.count, NULL, "%s has no field %d", name,
          op->field);
  const Field *field = &op->constructor->fields.items[op->field];
  if (op->tag == OP_HOLE)
    REQUIRE(form, kind_is_word(storage_kind(field->storage)) && field->storage != PC_STORAGE_BYTE, NULL,
            "field %d of %s is no word, and so cannot be a hole", op->field, name);
  else
    REQUIRE(form, field->is_mutable, NULL, "field %d of %s is not mutable", op->field, name);
}

static void check_construct(Form *form, const Op *op) {
  int count = op->constructor->fields.count;
  check_constructed(form, op->constructor);
  REQUIRE(form, op->token || !op->unchanged, NULL, "a field is marked unchanged, but there is no token");
  REQUIRE(form, count >= 64 || !(op->unchanged >> count), NULL, "a field that does not exist is marked unchanged");
  if (!op->token) return;
  check_use(form, op->token);
  REQUIRE(form, op->token->kind == KIND_TOKEN, op->token, "is not a token");
}

static void check_external(Form *form, const External *external) {
  bool has_token = external->result == KIND_TOKEN;
  FOR_EACH(Kind, kind, external->parameters) has_token |= kind == KIND_TOKEN;
  REQUIRE(form, !has_token, NULL, "%s is a C function, and knows no tokens", external->symbol->text);
  REQUIRE(form, !(external->effects & EFFECT_RAISES) || kind_is_word(external->result), NULL,
          "%s may raise, so its result must be a word", external->symbol->text);
}

// Checks what the operation refers to, and gives a name for it.
static const char *check_op_itself(Form *form, const Op *op) {
  switch (op->tag) {
  case OP_COPY: return "a copy";
  case OP_CONSTRUCT: check_construct(form, op); return op->constructor->name->text;
  case OP_CALL:
    REQUIRE(form, is_declared(form, op->function, op->function->id), NULL, "%s is not a function of the program",
            op->function->name->text);
    return op->function->name->text;
  case OP_APPLY: return "an application";
  case OP_PRIMITIVE: return primitive_info(op->primitive)->name;
  case OP_EXTERNAL: check_external(form, op->external); return op->external->symbol->text;
  case OP_LOAD:
  case OP_STORE:
  case OP_HOLE: check_field(form, op); return "this access to a field";
  case OP_GET_GLOBAL:
  case OP_SET_GLOBAL:
    REQUIRE(form, is_declared(form, op->global, op->global->id), NULL, "this global is not one of the program's");
    REQUIRE(form, op->global->kind != KIND_TOKEN, NULL, "a global cannot hold a token");
    return "this access to a global";
  case OP_DROP_REUSE:
  case OP_ADDRESS: REQUIRE(form, op->constructor, NULL, "the constructor of the block is missing"); break;
  case OP_DUP:
  case OP_DROP:
  case OP_DECREF:
  case OP_FREE: break;
  }
  REQUIRE(form, form->checker->program->is_counted, NULL,
          "this is a count operation, but the program is not counted yet");
  return "this count operation";
}

// Gives the kinds of the results.
static Kinds check_op(Form *form, const Term *term) {
  const char *name = check_op_itself(form, &term->op);
  REQUIRE(form, !term->op.token || term->op.tag == OP_CONSTRUCT, term->op.token, "is given to no construction");
  check_atoms(form, term->operands, term_operand_kinds(form->checker->arena, term), name);
  return term_result_kinds(form->checker->arena, term);
}

// --- Terms

static void check_let(Form *form, const Term *term) {
  Kinds kinds = check_op(form, term);
  REQUIRE(form, kinds.count == term->results.count, NULL, "this operation gives %d result(s), but %d are bound",
          kinds.count, term->results.count);
  if (term->otherwise) {
    int mark = form->scope.count;
    REQUIRE(form, term->exception, NULL, "the handler binds no exception");
    bind(form, term->exception, KIND_VALUE);
    check_term(form, term->otherwise);
    leave(form, mark);
    form->checker->term = term;
  }
  FOR_EACH(const Var *, result, term->results) bind(form, result, kinds.items[result_index]);
}

static void check_tail(Form *form, const Term *term) {
  REQUIRE(form, term->op.tag == OP_CALL || term->op.tag == OP_APPLY, NULL, "only a call can be a tail call");
  Kinds given = check_op(form, term), wanted = form->function->results;
  bool agree = given.count == wanted.count;
  for (int i = 0; agree && i < given.count; i++) agree = kinds_agree(given.items[i], wanted.items[i]);
  REQUIRE(form, agree, NULL, "the results of this tail call are not represented as the function's are");
}

// What an unknown call can reach.
static void check_generic_signature(Form *form, const Function *function, int least_parameters) {
  const char *name = function->name->text;
  REQUIRE(form, function->parameters.count >= least_parameters, NULL, "%s takes no argument", name);
  REQUIRE(form, function->parameters.count <= UINT16_MAX, NULL, "%s takes too many arguments", name);
  REQUIRE(form, function->results.count == 1 && kind_is_word(function->results.items[0]), NULL, "%s must give one word",
          name);
  FOR_EACH(const Var *, parameter, function->parameters)
    REQUIRE(form, kind_is_word(parameter->kind) && (function->is_entry || !parameter->is_borrowed), parameter,
            "must be an owned word, since %s is called through a closure", name);
}

static void check_function(Form *form, const Function *function) {
  const Function *outer = form->function;
  int mark = form->scope.count;
  form->function = function;
  FOR_EACH(const Var *, parameter, function->parameters) {
    bind_parameter(form, parameter);
    REQUIRE(form, !parameter->is_borrowed || !parameter->lender, parameter, "can only be borrowed from the caller");
  }
  check_term(form, function->body);
  leave(form, mark);
  form->function = outer;
}

static void check_lambdas(Form *form, const Term *term) {
  REQUIRE(form, !form->checker->program->is_counted, NULL, "a counted program cannot have local functions");
  FOR_EACH(Lambda, lambda, term->lambdas) {
    bind(form, lambda.var, KIND_POINTER);
    check_generic_signature(form, lambda.function, 1);
  }
  FOR_EACH(Lambda, lambda, term->lambdas) check_function(form, lambda.function);
}

static void enter_join(Form *form, const Join *join) {
  REQUIRE(form, enter(form, join, join->id), NULL, "this join point is bound twice");
}

static void check_join(Form *form, const Term *term) {
  const Join *join = term->join;
  if (join->is_loop) enter_join(form, join);
  int mark = form->scope.count;
  FOR_EACH(const Var *, parameter, join->parameters) bind_parameter(form, parameter);
  FOR_EACH(const Var *, parameter, join->parameters)
    if (parameter->is_borrowed && parameter->lender) check_use(form, parameter->lender);
  check_term(form, join->body);
  leave(form, mark);
  form->checker->term = term;
  if (!join->is_loop) enter_join(form, join);
}

static void check_jump(Form *form, const Term *term) {
  const Join *join = term->join;
  REQUIRE(form, is_declared(form, join, join->id) && form->bindings[join->id].owner == form->function, NULL,
          "the target of this jump is not in scope");
  Kinds kinds = {0};
  FOR_EACH(const Var *, parameter, join->parameters) VECTOR_PUSH(form->checker->arena, &kinds, parameter->kind);
  check_atoms(form, term->operands, kinds, "the join point");
}

static void check_patterns(Form *form, const Term *match) {
  const DataType *type = NULL;
  Table integers = {0};
  FOR_EACH(Arm, arm, match->arms) {
    if (!arm.constructor) {
      REQUIRE(form, arm.value.tag == ATOM_INT, NULL, "an arm must match a block constructor or an integer");
      const void *key = (const void *)PC_INT(arm.value.integer);
      REQUIRE(form, !table_get(&integers, key), NULL, "two arms match the integer %lld", (long long)arm.value.integer);
      table_put(form->checker->arena, &integers, key, key);
      continue;
    }
    const char *name = arm.constructor->name->text;
    Binding *binding = binding_of(form, arm.constructor->id);
    REQUIRE(form, arm.constructor->words, NULL, "%s is a constant, and must be matched as an integer", name);
    REQUIRE(form, binding->match != match, NULL, "two arms match %s", name);
    REQUIRE(form, !type || type == arm.constructor->type, NULL, "%s is not of the type of the arms before it", name);
    REQUIRE(form, arm.fields.count == arm.constructor->fields.count, NULL, "%s has %d field(s), but its arm has %d",
            name, arm.constructor->fields.count, arm.fields.count);
    binding->match = match;
    type = arm.constructor->type;
  }
}

static void check_match(Form *form, const Term *term) {
  check_one_word(form, term->operands, "a match");
  REQUIRE(form, term->arms.count || term->otherwise, NULL, "this match has no arm");
  check_patterns(form, term);
  FOR_EACH(Arm, arm, term->arms) {
    int mark = form->scope.count;
    form->checker->term = term;
    for (int i = 0; arm.constructor && i < arm.fields.count; i++) {
      const Field *field = &arm.constructor->fields.items[i];
      if (!arm.fields.items[i]) continue;
      bind(form, arm.fields.items[i], storage_kind(field->storage));
      REQUIRE(form, !field->is_mutable, arm.fields.items[i], "is a mutable field, which a match cannot bind");
    }
    check_term(form, arm.body);
    leave(form, mark);
  }
  if (term->otherwise) check_term(form, term->otherwise);
}

// Gives whether the term goes on to a `next`.
static bool check_step(Form *form, const Term *term) {
  switch (term->tag) {
  case TERM_LET: check_let(form, term); return true;
  case TERM_LAMBDAS: check_lambdas(form, term); return true;
  case TERM_JOIN: check_join(form, term); return true;
  case TERM_IF_UNIQUE:
    REQUIRE(form, form->checker->program->is_counted, NULL, "this tests a count, but the program is not counted yet");
    check_one_word(form, term->operands, "is_unique");
    check_term(form, term->otherwise);
    return true;
  case TERM_TAIL: check_tail(form, term); break;
  case TERM_JUMP: check_jump(form, term); break;
  case TERM_MATCH: check_match(form, term); break;
  case TERM_RETURN: check_atoms(form, term->operands, form->function->results, "this return"); break;
  case TERM_RAISE: check_one_word(form, term->operands, "raise"); break;
  case TERM_UNREACHABLE: break;
  }
  return false;
}

static void check_term(Form *form, const Term *term) {
  int mark = form->scope.count;
  for (;; term = term->next) {
    REQUIRE(form, term, NULL, "a term is missing after this one, or in it");
    form->checker->term = term;
    if (!check_step(form, term)) break;
  }
  form->checker->term = term;
  REQUIRE(form, !term->next, NULL, "this term ends its block, but has a `next`");
  leave(form, mark);
}

static void start_function(Form *form, const Function *function) {
  form->checker->function = function;
  form->checker->term = NULL;
}

void check_form(Checker *checker) {
  const Program *program = checker->program;
  Form form = {.checker = checker, .bindings = NEW_ARRAY(checker->arena, Binding, program->next_id)};
  FOR_EACH(const Function *, function, program->functions) {
    start_function(&form, function);
    REQUIRE(&form, !binding_of(&form, function->id)->thing, NULL, "the program lists this function twice");
    form.bindings[function->id].thing = function;
  }
  const Function *main = program->main;
  start_function(&form, main);
  FOR_EACH(const Global *, global, program->globals) binding_of(&form, global->id)->thing = global;
  REQUIRE(&form, is_declared(&form, main, main->id), NULL, "the main function is not in the program");
  REQUIRE(&form, !main->parameters.count, NULL, "the main function must take nothing");
  check_generic_signature(&form, main, 0);

  FOR_EACH(const Function *, function, program->functions) {
    start_function(&form, function);
    if (function->is_entry) check_generic_signature(&form, function, 2);
    check_function(&form, function);
  }
}
