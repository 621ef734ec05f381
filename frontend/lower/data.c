// Each class of merged shapes becomes one data type of the IR, made when it is first needed.

#include "frontend/lower/data.h"

#include "frontend/lower/code.h"

// --- Types

TypeClass known_exact_class(Lowering *lowering, KnownType known) {
  return known.type ? query_class(lowering->checker, known.equations, known.type) : TYPE_CLASS_UNKNOWN;
}

TypeClass known_class(Lowering *lowering, KnownType known) {
  TypeClass class = known_exact_class(lowering, known);
  if (!lowering->program->has_casts || class == TYPE_CLASS_IMMEDIATE) return class;
  return class == TYPE_CLASS_FLOAT || class == TYPE_CLASS_UNKNOWN ? TYPE_CLASS_UNKNOWN : TYPE_CLASS_NOT_FLOAT;
}

TypeClass class_of_expr(Lowering *lowering, const TypedExpr *expr) {
  return known_class(lowering, known_of_expr(expr));
}

static Type *expand(Lowering *lowering, KnownType known) {
  return known.type ? query_expand(lowering->checker, known.equations, known.type) : NULL;
}

static KnownType arrow_side(Lowering *lowering, KnownType function, int side) {
  Type *arrow = expand(lowering, function);
  return (KnownType){arrow && arrow->tag == TYPE_ARROW ? arrow->arguments[side] : NULL, function.equations};
}

KnownType known_result(Lowering *lowering, KnownType function, int count) {
  for (int i = 0; i < count; i++) function = arrow_side(lowering, function, 1);
  return function;
}

KnownType known_parameter(Lowering *lowering, KnownType function, int index) {
  return arrow_side(lowering, known_result(lowering, function, index), 0);
}

TypeClass known_element_class(Lowering *lowering, KnownType array) {
  Type *type = expand(lowering, array);
  if (type && predefined_is(lowering->checker, type, PREDEFINED_FLOATARRAY)) return TYPE_CLASS_FLOAT;
  if (!type || !predefined_is(lowering->checker, type, PREDEFINED_ARRAY)) return TYPE_CLASS_UNKNOWN;
  return known_class(lowering, (KnownType){type->arguments[0], array.equations});
}

// --- Constants

static Atom boxed_integer(Lowering *lowering, StaticTag tag, int64_t integer) {
  Static *data = ir_static(lowering->program, tag);
  data->integer = integer;
  return atom_static(data);
}

Atom data_literal(Lowering *lowering, SyntaxConstant constant) {
  switch (constant.tag) {
  case SYNTAX_CONSTANT_INT:
  case SYNTAX_CONSTANT_CHAR: return atom_int(constant.integer);
  case SYNTAX_CONSTANT_INT32: return boxed_integer(lowering, STATIC_INT32, constant.integer);
  case SYNTAX_CONSTANT_INT64: return boxed_integer(lowering, STATIC_INT64, constant.integer);
  case SYNTAX_CONSTANT_NATIVEINT: return boxed_integer(lowering, STATIC_NATIVEINT, constant.integer);
  case SYNTAX_CONSTANT_FLOAT: return code_word(lowering, atom_float(constant.real));
  case SYNTAX_CONSTANT_STRING: break;
  }
  return ir_string(lowering->program, constant.string);
}

Atom data_string(Lowering *lowering, const char *text) {
  return ir_string(lowering->program, intern(lowering->context, text));
}

Atom data_empty_array(Lowering *lowering) {
  if (!lowering->empty_array) lowering->empty_array = ir_static(lowering->program, STATIC_EMPTY_ARRAY);
  return atom_static(lowering->empty_array);
}

// --- Constructors

bool data_is_unboxed(DataShape *shape) { return shape_resolve(shape)->is_unboxed; }

static Fields fields_of_case(Lowering *lowering, const DataShape *shape, const ShapeCase *shape_case) {
  static const PcStorage storages[] = {[STORAGE_VALUE] = PC_STORAGE_VALUE,
                                       [STORAGE_BYTE] = PC_STORAGE_BYTE,
                                       [STORAGE_INT] = PC_STORAGE_INT,
                                       [STORAGE_FLOAT] = PC_STORAGE_FLOAT,
                                       [STORAGE_POINTER] = PC_STORAGE_POINTER};
  bool is_extension = shape->kind == SHAPE_EXTENSION;
  bool is_flat = shape->kind == SHAPE_RECORD;
  for (int i = 0; i < shape_case->field_count; i++) is_flat &= shape_case->fields[i].storage == STORAGE_FLOAT;
  Fields fields = {0};
  if (is_extension) VECTOR_PUSH(lowering->arena, &fields, (Field){.storage = PC_STORAGE_VALUE});
  for (int i = 0; i < shape_case->field_count; i++) {
    ShapeField field = shape_case->fields[i];
    bool promises_block = field.storage == STORAGE_POINTER || (field.storage == STORAGE_FLOAT && !is_flat);
    bool is_generic = is_extension || (promises_block && lowering->program->has_casts);
    PcStorage storage = is_generic ? PC_STORAGE_VALUE : storages[field.storage];
    VECTOR_PUSH(lowering->arena, &fields,
                (Field){field.name, storage, .is_mutable = field.is_mutable, .is_acyclic = field.is_acyclic});
  }
  return fields;
}

static const Name *constructor_name(Lowering *lowering, const Name *name) {
  if (name_is(name, "::")) return intern(lowering->context, "Cons");
  if (name_is(name, "[]")) return intern(lowering->context, "Nil");
  return name_is(name, "()") ? intern(lowering->context, "Unit") : name;
}

static const Constructor *constructor_of_shape(Lowering *lowering, DataShape *shape, int index) {
  Program *program = lowering->program;
  shape = shape_resolve(shape);
  if (shape == shape_resolve(query_predefined(lowering->checker)->types[PREDEFINED_BOOL]->shape))
    return program->booleans->constants.items[index];
  const Constructor **constructors = table_get(&lowering->constructors, shape);
  if (!constructors) {
    constructors = NEW_ARRAY(lowering->arena, const Constructor *, shape->case_count);
    DataType *type = ir_type(program, shape->name, shape->kind == SHAPE_RECORD ? DATA_RECORD : DATA_VARIANT);
    for (int i = 0; i < shape->case_count; i++)
      constructors[i] = ir_add_constructor(program, type, constructor_name(lowering, shape->cases[i].name),
                                           fields_of_case(lowering, shape, &shape->cases[i]));
    table_put(lowering->arena, &lowering->constructors, shape, constructors);
  }
  return constructors[index];
}

const Constructor *data_constructor(Lowering *lowering, const DataConstructor *constructor) {
  if (!constructor->extension) return constructor_of_shape(lowering, constructor->shape, constructor->index);
  if (constructor->inline_record) return constructor_of_shape(lowering, constructor->shape, 0);
  return ir_tuple(lowering->program, constructor->arity + 1);
}

const Constructor *data_record(Lowering *lowering, const TypeDefinition *record) {
  if (record->inline_in) return data_constructor(lowering, record->inline_in);
  return constructor_of_shape(lowering, record->shape, 0);
}

int data_first_field(const TypeDefinition *record) { return record->inline_in && record->inline_in->extension; }

const Constructor *data_cell(Lowering *lowering) {
  if (!lowering->cell) {
    const Name *name = intern(lowering->context, "cell");
    Fields fields = {0};
    VECTOR_PUSH(lowering->arena, &fields, (Field){.name = name, .is_mutable = true});
    lowering->cell = ir_add_constructor(lowering->program, ir_type(lowering->program, name, DATA_RECORD), name, fields);
  }
  return lowering->cell;
}

// --- Blocks

static Atom as_stored(Lowering *lowering, const Constructor *constructor, int field, Atom value) {
  bool is_float = constructor->fields.items[field].storage == PC_STORAGE_FLOAT;
  return is_float ? code_float(lowering, value) : code_word(lowering, value);
}

Atom data_construct(Lowering *lowering, const Constructor *constructor, Atoms fields) {
  bool is_constant = !constructor_is_mutable(constructor);
  FOR_EACH(Atom, field, fields) {
    fields.items[field_index] = as_stored(lowering, constructor, field_index, field);
    is_constant &= fields.items[field_index].tag != ATOM_VAR;
  }
  if (is_constant) return ir_static_block(lowering->program, constructor, fields);
  return build_construct(code_builder(lowering), constructor, fields);
}

static const Constructor *list_constructor(Lowering *lowering, int index) {
  return constructor_of_shape(lowering, query_predefined(lowering->checker)->types[PREDEFINED_LIST]->shape, index);
}

const Constructor *data_list_cell(Lowering *lowering) { return list_constructor(lowering, 1); }
Atom data_nil(Lowering *lowering) { return atom_constant(list_constructor(lowering, 0)); }

Atom data_cons(Lowering *lowering, Atom head, Atom tail) {
  return data_construct(lowering, data_list_cell(lowering), ATOMS(lowering->program, head, tail));
}

Atom data_read(Lowering *lowering, Atom block, const Constructor *constructor, int field) {
  const Field *declared = &constructor->fields.items[field];
  if (!declared->is_mutable)
    return atom_var(ir_arm_field(lowering->program, build_unpack(code_builder(lowering), block, constructor), field));
  Op load = {OP_LOAD, .constructor = constructor, .field = field, .access = ACCESS_DUP};
  return code_operation(lowering, load, ATOMS(lowering->program, block), storage_kind(declared->storage));
}

void data_write(Lowering *lowering, Atom block, const Constructor *constructor, int field, Atom value) {
  Atoms operands = ATOMS(lowering->program, block, as_stored(lowering, constructor, field, value));
  build_let(code_builder(lowering), (Op){OP_STORE, .constructor = constructor, .field = field}, operands);
}

// --- Arrays

Atom data_array_get(Lowering *lowering, TypeClass element, Atom array, Atom index) {
  if (element == TYPE_CLASS_UNKNOWN) return EMIT(lowering, ARRAY_GET, array, index);
  if (element == TYPE_CLASS_IMMEDIATE) return EMIT(lowering, ARRAY_GET_INT, array, index);
  if (element == TYPE_CLASS_FLOAT) return code_word(lowering, EMIT(lowering, ARRAY_GET_FLOAT, array, index));
  return atom_narrow(EMIT(lowering, ARRAY_GET_WORD, array, index), element);
}

void data_array_set(Lowering *lowering, TypeClass element, Atom array, Atom index, Atom value) {
  Primitive primitive = PRIMITIVE_ARRAY_SET_WORD;
  if (element == TYPE_CLASS_UNKNOWN) primitive = PRIMITIVE_ARRAY_SET;
  if (element == TYPE_CLASS_IMMEDIATE) primitive = PRIMITIVE_ARRAY_SET_INT;
  if (element == TYPE_CLASS_FLOAT) primitive = PRIMITIVE_ARRAY_SET_FLOAT;
  code_primitive(lowering, primitive, ATOMS(lowering->program, array, index, value));
}
