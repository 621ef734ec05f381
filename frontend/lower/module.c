// A module is lowered to a binding, and to the code of its items, which goes wherever the site is. A functor is a
// closure of the compiler: each application lowers its body again, in a new frame. So `Map.Make (Int)` gives
// first-order code on integers, and the body's effects and exceptions happen once for each application.

#include "frontend/lower/module.h"

#include "frontend/lower/binding.h"
#include "frontend/lower/builtin.h"
#include "frontend/lower/code.h"
#include "frontend/lower/external.h"
#include "frontend/lower/let.h"
#include "frontend/lower/package.h"
#include "frontend/lower/recursive_module.h"

// Functors that apply each other twice expand exponentially. No honest program comes near these.
enum { MOST_EXPANDED_ITEMS = 500000, MOST_EXPANDED_NAMES = 4000000 };

static Binding *lower_module(Lowering *lowering, const TypedModule *module);

// --- Functors

static void count_expansion(Lowering *lowering) {
  if (++lowering->expanded_items > MOST_EXPANDED_ITEMS || lowering->program->next_id > MOST_EXPANDED_NAMES)
    report_error(lowering->context, lowering->site.builder.location,
                 "This program is too large once its functors are expanded.\n"
                 "       Each application of a functor makes a copy of the functor's body.");
}

Binding *functor_apply(Lowering *lowering, const Binding *functor, Binding *argument) {
  if (!functor || !code_is_reachable(lowering)) return NULL;
  if (functor->tag == BOUND_PACKED) return package_apply(lowering, functor, argument);
  count_expansion(lowering);
  Site *site = &lowering->site, outer = *site;
  const Ident *parameter = functor->functor.module->functor.parameter;
  site->frame = frame_create(lowering, functor->functor.frame);
  site->is_in_functor = true;
  site->naming.definition = functor->functor.naming.definition;
  site->naming.module_path = functor->functor.naming.module_path;
  if (site->naming.module_path && parameter)
    site->naming.module_path = arena_format(lowering->arena, "%s(%s)", site->naming.module_path, parameter->name->text);
  else
    site->naming.module_path = NULL;
  binding_define(lowering, parameter, argument);
  Binding *result = lower_module(lowering, functor->functor.module->functor.body);
  outer.builder = site->builder;
  *site = outer;
  return result;
}

// --- Modules

static Binding *lower_module(Lowering *lowering, const TypedModule *module) {
  Site *site = &lowering->site;
  switch (module->tag) {
  case TYPED_MODULE_PATH: return binding_find(lowering, module->path);
  case TYPED_MODULE_CONSTRAINT: return lower_module(lowering, module->constrained);
  case TYPED_MODULE_FUNCTOR:
    return binding_create(lowering, (Binding){BOUND_FUNCTOR, .functor = {module, site->frame, site->naming}});
  case TYPED_MODULE_APPLY: {
    Binding *argument = module->apply.argument ? lower_anonymous_module(lowering, module->apply.argument) : NULL;
    const Binding *functor = lower_anonymous_module(lowering, module->apply.functor);
    site->builder.location = module->location;
    return functor_apply(lowering, functor, argument);
  }
  case TYPED_MODULE_UNPACK: {
    Atom package = lower_structure_expression(lowering, module->unpack);
    return package_open(lowering, intern(lowering->context, "package"), package, module->type);
  }
  case TYPED_MODULE_STRUCTURE: break;
  }
  Binding *structure = binding_create(lowering, (Binding){.tag = BOUND_STRUCTURE});
  lower_structure(lowering, module->structure, structure);
  return structure;
}

Binding *lower_anonymous_module(Lowering *lowering, const TypedModule *module) {
  Naming outer = lowering->site.naming;
  lowering->site.naming.module_path = NULL;
  Binding *result = lower_module(lowering, module);
  lowering->site.naming = outer;
  return result;
}

Binding *lower_module_binding(Lowering *lowering, const TypedModuleBinding *binding) {
  Naming *naming = &lowering->site.naming, outer = *naming;
  const Name *name = binding->ident ? binding->ident->name : NULL;
  if (!name || name_is(name, "_")) return lower_anonymous_module(lowering, binding->module);
  naming->prefix = arena_format(lowering->arena, "%s%s.", outer.prefix, name->text);
  if (outer.module_path) naming->module_path = arena_format(lowering->arena, "%s.%s", outer.module_path, name->text);
  if (name_is(name, "CamlinternalLazy")) naming->module_path = name->text; // in OCaml it is a unit of its own
  naming_enter_definition(lowering, name->text);
  Binding *result = lower_module(lowering, binding->module);
  *naming = outer;
  return result;
}

// --- Items

static Binding *lower_extension(Lowering *lowering, const TypedExtension *extension) {
  if (extension->rebind) return binding_find(lowering, extension->rebind);
  const char *path = lowering->site.naming.module_path;
  const Name *name = extension->ident->name, *shown = name;
  if (path) shown = intern(lowering->context, arena_format(lowering->arena, "%s.%s", path, name->text));
  if (!lowering->site.is_module_level)
    return binding_keep(lowering, name, EMIT(lowering, NEW_EXTENSION, ir_string(lowering->program, shown)));
  Static *identity = ir_static(lowering->program, STATIC_EXTENSION);
  identity->text = shown;
  identity->integer = ++lowering->extension_count;
  return binding_keep(lowering, name, atom_static(identity));
}

static void lower_include(Lowering *lowering, const TypedItem *item) {
  const Binding *included = lower_anonymous_module(lowering, item->include.module);
  FOR_EACH(const Declaration *, declaration, item->include.declarations)
    binding_define(lowering, declaration->path->ident, component_find(included, declaration->space, declaration->name));
}

static void lower_item(Lowering *lowering, const TypedItem *item) {
  if (!code_is_reachable(lowering)) return;
  lowering->site.builder.location = item->location;
  lowering->expanded_items += lowering->site.is_in_functor;
  switch (item->tag) {
  case TYPED_ITEM_EXPRESSION: lower_structure_expression(lowering, item->expression); break;
  case TYPED_ITEM_LET: lower_let(lowering, &item->let, true); break;
  case TYPED_ITEM_EXTERNAL:
    builtin_is_declared(lowering, item->external->value.external);
    binding_define(lowering, item->external->path->ident, external_binding(lowering, item->external));
    break;
  case TYPED_ITEM_EXTENSION:
    binding_define(lowering, item->extension.ident, lower_extension(lowering, &item->extension));
    break;
  case TYPED_ITEM_MODULE:
    binding_define(lowering, item->module.ident, lower_module_binding(lowering, &item->module));
    break;
  case TYPED_ITEM_RECURSIVE_MODULES:
    lower_recursive_modules(lowering, item->recursive_modules.items, item->recursive_modules.count);
    break;
  case TYPED_ITEM_INCLUDE: lower_include(lowering, item); break;
  }
}

void lower_local_item(Lowering *lowering, const TypedItem *item) {
  Naming outer = lowering->site.naming;
  lowering->site.naming.module_path = NULL;
  lower_item(lowering, item);
  lowering->site.naming = outer;
}

// The library's types stay as its interfaces show them, since it casts behind some of those.
static Binding *type_component(Lowering *lowering, const Declaration *declaration) {
  if (!declaration->location.source || declaration->location.source->is_library) return NULL;
  return binding_create(lowering, (Binding){BOUND_TYPE, .type = {declaration->type, lowering->site.frame}});
}

void lower_structure(Lowering *lowering, const TypedStructure *structure, Binding *result) {
  FOR_EACH(const TypedItem *, item, structure->items) lower_item(lowering, item);
  FOR_EACH(const Declaration *, declaration, structure->exports) {
    Binding *component = binding_find(lowering, declaration->path);
    if (!component && declaration->space == NAMESPACE_TYPE)
      component = type_component(lowering, declaration);
    else if (!component)
      component = package_static_component(lowering, declaration, lowering->site.frame);
    component_define(lowering, result, declaration, component);
  }
}
