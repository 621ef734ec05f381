// LLVM guarantees a tail call (`musttail`) between functions of one type, or between any two of the convention
// `tailcc`, where the callee pops the stack and every call pays to adjust it. So the functions on one cycle of tail
// calls all get the same parameters, as many as the widest needs, and an unused one is passed `poison`, which costs
// nothing while they all fit in registers. Only a cycle with more parameters than that falls back on `tailcc`.
//
// Any closure may tail-call any other, so all their code counts as one cycle.

#include "codegen/convention.h"

#include <ctype.h>
#include <string.h>

#include "ir/walk.h"

// The C API has no names for these.
enum { TAIL_CONVENTION = 18, PRESERVE_NONE_CONVENTION = 21 };

// Under `preserve_none` twelve words go in registers, but a jump to an unknown callee needs one to spare.
enum { C_WORDS = 6, PRESERVE_NONE_WORDS = 10, FLOAT_ARGUMENTS = 8, WORD_RESULTS = 3, FLOAT_RESULTS = 2 };

// The most parameters that a function on the cycle has.
typedef struct Convention {
  int words, floats;
} Convention;

static Convention parameters_of(const Function *function) {
  Convention own = {0};
  FOR_EACH(const Var *, parameter, function->parameters) ++*(parameter->kind == KIND_FLOAT ? &own.floats : &own.words);
  return own;
}

static void widen(Convention *convention, Convention member) {
  if (member.words > convention->words) convention->words = member.words;
  if (member.floats > convention->floats) convention->floats = member.floats;
}

// --- Signatures

static int result_count(const Signature *signature) {
  return signature->results.count + (signature->signal == signature->results.count);
}

// Results that overflow the registers of their own class travel, bit for bit, in those of the other.
static LLVMTypeRef return_type(const Generator *generator, const Signature *signature) {
  LLVMTypeRef types[MOST_RESULTS];
  int count = result_count(signature), words = 0, floats = 0;
  for (int i = count - 1; i >= 0; i--) {
    bool is_float = i < signature->results.count && signature->results.items[i] == KIND_FLOAT;
    is_float = is_float ? floats < FLOAT_RESULTS : words == WORD_RESULTS;
    ++*(is_float ? &floats : &words);
    types[i] = is_float ? generator->real : generator->word;
  }
  if (count <= 1) return count ? types[0] : generator->nothing;
  return LLVMStructTypeInContext(generator->context, types, (unsigned)count, false);
}

static int signal_position(Kinds results) {
  FOR_EACH(Kind, kind, results)
    if (kind_is_word(kind)) return kind_index;
  return results.count;
}

// `cycle` is NULL for a function that lies on none.
static Signature make_signature(Generator *generator, Convention own, const Convention *cycle, Kinds results,
                                bool may_raise) {
  // LLVM's quick instruction selector, which -O0 uses, knows only the C convention.
  bool is_c = !generator->options.optimize;
  Signature signature = {.convention = is_c ? LLVMCCallConv : PRESERVE_NONE_CONVENTION, .results = results};
  if (cycle && cycle->words <= (is_c ? C_WORDS : PRESERVE_NONE_WORDS) && cycle->floats <= FLOAT_ARGUMENTS)
    own = *cycle;
  else if (cycle)
    signature.convention = TAIL_CONVENTION;
  signature.words = own.words;
  signature.floats = own.floats;
  signature.signal = may_raise ? signal_position(results) : -1;

  int count = own.words + own.floats;
  LLVMTypeRef *types = NEW_ARRAY(generator->arena, LLVMTypeRef, count);
  for (int i = 0; i < count; i++) types[i] = i < own.words ? generator->word : generator->real;
  signature.type = LLVMFunctionType(return_type(generator, &signature), types, (unsigned)count, false);
  return signature;
}

Signature closure_signature(Generator *generator, int arity) {
  Kinds results = {0};
  VECTOR_PUSH(generator->arena, &results, KIND_VALUE);
  return make_signature(generator, (Convention){arity + 1, 0}, generator->closure_convention, results, true);
}

// --- Declaring the program's functions

typedef struct Survey {
  Generator *generator;
  const Function *function;
} Survey;

static const void *component_of(const Generator *generator, const Function *function) {
  return table_get(&generator->cycles.component_of, function);
}

static Convention *cycle_of(const Generator *generator, const Function *function) {
  return table_get(&generator->conventions, component_of(generator, function));
}

static void set_cycle(Generator *generator, const Function *function, const Convention *cycle) {
  table_put(generator->arena, &generator->conventions, component_of(generator, function), cycle);
}

static void survey_term(Term *term, void *state) {
  Generator *generator = ((Survey *)state)->generator;
  const Function *caller = ((Survey *)state)->function;
  if (term_has_op(term, OP_APPLY)) widen(generator->closure_convention, (Convention){term->operands.count, 0});
  if (term->tag != TERM_TAIL || term->op.tag != OP_CALL || term->op.function == caller) return;
  if (tail_call_is_on_cycle(&generator->cycles, caller, term->op.function) && !cycle_of(generator, caller))
    set_cycle(generator, caller, NEW(generator->arena, Convention));
}

// A name with a capital and a dot can clash with no C symbol and no LLVM intrinsic. LLVM numbers those that repeat.
static const char *symbol_for(Generator *generator, const Function *function) {
  const char *name = function->name->text;
  if (isupper((unsigned char)name[0]) && strchr(name, '.')) return name;
  const char *path = function->location.source ? function->location.source->path : "program";
  const char *file = strrchr(path, '/') ? strrchr(path, '/') + 1 : path;
  int length = 0;
  while (isalnum((unsigned char)file[length]) || file[length] == '_') length++;
  if (!length) return arena_format(generator->arena, "Program.%s", name);
  return arena_format(generator->arena, "%c%.*s.%s", toupper((unsigned char)file[0]), length - 1, file + 1, name);
}

Value add_function_with(Generator *generator, const char *name, const Signature *signature) {
  Value function = add_function(generator, name, signature->type);
  LLVMSetFunctionCallConv(function, signature->convention);
  return function;
}

void convention_declare_functions(Generator *generator) {
  Functions functions = generator->program->functions;
  generator->cycles = ir_tail_cycles(generator->program, generator->arena);
  generator->closure_convention = NEW(generator->arena, Convention);
  generator->closure_convention->words = 2; // the runtime may apply a closure to one argument
  FOR_EACH(Function *, function, functions)
    if (function->is_entry) set_cycle(generator, function, generator->closure_convention);
  FOR_EACH(Function *, function, functions) term_walk(function->body, survey_term, &(Survey){generator, function});
  FOR_EACH(Function *, function, functions)
    if (cycle_of(generator, function)) widen(cycle_of(generator, function), parameters_of(function));

  FOR_EACH(Function *, function, functions) {
    Routine *routine = NEW(generator->arena, Routine);
    routine->signature = make_signature(generator, parameters_of(function), cycle_of(generator, function),
                                        function->results, function->summary.effects & EFFECT_RAISES);
    routine->value = add_function_with(generator, symbol_for(generator, function), &routine->signature);
    size_t length;
    const char *symbol = LLVMGetValueName2(routine->value, &length);
    routine->symbol = arena_string(generator->arena, symbol, length);
    table_put(generator->arena, &generator->routines, function, routine);
  }
}

Routine *routine_of(const Generator *generator, const Function *function) {
  return table_get(&generator->routines, function);
}

// --- Calls

Values convention_parameters(Generator *generator, const Signature *signature, Vars parameters) {
  Values values = {0};
  unsigned next_word = 0, next_float = (unsigned)signature->words;
  FOR_EACH(const Var *, parameter, parameters) {
    Value value = LLVMGetParam(generator->function, parameter->kind == KIND_FLOAT ? next_float++ : next_word++);
    VECTOR_PUSH(generator->arena, &values, value);
  }
  return values;
}

Value emit_call(Generator *generator, const Signature *signature, Value callee, Values arguments) {
  int count = signature->words + signature->floats, next_word = 0, next_float = signature->words;
  Value *placed = NEW_ARRAY(generator->arena, Value, count);
  for (int i = 0; i < count; i++) placed[i] = LLVMGetPoison(i < signature->words ? generator->word : generator->real);
  FOR_EACH(Value, argument, arguments)
    placed[LLVMTypeOf(argument) == generator->real ? next_float++ : next_word++] = argument;
  Value call = LLVMBuildCall2(generator->builder, signature->type, callee, placed, (unsigned)count, "");
  LLVMSetInstructionCallConv(call, signature->convention);
  return call;
}

static Value emit_result(Generator *generator, const Signature *signature, Value call, int position, Kind kind) {
  if (result_count(signature) == 1) return call;
  Value part = LLVMBuildExtractValue(generator->builder, call, (unsigned)position, "");
  return LLVMBuildBitCast(generator->builder, part, kind_type(generator, kind), "");
}

Values emit_results(Generator *generator, const Signature *signature, Value call) {
  Values results = {0};
  FOR_EACH(Kind, kind, signature->results)
    VECTOR_PUSH(generator->arena, &results, emit_result(generator, signature, call, kind_index, kind));
  return results;
}

Value emit_signal(Generator *generator, const Signature *signature, Value call) {
  return signature->signal < 0 ? NULL : emit_result(generator, signature, call, signature->signal, KIND_VALUE);
}

// --- Returns

// A NULL part is left undefined.
static void emit_return_parts(Generator *generator, const Signature *signature, const Value *parts) {
  LLVMTypeRef type = LLVMGetReturnType(signature->type);
  int count = result_count(signature);
  Value whole = count == 1 ? parts[0] : count ? LLVMGetPoison(type) : NULL;
  for (unsigned i = 0; count > 1 && i < (unsigned)count; i++) {
    if (!parts[i]) continue;
    Value part = LLVMBuildBitCast(generator->builder, parts[i], LLVMStructGetTypeAtIndex(type, i), "");
    whole = LLVMBuildInsertValue(generator->builder, whole, part, i, "");
  }
  LLVMBuildRet(generator->builder, whole);
}

void emit_return(Generator *generator, const Signature *signature, Values results) {
  Value parts[MOST_RESULTS] = {0};
  FOR_EACH(Value, result, results) parts[result_index] = result;
  parts[results.count] = constant_word(generator, PC_UNIT);
  emit_return_parts(generator, signature, parts);
}

void emit_return_raised(Generator *generator, const Signature *signature) {
  Value parts[MOST_RESULTS] = {0};
  parts[signature->signal] = constant_word(generator, PC_RAISED);
  emit_return_parts(generator, signature, parts);
}

void emit_return_call(Generator *generator, const Signature *caller, const Signature *callee, Value call,
                      bool takes_no_stack) {
  if (result_count(caller) != result_count(callee)) { // only the caller needs a word for its signal
    emit_return(generator, caller, emit_results(generator, callee, call));
    return;
  }
  // With -g the caller stays on the stack if it may, for the debugger to show.
  if (takes_no_stack)
    LLVMSetTailCallKind(call, LLVMTailCallKindMustTail);
  else if (generator->options.optimize && !generator->options.debug)
    LLVMSetTailCallKind(call, LLVMTailCallKindTail);
  LLVMBuildRet(generator->builder, result_count(caller) ? call : NULL);
}
