// Finds and checks compilation units as they are needed, and learns on the way which unit uses which.

#ifndef PERCAML_FRONTEND_TYPING_LOADER_H
#define PERCAML_FRONTEND_TYPING_LOADER_H

#include "frontend/typing/checker.h"
#include "frontend/typing/typed_tree.h"

typedef VECTOR(const char *) Spellings;
typedef VECTOR(Unit *) Units;

void loader_create(Checker *checker, const char *library, bool check_only);

// Adds one of the user's .ml or .mli files, or all those of a folder.
void loader_add_path(Checker *checker, const char *path);

// Checks the user's units and the library units that they use. Returns those that have an implementation, each after
// all that it uses.
Units loader_check_all(Checker *checker);

// The user's units, in the order in which they were given.
Units loader_user_units(const Checker *checker);

// The unit that `name` means when no module has that name, alone or after `qualifier`; or NULL.
Path *loader_find(Checker *checker, Path *qualifier, const Name *name);

// Gives the unit its type.
void loader_load(Checker *checker, Unit *unit);

// The current unit needs, at run time, what the path names.
void loader_note_use(Checker *checker, const Path *path, Location location);

void loader_add_unit_names(Checker *checker, Spellings *names);

#endif
