// Ownership: on every path each owned reference and each token is consumed exactly once, and nothing is used after
// what keeps it alive is gone. The rules are those at the top of ir/ir.h; ledger.h has the bookkeeping.

#include <string.h>

#include "ir/build.h"
#include "ir/check/meeting.h"
#include "ir/summary.h"
#include "ir/walk.h"

typedef struct Ownership {
  Ledger ledger;
  Table meetings; // by join point
  // Drop specialization takes the fields out of blocks that it frees, which summaries count as writes. After it they
  // no longer tell which calls really overwrite a field.
  bool trusts_calls;
} Ownership;

static void check_term(Ownership *ownership, const Term *term);

static void check_branch(Ownership *ownership, const Term *term, const Checkpoint *start) {
  const Term *parent = ownership->ledger.checker->term;
  check_term(ownership, term);
  ledger_roll_back(&ownership->ledger, start);
  ownership->ledger.checker->term = parent;
}

// --- Operands

static void consume_operands(Ledger *ledger, const Term *term) {
  FOR_EACH(Atom, operand, term->operands)
    if (term_consumes(term, operand_index)) ledger_consume(ledger, operand);
}

static void use_operands(Ledger *ledger, const Term *term) {
  FOR_EACH(Atom, operand, term->operands)
    if (!term_consumes(term, operand_index)) ledger_use(ledger, operand);
}

static Places places_written(const Ownership *ownership, const Term *term) {
  Summary summary = op_summary(&term->op);
  if (term->op.tag == OP_CALL && !ownership->trusts_calls) summary.writes = 0;
  if (term->op.tag == OP_GET_GLOBAL) return 0;
  return summary.writes | (Places)((summary.effects & EFFECT_WRITES_ARRAY) != 0) << PLACE_ARRAYS;
}

static Places places_peeked(const Op *op) {
  return op->tag == OP_PRIMITIVE ? (Places)1 << PLACE_ARRAYS : op_summary(op).reads;
}

// What is borrowed must outlast the whole operation: all that it consumes, and in a call all that it writes.
static void check_operands(Ownership *ownership, const Term *term) {
  Ledger *ledger = &ownership->ledger;
  bool is_call = term->op.tag == OP_CALL || term->op.tag == OP_EXTERNAL;
  consume_operands(ledger, term);
  if (!is_call) use_operands(ledger, term);
  ledger_write(ledger, places_written(ownership, term));
  if (is_call) use_operands(ledger, term);
}

// --- Count operations

static Account *tested_block(Ledger *ledger, const Term *term, Sharing sharing) {
  Atom block = term->operands.items[0];
  Account *account = ledger_find(ledger, block);
  if (account && account->balance.sharing != sharing)
    checker_fail(ledger->checker, block.var, "is not known to be %s here",
                 sharing == SHARING_UNIQUE ? "unique" : "shared");
  return account;
}

static void check_constructor(Ledger *ledger, const Account *block, const Constructor *constructor) {
  if (block && block->balance.matched && block->balance.matched != constructor)
    checker_fail(ledger->checker, block->var, "was matched as %s, not as %s", block->balance.matched->name->text,
                 constructor->name->text);
}

// The block's references pass to the variables of its fields.
static void dissolve(Ledger *ledger, const Term *term) {
  const Account *block = tested_block(ledger, term, SHARING_UNIQUE);
  if (!block) return;
  check_constructor(ledger, block, term->op.constructor);
  Balance balance = block->balance;
  if (balance.owned > 1) checker_fail(ledger->checker, block->var, "is freed while it owns several references");
  FOR_EACH(Field, field, term->op.constructor->fields) {
    if (!kind_is_counted(storage_kind(field.storage))) continue;
    bool is_handed_over = field.is_mutable ? field_index >= 64 || balance.taken >> field_index & 1
                                           : balance.fields && balance.fields[field_index];
    if (!is_handed_over)
      checker_fail(ledger->checker, block->var, "is freed, but its field %d is not %s", field_index,
                   field.is_mutable ? "taken first" : "bound to a variable");
    if (!field.is_mutable) ledger_add(ledger, balance.fields[field_index], 1);
  }
}

static void consume_token(Ledger *ledger, const Op *op) {
  Memory memory = ledger->accounts[op->token->id]->memory;
  const Constructor *built = op->constructor;
  ledger_consume(ledger, atom_var(op->token));
  if (memory.words && memory.words != built->words)
    checker_fail(ledger->checker, op->token, "holds %d word(s), but %s needs %d", memory.words, built->name->text,
                 built->words);
  if (op->unchanged && memory.words && memory.constructor != built)
    checker_fail(ledger->checker, op->token, "may not have held a %s, so no field can be unchanged", built->name->text);
}

// Taking a field out of a unique block can spoil no peek but from that block, which is about to go.
static bool takes_from_unique_block(Ledger *ledger, const Term *term) {
  if (term->op.tag != OP_LOAD || term->op.access != ACCESS_TAKE) return false;
  Account *block = ledger_find(ledger, term->operands.items[0]);
  if (!block || block->balance.sharing != SHARING_UNIQUE) return false;
  Balance balance = block->balance;
  if (term->op.field < 64) balance.taken |= (uint64_t)1 << term->op.field;
  ledger_set(ledger, block, balance);
  return true;
}

static void check_op(Ownership *ownership, const Term *term) {
  Ledger *ledger = &ownership->ledger;
  const Op *op = &term->op;
  if (op->tag == OP_ADDRESS || (op->tag == OP_FREE && op->constructor)) dissolve(ledger, term);
  if (op->tag == OP_DECREF) tested_block(ledger, term, SHARING_SHARED);
  if (op->tag == OP_DROP_REUSE)
    check_constructor(ledger, ledger_find(ledger, term->operands.items[0]), op->constructor);
  if (op->token) consume_token(ledger, op);
  if (takes_from_unique_block(ledger, term))
    use_operands(ledger, term);
  else
    check_operands(ownership, term);
  if (op->tag == OP_DUP) ledger_add(ledger, ledger_find(ledger, term->operands.items[0]), 1);
}

// --- Terms

static void open_result(Ledger *ledger, const Term *term, const Var *result) {
  const Op *op = &term->op;
  bool is_borrowed = term_result_is_borrowed(term);
  Account *account = ledger_open(ledger, result, !is_borrowed);
  if (!account) return;
  Atom source = term->operands.count ? term->operands.items[0] : atom_int(0);
  if (is_borrowed) {
    ledger_lend(ledger, account, source);
    account->peeked = places_peeked(op);
  }
  if (op->tag == OP_DROP_REUSE || op->tag == OP_ADDRESS)
    account->memory = (Memory){op->constructor->words, op->constructor};
  if (op->tag == OP_COPY && ledger_find(ledger, source)) account->memory = ledger_find(ledger, source)->memory;
}

static void require_no_raise_from_main(Ledger *ledger) {
  Checker *checker = ledger->checker;
  if (checker->function == checker->program->main)
    checker_fail(checker, NULL, "this may raise, but the main function must not");
}

static void check_let(Ownership *ownership, const Term *term) {
  Ledger *ledger = &ownership->ledger;
  check_op(ownership, term);
  if (term->otherwise) {
    Checkpoint start = ledger_checkpoint(ledger);
    ledger_open(ledger, term->exception, 1);
    check_branch(ownership, term->otherwise, &start);
  } else if (op_may_raise(&term->op)) {
    require_no_raise_from_main(ledger);
    ledger_require_empty(ledger, "if this raises");
  }
  FOR_EACH(const Var *, result, term->results) open_result(ledger, term, result);
}

static void enter_block_arm(Ledger *ledger, Atom operand, const Arm *arm) {
  Account *block = ledger_find(ledger, operand);
  Balance balance = block ? block->balance : (Balance){0};
  Account **fields = NEW_ARRAY(ledger->checker->arena, Account *, arm->fields.count);
  if (balance.matched == arm->constructor) memcpy(fields, balance.fields, sizeof *fields * (size_t)arm->fields.count);
  FOR_EACH(const Var *, var, arm->fields) {
    if (!var) continue;
    Account **field = &fields[var_index];
    if (*field && kind_is_counted(var->kind)) {
      ledger->accounts[var->id] = *field;
    } else if (kind_is_counted(var->kind)) {
      *field = ledger_open(ledger, var, 0);
      ledger_lend(ledger, *field, operand);
    } else if (!*field && kind_is_counted(storage_kind(arm->constructor->fields.items[var_index].storage))) {
      *field = NEW(ledger->checker->arena, Account);
      **field = (Account){.var = var, .balance.is_immediate = true};
    }
  }
  balance.matched = arm->constructor;
  balance.fields = fields;
  if (block) ledger_set(ledger, block, balance);
}

static bool covers_every_block(const Term *match) {
  int blocks = 0, needed = -1;
  FOR_EACH(Arm, arm, match->arms) {
    blocks += arm.constructor != NULL;
    if (arm.constructor) needed = arm.constructor->type->blocks.count;
  }
  return blocks == needed;
}

// A field of a block that was matched twice has two names, and the passes do not carry what they learn from one to the
// other. So an arm may remain that an outer match rules out.
static bool is_ruled_out(const Ledger *ledger, Atom operand, const Arm *arm) {
  const Account *account = operand.tag == ATOM_VAR ? ledger->accounts[operand.var->id] : NULL;
  if (!account) return false;
  if (account->balance.is_immediate) return arm->constructor != NULL;
  return account->balance.matched && account->balance.matched != arm->constructor;
}

static void check_match(Ownership *ownership, const Term *term) {
  Ledger *ledger = &ownership->ledger;
  Atom operand = term->operands.items[0];
  use_operands(ledger, term);
  Checkpoint start = ledger_checkpoint(ledger);
  FOR_EACH(Arm, arm, term->arms) {
    if (is_ruled_out(ledger, operand, &arm)) continue;
    if (arm.constructor)
      enter_block_arm(ledger, operand, &arm);
    else
      ledger_mark_immediate(ledger, ledger_find(ledger, operand));
    check_branch(ownership, arm.body, &start);
  }
  if (!term->otherwise) return;
  if (covers_every_block(term)) ledger_mark_immediate(ledger, ledger_find(ledger, operand));
  check_branch(ownership, term->otherwise, &start);
}

static void assume_sharing(Ledger *ledger, Atom operand, Sharing sharing) {
  Account *block = ledger_find(ledger, operand);
  if (!block) return;
  Balance balance = block->balance;
  balance.sharing = sharing;
  ledger_set(ledger, block, balance);
}

static void check_if_unique(Ownership *ownership, const Term *term) {
  Ledger *ledger = &ownership->ledger;
  use_operands(ledger, term);
  Checkpoint start = ledger_checkpoint(ledger);
  // A field of a block that was matched twice may be owned under two names, and then cannot be unique.
  const Account *block = ledger_find(ledger, term->operands.items[0]);
  if (!block || block->balance.owned <= 1) {
    assume_sharing(ledger, term->operands.items[0], SHARING_UNIQUE);
    check_branch(ownership, term->next, &start);
  }
  assume_sharing(ledger, term->operands.items[0], SHARING_SHARED);
  check_branch(ownership, term->otherwise, &start);
}

static void check_join(Ownership *ownership, const Term *term) {
  Ledger *ledger = &ownership->ledger;
  Meeting *meeting = meeting_declare(ledger, term->join);
  table_put(ledger->checker->arena, &ownership->meetings, term->join, meeting);
  check_term(ownership, term->next);
  ledger->checker->term = term;
  if (!meeting_start_body(ledger, meeting)) return;
  check_term(ownership, term->join->body);
  ledger->checker->term = term;
  if (term->join->is_loop) meeting_finish_loop(ledger, meeting);
}

// Gives whether the term goes on to its `next`.
static bool check_step(Ownership *ownership, const Term *term) {
  Ledger *ledger = &ownership->ledger;
  switch (term->tag) {
  case TERM_LET: check_let(ownership, term); return true;
  case TERM_JOIN: check_join(ownership, term); break;
  case TERM_MATCH: check_match(ownership, term); break;
  case TERM_IF_UNIQUE: check_if_unique(ownership, term); break;
  case TERM_JUMP:
    use_operands(ledger, term);
    consume_operands(ledger, term);
    meeting_arrive(ledger, table_get(&ownership->meetings, term->join), term->operands);
    break;
  case TERM_TAIL:
    check_operands(ownership, term);
    if (op_may_raise(&term->op)) require_no_raise_from_main(ledger);
    ledger_require_empty(ledger, "at this tail call");
    break;
  case TERM_RETURN:
  case TERM_RAISE:
    consume_operands(ledger, term);
    if (term->tag == TERM_RAISE) require_no_raise_from_main(ledger);
    ledger_require_empty(ledger, term->tag == TERM_RAISE ? "at this raise" : "at this return");
    break;
  case TERM_LAMBDAS:
  case TERM_UNREACHABLE: break;
  }
  return false;
}

static void check_term(Ownership *ownership, const Term *term) {
  for (;; term = term->next) {
    ownership->ledger.checker->term = term;
    if (!check_step(ownership, term)) return;
  }
}

static void note_specialized_drop(Term *term, void *state) {
  if (term->tag == TERM_IF_UNIQUE) ((Ownership *)state)->trusts_calls = false;
}

void check_ownership(Checker *checker) {
  const Program *program = checker->program;
  Ownership ownership = {.trusts_calls = true};
  Ledger *ledger = &ownership.ledger;
  *ledger = (Ledger){.checker = checker, .accounts = NEW_ARRAY(checker->arena, Account *, program->next_id)};
  FOR_EACH(Function *, function, program->functions) term_walk(function->body, note_specialized_drop, &ownership);

  Checkpoint start = ledger_checkpoint(ledger);
  FOR_EACH(const Function *, function, program->functions) {
    checker->function = function;
    FOR_EACH(const Var *, parameter, function->parameters) {
      Account *account = ledger_open(ledger, parameter, !parameter->is_borrowed);
      if (account) account->is_lent_for_good = parameter->is_borrowed;
    }
    check_branch(&ownership, function->body, &start);
  }
}
