// Checks patterns against the type of what they match, and collects what they bind.

#ifndef PERCAML_FRONTEND_TYPING_PATTERN_H
#define PERCAML_FRONTEND_TYPING_PATTERN_H

#include "frontend/typing/checker.h"
#include "frontend/typing/typed_tree.h"

// For the patterns of one case, or of one `let`.
typedef struct PatternState {
  Checker *checker;
  int scope;                        // of the types, modules and equations that they introduce
  const char *refuses_existentials; // where the pattern is, if it can introduce no type or equation; or NULL
  Declarations bound;               // values, modules, and the names given to existential types
  Table is_bound;                   // by namespace and name, in the current alternative
  Table idents;                     // the same over all alternatives, which share them
  Table annotated;                  // the patterns that were under a constraint
  TypedPatterns variants, unpacks;
  TypedPatterns raised; // those after `exception`
} PatternState;

TypedPattern *check_pattern(PatternState *state, const SyntaxPattern *syntax, Type *expected);

// As the pattern of a case of `match`. Returns NULL when it matches only exceptions.
TypedPattern *check_case_pattern(PatternState *state, const SyntaxPattern *syntax, Type *expected);

// One pattern for the alternatives; NULL when there is none.
TypedPattern *pattern_of_alternatives(Checker *checker, TypedPatterns alternatives, Location location);

// Once a match has closed the rows that it can, the tags named in an open row must be present.
void pattern_settle_variants(const PatternState *state);

// Once the matched type is known, gives each `(module M)` its type.
void pattern_settle_modules(const PatternState *state);

Type *constant_type(Checker *checker, SyntaxConstant constant);

// Reports a constructor that is given the wrong number of arguments.
void require_constructor_arity(Checker *checker, const DataConstructor *constructor, int count, Location location);

#endif
