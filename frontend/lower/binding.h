// What names stand for while lowering. Modules exist only here: they are tables of bindings.

#ifndef PERCAML_FRONTEND_LOWER_BINDING_H
#define PERCAML_FRONTEND_LOWER_BINDING_H

#include "frontend/lower/lowering.h"

typedef enum BindingTag {
  // Values, and identities of extension constructors.
  BOUND_ATOM,
  BOUND_GLOBAL,
  BOUND_FUNCTION,
  BOUND_EXTERNAL,
  BOUND_FORWARD, // a function of a recursive module, which may not be defined yet
  // Modules and their types.
  BOUND_STRUCTURE,
  BOUND_FUNCTOR,
  BOUND_PACKED, // a run-time value: the closure of a functor, or a module whose signature is abstract
  BOUND_MODULE_TYPE,
  BOUND_TYPE, // of the user's, as the structure defines it and whatever a signature hides
} BindingTag;

// A module type, and the frame in which the modules that it names are bound.
typedef struct FramedType {
  ModuleType *type;
  const Frame *frame;
} FramedType;

struct Binding {
  BindingTag tag;
  bool is_tail_mod_cons; // a function with that attribute
  union {
    Atom atom;
    Global *global;
    ClosedFunction *function;
    const Declaration *external;
    struct {
      Binding *cell; // holds the definition once there is one
      Binding *stub; // a function that applies the cell's content
    } forward;
    Table components;
    struct {
      const TypedModule *module;
      const Frame *frame;
      Naming naming;
    } functor;
    struct {
      Binding *value;
      FramedType type;
    } packed;
    FramedType module_type;
    struct {
      const TypeDefinition *definition;
      const Frame *frame;
    } type;
  };
};

Binding *binding_create(Lowering *lowering, Binding binding);

// A binding that later code can read: at module level, a variable is first stored in a global.
Binding *binding_keep(Lowering *lowering, const Name *name, Atom value);

// Code that gives the bound value.
Atom binding_read(Lowering *lowering, Binding *binding);

Frame *frame_create(Lowering *lowering, const Frame *parent);
void frame_bind(Lowering *lowering, Frame *frame, const Ident *ident, Binding *binding);

// NULL for what has no run-time meaning, or is defined by code that cannot be reached.
Binding *frame_find(Lowering *lowering, const Frame *frame, const Path *path);

// The same in the site's frame.
void binding_define(Lowering *lowering, const Ident *ident, Binding *binding);
Binding *binding_find(Lowering *lowering, const Path *path);

void component_define(Lowering *lowering, Binding *structure, const Declaration *declaration, Binding *component);
Binding *component_find(const Binding *structure, Namespace space, const Name *name);

// The structure of a compilation unit, which is empty until the unit is lowered.
Binding *binding_of_unit(Lowering *lowering, const Unit *unit);

// A value of a library unit, even one that its interface hides; NULL when the program does not use the unit.
Binding *library_find(Lowering *lowering, const char *unit, const char *name);

// The name as functions and globals have it, as in "List.map".
const Name *qualified_name(Lowering *lowering, const Name *name);
void naming_enter_definition(Lowering *lowering, const char *name);

#endif
