// The flow analysis behind `unbox`: what reaches each parameter and each result, and what is done with it there.

#ifndef PERCAML_PASSES_UNBOX_FLOW_H
#define PERCAML_PASSES_UNBOX_FLOW_H

#include "ir/summary.h"

// What a set of words has in common.
typedef struct Contents {
  bool is_reached;
  Kind kind;
  Boxing boxing;
  const Constructor *constructor; // of all the blocks, unless mixed
  bool is_mixed;                  // some are neither constants nor blocks whose fields are at hand
  bool has_constants, has_nonzero_constants;
  bool has_identity; // some block is also reached another way, so a rebuilt one could be told from it
} Contents;

typedef enum Role { ROLE_PARAMETER, ROLE_BRANCH_RESULT, ROLE_RESULT, ROLE_ONE_OF_RESULTS } Role;

// How a place is to be passed.
typedef enum Passing {
  PASS_AS_IS,
  PASS_NOTHING,
  PASS_UNBOXED,
  PASS_FIELDS, // after a tag, if there are constants too
} Passing;

typedef struct Place Place;
typedef VECTOR(Place *) Places;

// A parameter of a function or a join point, or a function's result along with the variables that receive it.
struct Place {
  Role role;
  Contents contents;
  Kind declared_kind;
  Boxing declared_boxing;
  Places sources, targets;
  Places twins;   // results that a cycle of tail calls ties to this one
  bool is_pinned; // code that the analysis does not see passes it
  bool is_taken_apart, is_used_whole, is_needed;
  Passing passing;
};

typedef struct Flow {
  Program *program;
  Arena *arena;
  TailCycles cycles;
  Places places;
  Table place_of; // by variable; and by function, an array of the places of its results
  Function *function;
} Flow;

enum { MOST_RESULTS = 3 };

// Analyses the program, and decides how to pass each place.
Flow flow_analyze(Program *program, Arena *arena);

// NULL for what is no place.
Place *flow_place(const Flow *flow, const Var *var);
Place *flow_result(const Flow *flow, const Function *function, int index);

// Makes the variables that receive a call's results part of the places of those.
void flow_receive(Flow *flow, const Term *call);

#endif
