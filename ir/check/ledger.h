// The ledger: what each variable owns at the point that the ownership check has reached.
//
// There is one ledger, changed as the check goes down a path and rolled back before it takes the next, so a branch
// costs no copy. A variable is *usable* while it owns a reference, or while its lender is usable and, if it was peeked
// from a mutable place, nothing may have overwritten that place.

#ifndef PERCAML_IR_CHECK_LEDGER_H
#define PERCAML_IR_CHECK_LEDGER_H

#include "ir/check/checker.h"

typedef struct Account Account;
typedef VECTOR(Account *) Accounts;

// A set of mutable places: a bit for each class of fields in a Summary, and one more for the elements of arrays.
typedef unsigned __int128 __attribute__((aligned(8))) Places; // all that an arena promises
enum { PLACE_ARRAYS = 64, PLACE_COUNT };

// The time of the last write to each place.
typedef struct Writes {
  int times[PLACE_COUNT];
} Writes;

typedef enum Sharing { SHARING_UNKNOWN, SHARING_UNIQUE, SHARING_SHARED } Sharing;

// What is known of a variable on the current path.
typedef struct Balance {
  int owned;
  bool is_immediate; // then it owns nothing, and counting it has no effect
  Sharing sharing;   // by a test of uniqueness
  const Constructor *matched;
  Account **fields; // of `matched`; NULL where no arm has bound one
  uint64_t taken;   // the mutable fields that have been moved out
} Balance;

// The memory that a token may hold: its size, or 0 if it is sure to be NULL; and the constructor that had it, if known.
typedef struct Memory {
  int words;
  const Constructor *constructor;
} Memory;

// Variables that matches bind to the same field of the same block share one account.
struct Account {
  const Var *var;
  int opened; // a time
  Balance balance;
  Account *lender;
  bool is_lent_for_good; // by the caller, a constant or a global
  Places peeked;
  Memory memory;
  int visited; // a time, for marking
};

typedef struct Change {
  Account *account;
  Balance before;
} Change;

typedef struct Ledger {
  Checker *checker;
  Account **accounts; // by the variable's id; NULL for one that is not counted
  VECTOR(Change) changes;
  int time;
  int owned;       // the total of all accounts
  uint64_t digest; // the total again, with each account weighted by `account_weight`
  Writes writes;
  Accounts relied; // every peek so far that some use depended on
} Ledger;

typedef struct Checkpoint {
  int changes;
  Writes writes;
} Checkpoint;

static inline Checkpoint ledger_checkpoint(const Ledger *ledger) {
  return (Checkpoint){ledger->changes.count, ledger->writes};
}
void ledger_roll_back(Ledger *ledger, const Checkpoint *checkpoint);

// Gives NULL, and does nothing, for a variable that is neither counted nor a token.
Account *ledger_open(Ledger *ledger, const Var *var, int owned);

// NULL where there is nothing to count: for a constant, a number, or a variable known to be immediate.
Account *ledger_find(const Ledger *ledger, Atom atom);

// Makes the account a borrower from the atom.
void ledger_lend(const Ledger *ledger, Account *account, Atom lender);

void ledger_set(Ledger *ledger, Account *account, Balance balance);
void ledger_add(Ledger *ledger, Account *account, int references);
void ledger_mark_immediate(Ledger *ledger, Account *account);
uint64_t account_weight(const Account *account);

void ledger_write(Ledger *ledger, Places places);
void writes_merge(Writes *writes, const Writes *other);
bool peek_is_stale(const Account *account, const Writes *writes);

// These fail unless the rule holds. `exit` names the way out of the function.
void ledger_use(Ledger *ledger, Atom atom);
void ledger_consume(Ledger *ledger, Atom atom);
void ledger_require_empty(Ledger *ledger, const char *exit);

#endif
