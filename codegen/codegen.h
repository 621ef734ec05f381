// From counted IR without lambdas to x86-64 code, through LLVM. docs/code-generation.md describes the result.

#ifndef PERCAML_CODEGEN_CODEGEN_H
#define PERCAML_CODEGEN_CODEGEN_H

#include "ir/ir.h"
#include "support/text.h"

typedef struct CodegenOptions {
  bool optimize;           // -O2
  bool debug;              // -g
  bool stats;              // --stats
  bool check_heap;         // --check-heap
  bool atomic_counts;      // --atomic-counts
  bool no_cycle_collector; // --no-cycle-collector
  bool verify;             // have LLVM check the module
  bool readable;           // name values and blocks, for people who read the LLVM
  Text runtime_bitcode;    // the contents of inline.bc, which only -O2 needs
} CodegenOptions;

typedef enum CodeFormat { CODE_OBJECT, CODE_ASSEMBLY, CODE_LLVM } CodeFormat;

typedef struct Generator Generator;

typedef VECTOR(Text) ObjectFiles;

Generator *codegen_translate(Program *program, const CodegenOptions *options);

// One of these two ends the generator's work. Parts are quicker to make, and are to be linked together.
Text codegen_emit(Generator *generator, CodeFormat format);
ObjectFiles codegen_emit_parts(Generator *generator);

// The symbol of a function of the program.
const char *codegen_symbol(const Generator *generator, const Function *function);

#endif
