// Reuse analysis: pairs the drop of a matched block with a later allocation of the same size, of any type.
//
//   drop xs; ...; Cons(y, ys)   ==>   let ru = drop_reuse xs in ...; Cons@ru(y, ys)
//
// A first walk carries the tokens that are on offer forwards, into branches and through join points, and lets each
// construction pick one. A drop becomes a `drop_reuse` only if its token was picked somewhere. A second walk frees
// each token at the start of every branch that does not use it, so a free never comes after a tail call.

#include "ir/build.h"
#include "ir/summary.h"
#include "ir/walk.h"
#include "passes/each_pass.h"
#include "passes/liveness.h"
#include "passes/matches.h"

enum { MOST_TOKENS = 16, MOST_STEPS_TO_EXIT = 32 };

typedef struct Token Token;
typedef VECTOR(Token *) Tokens;

// A jump, and the tokens that were on offer at it.
typedef struct Arrival {
  Term *jump;
  Tokens tokens;
} Arrival;
typedef VECTOR(Arrival) Arrivals;

struct Token {
  Var *var; // NULL until the token is picked
  int words;
  int loop_depth; // inside a loop, a token from outside serves only on the way out
  // It comes either from a drop ...
  Term *drop;
  const Arm *origin;
  // ... or from a parameter of a join point, which gets one token, or NULL, from each jump.
  Join *join;
  const Arrivals *arrivals;
  Token **incoming;
};

typedef struct Reuse {
  Program *program;
  Arena *arena;
  Matches matches;
  Table arrivals; // by join point
  int loop_depth;
  bool any_picked;
} Reuse;

// --- Picking tokens

static Tokens copy_tokens(Reuse *reuse, Tokens tokens) {
  return (Tokens){arena_copy(reuse->arena, tokens.items, tokens.count * sizeof(Token *)), tokens.count, tokens.count};
}

static Token *remove_token(Tokens *tokens, int position) {
  Token *token = tokens->items[position];
  for (int i = position + 1; i < tokens->count; i++) tokens->items[i - 1] = tokens->items[i];
  tokens->count--;
  return token;
}

static int position_of(Tokens tokens, const Token *token) {
  FOR_EACH(Token *, each, tokens)
    if (each == token) return each_index;
  return -1;
}

// Brings a picked token into being, along with those that flow into it.
static Atom token_atom(Reuse *reuse, Token *token) {
  Program *program = reuse->program;
  if (!token) return (Atom){.tag = ATOM_NULL_TOKEN};
  if (token->var) return atom_var(token->var);
  token->var = ir_var(program, intern(program->context, "ru"), KIND_TOKEN);
  if (token->drop) {
    token->drop->op = (Op){OP_DROP_REUSE, .constructor = token->origin->constructor};
    VECTOR_PUSH(program->arena, &token->drop->results, token->var);
    return atom_var(token->var);
  }
  VECTOR_PUSH(program->arena, &token->join->parameters, token->var);
  FOR_EACH(Arrival, arrival, *token->arrivals) {
    Atom argument = token_atom(reuse, token->incoming[arrival_index]);
    VECTOR_PUSH(program->arena, &arrival.jump->operands, argument);
  }
  return atom_var(token->var);
}

// The more fields a token's block already holds, the less `reuse-spec` has to store.
static int affinity(const Token *token, const Term *construct) {
  if (!token->origin || token->origin->constructor != construct->op.constructor) return 0;
  int score = 1;
  FOR_EACH(Var *, field, token->origin->fields)
    score += field && field == atom_as_var(construct->operands.items[field_index]);
  return score;
}

// Whether every path from here soon leaves the function, without another turn of any loop.
static bool exits_soon(Term *term, int *steps) {
  for (; term; term = term->next) {
    if (++*steps > MOST_STEPS_TO_EXIT) return false;
    if (term->tag == TERM_JUMP) return !term->join->is_loop && exits_soon(term->join->body, steps);
    for (int i = 0; term->tag != TERM_JOIN && i < term_branch_count(term); i++)
      if (!exits_soon(*term_branch(term, i), steps)) return false;
  }
  return true;
}

static void pick_token(Reuse *reuse, Term *construct, Tokens *offered) {
  int best = -1;
  FOR_EACH(Token *, token, *offered) {
    if (token->words != construct->op.constructor->words || token->loop_depth > reuse->loop_depth) continue;
    if (token->loop_depth < reuse->loop_depth && !exits_soon(construct, &(int){0})) continue;
    if (best < 0 || affinity(token, construct) > affinity(offered->items[best], construct)) best = token_index;
  }
  if (best < 0) return;
  construct->op.token = token_atom(reuse, remove_token(offered, best)).var;
  reuse->any_picked = true;
}

static void offer(Reuse *reuse, Tokens *offered, Token token) {
  if (offered->count == MOST_TOKENS) remove_token(offered, 0);
  token.loop_depth = reuse->loop_depth;
  VECTOR_PUSH(reuse->arena, offered, arena_copy(reuse->arena, &token, sizeof token));
}

// --- Join points

static bool arrives_everywhere(const Arrivals *arrivals, const Token *token) {
  FOR_EACH(Arrival, arrival, *arrivals)
    if (position_of(arrival.tokens, token) < 0) return false;
  return true;
}

// Takes one token of this size, if it has any, from each jump.
static Token **take_from_each(Reuse *reuse, Arrivals *arrivals, int words) {
  Token **incoming = NEW_ARRAY(reuse->arena, Token *, arrivals->count);
  for (int i = 0; i < arrivals->count; i++)
    FOR_EACH(Token *, token, arrivals->items[i].tokens)
      if (token->words == words && token->loop_depth >= reuse->loop_depth) {
        incoming[i] = remove_token(&arrivals->items[i].tokens, token_index);
        break;
      }
  return incoming;
}

// The body is offered the outer tokens that no path has spent, and the others through parameters.
static Tokens merge_arrivals(Reuse *reuse, Join *join, Arrivals *arrivals, Tokens outer) {
  Tokens offered = {0};
  FOR_EACH(Token *, token, outer) {
    if (!arrives_everywhere(arrivals, token)) continue;
    VECTOR_PUSH(reuse->arena, &offered, token);
    for (int i = 0; i < arrivals->count; i++)
      remove_token(&arrivals->items[i].tokens, position_of(arrivals->items[i].tokens, token));
  }
  if (join->is_loop) return offered;
  for (int i = 0; i < arrivals->count; i++)
    for (Tokens *left = &arrivals->items[i].tokens; left->count && offered.count < MOST_TOKENS;) {
      if (left->items[0]->loop_depth < reuse->loop_depth) {
        remove_token(left, 0);
        continue;
      }
      int words = left->items[0]->words;
      offer(
          reuse, &offered,
          (Token){
              .words = words, .join = join, .arrivals = arrivals, .incoming = take_from_each(reuse, arrivals, words)});
    }
  return offered;
}

static void pair_tokens(Reuse *reuse, Term *term, Tokens offered);

static void pair_in_join(Reuse *reuse, Term *term, Tokens offered) {
  Join *join = term->join;
  Arrivals *arrivals = NEW(reuse->arena, Arrivals);
  table_put(reuse->arena, &reuse->arrivals, join, arrivals);
  pair_tokens(reuse, term->next, copy_tokens(reuse, offered));
  offered = merge_arrivals(reuse, join, arrivals, offered);
  reuse->loop_depth += join->is_loop;
  pair_tokens(reuse, join->body, offered);
  reuse->loop_depth -= join->is_loop;
}

static void pair_tokens(Reuse *reuse, Term *term, Tokens offered) {
  for (; term->tag == TERM_LET; term = term->next) {
    const Arm *origin = term->op.tag == OP_DROP ? matches_block_arm(&reuse->matches, term->operands.items[0]) : NULL;
    if (origin) offer(reuse, &offered, (Token){.words = origin->constructor->words, .drop = term, .origin = origin});
    if (term->op.tag == OP_CONSTRUCT) pick_token(reuse, term, &offered);
    if (term->otherwise) pair_tokens(reuse, term->otherwise, (Tokens){0});
  }
  if (term->tag == TERM_JOIN) {
    pair_in_join(reuse, term, offered);
  } else if (term->tag == TERM_JUMP) {
    Arrivals *arrivals = table_get(&reuse->arrivals, term->join);
    VECTOR_PUSH(reuse->arena, arrivals, (Arrival){term, offered});
  } else {
    for (int i = 0; i < term_branch_count(term); i++) {
      matches_enter(&reuse->matches, term, i);
      pair_tokens(reuse, *term_branch(term, i), copy_tokens(reuse, offered));
      matches_leave(&reuse->matches, term, i);
    }
    if (term->next) pair_tokens(reuse, term->next, offered);
  }
}

// --- Freeing the tokens that a branch leaves

static void free_unused(Program *program, Term **branch, VarSet held, VarSet used) {
  Term *term = *branch;
  Builder out = {program, branch, term->location};
  FOR_EACH(Var *, token, held)
    if (!set_has(used, token)) build_let(&out, (Op){.tag = OP_FREE}, ATOMS(program, atom_var(token)));
  *out.hole = term;
}

static void free_at_branches(Program *program, Term *term) {
  for (Term *next; term; term = next) {
    next = term->next;
    VarSet held = liveness_at(term)->live;
    for (int i = 0; i < term_branch_count(term); i++) {
      Term **branch = term_branch(term, i);
      free_at_branches(program, *branch);
      if (term->tag != TERM_JOIN) free_unused(program, branch, held, liveness_at(*branch)->live);
    }
    if (term->tag == TERM_IF_UNIQUE || (term->tag == TERM_LET && term->otherwise)) {
      free_unused(program, &term->next, held, liveness_at(next)->live);
    } else if (term->tag == TERM_LET && held.count && op_may_raise(&term->op)) {
      build_catch(program, term, NULL);
      free_unused(program, &term->otherwise, held, (VarSet){0});
    }
  }
}

static void find_token(Term *term, void *found) {
  if (term->tag == TERM_LET && term->op.token) *(bool *)found = true;
}

void reuse_run(Program *program, const PassOptions *options) {
  (void)options;
  ir_summarize(program);
  FOR_EACH(Function *, function, program->functions) {
    bool has_tokens = false; // written by hand, with frees of their own
    term_walk(function->body, find_token, &has_tokens);
    if (has_tokens) continue;
    Arena arena = {0};
    Reuse reuse = {.program = program, .arena = &arena, .matches = {.arena = &arena}};
    pair_tokens(&reuse, function->body, (Tokens){0});
    if (reuse.any_picked) {
      liveness_annotate(&arena, function->body, TRACK_TOKENS);
      free_at_branches(program, function->body);
    }
    arena_release(&arena);
  }
}
