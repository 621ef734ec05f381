#include "frontend/typing/scope.h"

#include "frontend/typing/loader.h"
#include "frontend/typing/resolve.h"
#include "support/spelling.h"

typedef struct Binding {
  Namespace space;
  const Name *name;
  void *meaning;
  int position; // in the log
  struct Binding *shadowed;
} Binding;

typedef struct Open {
  Path *module;
  int position; // the length of the log when it was opened
} Open;

typedef struct Scope {
  Table latest; // from a namespace and a name to a Binding
  VECTOR(Binding *) log;
  VECTOR(Open) opens;
} Scope;

// One of the declarations of a signature that hold a constructor or a field of some name, the latest first.
typedef struct Holder {
  const Declaration *declaration;
  struct Holder *earlier;
} Holder;

static Namespace member_space(const TypeDefinition *definition) {
  return definition->kind == DEFINITION_RECORD ? NAMESPACE_FIELD : NAMESPACE_CONSTRUCTOR;
}

static const Name *member_name(const TypeDefinition *definition, int index) {
  return definition->kind == DEFINITION_RECORD ? definition->fields[index].name : definition->constructors[index].name;
}

void scope_create(Checker *checker) {
  checker->current.scope = NEW(checker->arena, Scope);
  scope_bind_all(checker, checker->predefined.signature.declarations);
}

ScopeMark scope_mark(Checker *checker) {
  return (ScopeMark){checker->current.scope->log.count, checker->current.scope->opens.count};
}

void scope_restore(Checker *checker, ScopeMark mark) {
  Scope *scope = checker->current.scope;
  while (scope->log.count > mark.bindings) {
    const Binding *binding = VECTOR_POP(&scope->log);
    table_put(checker->arena, &scope->latest, namespace_key(binding->space, binding->name), binding->shadowed);
  }
  scope->opens.count = mark.opens;
}

static void bind(Checker *checker, Namespace space, const Name *name, void *meaning) {
  Scope *scope = checker->current.scope;
  Binding *binding = NEW(checker->arena, Binding);
  *binding = (Binding){space, name, meaning, scope->log.count, table_get(&scope->latest, namespace_key(space, name))};
  table_put(checker->arena, &scope->latest, namespace_key(space, name), binding);
  VECTOR_PUSH(checker->arena, &scope->log, binding);
}

void scope_bind(Checker *checker, Declaration *declaration) {
  bool is_extension = declaration->space == NAMESPACE_CONSTRUCTOR;
  bind(checker, declaration->space, declaration->name, is_extension ? (void *)declaration->constructor : declaration);
  if (declaration->space != NAMESPACE_TYPE) return;
  const TypeDefinition *definition = declaration->type;
  for (int i = 0; i < definition->count; i++) {
    void *member =
        definition->kind == DEFINITION_RECORD ? (void *)&definition->fields[i] : &definition->constructors[i];
    bind(checker, member_space(definition), member_name(definition, i), member);
  }
}

// Within `type t = A and u = A` it is the first that wins, so each group of types is visited backwards.
static void visit_in_binding_order(Checker *checker, Declarations declarations, void *data,
                                   void (*visit)(Checker *, Declaration *, void *)) {
  for (int first = 0, end; first < declarations.count; first = end) {
    for (end = first + 1; end < declarations.count; end++)
      if (declarations.items[end]->space != NAMESPACE_TYPE || !declarations.items[end]->continues_group) break;
    for (int i = end - 1; i >= first; i--) visit(checker, declarations.items[i], data);
  }
}

static void bind_visited(Checker *checker, Declaration *declaration, void *unused) {
  (void)unused;
  scope_bind(checker, declaration);
}

void scope_bind_all(Checker *checker, Declarations declarations) {
  visit_in_binding_order(checker, declarations, NULL, bind_visited);
}

void scope_open(Checker *checker, Path *module) {
  Scope *scope = checker->current.scope;
  VECTOR_PUSH(checker->arena, &scope->opens, (Open){module, scope->log.count});
}

static void add_holder(Checker *checker, Table *members, const void *key, const Declaration *declaration) {
  Holder *holder = NEW(checker->arena, Holder);
  *holder = (Holder){declaration, table_get(members, key)};
  table_put(checker->arena, members, key, holder);
}

static void index_members(Checker *checker, Declaration *declaration, void *members) {
  if (declaration->space == NAMESPACE_CONSTRUCTOR)
    add_holder(checker, members, namespace_key(NAMESPACE_CONSTRUCTOR, declaration->name), declaration);
  if (declaration->space != NAMESPACE_TYPE) return;
  const TypeDefinition *definition = declaration->type;
  for (int i = 0; i < definition->count; i++)
    add_holder(checker, members, namespace_key(member_space(definition), member_name(definition, i)), declaration);
}

static bool is_accepted(Checker *checker, const Search *search, const void *meaning) {
  return !search->accepts || search->accepts(checker, meaning, search->data);
}

static Declaration *component(Checker *checker, Path *module, const Declaration *declaration) {
  return path_declaration(checker, path_dot(checker->arena, module, declaration->space, declaration->name));
}

void *scope_search_module(Checker *checker, Path *module, const Search *search) {
  Signature *signature = path_signature(checker, module);
  if (search->space != NAMESPACE_CONSTRUCTOR && search->space != NAMESPACE_FIELD) {
    const Declaration *declaration = signature_find(checker, signature, search->space, search->name);
    return declaration ? component(checker, module, declaration) : NULL;
  }
  if (!signature->is_indexed)
    visit_in_binding_order(checker, signature->declarations, &signature->members, index_members);
  signature->is_indexed = true;
  const Holder *holder = table_get(&signature->members, namespace_key(search->space, search->name));
  for (; holder; holder = holder->earlier) {
    const Declaration *owner = component(checker, module, holder->declaration);
    void *meaning =
        owner->space == NAMESPACE_TYPE ? definition_member(checker, owner->type, search->name) : owner->constructor;
    if (is_accepted(checker, search, meaning)) return meaning;
  }
  return NULL;
}

void *scope_search(Checker *checker, const Search *search) {
  const Scope *scope = checker->current.scope;
  const Binding *binding = table_get(&scope->latest, namespace_key(search->space, search->name));
  for (int open = scope->opens.count - 1; binding || open >= 0;) {
    if (binding && (open < 0 || binding->position >= scope->opens.items[open].position)) {
      if (is_accepted(checker, search, binding->meaning)) return binding->meaning;
      binding = binding->shadowed;
    } else {
      void *meaning = scope_search_module(checker, scope->opens.items[open--].module, search);
      if (meaning) return meaning;
    }
  }
  return NULL;
}

static void add_member_names(Checker *checker, const TypeDefinition *definition, Spellings *names) {
  for (int i = 0; i < definition->count; i++) VECTOR_PUSH(checker->arena, names, member_name(definition, i)->text);
}

static void add_module_names(Checker *checker, Path *module, Namespace space, Spellings *names) {
  FOR_EACH(const Declaration *, each, path_signature(checker, module)->declarations) {
    if (each->space == space) VECTOR_PUSH(checker->arena, names, each->name->text);
    if (each->space == NAMESPACE_TYPE && member_space(each->type) == space)
      add_member_names(checker, each->type, names);
  }
}

const char *scope_spelling_hint(Checker *checker, Path *module, Namespace space, const Name *name) {
  const Scope *scope = checker->current.scope;
  Spellings names = {0};
  if (module) {
    add_module_names(checker, module, space, &names);
  } else {
    FOR_EACH(const Binding *, binding, scope->log)
      if (binding->space == space) VECTOR_PUSH(checker->arena, &names, binding->name->text);
    FOR_EACH(Open, open, scope->opens) add_module_names(checker, open.module, space, &names);
    if (space == NAMESPACE_MODULE) loader_add_unit_names(checker, &names);
  }
  return spelling_hint(checker->arena, name->text, names.items, names.count);
}

const char *scope_member_hint(Checker *checker, const TypeDefinition *definition, const Name *name) {
  Spellings names = {0};
  add_member_names(checker, definition, &names);
  return spelling_hint(checker->arena, name->text, names.items, names.count);
}
