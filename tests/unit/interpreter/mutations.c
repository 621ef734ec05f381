// The checks bite: every count operation of a valid program is deleted, doubled and moved in turn. The checker must
// report every such change. So must the interpreter by itself, unless a dup is merely late and another reference
// happens to keep the block alive meanwhile.

#include <sys/wait.h>
#include <unistd.h>

#include "ir/build.h"
#include "ir/check/check.h"
#include "ir/interpreter/interpreter.h"
#include "ir/walk.h"
#include "tests/unit/ir/reading.h"

// Every count operation here runs, on a block in the heap.
static const char valid[] =
    "percaml-ir 1 after reuse-spec counted\n"
    "type list = Nil | Cons(value, value)\n"
    "type record cell = Cell(mutable held: value)\n"
    "type closure pair_with = Pair_with(value) -> pair\n"
    "fun pair(self, x) [entry] = let Pair_with(y) = self in dup y; drop self; let z = Cell(y) in Tuple2(x, z)\n"
    "fun map(f, xs) = match xs with\n"
    "  | Nil -> drop f; Nil\n"
    "  | Cons(x, rest) ->\n"
    "    let ru = if is_unique xs then &xs else (dup x; dup rest; decref xs; NULL) in\n"
    "    dup f;\n"
    "    let ys = map(f, rest) catch e -> (unreachable) in\n"
    "    let y = apply f(x) catch e -> (unreachable) in\n"
    "    Cons@ru(y, ys)\n"
    "  end\n"
    "fun swap(p) = let Tuple2(a, b) = p in dup a; dup b; let ru = drop_reuse p in Tuple2@ru(b, a)\n"
    "fun head(xs) = let Cons(x, _) = xs in dup x; let ru = drop_reuse xs in free ru; x\n"
    "fun open(c) = if is_unique c then (let x = take c.held in free c as Cell; x) else unreachable\n"
    "fun peer(borrowed c) = let x = peek c.held in dup x; c.held <- 0; x\n"
    "fun throw(x) = let e = Tuple1(x) in raise e\n"
    "fun main(): int =\n"
    "  let a = Cell(1) in let b = Cell(2) in let c = Cell(3) in let d = Cell(a) in\n"
    "  let short = Cons(b, Nil) in let xs = Cons(c, short) in\n"
    "  let f = Pair_with(d) in dup f; dup xs;\n"
    "  let ys = map(f, xs) catch e -> (unreachable) in\n"
    "  let zs = map(f, xs) catch e -> (unreachable) in\n"
    "  let p = head(ys) in let q = swap(p) in\n"
    "  let box = Cell(q) in let r = peer(box) in drop box;\n"
    "  let other = Cell(r) in let s = open(other) in\n"
    "  let never = throw(s) catch e -> (drop e; drop zs; 0) in unreachable\n";

typedef enum Mutation { DELETE, DOUBLE, MOVE, MUTATION_COUNT } Mutation;

typedef struct Mutator {
  Program *program;
  Mutation mutation;
  int countdown; // the places that suit the mutation are skipped until this is 0
} Mutator;

static bool is_its_turn(Mutator *mutator) { return mutator->countdown-- == 0; }

static bool is_count_statement(const Term *term) {
  return term && term->tag == TERM_LET && term->op.tag >= OP_DUP && !term->results.count;
}

static void insert_before(Mutator *mutator, Term *term, Op op, Atom operand) {
  Term *moved = arena_copy(mutator->program->arena, term, sizeof *term);
  *term = (Term){.tag = TERM_LET, .op = op, .operands = ATOMS(mutator->program, operand), .next = moved};
}

static void mutate_token(Mutator *mutator, Term *construct) {
  Atom token = atom_var(construct->op.token);
  if (mutator->mutation == DELETE && is_its_turn(mutator)) construct->op.token = NULL;
  if (mutator->mutation == DOUBLE && is_its_turn(mutator))
    insert_before(mutator, construct, (Op){.tag = OP_FREE}, token);
}

// Whether a dup keeps its variable alive through the term after it. Then the two cannot change places.
static bool protects_from(const Term *dup, const Term *next) {
  if (dup->op.tag != OP_DUP || next->tag != TERM_LET) return false;
  return next->op.tag == OP_DROP || next->op.tag == OP_DROP_REUSE || next->op.tag == OP_STORE;
}

static bool is_dropped_after(const Term *use, const Term *next) {
  return use->tag == TERM_LET && use->op.tag == OP_CALL && use->operands.count && term_has_op(next, OP_DROP) &&
         atom_equal(use->operands.items[0], next->operands.items[0]);
}

static void swap_with_next(Term *term) {
  Term *next = term->next, first = *term, second = *next;
  first.next = second.next;
  second.next = next;
  *term = second;
  *next = first;
}

static void mutate(Term *term, void *state) {
  Mutator *mutator = state;
  if (term->tag != TERM_LET) return;
  if (term->op.token) mutate_token(mutator, term);
  if (mutator->mutation == MOVE) {
    if ((protects_from(term, term->next) || is_dropped_after(term, term->next)) && is_its_turn(mutator))
      swap_with_next(term);
  } else if (is_count_statement(term) && is_its_turn(mutator)) {
    if (mutator->mutation == DELETE)
      *term = *term->next;
    else
      insert_before(mutator, term, term->op, term->operands.items[0]);
  }
}

static void check_subject(__attribute__((unused)) Context *context, void *program) { ir_check(program); }

static int interpreted_status(Program *program) {
  fflush(NULL);
  pid_t child = fork();
  if (child == 0) {
    close(STDERR_FILENO);
    ir_interpret(program, &(InterpreterOptions){0});
  }
  int status;
  waitpid(child, &status, 0);
  return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
}

typedef struct Score {
  int mutants, faults;
} Score;

// Gives false when the places have run out, and the program is left as it was.
static bool try_next_mutant(Mutation mutation, Score *score) {
  Arena arena = {0};
  Context context = {.arena = &arena, .messages = stderr};
  Mutator mutator = {read_text(&context, valid), mutation, score->mutants};
  FOR_EACH(Function *, function, mutator.program->functions) term_walk(function->body, mutate, &mutator);
  bool is_mutated = mutator.countdown < 0;
  int status = interpreted_status(mutator.program);
  bool is_rejected = strstr(error_of(&context, check_subject, mutator.program), "Invalid IR");
  if (is_rejected != is_mutated || (status != 0 && !(is_mutated && status == INTERPRETER_FAULT_STATUS)))
    fail_msg("rejected: %d, status: %d\n%s", is_rejected, status, text_of(mutator.program));
  arena_release(&arena);
  score->mutants += is_mutated;
  score->faults += status != 0;
  return is_mutated;
}

static void every_mutant_is_reported(__attribute__((unused)) void **state) {
  static const Score expected[] = {[DELETE] = {20, 20}, [DOUBLE] = {20, 20}, [MOVE] = {5, 4}};
  for (Mutation mutation = 0; mutation < MUTATION_COUNT; mutation++) {
    Score score = {0};
    while (try_next_mutant(mutation, &score)) continue;
    assert_int_equal(score.mutants, expected[mutation].mutants);
    assert_int_equal(score.faults, expected[mutation].faults);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(every_mutant_is_reported)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
