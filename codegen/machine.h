// LLVM's part of the work: optimizing a module and turning it into machine code. Threads may do this side by side, each
// for a module in a context of its own.

#ifndef PERCAML_CODEGEN_MACHINE_H
#define PERCAML_CODEGEN_MACHINE_H

#include <llvm-c/Types.h>

#include "codegen/codegen.h"
#include "runtime/program.h"

// The runtime's bitcode, and the options that its paths are to be specialized for.
typedef struct FastPaths {
  Text bitcode;
  PcOptions options;
} FastPaths;

// Prepares LLVM, and gives the module its target.
void machine_adopt(LLVMModuleRef module);

// Without fast paths the module is not optimized, and goes to LLVM's quick instruction selector.
LLVMMemoryBufferRef machine_compile(LLVMModuleRef module, const FastPaths *fast_paths, CodeFormat format);

// Ends the process, as any failed assertion in the compiler does.
_Noreturn void machine_fail(const char *message);

#endif
