// The state of the type checker, and the making of type nodes.

#ifndef PERCAML_FRONTEND_TYPING_CHECKER_H
#define PERCAML_FRONTEND_TYPING_CHECKER_H

#include "frontend/syntax/tree.h"
#include "frontend/typing/predefined.h"
#include "support/diagnostic.h"

typedef struct TrailEntry {
  Type *node;
  Type before;
} TrailEntry;

// What belongs to the unit being checked. It is set aside while another unit is loaded.
typedef struct UnitState {
  Unit *unit;
  bool is_implementation;
  int level;
  Equation *equations;
  struct Scope *scope;                        // what names mean
  struct TypeVariables *variables;            // what 'a means
  uint64_t silenced_warnings;                 // bit n is set under [@warning "-n"]
  int existentials;                           // how many have been given a number for a name
  VECTOR(struct TypedPattern *) matched_tags; // the variant patterns of every case so far
  int snapshots;                              // how many are open
  VECTOR(TrailEntry) trail;                   // the changes since the oldest open snapshot
  VECTOR(struct Expansion) expansions;        // of recursive abbreviations, during one comparison of types
  int comparisons;                            // how many comparisons are under way
  int steps;                                  // what the outermost one has cost so far
  Location location;                          // of the phrase being checked, for the errors that have no better place
} UnitState;

struct Checker {
  Context *context;
  Arena *arena;
  Predefined predefined;
  struct Loader *loader;
  UnitState current;
  int births;
  unsigned marks;
  int epoch;
  Table tags; // the variant tags met so far, by hash
  bool has_colliding_tags;
  Table weak_names; // the printer's numbers for the variables that were not generalized
  int weak_count;
  bool has_promises; // some function of the user's is marked [@@in_place] or [@@realtime]
};

// A type may have this many nodes, and comparing two may take COMPARISON_STEP_LIMIT steps. Comparisons nest, up to
// COMPARISON_DEPTH_LIMIT, where an abbreviation with a constraint is applied to another.
enum { TYPE_SIZE_LIMIT = 1000000, COMPARISON_STEP_LIMIT = 4 * TYPE_SIZE_LIMIT, COMPARISON_DEPTH_LIMIT = 10000 };
_Noreturn void checker_report_huge_type(Checker *checker);

// A node at the current level, with room for `count` arguments.
Type *type_create(Checker *checker, TypeTag tag, int count);
Type *type_variable(Checker *checker);
Type *type_arrow(Checker *checker, SyntaxLabel label, Type *parameter, Type *result);
Type *type_constructor(Checker *checker, Path *path, int count, Type *const *arguments);

// A declaration of a fresh identifier, whose scope is the current level.
Declaration *declaration_create(Checker *checker, Namespace space, const Name *name, Location location);

// A declaration of an abstract type whose parameters are invariant.
Declaration *declaration_create_type(Checker *checker, const Name *name, int arity, Location location);

// A value for `mark` that no node has yet.
static inline unsigned checker_new_mark(Checker *checker) { return ++checker->marks; }

// Whether OCaml's warning of that number, which is below 64, is to be shown here.
bool checker_warns(const Checker *checker, int number);

// Applies the [@warning] attributes, and returns the set to restore afterwards.
uint64_t checker_enter_attributes(Checker *checker, SyntaxAttributes attributes);

// Changes to nodes can be undone back to a snapshot. Each snapshot ends with one `restore` or one `keep`.
typedef struct Snapshot {
  int trail_count, level;
  Equation *equations;
} Snapshot;
Snapshot snapshot_take(Checker *checker);
void snapshot_restore(Checker *checker, Snapshot snapshot);
void snapshot_keep(Checker *checker);

// To be called before any change to a node.
void type_will_change(Checker *checker, Type *type);
void type_link(Checker *checker, Type *type, Type *target);

#endif
