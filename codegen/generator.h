// The state of code generation for a whole program, and the small steps that every part of it takes.
//
// Words, raw values and tokens are all `i64`, and floats are `double`. A word becomes a pointer only where memory is
// read or written.

#ifndef PERCAML_CODEGEN_GENERATOR_H
#define PERCAML_CODEGEN_GENERATOR_H

#include <llvm-c/Core.h>

#include "codegen/codegen.h"
#include "ir/layout.h"
#include "ir/summary.h"
#include "runtime/program.h"

typedef LLVMValueRef Value;
typedef LLVMBasicBlockRef Label;
typedef VECTOR(Value) Values;

// What an access to memory may overlap, for type-based alias analysis. runtime/count.h has the rules.
typedef enum Alias { ALIAS_ANYTHING, ALIAS_WORD, ALIAS_GLOBAL, ALIAS_COUNT } Alias;

typedef enum Odds { ODDS_UNKNOWN, ODDS_LIKELY, ODDS_ALMOST_SURE, ODDS_COUNT } Odds;

struct Generator {
  Program *program;
  Arena *arena;
  CodegenOptions options;
  PcOptions runtime_options;

  LLVMContextRef context;
  LLVMModuleRef module;
  LLVMBuilderRef builder;
  LLVMTypeRef word, real, truth, pointer, nothing;
  Value alias_tags[ALIAS_COUNT], weights[ODDS_COUNT];

  LayoutTable *layouts;
  TailCycles cycles;
  Table conventions;                     // of the cycles of tail calls, by component
  struct Convention *closure_convention; // of all code that a closure can point to
  Table routines;                        // by function
  Table data;                            // LLVM's globals, by constant and by global
  VECTOR(const Static *) unfilled;       // constants that have an address, and no contents yet
  Values appliers, lenders;              // by number of arguments
  struct DebugInfo *debug;               // NULL without -g

  Value function;   // being built
  bool is_outlined; // the code being built is seldom run, so it calls the runtime's fast paths and stays small
};

// --- Values

Value constant_word(const Generator *generator, int64_t word);
Value constant_address(const Generator *generator, Value global);
LLVMTypeRef kind_type(const Generator *generator, Kind kind);
Values values_copy(Generator *generator, const Value *items, int count);
#define VALUES(generator, ...) values_copy(generator, (Value[]){__VA_ARGS__}, COUNT_OF(((Value[]){__VA_ARGS__})))

// --- Functions and branches

void add_attribute(const Generator *generator, Value function_or_call, const char *name);

// A function that the module defines, with internal linkage.
Value add_function(Generator *generator, const char *name, LLVMTypeRef type);

// Goes on to build the function's body.
void begin_function(Generator *generator, Value function);

// A label takes its place in the function, at the end, when code is first emitted there.
Label new_label(const Generator *generator, const char *name);
void begin_label(const Generator *generator, Label label);
Label current_label(const Generator *generator);

// `odds` are those of the first way.
void emit_branch(const Generator *generator, Value condition, Odds odds, Label yes, Label no);
Value emit_is_nonzero(const Generator *generator, Value word);

// --- Memory, at an offset in bytes from the start of a block

Value emit_place(const Generator *generator, Value block, int offset);
Value emit_load(const Generator *generator, LLVMTypeRef type, Value place, Alias alias);
void emit_store(const Generator *generator, Value value, Value place, Alias alias);

// An unsigned part of the header, as a word.
Value emit_header_part(const Generator *generator, Value block, int offset, unsigned bits);

// Neither touches a count.
Value emit_get_field(const Generator *generator, Value block, const Field *field);
void emit_set_field(const Generator *generator, Value block, const Field *field, Value value);

// --- C functions

// The types of the parameters are those of the arguments. A fast path of the runtime will be inlined at -O2.
Value emit_c_call(Generator *generator, const char *symbol, LLVMTypeRef result, Values arguments);
#define RUNTIME_CALL(generator, symbol, result, ...)                                                                   \
  emit_c_call(generator, symbol, (generator)->result, VALUES(generator, __VA_ARGS__))

#endif
