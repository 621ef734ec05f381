// An application compares the closure's arity with its number of arguments, n, and calls either the closure's code or
// the helper `apply.n`, which has the same parameters:
//
//   arity < n    call the code on the first arguments, then apply its result to the rest
//   arity > n    give the closure its first argument, then apply that partial application to the rest
//
// A partial application holds a closure and one argument. Its code, `partial.m` when it still takes m arguments, puts
// that argument back in front of them.
//
// An application that only lends its operands calls the address in the word before the closure's code. That is the
// lent entry, or else the helper `lend.n`, which dups them all and applies as usual.

#include "codegen/closure.h"

#include <stddef.h>

#include "codegen/data.h"

// Past this arity an over-applied closure gets its arguments one at a time, which keeps a helper's size linear.
enum { LARGEST_DIRECT_ARITY = 6, PARTIAL_WORDS = 3 };

static Value emit_arity(Generator *generator, Value closure) {
  return emit_header_part(generator, closure, offsetof(PcBlock, spare), 16);
}

static Value emit_word(Generator *generator, LLVMTypeRef type, Value closure, int index) {
  return emit_load(generator, type, emit_place(generator, closure, PC_WORDS_OFFSET + 8 * index), ALIAS_WORD);
}

static Value helper_for(Generator *generator, Values *helpers, const char *name, int count) {
  while (helpers->count <= count) VECTOR_PUSH(generator->arena, helpers, NULL);
  Value *helper = &helpers->items[count];
  if (!*helper) {
    Signature signature = closure_signature(generator, count);
    *helper = add_function_with(generator, arena_format(generator->arena, "%s.%d", name, count), &signature);
  }
  return *helper;
}

static Value applier(Generator *generator, int count) {
  return helper_for(generator, &generator->appliers, "apply", count);
}

static Value emit_has_arity(Generator *generator, Value closure, int count) {
  return LLVMBuildICmp(generator->builder, LLVMIntEQ, emit_arity(generator, closure), constant_word(generator, count),
                       "");
}

Value emit_apply(Generator *generator, Values operands, Signature *signature) {
  int count = operands.count - 1;
  Value closure = operands.items[0], code = emit_word(generator, generator->pointer, closure, 0);
  Value callee = LLVMBuildSelect(generator->builder, emit_has_arity(generator, closure, count), code,
                                 applier(generator, count), "");
  *signature = closure_signature(generator, count);
  return emit_call(generator, signature, callee, operands);
}

// Whatever code it is, the word before it can be read: at worst it belongs to another function.
Value emit_lending_apply(Generator *generator, Values operands, Signature *signature) {
  int count = operands.count - 1;
  Value closure = operands.items[0], code = emit_word(generator, generator->word, closure, 0);
  Value lent = emit_load(generator, generator->pointer, emit_place(generator, code, -8), ALIAS_GLOBAL);
  Value lender = helper_for(generator, &generator->lenders, "lend", count);
  Value callee = LLVMBuildSelect(generator->builder, emit_has_arity(generator, closure, count), lent, lender, "");
  *signature = closure_signature(generator, count);
  return emit_call(generator, signature, callee, operands);
}

// Puts the word in front of a closure's code, if any application lends to closures of its arity.
static void set_lent_code(Generator *generator, Value code, int arity, const Function *lent) {
  Value lender = arity < generator->lenders.count ? generator->lenders.items[arity] : NULL;
  if (lender) LLVMSetPrefixData(code, lent ? routine_of(generator, lent)->value : lender);
}

// The operands are a closure and exactly as many arguments as it takes.
static Value emit_exact_call(Generator *generator, Values operands, Signature *signature) {
  *signature = closure_signature(generator, operands.count - 1);
  return emit_call(generator, signature, emit_word(generator, generator->pointer, operands.items[0], 0), operands);
}

// `first`, then the parameters of the function being built from `begin` up to `end`.
static Values with_parameters(Generator *generator, Values first, int begin, int end) {
  for (int i = begin; i < end; i++)
    VECTOR_PUSH(generator->arena, &first, LLVMGetParam(generator->function, (unsigned)i));
  return first;
}

// Ends `apply.count`, whose first `used` arguments have given `closure`.
static void emit_apply_rest(Generator *generator, Value closure, int used, int count) {
  if (used == count) {
    LLVMBuildRet(generator->builder, closure);
    return;
  }
  Signature signature;
  Values operands = with_parameters(generator, VALUES(generator, closure), used + 1, count + 1);
  Value call = emit_apply(generator, operands, &signature);
  emit_return_call(generator, &signature, &signature, call, true);
}

static void emit_over_application(Generator *generator, int arity, int count) {
  Signature signature;
  Value result = emit_exact_call(generator, with_parameters(generator, (Values){0}, 0, arity + 1), &signature);
  Label returned = new_label(generator, "returned"), raised = new_label(generator, "raised");
  emit_branch(generator, emit_is_nonzero(generator, result), ODDS_ALMOST_SURE, returned, raised);
  begin_label(generator, returned);
  emit_apply_rest(generator, result, arity, count);

  begin_label(generator, raised);
  generator->is_outlined = true;
  for (int i = arity + 1; i <= count; i++)
    RUNTIME_CALL(generator, "pc_drop", nothing, LLVMGetParam(generator->function, (unsigned)i));
  generator->is_outlined = false;
  emit_return_raised(generator, &signature);
}

static void define_applier(Generator *generator, int count) {
  begin_function(generator, applier(generator, count));
  Value closure = LLVMGetParam(generator->function, 0);
  Label partial = new_label(generator, "partial");
  Value dispatch = LLVMBuildSwitch(generator->builder, emit_arity(generator, closure), partial, 0);
  for (int arity = 1; arity < count && arity <= LARGEST_DIRECT_ARITY; arity++) {
    begin_label(generator, new_label(generator, "over"));
    LLVMAddCase(dispatch, constant_word(generator, arity), current_label(generator));
    emit_over_application(generator, arity, count);
  }
  begin_label(generator, partial);
  Value first = LLVMGetParam(generator->function, 1);
  emit_apply_rest(generator, RUNTIME_CALL(generator, "pc_partial", word, closure, first), 1, count);
}

static void define_lender(Generator *generator, int count) {
  begin_function(generator, generator->lenders.items[count]);
  for (int i = 0; i <= count; i++)
    RUNTIME_CALL(generator, "pc_dup", nothing, LLVMGetParam(generator->function, (unsigned)i));
  emit_apply_rest(generator, LLVMGetParam(generator->function, 0), 0, count);
}

// Each helper calls only those for fewer arguments.
void closure_define_appliers(Generator *generator) {
  FOR_EACH(const Function *, function, generator->program->functions)
    if (function->is_entry)
      set_lent_code(generator, routine_of(generator, function)->value, function->parameters.count - 1, function->lent);
  FOR_EACH(Value, lender, generator->lenders)
    if (lender) define_lender(generator, lender_index);
  for (int count = generator->appliers.count - 1; count > 0; count--)
    if (generator->appliers.items[count]) define_applier(generator, count);
}

static Value define_partial(Generator *generator, int arity) {
  Signature signature = closure_signature(generator, arity);
  begin_function(generator,
                 add_function_with(generator, arena_format(generator->arena, "partial.%d", arity), &signature));
  set_lent_code(generator, generator->function, arity, NULL);
  Value self = LLVMGetParam(generator->function, 0);
  Value closure = emit_word(generator, generator->word, self, 1),
        first = emit_word(generator, generator->word, self, 2);
  Label unique = new_label(generator, "unique"), shared = new_label(generator, "shared");
  Label opened = new_label(generator, "opened");
  emit_branch(generator, RUNTIME_CALL(generator, "pc_block_is_unique", truth, self), ODDS_UNKNOWN, unique, shared);

  begin_label(generator, unique);
  RUNTIME_CALL(generator, "pc_free", nothing, self, constant_word(generator, PARTIAL_WORDS));
  LLVMBuildBr(generator->builder, opened);

  begin_label(generator, shared);
  RUNTIME_CALL(generator, "pc_dup_block", nothing, closure);
  RUNTIME_CALL(generator, "pc_dup", nothing, first);
  RUNTIME_CALL(generator, "pc_decref", nothing, self);
  LLVMBuildBr(generator->builder, opened);

  begin_label(generator, opened);
  Values operands = with_parameters(generator, VALUES(generator, closure, first), 1, arity + 1);
  Value call = emit_exact_call(generator, operands, &signature);
  emit_return_call(generator, &signature, &signature, call, true);
  return generator->function;
}

Value closure_define_partial_code(Generator *generator) {
  Values code = VALUES(generator, constant_word(generator, 0));
  FOR_EACH(const Function *, function, generator->program->functions)
    while (function->is_entry && code.count < function->parameters.count - 1)
      VECTOR_PUSH(generator->arena, &code, constant_address(generator, define_partial(generator, code.count)));
  return data_define_words(generator, "program.partial_code", code);
}

Value closure_define_runtime_apply(Generator *generator) {
  LLVMTypeRef parameters[] = {generator->pointer, generator->word, generator->word};
  LLVMTypeRef type = LLVMFunctionType(generator->word, parameters, COUNT_OF(parameters), false);
  begin_function(generator, add_function(generator, "program.apply", type));
  Signature signature;
  LLVMBuildRet(generator->builder, emit_apply(generator, with_parameters(generator, (Values){0}, 1, 3), &signature));
  return generator->function;
}
