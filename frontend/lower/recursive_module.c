// As the manual has it, a module is *safe* if all its values are functions or lazy. Safe modules start out as
// placeholders that raise Undefined_recursive_module. The unsafe ones are then evaluated, each after those that it
// mentions, and last the safe ones, which fill in their placeholders.
//
// At module level, if no code has run by the time a placeholder is filled in, none can have seen it empty, and no body
// that mentions it has been lowered yet. Then it simply becomes its definition, and calls of it are direct.

#include "frontend/lower/recursive_module.h"

#include "frontend/lower/application.h"
#include "frontend/lower/code.h"
#include "frontend/lower/function.h"
#include "frontend/lower/let_rec.h"
#include "frontend/lower/module.h"
#include "frontend/lower/package.h"
#include "frontend/lower/survey.h"

typedef struct Member {
  const TypedModuleBinding *binding;
  bool is_safe;
  enum { MEMBER_WAITING, MEMBER_VISITING, MEMBER_ORDERED } state;
  Binding *placeholder, *definition;
} Member;
typedef VECTOR(Member *) Members;

// --- Order

static bool value_is_lazy(Lowering *lowering, const Declaration *value) {
  return predefined_is(lowering->checker, query_expand(lowering->checker, NULL, value->value.type), PREDEFINED_LAZY);
}

static bool value_is_safe(Lowering *lowering, const Declaration *value) {
  return query_expand(lowering->checker, NULL, value->value.type)->tag == TYPE_ARROW || value_is_lazy(lowering, value);
}

static bool is_safe(Lowering *lowering, ModuleType *type) {
  type = query_module_type(lowering->checker, type);
  if (type->tag != MODULE_TYPE_SIGNATURE) return false;
  FOR_EACH(const Declaration *, declaration, type->signature->declarations) {
    if (!package_has_field(declaration)) continue;
    if (declaration->space == NAMESPACE_CONSTRUCTOR) return false;
    if (declaration->space == NAMESPACE_MODULE && !is_safe(lowering, declaration->module)) return false;
    if (declaration->space == NAMESPACE_VALUE && !value_is_safe(lowering, declaration)) return false;
  }
  return true;
}

static void order_member(Lowering *lowering, Members group, Member *member, Members *ordered) {
  if (member->state == MEMBER_ORDERED) return;
  if (member->state == MEMBER_VISITING)
    report_error(lowering->context, member->binding->location,
                 "Cannot safely evaluate the definition of the recursively-defined module %s.\n"
                 "       It is on a cycle of modules that each have a value other than a function or a lazy value.",
                 member->binding->ident->name->text);
  member->state = MEMBER_VISITING;
  Survey survey = {.arena = lowering->arena};
  if (!member->is_safe) survey_module(&survey, member->binding->module);
  FOR_EACH(Member *, other, group)
    if (table_get(&survey.mentioned, other->binding->ident)) order_member(lowering, group, other, ordered);
  member->state = MEMBER_ORDERED;
  VECTOR_PUSH(lowering->arena, ordered, member);
}

// --- Placeholders

static void write_undefined(Lowering *lowering, const void *binding) {
  Location location = ((const TypedModuleBinding *)binding)->module->location;
  code_raise(lowering, located_exception(lowering, "Undefined_recursive_module", location));
}

static Binding *placeholder_value(Lowering *lowering, const Declaration *value, Atom undefined) {
  if (!value_is_lazy(lowering, value)) return forward_create(lowering, value->name, undefined);
  return binding_keep(lowering, value->name, EMIT(lowering, OPAQUE, apply_stdlib(lowering, "lazy_make", undefined)));
}

static Binding *placeholder_module(Lowering *lowering, ModuleType *type, Atom undefined) {
  Binding *structure = binding_create(lowering, (Binding){.tag = BOUND_STRUCTURE});
  const Signature *signature = query_module_type(lowering->checker, type)->signature;
  FOR_EACH(const Declaration *, declaration, signature->declarations) {
    Binding *component = package_static_component(lowering, declaration, lowering->site.frame);
    if (package_has_field(declaration))
      component = declaration->space == NAMESPACE_MODULE ? placeholder_module(lowering, declaration->module, undefined)
                                                         : placeholder_value(lowering, declaration, undefined);
    component_define(lowering, structure, declaration, component);
  }
  return structure;
}

static void write_forcing(Lowering *lowering, const void *lazy) {
  Atom value = apply_stdlib(lowering, "lazy_force", binding_read(lowering, (Binding *)lazy));
  code_return(lowering, ATOMS(lowering->program, value));
}

static void fill_value(Lowering *lowering, Binding *placeholder, Binding *definition, bool is_unseen) {
  if (placeholder->tag != BOUND_FORWARD) {
    Atom lazy = apply_stdlib(lowering, "lazy_make", function_unary(lowering, write_forcing, definition));
    EMIT(lowering, PATCH, binding_read(lowering, placeholder), lazy);
  } else if (is_unseen && definition->tag == BOUND_FUNCTION) {
    *placeholder = *definition;
  } else if (definition != placeholder) {
    forward_define(lowering, placeholder, binding_read(lowering, definition));
  }
}

static void fill_module(Lowering *lowering, ModuleType *type, const Member *member, bool is_unseen) {
  const Signature *signature = query_module_type(lowering->checker, type)->signature;
  FOR_EACH(const Declaration *, declaration, signature->declarations) {
    if (!package_has_field(declaration) || !code_is_reachable(lowering)) continue;
    Member part = {.placeholder = component_find(member->placeholder, declaration->space, declaration->name),
                   .definition = component_find(member->definition, declaration->space, declaration->name)};
    if (declaration->space == NAMESPACE_MODULE)
      fill_module(lowering, declaration->module, &part, is_unseen);
    else
      fill_value(lowering, part.placeholder, part.definition, is_unseen);
  }
}

void lower_recursive_modules(Lowering *lowering, const TypedModuleBinding *bindings, int count) {
  Members group = {0}, ordered = {0};
  for (int i = 0; i < count; i++) {
    Member member = {&bindings[i], .is_safe = is_safe(lowering, bindings[i].type)};
    VECTOR_PUSH(lowering->arena, &group, arena_copy(lowering->arena, &member, sizeof member));
  }
  FOR_EACH(Member *, member, group) order_member(lowering, group, member, &ordered);

  Site *site = &lowering->site;
  Frame *outer = site->frame;
  site->frame = frame_create(lowering, outer);
  FOR_EACH(Member *, member, ordered) {
    if (!member->is_safe) continue;
    Atom undefined = function_unary(lowering, write_undefined, member->binding);
    member->placeholder = placeholder_module(lowering, member->binding->type, undefined);
    binding_define(lowering, member->binding->ident, member->placeholder);
  }
  int calls_before = lowering->module_level_calls;
  FOR_EACH(Member *, member, ordered) {
    if (member->is_safe) continue;
    member->definition = lower_module_binding(lowering, member->binding);
    binding_define(lowering, member->binding->ident, member->definition);
  }
  FOR_EACH(Member *, member, ordered) {
    if (!member->is_safe) continue;
    member->definition = lower_module_binding(lowering, member->binding);
    bool is_unseen = site->is_module_level && lowering->module_level_calls == calls_before;
    fill_module(lowering, member->binding->type, member, is_unseen);
  }
  site->frame = outer;
  FOR_EACH(const Member *, member, group) binding_define(lowering, member->binding->ident, member->definition);
}
