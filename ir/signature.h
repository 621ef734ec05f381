// The kinds that an operation takes and gives.

#ifndef PERCAML_IR_SIGNATURE_H
#define PERCAML_IR_SIGNATURE_H

#include "ir/ir.h"

// Of a `let` or a tail call. A result's variable may have another word kind than the one given here.
Kinds term_operand_kinds(Arena *arena, const Term *term);
Kinds term_result_kinds(Arena *arena, const Term *term);

const char *kind_name(Kind kind);

// Whether a value of one kind may go to a place of the other.
static inline bool kinds_agree(Kind from, Kind to) { return from == to || (kind_is_word(from) && kind_is_word(to)); }

#endif
