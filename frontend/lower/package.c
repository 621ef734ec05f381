// A packed structure is a tuple of its values, extension constructors and submodules, in the order of its signature,
// and a packed functor is a closure from one package to another. Unpacking takes the whole of it apart at once, which
// gives an ordinary structure of bindings.
//
// A signature can be abstract where a functor is checked and known where it is applied, as `X.S` is. Both sides of a
// package must agree on its layout, so module types are followed through frames just as modules are.

#include "frontend/lower/package.h"

#include "frontend/lower/code.h"
#include "frontend/lower/external.h"
#include "frontend/lower/function.h"
#include "frontend/lower/module.h"

FramedType package_resolve(Lowering *lowering, FramedType type) {
  for (;;) {
    type.type = query_module_type(lowering->checker, type.type);
    if (type.type->tag != MODULE_TYPE_NAMED) return type;
    const Binding *known = frame_find(lowering, type.frame, type.type->path);
    if (!known) return type;
    type = known->module_type;
  }
}

bool package_has_field(const Declaration *declaration) {
  if (declaration->space == NAMESPACE_VALUE) return !declaration->value.external;
  if (declaration->space == NAMESPACE_MODULE) return declaration->module->tag != MODULE_TYPE_ALIAS;
  return declaration->space == NAMESPACE_CONSTRUCTOR;
}

Binding *package_static_component(Lowering *lowering, const Declaration *declaration, const Frame *frame) {
  if (package_has_field(declaration)) return NULL;
  if (declaration->space == NAMESPACE_VALUE) return external_binding(lowering, declaration);
  if (declaration->space == NAMESPACE_MODULE) return frame_find(lowering, frame, declaration->module->path);
  if (declaration->space != NAMESPACE_MODULE_TYPE || !declaration->module) return NULL;
  return binding_create(lowering, (Binding){BOUND_MODULE_TYPE, .module_type = {declaration->module, frame}});
}

// An empty signature has one unused field, since a package is always a block.
static const Constructor *tuple_for(Lowering *lowering, const Signature *signature) {
  int count = 0;
  FOR_EACH(const Declaration *, declaration, signature->declarations) count += package_has_field(declaration);
  return ir_tuple(lowering->program, count ? count : 1);
}

const Constructor *package_block(Lowering *lowering, ModuleType *type) {
  type = package_resolve(lowering, (FramedType){type, lowering->site.frame}).type;
  return type->tag == MODULE_TYPE_SIGNATURE ? tuple_for(lowering, type->signature) : NULL;
}

static Atom pack(Lowering *lowering, Binding *module, FramedType type);
static Binding *unpack(Lowering *lowering, const Name *name, Atom package, FramedType type);

// --- Functors

static FramedType result_type(Lowering *lowering, FramedType functor, Binding *argument) {
  const Declaration *parameter = functor.type->functor.parameter;
  Frame *frame = frame_create(lowering, functor.frame);
  if (parameter) frame_bind(lowering, frame, parameter->path->ident, argument);
  return (FramedType){functor.type->functor.result, frame};
}

typedef struct TypedFunctor {
  const Binding *functor;
  FramedType type;
} TypedFunctor;

static void write_functor(Lowering *lowering, const void *data) {
  const TypedFunctor *typed = data;
  const Declaration *parameter = typed->type.type->functor.parameter;
  Binding *argument = NULL;
  if (parameter) {
    FramedType type = {parameter->module, typed->type.frame};
    argument = unpack(lowering, parameter->name, function_parameters(lowering).items[0], type);
  }
  Binding *result = functor_apply(lowering, typed->functor, argument);
  code_return(lowering, ATOMS(lowering->program, pack(lowering, result, result_type(lowering, typed->type, argument))));
}

Binding *package_apply(Lowering *lowering, const Binding *functor, Binding *argument) {
  FramedType type = functor->packed.type;
  const Declaration *parameter = type.type->functor.parameter;
  Atom packed = parameter ? pack(lowering, argument, (FramedType){parameter->module, type.frame}) : atom_int(0);
  Call call = {ATOMS(lowering->program, packed), .result = TYPE_CLASS_POINTER};
  Atom result = apply_binding(lowering, functor->packed.value, call);
  return unpack(lowering, intern(lowering->context, "package"), result, result_type(lowering, type, argument));
}

// --- Packing

static Atom pack_structure(Lowering *lowering, const Binding *structure, FramedType type) {
  Frame *frame = frame_create(lowering, type.frame);
  Atoms fields = {0};
  FOR_EACH(const Declaration *, declaration, type.type->signature->declarations) {
    Binding *component = component_find(structure, declaration->space, declaration->name);
    frame_bind(lowering, frame, declaration->path->ident, component);
    if (!package_has_field(declaration)) continue;
    Atom field = declaration->space == NAMESPACE_MODULE
                     ? pack(lowering, component, (FramedType){declaration->module, frame})
                     : binding_read(lowering, component);
    VECTOR_PUSH(lowering->arena, &fields, field);
  }
  if (fields.count == 0) VECTOR_PUSH(lowering->arena, &fields, atom_int(0));
  return data_construct(lowering, ir_tuple(lowering->program, fields.count), fields);
}

static Atom pack(Lowering *lowering, Binding *module, FramedType type) {
  if (!code_is_reachable(lowering)) return atom_int(0);
  type = package_resolve(lowering, type);
  if (type.type->tag == MODULE_TYPE_SIGNATURE) return pack_structure(lowering, module, type);
  if (type.type->tag != MODULE_TYPE_FUNCTOR) return binding_read(lowering, module);
  TypedFunctor typed = {module, type};
  return function_unary(lowering, write_functor, arena_copy(lowering->arena, &typed, sizeof typed));
}

Atom package_make(Lowering *lowering, Binding *module, ModuleType *type) {
  return pack(lowering, module, (FramedType){type, lowering->site.frame});
}

// --- Unpacking

static Binding *unpack_field(Lowering *lowering, const Declaration *declaration, Atom field, const Frame *frame) {
  TypeClass class = TYPE_CLASS_POINTER;
  if (declaration->space == NAMESPACE_VALUE)
    class = known_class(lowering, (KnownType){.type = declaration->value.type});
  atom_narrow(field, class);
  if (declaration->space != NAMESPACE_MODULE) return binding_keep(lowering, declaration->name, field);
  return unpack(lowering, declaration->name, field, (FramedType){declaration->module, frame});
}

static Binding *unpack(Lowering *lowering, const Name *name, Atom package, FramedType type) {
  type = package_resolve(lowering, type);
  if (type.type->tag != MODULE_TYPE_SIGNATURE)
    return binding_create(lowering, (Binding){BOUND_PACKED, .packed = {binding_keep(lowering, name, package), type}});
  Binding *structure = binding_create(lowering, (Binding){.tag = BOUND_STRUCTURE});
  Frame *frame = frame_create(lowering, type.frame);
  Arm *arm = build_unpack(code_builder(lowering), package, tuple_for(lowering, type.type->signature));
  int field = 0;
  FOR_EACH(const Declaration *, declaration, type.type->signature->declarations) {
    Binding *component = package_static_component(lowering, declaration, frame);
    if (package_has_field(declaration))
      component = unpack_field(lowering, declaration, atom_var(ir_arm_field(lowering->program, arm, field++)), frame);
    frame_bind(lowering, frame, declaration->path->ident, component);
    component_define(lowering, structure, declaration, component);
  }
  return structure;
}

Binding *package_open(Lowering *lowering, const Name *name, Atom package, ModuleType *type) {
  return unpack(lowering, name, package, (FramedType){type, lowering->site.frame});
}
