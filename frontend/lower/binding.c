// Frames map identifiers to bindings, and structures map names to bindings, so a path is resolved at compile time.

#include "frontend/lower/binding.h"

#include "frontend/lower/code.h"
#include "frontend/lower/external.h"
#include "frontend/lower/function.h"

Binding *binding_create(Lowering *lowering, Binding binding) {
  return arena_copy(lowering->arena, &binding, sizeof binding);
}

Binding *binding_keep(Lowering *lowering, const Name *name, Atom value) {
  atom_suggest_name(value, name);
  if (value.tag != ATOM_VAR || !lowering->site.is_module_level)
    return binding_create(lowering, (Binding){BOUND_ATOM, .atom = value});
  Global *global = ir_global(lowering->program, qualified_name(lowering, name), value.var->kind);
  build_let(code_builder(lowering), (Op){OP_SET_GLOBAL, .global = global}, ATOMS(lowering->program, value));
  return binding_create(lowering, (Binding){BOUND_GLOBAL, .global = global});
}

Atom binding_read(Lowering *lowering, Binding *binding) {
  if (!code_is_reachable(lowering)) return atom_fresh(lowering, TYPE_CLASS_UNKNOWN);
  switch (binding ? binding->tag : BOUND_STRUCTURE) {
  case BOUND_ATOM: return binding->atom;
  case BOUND_GLOBAL: {
    Op get = {OP_GET_GLOBAL, .global = binding->global, .access = ACCESS_DUP};
    return code_operation(lowering, get, (Atoms){0}, binding->global->kind);
  }
  case BOUND_FUNCTION: return ir_function_value(lowering->program, function_require(lowering, binding->function));
  case BOUND_EXTERNAL: return external_value(lowering, binding->external, NULL);
  case BOUND_FORWARD: return binding_read(lowering, binding->forward.stub);
  case BOUND_PACKED: return binding_read(lowering, binding->packed.value);
  case BOUND_STRUCTURE:
  case BOUND_FUNCTOR:
  case BOUND_MODULE_TYPE:
  case BOUND_TYPE: break;
  }
  report_error(lowering->context, lowering->site.builder.location, "This refers to a value that has no implementation");
}

Frame *frame_create(Lowering *lowering, const Frame *parent) {
  Frame *frame = NEW(lowering->arena, Frame);
  frame->parent = parent;
  return frame;
}

void frame_bind(Lowering *lowering, Frame *frame, const Ident *ident, Binding *binding) {
  if (ident) table_put(lowering->arena, &frame->bindings, ident, binding);
}

static Binding *find_ident(Lowering *lowering, const Frame *frame, const Ident *ident) {
  if (ident->unit) return binding_of_unit(lowering, ident->unit);
  if (ident->is_predefined)
    return binding_keep(lowering, ident->name, ir_predefined_exception(lowering->program, ident->name->text));
  Binding *binding = NULL;
  for (; frame && !binding; frame = frame->parent) binding = table_get(&frame->bindings, ident);
  return binding;
}

Binding *frame_find(Lowering *lowering, const Frame *frame, const Path *path) {
  switch (path->tag) {
  case PATH_IDENT: return find_ident(lowering, frame, path->ident);
  case PATH_DOT: return component_find(frame_find(lowering, frame, path->prefix), path->space, path->name);
  case PATH_APPLY: break;
  }
  return NULL;
}

void binding_define(Lowering *lowering, const Ident *ident, Binding *binding) {
  frame_bind(lowering, lowering->site.frame, ident, binding);
}

Binding *binding_find(Lowering *lowering, const Path *path) { return frame_find(lowering, lowering->site.frame, path); }

void component_define(Lowering *lowering, Binding *structure, const Declaration *declaration, Binding *component) {
  table_put(lowering->arena, &structure->components, namespace_key(declaration->space, declaration->name), component);
}

Binding *component_find(const Binding *structure, Namespace space, const Name *name) {
  if (!structure || structure->tag != BOUND_STRUCTURE) return NULL;
  return table_get(&structure->components, namespace_key(space, name));
}

Binding *binding_of_unit(Lowering *lowering, const Unit *unit) {
  Binding *structure = table_get(&lowering->units, unit);
  if (!structure) {
    structure = binding_create(lowering, (Binding){.tag = BOUND_STRUCTURE});
    table_put(lowering->arena, &lowering->units, unit, structure);
  }
  return structure;
}

Binding *library_find(Lowering *lowering, const char *unit, const char *name) {
  const Binding *structure = table_get(&lowering->library, intern(lowering->context, unit));
  return component_find(structure, NAMESPACE_VALUE, intern(lowering->context, name));
}

const Name *qualified_name(Lowering *lowering, const Name *name) {
  return intern(lowering->context, arena_format(lowering->arena, "%s%s", lowering->site.naming.prefix, name->text));
}

void naming_enter_definition(Lowering *lowering, const char *name) {
  Definition definition = {name, lowering->site.naming.definition};
  lowering->site.naming.definition = arena_copy(lowering->arena, &definition, sizeof definition);
}
