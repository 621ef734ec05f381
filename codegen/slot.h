// What the code generator knows of each variable of the function at hand, and the walk that finds it out beforehand.

#ifndef PERCAML_CODEGEN_SLOT_H
#define PERCAML_CODEGEN_SLOT_H

#include "codegen/generator.h"

typedef struct Slot {
  Value value;
  bool is_block;      // on the path being emitted; of a token, that it is not NULL
  bool may_be_caught; // so that raising it continues its trace

  // A field bound by a match is loaded where it is used, unless some use comes after the block may have gone.
  struct Slot *keeper; // the variable whose life keeps this one's memory as it is; NULL if there is none
  bool is_gone;        // of a keeper, on the path being planned
  bool outlives_block;
  const Field *field; // not NULL if the loading is put off
  Value block;
  int stretch; // of code, in which `value` was loaded

  // Tokens that flow into one another form a set, whose representative knows their size.
  struct Slot *same_size;
  int words;
} Slot;

// Gives every variable of the function a Slot.
void slots_plan(Arena *arena, Function *function);
static inline Slot *slot_of(const Var *var) { return var->scratch; }

// 0 for a token that is always NULL.
int token_words(const Var *token);

#endif
