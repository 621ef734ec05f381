// Compiling a module in parts, on several processors.

#ifndef PERCAML_CODEGEN_SPLIT_H
#define PERCAML_CODEGEN_SPLIT_H

#include "codegen/machine.h"
#include "support/vector.h"

typedef VECTOR(LLVMMemoryBufferRef) Buffers;

// Gives an object file for each part. `fast_paths` is as for `machine_compile`.
Buffers split_compile(Arena *arena, LLVMModuleRef module, const FastPaths *fast_paths);

#endif
