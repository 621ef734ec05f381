// The first jump to a join point records how the ledger differs from what it was at the declaration. A later jump is
// compared with that record, and the ledger's digest shows in constant time that nothing else differs.

#include "ir/check/meeting.h"

#include "ir/build.h"

typedef struct Difference {
  Account *account;
  int declared, owned;
  bool is_immediate; // at every jump so far, so `owned` is still open
} Difference;

// What the jumps so far have passed to a parameter.
typedef struct Passed {
  Memory memory;
  Places peeked;
} Passed;

struct Meeting {
  const Join *join;
  Checkpoint declaration;
  int declared_at, body_at; // times
  uint64_t digest;
  int first_relied;
  bool is_reached;
  VECTOR(Difference) differences;
  Writes writes;
  Passed *passed;
};

Meeting *meeting_declare(Ledger *ledger, const Join *join) {
  Arena *arena = ledger->checker->arena;
  Meeting *meeting = NEW(arena, Meeting);
  *meeting = (Meeting){.join = join, .declaration = ledger_checkpoint(ledger), .digest = ledger->digest};
  meeting->declared_at = ++ledger->time;
  meeting->passed = NEW_ARRAY(arena, Passed, join->parameters.count);
  return meeting;
}

static _Noreturn void fail_to_agree(Ledger *ledger, const Account *account, int elsewhere) {
  checker_fail(ledger->checker, account->var, "owns %d reference(s) at this jump, but %d at another to the same place",
               account->balance.owned, elsewhere);
}

// Goes through the accounts that changed since the declaration, but for those already visited at this time.
static void find_differences(Ledger *ledger, Meeting *meeting) {
  for (int i = meeting->declaration.changes; i < ledger->changes.count; i++) {
    Change change = ledger->changes.items[i];
    Account *account = change.account;
    Balance now = account->balance;
    if (account->visited == ledger->time) continue;
    account->visited = ledger->time;
    if (account->opened > meeting->declared_at) {
      if (now.owned) checker_fail(ledger->checker, account->var, "is still owned at a jump out of its scope");
    } else if (meeting->is_reached) {
      if (!now.is_immediate && now.owned != change.before.owned) fail_to_agree(ledger, account, change.before.owned);
    } else if (now.is_immediate || now.owned != change.before.owned) {
      Difference difference = {account, change.before.owned, now.owned, now.is_immediate};
      VECTOR_PUSH(ledger->checker->arena, &meeting->differences, difference);
    }
  }
}

// Gives the digest that the ledger has if the recorded differences are the only ones.
static uint64_t compare_differences(Ledger *ledger, Meeting *meeting) {
  uint64_t digest = meeting->digest;
  for (int i = 0; i < meeting->differences.count; i++) {
    Difference *difference = &meeting->differences.items[i];
    Account *account = difference->account;
    account->visited = ledger->time;
    digest += (uint64_t)(account->balance.owned - difference->declared) * account_weight(account);
    if (account->balance.is_immediate) continue;
    if (difference->is_immediate) difference->owned = account->balance.owned;
    difference->is_immediate = false;
    if (account->balance.owned != difference->owned) fail_to_agree(ledger, account, difference->owned);
  }
  return digest;
}

// What stands for the parameter's lender at this jump.
static const Account *lender_at_jump(const Ledger *ledger, const Join *join, const Var *lender, Atoms arguments) {
  FOR_EACH(const Var *, parameter, join->parameters)
    if (parameter == lender) return ledger_find(ledger, arguments.items[parameter_index]);
  return lender ? ledger->accounts[lender->id] : NULL;
}

// The argument must be usable for as long as the lender is. Gives the places that were peeked on the way.
static Places check_loan(Ledger *ledger, const Account *argument, const Account *lender) {
  Places peeked = 0;
  for (const Account *account = argument; account != lender; account = account->lender) {
    if (peek_is_stale(account, &ledger->writes))
      checker_fail(ledger->checker, argument->var, "is lent after a write that may have overwritten its place");
    peeked |= account->peeked;
    if (account->is_lent_for_good) break;
    if (!account->lender)
      checker_fail(ledger->checker, argument->var,
                   "is passed as borrowed, but does not come from the parameter's lender");
  }
  return peeked;
}

static void pass_token(Ledger *ledger, Memory *memory, const Account *token) {
  if (!token->memory.words) return;
  if (!memory->words) *memory = token->memory;
  if (memory->words != token->memory.words)
    checker_fail(ledger->checker, token->var, "holds %d word(s), but another jump passes a token of %d",
                 token->memory.words, memory->words);
  if (memory->constructor != token->memory.constructor) memory->constructor = NULL;
}

void meeting_arrive(Ledger *ledger, Meeting *meeting, Atoms arguments) {
  FOR_EACH(const Var *, parameter, meeting->join->parameters) {
    const Account *argument = ledger_find(ledger, arguments.items[parameter_index]);
    Passed *passed = &meeting->passed[parameter_index];
    if (!argument) continue;
    if (parameter->kind == KIND_TOKEN) pass_token(ledger, &passed->memory, argument);
    if (parameter->is_borrowed && kind_is_counted(parameter->kind))
      passed->peeked |=
          check_loan(ledger, argument, lender_at_jump(ledger, meeting->join, parameter->lender, arguments));
  }
  ledger->time++;
  if (!meeting->is_reached || compare_differences(ledger, meeting) != ledger->digest) find_differences(ledger, meeting);
  meeting->is_reached = true;
  writes_merge(&meeting->writes, &ledger->writes);
}

static bool lends_to(const Account *lender, const Account *account) {
  for (; account; account = account->lender)
    if (account == lender) return true;
  return false;
}

static void open_parameters(Ledger *ledger, const Meeting *meeting) {
  Vars parameters = meeting->join->parameters;
  FOR_EACH(const Var *, parameter, parameters) ledger_open(ledger, parameter, !parameter->is_borrowed);
  FOR_EACH(const Var *, parameter, parameters) {
    Account *account = ledger->accounts[parameter->id];
    if (!account) continue;
    account->memory = meeting->passed[parameter_index].memory;
    account->peeked = meeting->passed[parameter_index].peeked;
    if (!parameter->is_borrowed) continue;
    Atom lender = parameter->lender ? atom_var(parameter->lender) : atom_int(0);
    if (lends_to(account, ledger_find(ledger, lender))) checker_fail(ledger->checker, parameter, "is lent by itself");
    ledger_lend(ledger, account, lender);
  }
}

bool meeting_start_body(Ledger *ledger, Meeting *meeting) {
  ledger_roll_back(ledger, &meeting->declaration);
  if (!meeting->is_reached) return false;
  FOR_EACH(Difference, difference, meeting->differences) {
    if (difference.is_immediate)
      ledger_mark_immediate(ledger, difference.account);
    else
      ledger_add(ledger, difference.account, difference.owned - difference.declared);
  }
  ledger->writes = meeting->writes;
  meeting->body_at = ++ledger->time;
  meeting->first_relied = ledger->relied.count;
  open_parameters(ledger, meeting);
  return true;
}

void meeting_finish_loop(Ledger *ledger, const Meeting *meeting) {
  for (int i = meeting->first_relied; i < ledger->relied.count; i++) {
    const Account *account = ledger->relied.items[i];
    if (account->opened < meeting->body_at && peek_is_stale(account, &meeting->writes))
      checker_fail(ledger->checker, account->var, "is used in a loop that may overwrite the place it came from");
  }
}
