#include "ir/check/ledger.h"

uint64_t account_weight(const Account *account) {
  uint64_t mixed = ((uint64_t)account->opened + 1) * 0x9e3779b97f4a7c15U;
  return (mixed ^ mixed >> 29) * mixed | 1;
}

static void replace_balance(Ledger *ledger, Account *account, Balance balance) {
  int change = balance.owned - account->balance.owned;
  ledger->owned += change;
  ledger->digest += (uint64_t)change * account_weight(account);
  account->balance = balance;
}

void ledger_set(Ledger *ledger, Account *account, Balance balance) {
  VECTOR_PUSH(ledger->checker->arena, &ledger->changes, (Change){account, account->balance});
  replace_balance(ledger, account, balance);
}

void ledger_roll_back(Ledger *ledger, const Checkpoint *checkpoint) {
  while (ledger->changes.count > checkpoint->changes) {
    Change change = VECTOR_POP(&ledger->changes);
    replace_balance(ledger, change.account, change.before);
  }
  ledger->writes = checkpoint->writes;
}

// Whatever a test of uniqueness showed no longer holds once the count moves.
void ledger_add(Ledger *ledger, Account *account, int references) {
  if (!account || account->balance.is_immediate || !references) return;
  Balance balance = account->balance;
  balance.owned += references;
  balance.sharing = SHARING_UNKNOWN;
  ledger_set(ledger, account, balance);
}

void ledger_mark_immediate(Ledger *ledger, Account *account) {
  if (account) ledger_set(ledger, account, (Balance){.is_immediate = true});
}

Account *ledger_open(Ledger *ledger, const Var *var, int owned) {
  if (!kind_is_counted(var->kind) && var->kind != KIND_TOKEN) return NULL;
  Account *account = ledger->accounts[var->id] = NEW(ledger->checker->arena, Account);
  *account = (Account){.var = var, .opened = ++ledger->time};
  ledger_add(ledger, account, owned);
  return account;
}

Account *ledger_find(const Ledger *ledger, Atom atom) {
  Account *account = atom.tag == ATOM_VAR ? ledger->accounts[atom.var->id] : NULL;
  return account && !account->balance.is_immediate ? account : NULL;
}

void ledger_lend(const Ledger *ledger, Account *account, Atom lender) {
  account->lender = ledger_find(ledger, lender);
  account->is_lent_for_good = !account->lender;
}

// --- Mutable places

void ledger_write(Ledger *ledger, Places places) {
  ledger->time++;
  for (int place = 0; places; place++, places >>= 1)
    if (places & 1) ledger->writes.times[place] = ledger->time;
}

void writes_merge(Writes *writes, const Writes *other) {
  for (int place = 0; place < PLACE_COUNT; place++)
    if (other->times[place] > writes->times[place]) writes->times[place] = other->times[place];
}

bool peek_is_stale(const Account *account, const Writes *writes) {
  Places places = account->peeked;
  for (int place = 0; places; place++, places >>= 1)
    if (places & 1 && writes->times[place] > account->opened) return true;
  return false;
}

// --- Rules

void ledger_use(Ledger *ledger, Atom atom) {
  Account *first = ledger_find(ledger, atom);
  for (Account *account = first; account && !account->balance.owned; account = account->lender) {
    if (account->balance.is_immediate) return;
    if (peek_is_stale(account, &ledger->writes))
      checker_fail(ledger->checker, atom.var, "is used after a write that may have overwritten the place it came from");
    if (account->peeked) VECTOR_PUSH(ledger->checker->arena, &ledger->relied, account);
    if (!account->lender && !account->is_lent_for_good)
      checker_fail(ledger->checker, atom.var,
                   account == first ? "is used after its last reference was given up"
                                    : "is used after the value that it is borrowed from was given up");
  }
}

void ledger_consume(Ledger *ledger, Atom atom) {
  Account *account = ledger_find(ledger, atom);
  if (account && !account->balance.owned)
    checker_fail(ledger->checker, atom.var,
                 atom.var->kind == KIND_TOKEN ? "is a token that was already used or freed"
                                              : "is consumed, but owns no reference");
  ledger_add(ledger, account, -1);
}

void ledger_require_empty(Ledger *ledger, const char *exit) {
  if (!ledger->owned) return;
  FOR_EACH(Change, change, ledger->changes)
    if (change.account->balance.owned) checker_fail(ledger->checker, change.account->var, "is still owned %s", exit);
}
