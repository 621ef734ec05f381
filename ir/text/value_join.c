// Finds the join points that merely collect the value of a branching computation, and so read best as a `let`:
//
//   join j(x) = (body) in if c then (jump j(1)) else (jump j(2))   ==>   let x = if c then (1) else (2) in body
//
// Such a join point has no name in the text. So every jump to it must stand outside any other such `let`, and for the
// reader's sake its scope must have no other way out than by an exception.

#include <limits.h>

#include "ir/text/printer.h"
#include "ir/walk.h"

typedef struct Finder {
  Printer *printer;
  Table depths;               // by join point: how many enclose it, itself included
  Table named;                // the join points that some jump has to name
  VECTOR(const Join *) jumps; // the targets met since the last such `let` ended
} Finder;

enum { EXIT_RETURN = 0, EXIT_NONE = INT_MAX };

static void count_use(Var *var, void *state) {
  Printer *printer = state;
  table_put(printer->arena, &printer->uses, var, (const void *)((uintptr_t)table_get(&printer->uses, var) + 1));
}

static void require_names(Finder *finder, int first_jump) {
  while (finder->jumps.count > first_jump) {
    const Join *target = VECTOR_POP(&finder->jumps);
    table_put(finder->printer->arena, &finder->named, target, target);
  }
}

static int outermost(int left, int right) { return left < right ? left : right; }

static int find_exit(Finder *finder, Term *term, int depth);

static int find_exit_of_join(Finder *finder, Term *term, int depth) {
  Printer *printer = finder->printer;
  const Join *join = term->join;
  int first_jump = finder->jumps.count;
  table_put(printer->arena, &finder->depths, join, (const void *)(intptr_t)(depth + 1));
  int scope_exit = find_exit(finder, term->next, depth + 1);
  if (scope_exit == depth + 1 && !join->is_loop && !table_get(&finder->named, join)) {
    table_put(printer->arena, &printer->value_joins, join, join);
    require_names(finder, first_jump);
  }
  int exit = outermost(scope_exit, find_exit(finder, join->body, depth + 1));
  return exit > depth ? EXIT_NONE : exit;
}

// The depth of the outermost join point that the term jumps to, other than on an exception.
static int find_exit(Finder *finder, Term *term, int depth) {
  int exit = EXIT_NONE;
  for (; term; term = term->next) {
    term_each_use(term, count_use, finder->printer);
    if (term->tag == TERM_JOIN) return outermost(exit, find_exit_of_join(finder, term, depth));
    if (term->tag == TERM_RETURN || term->tag == TERM_TAIL) return EXIT_RETURN;
    if (term->tag == TERM_JUMP) {
      VECTOR_PUSH(finder->printer->arena, &finder->jumps, term->join);
      return outermost(exit, (int)(intptr_t)table_get(&finder->depths, term->join));
    }
    bool is_aside = term->tag == TERM_LET || term->tag == TERM_LAMBDAS;
    int first_jump = finder->jumps.count;
    for (int i = 0; i < term_branch_count(term); i++) {
      int branch_exit = find_exit(finder, *term_branch(term, i), depth);
      if (!is_aside) exit = outermost(exit, branch_exit);
    }
    if (is_aside) require_names(finder, first_jump);
  }
  return exit;
}

void find_value_joins(Printer *printer, Term *body) { find_exit(&(Finder){.printer = printer}, body, 0); }
