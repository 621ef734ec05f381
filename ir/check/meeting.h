// Where paths meet: all jumps to a join point must agree on what the variables outside it own.

#ifndef PERCAML_IR_CHECK_MEETING_H
#define PERCAML_IR_CHECK_MEETING_H

#include "ir/check/ledger.h"

typedef struct Meeting Meeting;

// At the join point's declaration.
Meeting *meeting_declare(Ledger *ledger, const Join *join);

// At a jump to it, whose arguments have been consumed or used.
void meeting_arrive(Ledger *ledger, Meeting *meeting, Atoms arguments);

// Once its scope is checked: sets the ledger to the start of its body. Gives false if no jump leads there.
bool meeting_start_body(Ledger *ledger, Meeting *meeting);

// Once the body of a loop is checked: a write in one round must not spoil a peek that the next one relies on.
void meeting_finish_loop(Ledger *ledger, const Meeting *meeting);

#endif
