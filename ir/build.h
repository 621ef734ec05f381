// Making IR: programs, data, atoms, and terms through a builder that appends at a hole.

#ifndef PERCAML_IR_BUILD_H
#define PERCAML_IR_BUILD_H

#include "ir/ir.h"

Program *ir_program(Context *context);
Var *ir_var(Program *program, const Name *name, Kind kind);
Var *ir_var_like(Program *program, const Var *model); // with its name, kind and boxing
Join *ir_join(Program *program, const Name *name);
Term *ir_term(Program *program, TermTag tag, Location location);
Global *ir_global(Program *program, const Name *name, Kind kind);

// A function with no parameters, results or body yet. Unless it is for a Lambda, add it with `ir_add_function`.
Function *ir_function(Program *program, const Name *name, Location location);
void ir_add_function(Program *program, Function *function);

// --- Data

DataType *ir_type(Program *program, const Name *name, TypeForm form);

// Gives the constructor the next tag and lays it out. Without fields it is a constant, except in a closure's type.
Constructor *ir_add_constructor(Program *program, DataType *type, const Name *name, Fields fields);
const Constructor *ir_tuple(Program *program, int size);

// Makes the closure of `function`, whose last `captured` parameters are the closure's fields. Its entry takes the
// closure apart and calls `function`. The parameters must be there already; the body need not be.
const Constructor *ir_closure(Program *program, Function *function, int captured);

// A closed function on words, as a constant closure.
Atom ir_function_value(Program *program, Function *function);

Static *ir_static(Program *program, StaticTag tag);
Atom ir_static_block(Program *program, const Constructor *constructor, Atoms fields);
Atom ir_string(Program *program, const Name *bytes);
Atom ir_predefined_exception(Program *program, const char *name);

Kind storage_kind(PcStorage storage);
Kind primitive_letter_kind(char letter);
Boxing primitive_boxing(Primitive primitive); // what it boxes, if anything
bool constructor_is_mutable(const Constructor *constructor);

// --- Atoms

static inline Atom atom_var(Var *var) { return (Atom){.tag = ATOM_VAR, .var = var}; }
static inline Atom atom_int(int64_t integer) { return (Atom){.tag = ATOM_INT, .integer = integer}; }
static inline Atom atom_raw(int64_t bits) { return (Atom){.tag = ATOM_RAW, .integer = bits}; }
static inline Atom atom_float(double real) { return (Atom){.tag = ATOM_FLOAT, .real = real}; }
static inline Atom atom_static(Static *data) { return (Atom){.tag = ATOM_STATIC, .data = data}; }
static inline Atom atom_constant(const Constructor *constant) {
  return (Atom){.tag = ATOM_INT, .integer = constant->tag, .constant = constant};
}
static inline Var *atom_as_var(Atom atom) { return atom.tag == ATOM_VAR ? atom.var : NULL; }

Atom atom_bool(const Program *program, bool truth);
Kind atom_kind(Atom atom);
Boxing atom_boxing(Atom atom);
bool atom_equal(Atom left, Atom right);
Atoms atoms_copy(Program *program, const Atom *items, int count);
Atoms atoms_of_vars(Program *program, Vars vars);

// A vector of the atoms listed: ATOMS(program, a, b).
#define ATOMS(program, ...) atoms_copy(program, (Atom[]){__VA_ARGS__}, COUNT_OF(((Atom[]){__VA_ARGS__})))

// --- Terms

// The next term goes into `*hole`. A term with a `next` moves the hole there; any other leaves it NULL.
typedef struct Builder {
  Program *program;
  Term **hole;
  Location location;
} Builder;

// A builder like `builder`, for another hole.
Builder build_at(const Builder *builder, Term **hole);

// Puts a finished or half-finished term into the hole.
void build_append(Builder *builder, Term *term);
Term *build_term(Builder *builder, TermTag tag, Atoms operands);

// A `let` with no results yet.
Term *build_let(Builder *builder, Op op, Atoms operands);

// A `let` with one fresh result, which it gives.
Atom build_value(Builder *builder, Op op, Atoms operands, Kind kind);

void build_copy(Builder *builder, Var *var, Atom atom);

// Gives unit if the primitive has no result.
Atom build_primitive(Builder *builder, Primitive primitive, Atoms operands);
Atom build_box(Builder *builder, Boxing boxing, Atom number);
Atom build_unbox(Builder *builder, Boxing boxing, Atom boxed);
Atom build_construct(Builder *builder, const Constructor *constructor, Atoms fields);

// Declares the join point. Its body goes into `join->body`, and the builder carries on in its scope.
void build_join(Builder *builder, Join *join);
void build_jump(Builder *builder, Join *join, Atoms arguments);
void build_tail(Builder *builder, Op op, Atoms operands);

// A match whose arms are `true`, then `false`, with their bodies still to fill.
Term *build_if(Builder *builder, Atom condition);

// A match with one sure arm, in whose body the builder carries on. Its `fields` start out NULL.
Arm *build_unpack(Builder *builder, Atom block, const Constructor *constructor);

// Gives a `let` a catch that jumps to `handler` with the exception or, if that is NULL, raises it again.
void build_catch(Program *program, Term *let, Join *handler);

// Turns a tail call into an ordinary one whose results are returned.
void ir_untail(Program *program, Term *call);

// Turns an APPLY, which is yet to be appended, into a call of `function`. If it has arguments beyond the first `arity`,
// the call is built ahead of it instead, with the same catch, and it is left applying the result to those.
void ir_make_call_direct(Builder *builder, Term *apply, Function *function, Atoms arguments, int arity);

// An arm whose `fields` are all NULL. Pushing arms moves them: take the address of a body only after the last.
Arm ir_arm(Program *program, const Constructor *constructor);

// The variable of an immutable field, bound now if it was not.
Var *ir_arm_field(Program *program, Arm *arm, int field);

#endif
