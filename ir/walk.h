// The walks and questions that several passes share.

#ifndef PERCAML_IR_WALK_H
#define PERCAML_IR_WALK_H

#include "ir/ir.h"

// The terms directly inside a term, apart from `next`: arms, `otherwise`, a join point's body, bodies of lambdas.
int term_branch_count(const Term *term);
Term **term_branch(Term *term, int index);

// Calls `visit` on every term, each before those inside it, and on `next` last. It may change the term it is given.
typedef void TermVisitor(Term *term, void *state);
void term_walk(Term *term, TermVisitor *visit, void *state);

// Calls `visit` on the variables that this one term binds, or uses.
typedef void VarVisitor(Var *var, void *state);
void term_each_binder(const Term *term, VarVisitor *visit, void *state);
void term_each_use(const Term *term, VarVisitor *visit, void *state);

// Clears the `scratch` of the variables that it binds.
void term_forget_binders(const Term *term);

static inline bool term_has_op(const Term *term, OpTag tag) {
  return (term->tag == TERM_LET || term->tag == TERM_TAIL) && term->op.tag == tag;
}
static inline bool term_is_primitive(const Term *term, Primitive primitive) {
  return term_has_op(term, OP_PRIMITIVE) && term->op.primitive == primitive;
}

// Whether the term takes over a reference to its operand at `index`, as opposed to only looking at it.
bool term_consumes(const Term *term, int index);

// Whether the result of a `let` is borrowed: from its first operand, or for good if it has none.
bool term_result_is_borrowed(const Term *term);

// Sets `uses` of the variables and join points of a function.
void ir_count_local_uses(Function *function);

// Removes the functions and globals that neither `main` nor a kept function can reach, and sets the `uses` of each
// function to the number of its calls and closures in the others that `main` reaches.
void ir_remove_unreachable(Program *program);

// The number of terms.
int ir_size(Term *body);

// Copies terms without lambdas, giving what they bind fresh variables and join points. A zeroed table renames nothing.
typedef struct Cloner {
  Program *program;
  Arena *scratch;
  Table renamed;
} Cloner;
Vars clone_binders(Cloner *cloner, Vars vars);
Term *clone_term(Cloner *cloner, const Term *term);

// A copy of a closed function without lambdas, with fresh variables and join points, added to the program.
Function *ir_clone_function(Program *program, Function *function);

#endif
