// Drop specialization: inlines the drop of a matched block, and fuses it with the dups of its fields.
//
//   dup x; dup rest;                       let ru = if is_unique xs then &xs
//   let ru = drop_reuse xs in ...    ==>            else (dup x; dup rest; decref xs; NULL) in ...
//
// On the unique path each dup cancels the drop of that field, and only the unused fields are dropped.

#include "ir/build.h"
#include "ir/walk.h"
#include "passes/each_pass.h"
#include "passes/matches.h"

// A plain drop that would spell out more drops than this stays a call of the runtime's release.
enum { MOST_INLINE_DROPS = 4 };

typedef struct DropSpec {
  Program *program;
  Matches matches;
} DropSpec;

static bool field_is_counted(const Arm *arm, int field) {
  const Var *var = arm->fields.items[field];
  return kind_is_counted(var ? var->kind : storage_kind(arm->constructor->fields.items[field].storage));
}

// The place of the dup of `field` in the run of dups that starts at `place`, or NULL.
static Term **find_dup(Term **place, const Var *field) {
  for (; field && term_has_op(*place, OP_DUP); place = &(*place)->next)
    if (atom_as_var((*place)->operands.items[0]) == field) return place;
  return NULL;
}

static bool is_worthwhile(Term **dups, const Term *drop, const Arm *arm) {
  int fused = 0, dropped = 0;
  FOR_EACH(Var *, field, arm->fields) {
    if (find_dup(dups, field))
      fused++;
    else
      dropped += field_is_counted(arm, field_index);
  }
  return drop->op.tag == OP_DROP_REUSE || !dropped || (fused && dropped <= MOST_INLINE_DROPS);
}

static void build_count_op(Builder *out, OpTag op, Atom operand) {
  build_let(out, (Op){.tag = op}, ATOMS(out->program, operand));
}

// Moves the dups of the block's fields to the shared path, and gives the fields that the unique path must drop.
static Atoms fuse_dups(DropSpec *spec, Term **dups, Atom block, Arm *arm, Builder *unique, Builder *shared) {
  Program *program = spec->program;
  Atoms unused = {0};
  FOR_EACH(Field, field, arm->constructor->fields) {
    if (!field_is_counted(arm, field_index)) continue;
    if (field.is_mutable) {
      Op take = {OP_LOAD, .constructor = arm->constructor, .field = field_index, .access = ACCESS_TAKE};
      Atom held = build_value(unique, take, ATOMS(program, block), KIND_VALUE);
      VECTOR_PUSH(program->arena, &unused, held);
      continue;
    }
    Var *var = ir_arm_field(program, arm, field_index);
    const Matched *matched = matches_of(&spec->matches, var);
    Term **dup = find_dup(dups, var);
    if (dup) {
      *dup = (*dup)->next;
      build_count_op(shared, OP_DUP, atom_var(var));
    } else if (!matched || matched->arm->constructor) {
      VECTOR_PUSH(program->arena, &unused, atom_var(var));
    }
  }
  return unused;
}

// Turns the drop into a join point whose scope is the test.
static void specialize(DropSpec *spec, Term **dups, Term *drop, Arm *arm) {
  Program *program = spec->program;
  Atom block = drop->operands.items[0];
  Join *rest = ir_join(program, NULL);
  rest->parameters = drop->results;
  rest->body = drop->next;
  Term *test = ir_term(program, TERM_IF_UNIQUE, drop->location);
  test->operands = ATOMS(program, block);
  Builder unique = {program, &test->next, drop->location}, shared = build_at(&unique, &test->otherwise);
  bool gives_token = drop->op.tag == OP_DROP_REUSE;

  Atoms unused = fuse_dups(spec, dups, block, arm, &unique, &shared);
  Op dissolve = {gives_token ? OP_ADDRESS : OP_FREE, .constructor = arm->constructor};
  Atoms token = {0};
  if (gives_token)
    token = ATOMS(program, build_value(&unique, dissolve, ATOMS(program, block), KIND_TOKEN));
  else
    build_let(&unique, dissolve, ATOMS(program, block));
  FOR_EACH(Atom, field, unused) build_count_op(&unique, OP_DROP, field);
  build_jump(&unique, rest, token);

  build_count_op(&shared, OP_DECREF, block);
  build_jump(&shared, rest, gives_token ? ATOMS(program, {.tag = ATOM_NULL_TOKEN}) : (Atoms){0});
  *drop = (Term){.tag = TERM_JOIN, .location = drop->location, .join = rest, .next = test};
}

static Term **skip_dups(Term **place) {
  while (term_has_op(*place, OP_DUP)) place = &(*place)->next;
  return place;
}

static Term **visit(Term **place, void *state) {
  DropSpec *spec = state;
  Term *drop = *skip_dups(place);
  if (term_has_op(drop, OP_DROP) || term_has_op(drop, OP_DROP_REUSE)) {
    Arm *arm = matches_block_arm(&spec->matches, drop->operands.items[0]);
    // With two matches of the block, a field would have two variables and one reference.
    if (arm && !matches_of(&spec->matches, drop->operands.items[0].var)->outer && is_worthwhile(place, drop, arm))
      specialize(spec, place, drop, arm);
  }
  return skip_dups(place);
}

void drop_spec_run(Program *program, const PassOptions *options) {
  (void)options;
  Arena arena = {0};
  DropSpec spec = {program, {.arena = &arena}};
  FOR_EACH(Function *, function, program->functions) matches_walk(&spec.matches, &function->body, visit, &spec);
  arena_release(&arena);
}
