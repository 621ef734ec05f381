// The fast paths that a module calls are linked in from the runtime's bitcode and inlined, and a short list of LLVM's
// passes tidies the result. The optimizations that need to know OCaml have all been done on the IR by then.

#include "codegen/machine.h"

#include <llvm-c/BitReader.h>
#include <llvm-c/Core.h>
#include <llvm-c/ErrorHandling.h>
#include <llvm-c/Linker.h>
#include <llvm-c/Transforms/PassBuilder.h>
#include <stdlib.h>
#include <string.h>

#define TRIPLE "x86_64-pc-linux-gnu"

// A function that is `available_externally` on arrival belongs to another part of the program.
#define REMOVE_FOREIGN "elim-avail-extern"
#define COMBINE "instcombine<no-verify-fixpoint>"
#define TIDY "simplifycfg,early-cse<memssa>," COMBINE ",jump-threading,simplifycfg,reassociate,tailcallelim"
#define LOOPS "loop-mssa(loop-rotate,licm),gvn<no-pre>,loop-mssa(licm,simple-loop-unswitch<nontrivial>)"
#define FINISH COMBINE ",dse,simplifycfg<switch-to-lookup>"
#define OPTIMIZE "always-inline,elim-avail-extern,function(" TIDY "," LOOPS "," FINISH ")"

void machine_fail(const char *message) {
  fprintf(stderr, "LLVM: %s\n", message);
  abort();
}

static LLVMTargetMachineRef create_machine(LLVMCodeGenOptLevel level) {
  LLVMTargetRef target;
  char *message;
  if (LLVMGetTargetFromTriple(TRIPLE, &target, &message)) machine_fail(message);
  return LLVMCreateTargetMachine(target, TRIPLE, "x86-64", "", level, LLVMRelocStatic, LLVMCodeModelSmall);
}

void machine_adopt(LLVMModuleRef module) {
  LLVMInitializeX86TargetInfo();
  LLVMInitializeX86Target();
  LLVMInitializeX86TargetMC();
  LLVMInitializeX86AsmPrinter();
  LLVMInitializeX86AsmParser();
  LLVMInstallFatalErrorHandler(machine_fail);
  LLVMTargetMachineRef machine = create_machine(LLVMCodeGenLevelNone);
  LLVMTargetDataRef layout = LLVMCreateTargetDataLayout(machine);
  LLVMSetTarget(module, TRIPLE);
  LLVMSetModuleDataLayout(module, layout);
  LLVMDisposeTargetData(layout);
  LLVMDisposeTargetMachine(machine);
}

static void run_passes(LLVMModuleRef module, LLVMTargetMachineRef machine, const char *passes) {
  LLVMPassBuilderOptionsRef options = LLVMCreatePassBuilderOptions();
  LLVMErrorRef error = LLVMRunPasses(module, passes, machine, options);
  if (error) machine_fail(LLVMGetErrorMessage(error));
  LLVMDisposePassBuilderOptions(options);
}

// The bitcode is read lazily. A definition that is `available_externally` is copied only if the program calls it, and
// is never emitted: the calls that are not inlined go to the runtime's library.
static void link_fast_paths(LLVMModuleRef module, const FastPaths *paths) {
  LLVMContextRef context = LLVMGetModuleContext(module);
  LLVMMemoryBufferRef bitcode =
      LLVMCreateMemoryBufferWithMemoryRange(paths->bitcode.bytes, paths->bitcode.length, "", false);
  LLVMModuleRef runtime;
  char *message;
  if (LLVMGetBitcodeModuleInContext(context, bitcode, &runtime, &message)) machine_fail(message);
  unsigned always = LLVMGetEnumAttributeKindForName("alwaysinline", strlen("alwaysinline"));
  for (LLVMValueRef function = LLVMGetFirstFunction(runtime); function; function = LLVMGetNextFunction(function)) {
    if (LLVMIsDeclaration(function)) continue;
    if (LLVMGetLinkage(function) == LLVMExternalLinkage) LLVMSetLinkage(function, LLVMAvailableExternallyLinkage);
    LLVMAddAttributeAtIndex(function, LLVMAttributeFunctionIndex, LLVMCreateEnumAttribute(context, always, 0));
  }

  LLVMValueRef bytes = LLVMConstStringInContext2(context, (const char *)&paths->options, sizeof paths->options, true);
  LLVMValueRef options = LLVMAddGlobal(module, LLVMTypeOf(bytes), "pc_options");
  LLVMSetInitializer(options, bytes);
  LLVMSetGlobalConstant(options, true);
  if (LLVMLinkModules2(module, runtime)) machine_fail("cannot link the runtime's fast paths");
  LLVMSetLinkage(options, LLVMPrivateLinkage);
}

static LLVMMemoryBufferRef print_module(LLVMModuleRef module) {
  char *text = LLVMPrintModuleToString(module);
  LLVMMemoryBufferRef buffer = LLVMCreateMemoryBufferWithMemoryRangeCopy(text, strlen(text), "");
  LLVMDisposeMessage(text);
  return buffer;
}

LLVMMemoryBufferRef machine_compile(LLVMModuleRef module, const FastPaths *fast_paths, CodeFormat format) {
  LLVMTargetMachineRef machine = create_machine(fast_paths ? LLVMCodeGenLevelDefault : LLVMCodeGenLevelNone);
  run_passes(module, machine, REMOVE_FOREIGN);
  if (fast_paths) {
    link_fast_paths(module, fast_paths);
    run_passes(module, machine, OPTIMIZE);
  }
  LLVMCodeGenFileType type = format == CODE_OBJECT ? LLVMObjectFile : LLVMAssemblyFile;
  LLVMMemoryBufferRef code = format == CODE_LLVM ? print_module(module) : NULL;
  char *message;
  if (!code && LLVMTargetMachineEmitToMemoryBuffer(machine, module, type, &message, &code)) machine_fail(message);
  LLVMDisposeTargetMachine(machine);
  return code;
}
