#include "ir/build.h"

#include <assert.h>
#include <string.h>

#include "ir/layout.h"

Program *ir_program(Context *context) {
  Program *program = NEW(context->arena, Program);
  *program = (Program){.context = context, .arena = context->arena, .stage = intern(context, "lower")};
  program->booleans = ir_type(program, intern(context, "bool"), DATA_VARIANT);
  ir_add_constructor(program, program->booleans, intern(context, "false"), (Fields){0});
  ir_add_constructor(program, program->booleans, intern(context, "true"), (Fields){0});
  return program;
}

Var *ir_var(Program *program, const Name *name, Kind kind) {
  Var *var = NEW(program->arena, Var);
  *var = (Var){.name = name, .kind = kind, .id = program->next_id++};
  return var;
}

Var *ir_var_like(Program *program, const Var *model) {
  Var *var = ir_var(program, model->name, model->kind);
  var->boxing = model->boxing;
  return var;
}

Join *ir_join(Program *program, const Name *name) {
  Join *join = NEW(program->arena, Join);
  *join = (Join){.name = name, .id = program->next_id++, .uses = 2};
  return join;
}

Term *ir_term(Program *program, TermTag tag, Location location) {
  Term *term = NEW(program->arena, Term);
  term->tag = tag;
  term->location = location;
  return term;
}

Global *ir_global(Program *program, const Name *name, Kind kind) {
  Global *global = NEW(program->arena, Global);
  *global = (Global){.name = name, .kind = kind, .id = program->next_id++};
  VECTOR_PUSH(program->arena, &program->globals, global);
  return global;
}

Function *ir_function(Program *program, const Name *name, Location location) {
  Function *function = NEW(program->arena, Function);
  *function = (Function){.name = name, .location = location, .id = program->next_id++};
  function->is_library = location.source && location.source->is_library;
  function->summary = (Summary){EFFECT_ANY, UINT64_MAX, UINT64_MAX};
  return function;
}

void ir_add_function(Program *program, Function *function) {
  function->is_in_program = true;
  VECTOR_PUSH(program->arena, &program->functions, function);
}

// --- Data

DataType *ir_type(Program *program, const Name *name, TypeForm form) {
  DataType *type = NEW(program->arena, DataType);
  *type = (DataType){.name = name, .form = form};
  return type;
}

Constructor *ir_add_constructor(Program *program, DataType *type, const Name *name, Fields fields) {
  bool is_block = fields.count || type->form == DATA_CLOSURE;
  Constructors *siblings = is_block ? &type->blocks : &type->constants;
  Constructor *constructor = NEW(program->arena, Constructor);
  *constructor = (Constructor){.name = name, .type = type, .id = program->next_id++, .tag = siblings->count};
  constructor->fields = fields;
  if (is_block) layout_place_fields(constructor);
  VECTOR_PUSH(program->arena, siblings, constructor);
  return constructor;
}

const Constructor *ir_tuple(Program *program, int size) {
  while (program->tuples.count <= size) VECTOR_PUSH(program->arena, &program->tuples, NULL);
  if (!program->tuples.items[size]) {
    const Name *name = intern(program->context, arena_format(program->arena, "Tuple%d", size));
    Fields fields = {NEW_ARRAY(program->arena, Field, size), size, size};
    program->tuples.items[size] = ir_add_constructor(program, ir_type(program, name, DATA_TUPLE), name, fields);
  }
  return program->tuples.items[size];
}

static PcStorage kind_storage(Kind kind) {
  assert(kind != KIND_TOKEN);
  static const PcStorage storages[] = {[KIND_VALUE] = PC_STORAGE_VALUE,
                                       [KIND_POINTER] = PC_STORAGE_POINTER,
                                       [KIND_INT] = PC_STORAGE_INT,
                                       [KIND_FLOAT] = PC_STORAGE_FLOAT,
                                       [KIND_RAW] = PC_STORAGE_RAW};
  return storages[kind];
}

const Constructor *ir_closure(Program *program, Function *function, int captured) {
  Arena *arena = program->arena;
  int arity = function->parameters.count - captured;
  Fields fields = {0};
  for (int i = 0; i < captured; i++) {
    const Var *var = function->parameters.items[arity + i];
    VECTOR_PUSH(arena, &fields, (Field){.name = var->name, .storage = kind_storage(var->kind)});
  }
  const Name *name = intern(program->context, arena_format(arena, "%s.closure", function->name->text));
  Constructor *closure = ir_add_constructor(program, ir_type(program, name, DATA_CLOSURE), name, fields);

  name = intern(program->context, arena_format(arena, "%s.entry", function->name->text));
  Function *entry = closure->entry = ir_function(program, name, function->location);
  entry->is_entry = true;
  entry->is_library = function->is_library;
  ir_add_function(program, entry);
  VECTOR_PUSH(arena, &entry->results, KIND_VALUE);
  // A closure that captures nothing is a constant, which needs no counting.
  Var *self = ir_var(program, intern(program->context, "self"), captured ? KIND_POINTER : KIND_INT);
  VECTOR_PUSH(arena, &entry->parameters, self);

  Atoms arguments = {0};
  for (int i = 0; i < arity; i++) {
    Var *parameter = ir_var_like(program, function->parameters.items[i]);
    VECTOR_PUSH(arena, &entry->parameters, parameter);
    VECTOR_PUSH(arena, &arguments, atom_var(parameter));
  }
  Builder builder = {program, &entry->body, function->location};
  Arm *arm = captured ? build_unpack(&builder, atom_var(self), closure) : NULL;
  for (int i = 0; i < captured; i++) VECTOR_PUSH(arena, &arguments, atom_var(ir_arm_field(program, arm, i)));
  build_tail(&builder, (Op){OP_CALL, .function = function}, arguments);
  return closure;
}

Atom ir_function_value(Program *program, Function *function) {
  if (!function->value) function->value = ir_static_block(program, ir_closure(program, function, 0), (Atoms){0}).data;
  return atom_static(function->value);
}

Static *ir_static(Program *program, StaticTag tag) {
  Static *data = NEW(program->arena, Static);
  *data = (Static){.tag = tag, .id = program->next_id++};
  return data;
}

Atom ir_static_block(Program *program, const Constructor *constructor, Atoms fields) {
  Static *data = ir_static(program, STATIC_BLOCK);
  data->constructor = constructor;
  data->fields = fields;
  return atom_static(data);
}

static Atom static_by_text(Program *program, Table *known, StaticTag tag, const Name *text) {
  Static *data = table_get(known, text);
  if (!data) {
    data = ir_static(program, tag);
    data->text = text;
    table_put(program->arena, known, text, data);
  }
  return atom_static(data);
}

Atom ir_string(Program *program, const Name *bytes) {
  return static_by_text(program, &program->strings, STATIC_STRING, bytes);
}

Atom ir_predefined_exception(Program *program, const char *name) {
  return static_by_text(program, &program->predefined, STATIC_PREDEFINED, intern(program->context, name));
}

Kind storage_kind(PcStorage storage) {
  static const Kind kinds[] = {
      [PC_STORAGE_VALUE] = KIND_VALUE, [PC_STORAGE_POINTER] = KIND_POINTER, [PC_STORAGE_INT] = KIND_INT,
      [PC_STORAGE_FLOAT] = KIND_FLOAT, [PC_STORAGE_RAW] = KIND_RAW,         [PC_STORAGE_BYTE] = KIND_INT};
  return kinds[storage];
}

Kind primitive_letter_kind(char letter) {
  switch (letter) {
  case 'i': return KIND_INT;
  case 'f': return KIND_FLOAT;
  case 'r': return KIND_RAW;
  case 'P': return KIND_POINTER;
  default: return KIND_VALUE;
  }
}

static const Primitive boxers[] = {[BOXING_FLOAT] = PRIMITIVE_BOX_FLOAT,
                                   [BOXING_INT32] = PRIMITIVE_BOX_INT32,
                                   [BOXING_INT64] = PRIMITIVE_BOX_INT64,
                                   [BOXING_NATIVEINT] = PRIMITIVE_BOX_NATIVEINT};

Boxing primitive_boxing(Primitive primitive) {
  for (int boxing = BOXING_FLOAT; boxing < COUNT_OF(boxers); boxing++)
    if (boxers[boxing] == primitive) return (Boxing)boxing;
  return BOXING_UNKNOWN;
}

bool constructor_is_mutable(const Constructor *constructor) {
  FOR_EACH(Field, field, constructor->fields)
    if (field.is_mutable) return true;
  return false;
}

// --- Atoms

Atom atom_bool(const Program *program, bool truth) { return atom_constant(program->booleans->constants.items[truth]); }

Kind atom_kind(Atom atom) {
  switch (atom.tag) {
  case ATOM_VAR: return atom.var->kind;
  case ATOM_INT: return KIND_INT;
  case ATOM_FLOAT: return KIND_FLOAT;
  case ATOM_RAW: return KIND_RAW;
  case ATOM_STATIC: return atom.data->tag == STATIC_FLOAT ? KIND_VALUE : KIND_POINTER;
  case ATOM_NULL_TOKEN: break;
  }
  return KIND_TOKEN;
}

Boxing atom_boxing(Atom atom) {
  static const Boxing of_statics[STATIC_PREDEFINED + 1] = {[STATIC_FLOAT] = BOXING_FLOAT,
                                                           [STATIC_INT32] = BOXING_INT32,
                                                           [STATIC_INT64] = BOXING_INT64,
                                                           [STATIC_NATIVEINT] = BOXING_NATIVEINT};
  return atom.tag == ATOM_VAR      ? atom.var->boxing
         : atom.tag == ATOM_STATIC ? of_statics[atom.data->tag]
                                   : BOXING_UNKNOWN;
}

// Every member of the union is eight bytes, and floats are compared by their bits.
bool atom_equal(Atom left, Atom right) { return left.tag == right.tag && left.integer == right.integer; }

Atoms atoms_copy(Program *program, const Atom *items, int count) {
  return (Atoms){arena_copy(program->arena, items, sizeof(Atom) * (size_t)count), count, count};
}

Atoms atoms_of_vars(Program *program, Vars vars) {
  Atoms atoms = {NEW_ARRAY(program->arena, Atom, vars.count), vars.count, vars.count};
  FOR_EACH(Var *, var, vars) atoms.items[var_index] = atom_var(var);
  return atoms;
}

// --- Terms

Builder build_at(const Builder *builder, Term **hole) { return (Builder){builder->program, hole, builder->location}; }

void build_append(Builder *builder, Term *term) {
  *builder->hole = term;
  builder->hole = term->tag == TERM_LET || term->tag == TERM_JOIN || term->tag == TERM_LAMBDAS ? &term->next : NULL;
}

Term *build_term(Builder *builder, TermTag tag, Atoms operands) {
  Term *term = ir_term(builder->program, tag, builder->location);
  term->operands = operands;
  build_append(builder, term);
  return term;
}

Term *build_let(Builder *builder, Op op, Atoms operands) {
  Term *term = build_term(builder, TERM_LET, operands);
  term->op = op;
  return term;
}

Atom build_value(Builder *builder, Op op, Atoms operands, Kind kind) {
  Var *result = ir_var(builder->program, NULL, kind);
  Term *term = build_let(builder, op, operands);
  term->results = (Vars){arena_copy(builder->program->arena, &result, sizeof result), 1, 1};
  return atom_var(result);
}

Atom build_primitive(Builder *builder, Primitive primitive, Atoms operands) {
  const PrimitiveInfo *info = primitive_info(primitive);
  assert((size_t)operands.count == strlen(info->operands));
  Op op = {OP_PRIMITIVE, .primitive = primitive};
  if (info->result != '-') return build_value(builder, op, operands, primitive_letter_kind(info->result));
  build_let(builder, op, operands);
  return atom_int(0);
}

void build_copy(Builder *builder, Var *var, Atom atom) {
  Term *copy = build_let(builder, (Op){.tag = OP_COPY}, ATOMS(builder->program, atom));
  VECTOR_PUSH(builder->program->arena, &copy->results, var);
}

Atom build_box(Builder *builder, Boxing boxing, Atom number) {
  Atom boxed = build_primitive(builder, boxers[boxing], ATOMS(builder->program, number));
  boxed.var->boxing = boxing;
  return boxed;
}

Atom build_unbox(Builder *builder, Boxing boxing, Atom boxed) {
  Primitive unbox = boxing == BOXING_FLOAT ? PRIMITIVE_UNBOX_FLOAT : PRIMITIVE_UNBOX_RAW;
  return build_primitive(builder, unbox, ATOMS(builder->program, boxed));
}

Atom build_construct(Builder *builder, const Constructor *constructor, Atoms fields) {
  assert(fields.count == constructor->fields.count);
  return build_value(builder, (Op){OP_CONSTRUCT, .constructor = constructor}, fields, KIND_POINTER);
}

void build_join(Builder *builder, Join *join) { build_term(builder, TERM_JOIN, (Atoms){0})->join = join; }

void build_jump(Builder *builder, Join *join, Atoms arguments) {
  build_term(builder, TERM_JUMP, arguments)->join = join;
}

void build_tail(Builder *builder, Op op, Atoms operands) { build_term(builder, TERM_TAIL, operands)->op = op; }

Term *build_if(Builder *builder, Atom condition) {
  Program *program = builder->program;
  Term *match = build_term(builder, TERM_MATCH, ATOMS(program, condition));
  VECTOR_PUSH(program->arena, &match->arms, (Arm){.value = atom_bool(program, true)});
  VECTOR_PUSH(program->arena, &match->arms, (Arm){.value = atom_bool(program, false)});
  return match;
}

Arm *build_unpack(Builder *builder, Atom block, const Constructor *constructor) {
  Program *program = builder->program;
  Term *match = build_term(builder, TERM_MATCH, ATOMS(program, block));
  Arm arm = ir_arm(program, constructor);
  match->arms = (Arms){arena_copy(program->arena, &arm, sizeof arm), 1, 1};
  builder->hole = &match->arms.items[0].body;
  return &match->arms.items[0];
}

void build_catch(Program *program, Term *let, Join *handler) {
  let->exception = ir_var(program, intern(program->context, "exn"), KIND_POINTER);
  let->otherwise = ir_term(program, handler ? TERM_JUMP : TERM_RAISE, let->location);
  let->otherwise->operands = ATOMS(program, atom_var(let->exception));
  let->otherwise->join = handler;
}

void ir_untail(Program *program, Term *call) {
  call->tag = TERM_LET;
  call->results = (Vars){0};
  if (call->op.tag == OP_APPLY)
    VECTOR_PUSH(program->arena, &call->results, ir_var(program, NULL, KIND_VALUE));
  else
    FOR_EACH(Kind, kind, call->op.function->results)
      VECTOR_PUSH(program->arena, &call->results, ir_var(program, NULL, kind));
  build_term(&(Builder){program, &call->next, call->location}, TERM_RETURN, atoms_of_vars(program, call->results));
}

// Moves the catch of `let` into a join point, and gives that.
static Join *share_catch(Builder *builder, Term *let) {
  Join *handler = ir_join(builder->program, NULL);
  VECTOR_PUSH(builder->program->arena, &handler->parameters, let->exception);
  handler->body = let->otherwise;
  build_join(builder, handler);
  build_catch(builder->program, let, handler);
  return handler;
}

void ir_make_call_direct(Builder *builder, Term *apply, Function *function, Atoms arguments, int arity) {
  Program *program = builder->program;
  Op call = {OP_CALL, .function = function};
  if (apply->operands.count == arity + 1) {
    apply->op = call;
    apply->operands = arguments;
    return;
  }
  Join *handler = apply->otherwise ? share_catch(builder, apply) : NULL;
  Term *first = build_let(builder, call, arguments);
  VECTOR_PUSH(program->arena, &first->results, ir_var(program, NULL, KIND_POINTER));
  if (handler) build_catch(program, first, handler);
  apply->operands = atoms_copy(program, apply->operands.items + arity, apply->operands.count - arity);
  apply->operands.items[0] = atom_var(first->results.items[0]);
}

Arm ir_arm(Program *program, const Constructor *constructor) {
  int count = constructor->fields.count;
  return (Arm){.constructor = constructor, .fields = {NEW_ARRAY(program->arena, Var *, count), count, count}};
}

Var *ir_arm_field(Program *program, Arm *arm, int field) {
  const Field *declared = &arm->constructor->fields.items[field];
  assert(!declared->is_mutable);
  Var **var = &arm->fields.items[field];
  if (!*var) *var = ir_var(program, declared->name, storage_kind(declared->storage));
  return *var;
}
