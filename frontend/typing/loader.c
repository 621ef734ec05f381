#include "frontend/typing/loader.h"

#include <ctype.h>
#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "frontend/syntax/parser.h"
#include "frontend/typing/cases.h"
#include "frontend/typing/inclusion.h"
#include "frontend/typing/module_type.h"
#include "frontend/typing/resolve.h"
#include "frontend/typing/scope.h"
#include "frontend/typing/structure.h"
#include "support/source_file.h"
#include "support/text.h"

typedef struct Loader {
  const char *library;
  bool check_only;
  Table user_units, library_units; // by name
  Units users;
  Unit *stdlib;
  Units active; // those being loaded or ordered, outermost first
} Loader;

static bool has_suffix(const char *text, const char *suffix) {
  size_t length = strlen(text), suffix_length = strlen(suffix);
  return length > suffix_length && strcmp(text + length - suffix_length, suffix) == 0;
}

static const char *existing_file(Checker *checker, const char *stem, const char *extension) {
  const char *path = arena_format(checker->arena, "%s%s", stem, extension);
  struct stat status;
  return stat(path, &status) == 0 && !S_ISDIR(status.st_mode) ? path : NULL;
}

static const Name *unit_name_of(Checker *checker, const char *path) {
  const char *slash = strrchr(path, '/'), *base = slash ? slash + 1 : path;
  char *name = arena_string(checker->arena, base, strcspn(base, "."));
  name[0] = (char)toupper((unsigned char)name[0]);
  return intern(checker->context, name);
}

static Unit *create_unit(Checker *checker, Table *units, const Name *name) {
  Unit *unit = NEW(checker->arena, Unit);
  unit->ident = path_create_ident(checker->arena, NAMESPACE_MODULE, name, 0)->ident;
  unit->ident->unit = unit;
  table_put(checker->arena, units, name, unit);
  return unit;
}

static Unit *find_library_unit(Checker *checker, const Name *name) {
  Loader *loader = checker->loader;
  Unit *unit = table_get(&loader->library_units, name);
  if (unit) return unit;
  const char *stem =
      arena_format(checker->arena, "%s/%c%s", loader->library, tolower((unsigned char)name->text[0]), name->text + 1);
  const char *implementation = existing_file(checker, stem, ".ml"), *interface = existing_file(checker, stem, ".mli");
  if (!implementation && !interface) return NULL;
  unit = create_unit(checker, &loader->library_units, name);
  unit->is_library = true;
  unit->implementation_path = implementation;
  unit->interface_path = interface;
  return unit;
}

void loader_create(Checker *checker, const char *library, bool check_only) {
  Loader *loader = checker->loader = NEW(checker->arena, Loader);
  *loader = (Loader){.library = library, .check_only = check_only};
  loader->stdlib = find_library_unit(checker, intern(checker->context, "Stdlib"));
  if (!loader->stdlib) report_error(checker->context, (Location){0}, "The standard library is not in %s", library);
}

static bool is_same_file(const char *left, const char *right) {
  struct stat first, second;
  return stat(left, &first) == 0 && stat(right, &second) == 0 && first.st_dev == second.st_dev &&
         first.st_ino == second.st_ino;
}

static void add_file(Checker *checker, const char *path) {
  Loader *loader = checker->loader;
  const Name *name = unit_name_of(checker, path);
  Unit *unit = table_get(&loader->user_units, name);
  if (!unit) {
    unit = create_unit(checker, &loader->user_units, name);
    VECTOR_PUSH(checker->arena, &loader->users, unit);
  }
  const char **slot = has_suffix(path, ".mli") ? &unit->interface_path : &unit->implementation_path;
  if (*slot && !is_same_file(*slot, path))
    report_error(checker->context, (Location){0}, "The files %s and %s both define the module %s", *slot, path,
                 name->text);
  *slot = path;
}

static int compare_texts(const void *left, const void *right) {
  return strcmp(*(const char *const *)left, *(const char *const *)right);
}

// The paths of the source files of a folder, sorted.
static Spellings sources_in(Checker *checker, const char *folder) {
  DIR *directory = opendir(folder);
  if (!directory) report_error(checker->context, (Location){0}, "Cannot read %s: %s", folder, strerror(errno));
  Spellings paths = {0};
  for (const struct dirent *entry; (entry = readdir(directory));) {
    if (entry->d_name[0] == '.' || !(has_suffix(entry->d_name, ".ml") || has_suffix(entry->d_name, ".mli"))) continue;
    const char *path =
        arena_format(checker->arena, "%s%s%s", folder, has_suffix(folder, "/") ? "" : "/", entry->d_name);
    VECTOR_PUSH(checker->arena, &paths, path);
  }
  closedir(directory);
  if (paths.count) qsort((void *)paths.items, paths.count, sizeof *paths.items, compare_texts);
  return paths;
}

void loader_add_path(Checker *checker, const char *path) {
  struct stat status;
  if (stat(path, &status) != 0)
    report_error(checker->context, (Location){0}, "Cannot read %s: %s", path, strerror(errno));
  if (S_ISDIR(status.st_mode)) {
    Spellings paths = sources_in(checker, path);
    if (!paths.count) report_error(checker->context, (Location){0}, "The folder %s has no .ml or .mli file", path);
    FOR_EACH(const char *, each, paths) add_file(checker, each);
  } else if (has_suffix(path, ".ml") || has_suffix(path, ".mli")) {
    add_file(checker, path);
  } else {
    report_error(checker->context, (Location){0}, "Cannot compile %s: it is not a .ml file, a .mli file or a folder",
                 path);
  }
}

void loader_add_unit_names(Checker *checker, Spellings *names) {
  FOR_EACH(const Unit *, unit, checker->loader->users) VECTOR_PUSH(checker->arena, names, unit->ident->name->text);
  Spellings paths = sources_in(checker, checker->loader->library);
  FOR_EACH(const char *, path, paths) VECTOR_PUSH(checker->arena, names, unit_name_of(checker, path)->text);
}

Units loader_user_units(const Checker *checker) { return checker->loader->users; }

static void depend_on(Checker *checker, Unit *unit) {
  Unit *current = checker->current.unit;
  if (!checker->current.is_implementation || unit == current) return;
  FOR_EACH(const Unit *, known, current->dependencies)
    if (known == unit) return;
  VECTOR_PUSH(checker->arena, &current->dependencies, unit);
}

void loader_note_use(Checker *checker, const Path *path, Location location) {
  Unit *unit = path_root(path)->unit;
  if (!unit || !checker->current.is_implementation) return;
  if (!unit->implementation_path && !checker->loader->check_only)
    report_error(checker->context, location, "No implementation is given for the module %s", unit->ident->name->text);
  depend_on(checker, unit);
}

// As with ocamldep, any mention of one of the user's units puts it first, even that of a type.
Path *loader_find(Checker *checker, Path *qualifier, const Name *name) {
  const Loader *loader = checker->loader;
  if (qualifier && qualifier != loader->stdlib->ident->path) return NULL;
  Unit *unit = qualifier || checker->current.unit->is_library ? NULL : table_get(&loader->user_units, name);
  if (unit && unit != checker->current.unit)
    depend_on(checker, unit);
  else
    unit = find_library_unit(checker, name);
  return unit && unit != checker->current.unit ? unit->ident->path : NULL;
}

static _Noreturn void report_cycle(Checker *checker, const Unit *unit, Location location) {
  Text cycle = {.arena = checker->arena};
  FOR_EACH(const Unit *, each, checker->loader->active)
    if (each == unit || cycle.length) text_format(&cycle, "%s -> ", each->ident->name->text);
  report_error(checker->context, location, "These modules depend on each other in a cycle: %s%s", text_string(&cycle),
               unit->ident->name->text);
}

// Sets the state of the enclosing unit aside, and returns the source's items.
static SyntaxItems begin_file(Checker *checker, Unit *unit, bool is_implementation) {
  Source *source = source_load(checker->context, is_implementation ? unit->implementation_path : unit->interface_path);
  source->is_library = unit->is_library;
  checker->current =
      (UnitState){.unit = unit, .is_implementation = is_implementation, .level = 1, .location = {.source = source}};
  scope_create(checker);
  Unit *stdlib = checker->loader->stdlib;
  if (unit != stdlib) {
    scope_open(checker, stdlib->ident->path);
    depend_on(checker, stdlib);
  }
  return is_implementation ? parse_implementation(checker->context, source) : parse_interface(checker->context, source);
}

static void check_implementation(Checker *checker, Unit *unit) {
  UnitState outer = checker->current;
  SyntaxItems items = begin_file(checker, unit, true);
  Location start = checker->current.location;
  TypedModule *module = check_structure(checker, items, start, (ModuleContext){0});
  unit->structure = module->structure;
  if (unit->interface_path) {
    inclusion_require_interface(checker, module, unit);
  } else {
    structure_reject_weak_variables(checker, module->type);
    unit->type = module->type;
  }
  cases_reject_absent_tags(checker);
  checker->current = outer;
}

void loader_load(Checker *checker, Unit *unit) {
  Loader *loader = checker->loader;
  if (unit->state == UNIT_LOADING) report_cycle(checker, unit, checker->current.location);
  if (unit->state != UNIT_UNSEEN) return;
  unit->state = UNIT_LOADING;
  VECTOR_PUSH(checker->arena, &loader->active, unit);
  if (!unit->interface_path) unit->interface_path = existing_file(checker, unit->implementation_path, "i");
  if (unit->interface_path) {
    UnitState outer = checker->current;
    unit->type = check_signature(checker, begin_file(checker, unit, false));
    checker->current = outer;
  } else {
    check_implementation(checker, unit);
  }
  Declaration *declaration = unit->ident->path->declaration = NEW(checker->arena, Declaration);
  *declaration = (Declaration){
      .space = NAMESPACE_MODULE, .name = unit->ident->name, .path = unit->ident->path, .module = unit->type};
  loader->active.count--;
  unit->state = UNIT_LOADED;
}

static void order_unit(Checker *checker, Unit *unit, Units *order) {
  Loader *loader = checker->loader;
  if (unit->state == UNIT_ORDERED || (unit->is_library && loader->check_only)) return;
  if (unit->state == UNIT_ORDERING) report_cycle(checker, unit, (Location){0});
  loader_load(checker, unit);
  if (unit->implementation_path && !unit->structure) check_implementation(checker, unit);
  unit->state = UNIT_ORDERING;
  VECTOR_PUSH(checker->arena, &loader->active, unit);
  FOR_EACH(Unit *, dependency, unit->dependencies) order_unit(checker, dependency, order);
  loader->active.count--;
  unit->state = UNIT_ORDERED;
  if (unit->structure) VECTOR_PUSH(checker->arena, order, unit);
}

Units loader_check_all(Checker *checker) {
  Units order = {0};
  FOR_EACH(Unit *, unit, checker->loader->users) order_unit(checker, unit, &order);
  return order;
}
