// Writing code at the current site: operations that know the enclosing handler, labels, and boxing.

#ifndef PERCAML_FRONTEND_LOWER_CODE_H
#define PERCAML_FRONTEND_LOWER_CODE_H

#include "frontend/lower/lowering.h"

static inline bool code_is_reachable(const Lowering *lowering) { return lowering->site.builder.hole != NULL; }
static inline void code_resume(Lowering *lowering, Term **hole) { lowering->site.builder.hole = hole; }

// The site's builder, or one whose terms go nowhere when the site cannot be reached.
Builder *code_builder(Lowering *lowering);

// --- Labels

typedef struct Arrival {
  Term **hole;
  Location location;
  Atoms values;
} Arrival;

// A point of the code where a join point can be declared.
typedef struct Anchor {
  Term **hole;
  int next_id; // the variables that are bound below it have this id or a later one
} Anchor;

// A continuation whose code is written after all the jumps to it. If there was just one, the code takes its place;
// if there were several, it becomes a join point at the anchor.
struct Label {
  Anchor anchor;
  VECTOR(TypeClass) classes; // of the values that it takes
  bool needs_join;           // even for one jump, so that its code stays out of a loop or a `catch`
  VECTOR(Arrival) arrivals;
};

Anchor code_anchor(const Lowering *lowering);
Label *label_open(Lowering *lowering);
Label *label_open_for(Lowering *lowering, TypeClass class);
Label *label_open_handler(Lowering *lowering);

// Ends the current path. Values beyond those that the label takes are ignored, and a NULL label is never reached.
void label_goto(Lowering *lowering, Label *label, Atoms values);

// The same for a hole other than the site's.
void label_arrive(Lowering *lowering, Label *label, Term **hole, Atoms values);

// Moves the site to the label's code, and gives the values that it takes.
Atoms label_enter(Lowering *lowering, Label *label);

// --- Control

void code_branch(Lowering *lowering, Atom condition, Label *yes, Label *no);

// Goes to `no` if the condition is false, and else carries on.
void code_require(Lowering *lowering, Atom condition, Label *no);

// Starts a loop, whose parameters have these initial values, and moves the site into it.
Join *code_loop(Lowering *lowering, Atoms initial);
void code_return(Lowering *lowering, Atoms values);
void code_raise(Lowering *lowering, Atom exception);

// Starts a handler: raises the exception again if it is the one by which `exit` unwinds.
void code_pass_exit_on(Lowering *lowering, Atom exception);

// The constant `Match_failure (file, line, column)`, or another predefined exception of that form.
Atom located_exception(Lowering *lowering, const char *name, Location location);

// --- Operations

// Sends what the operation of a `let` may raise to the enclosing handler.
void code_catch(Lowering *lowering, Term *let);
Atom code_operation(Lowering *lowering, Op op, Atoms operands, Kind kind);

// A CALL or an APPLY. A tail call ends the current path.
Atom code_call(Lowering *lowering, Op op, Atoms operands, TypeClass result, bool is_tail);

// Boxed floats and integers among the operands are unboxed where the primitive wants them so.
Atom code_primitive(Lowering *lowering, Primitive primitive, Atoms operands);
#define EMIT(lowering, name, ...) code_primitive(lowering, PRIMITIVE_##name, ATOMS((lowering)->program, __VA_ARGS__))

// --- Representations

Kind class_kind(TypeClass class);
Boxing class_boxing(TypeClass class);

// Boxes an unboxed float, and leaves a word alone.
Atom code_word(Lowering *lowering, Atom atom);
Atom code_float(Lowering *lowering, Atom atom);
Atom code_raw(Lowering *lowering, Atom atom);

// Makes an int, an int32, an int64 or a nativeint.
Atom code_integer(Lowering *lowering, TypeClass class, Atom raw);

// The same word in a variable of that class, if that says more.
Atom code_narrowed(Lowering *lowering, Atom word, TypeClass class);

// States the class of a word that was bound just now.
Atom atom_narrow(Atom fresh, TypeClass class);
Atom atom_fresh(Lowering *lowering, TypeClass class);

// Gives a temporary the user's name for it.
void atom_suggest_name(Atom atom, const Name *name);

#endif
