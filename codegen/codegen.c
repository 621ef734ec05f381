// The whole program is one LLVM module. At -O2 the fast paths that it calls are linked in from the runtime's bitcode
// and inlined, and a short list of LLVM's passes tidies the result: the optimizations that need to know OCaml have all
// been done on the IR by then. At -O0 the module goes straight to LLVM's quick instruction selector.

#include "codegen/codegen.h"

#include <llvm-c/Analysis.h>
#include <llvm-c/BitReader.h>
#include <llvm-c/ErrorHandling.h>
#include <llvm-c/Linker.h>
#include <llvm-c/Support.h>
#include <llvm-c/Transforms/PassBuilder.h>
#include <stdlib.h>
#include <string.h>

#include "codegen/body.h"
#include "codegen/data.h"
#include "codegen/debug.h"
#include "codegen/startup.h"
#include "support/diagnostic.h"

#define TRIPLE "x86_64-pc-linux-gnu"

#define COMBINE "instcombine<no-verify-fixpoint>"
static const char pipeline[] = "always-inline,elim-avail-extern,globaldce,function("
                               "simplifycfg,early-cse<memssa>," COMBINE ",jump-threading,simplifycfg,"
                               "loop-mssa(loop-rotate,licm),gvn," COMBINE ",dse,simplifycfg<switch-to-lookup>)";

// Ends the process as any failed assertion in the compiler does.
static _Noreturn void fail(const char *message) {
  fprintf(stderr, "LLVM: %s\n", message);
  abort();
}

// --- Setting up

static void create_machine(Generator *generator) {
  LLVMInitializeX86TargetInfo();
  LLVMInitializeX86Target();
  LLVMInitializeX86TargetMC();
  LLVMInitializeX86AsmPrinter();
  LLVMInitializeX86AsmParser();
  LLVMInstallFatalErrorHandler(fail);
  if (getenv("PC_LLVM")) {
    const char *a[20] = {"x"};
    int n = 1;
    char *r = strdup(getenv("PC_LLVM"));
    while (r) a[n++] = strsep(&r, " ");
    LLVMParseCommandLineOptions(n, a, "");
  } // TEMP
  LLVMTargetRef target;
  char *message;
  if (LLVMGetTargetFromTriple(TRIPLE, &target, &message)) fail(message);
  LLVMCodeGenOptLevel level = generator->options.optimize ? LLVMCodeGenLevelDefault : LLVMCodeGenLevelNone;
  generator->machine =
      LLVMCreateTargetMachine(target, TRIPLE, "x86-64", "", level, LLVMRelocStatic, LLVMCodeModelSmall);
  LLVMSetTarget(generator->module, TRIPLE);
  LLVMTargetDataRef layout = LLVMCreateTargetDataLayout(generator->machine);
  LLVMSetModuleDataLayout(generator->module, layout);
  LLVMDisposeTargetData(layout);
}

static LLVMMetadataRef string_node(const Generator *generator, const char *text) {
  return LLVMMDStringInContext2(generator->context, text, strlen(text));
}

static LLVMMetadataRef number_node(LLVMTypeRef type, unsigned number) {
  return LLVMValueAsMetadata(LLVMConstInt(type, number, false));
}

static LLVMMetadataRef triple_node(const Generator *generator, LLVMMetadataRef a, LLVMMetadataRef b,
                                   LLVMMetadataRef c) {
  return LLVMMDNodeInContext2(generator->context, (LLVMMetadataRef[]){a, b, c}, 3);
}

// The nodes that clang makes for a C type of this name: nodes that are equal are one node, so they agree with the
// runtime's.
static Value alias_tag(const Generator *generator, const char *name) {
  LLVMMetadataRef zero = number_node(generator->word, 0), title = string_node(generator, "Simple C/C++ TBAA");
  LLVMMetadataRef root = LLVMMDNodeInContext2(generator->context, &title, 1);
  LLVMMetadataRef anything = triple_node(generator, string_node(generator, "omnipotent char"), root, zero);
  LLVMMetadataRef type = triple_node(generator, string_node(generator, name), anything, zero);
  return LLVMMetadataAsValue(generator->context, triple_node(generator, type, type, zero));
}

static Value branch_weights(const Generator *generator, unsigned to_one) {
  LLVMTypeRef type = LLVMInt32TypeInContext(generator->context);
  LLVMMetadataRef title = string_node(generator, "branch_weights");
  return LLVMMetadataAsValue(generator->context,
                             triple_node(generator, title, number_node(type, to_one), number_node(type, 1)));
}

static Generator *create_generator(Program *program, const CodegenOptions *options) {
  Generator *generator = NEW(program->arena, Generator);
  LLVMContextRef context = LLVMContextCreate();
  LLVMContextSetDiscardValueNames(context, !options->readable);
  *generator = (Generator){
      .program = program,
      .arena = program->arena,
      .options = *options,
      .runtime_options = {.stats = options->stats,
                          .check_heap = options->check_heap,
                          .threads = ir_uses_threads(program),
                          .atomic_counts = options->atomic_counts},
      .context = context,
      .module = LLVMModuleCreateWithNameInContext("program", context),
      .builder = LLVMCreateBuilderInContext(context),
      .word = LLVMInt64TypeInContext(context),
      .real = LLVMDoubleTypeInContext(context),
      .truth = LLVMInt1TypeInContext(context),
      .pointer = LLVMPointerTypeInContext(context, 0),
      .nothing = LLVMVoidTypeInContext(context),
      .layouts = layout_table(program),
  };
  create_machine(generator);
  if (options->optimize) {
    generator->alias_tags[ALIAS_WORD] = alias_tag(generator, "long");
    generator->alias_tags[ALIAS_GLOBAL] = alias_tag(generator, "OCaml global");
    generator->weights[ODDS_LIKELY] = branch_weights(generator, 2);
    generator->weights[ODDS_ALMOST_SURE] = branch_weights(generator, 1000);
  }
  return generator;
}

Generator *codegen_translate(Program *program, const CodegenOptions *options) {
  ir_summarize(program);
  Generator *generator = create_generator(program, options);
  debug_begin(generator);
  convention_declare_functions(generator);
  body_define_all(generator);
  startup_define(generator);
  debug_finish(generator);
  char *message = NULL;
  if (options->verify && LLVMVerifyModule(generator->module, LLVMReturnStatusAction, &message)) fail(message);
  LLVMDisposeMessage(message);
  return generator;
}

const char *codegen_symbol(const Generator *generator, const Function *function) {
  return routine_of(generator, function)->symbol;
}

// --- Optimizing

// The bitcode is read lazily. A definition that is `available_externally` is copied only if the program calls it, and
// is never emitted: the calls that are not inlined go to the runtime's library.
static void link_fast_paths(Generator *generator) {
  const char *path = generator->options.runtime_code;
  LLVMMemoryBufferRef bitcode;
  LLVMModuleRef runtime;
  char *message;
  if (LLVMCreateMemoryBufferWithContentsOfFile(path, &bitcode, &message) ||
      LLVMGetBitcodeModuleInContext(generator->context, bitcode, &runtime, &message))
    report_error(generator->program->context, (Location){0}, "Cannot read %s: %s", path, message);
  for (Value function = LLVMGetFirstFunction(runtime); function; function = LLVMGetNextFunction(function)) {
    if (LLVMIsDeclaration(function)) continue;
    if (LLVMGetLinkage(function) == LLVMExternalLinkage) LLVMSetLinkage(function, LLVMAvailableExternallyLinkage);
    add_attribute(generator, function, "alwaysinline");
  }
  Value options = data_define_bytes(generator, "pc_options", &generator->runtime_options, sizeof(PcOptions));
  LLVMSetLinkage(options, LLVMExternalLinkage);
  if (LLVMLinkModules2(generator->module, runtime)) fail("cannot link the runtime's fast paths");
  LLVMSetLinkage(options, LLVMPrivateLinkage);
}

void codegen_optimize(Generator *generator) {
  if (!generator->options.optimize) return;
  link_fast_paths(generator);
  LLVMPassBuilderOptionsRef options = LLVMCreatePassBuilderOptions();
  LLVMErrorRef error = LLVMRunPasses(generator->module, getenv("PC_PASSES") ? getenv("PC_PASSES") : pipeline,
                                     generator->machine, options);
  if (error) fail(LLVMGetErrorMessage(error));
  LLVMDisposePassBuilderOptions(options);
}

// --- Emitting

Text codegen_emit(Generator *generator, CodeFormat format) {
  Text code = {.arena = generator->arena};
  if (format == CODE_LLVM) {
    char *text = LLVMPrintModuleToString(generator->module);
    text_add(&code, text);
    LLVMDisposeMessage(text);
  } else {
    LLVMCodeGenFileType type = format == CODE_OBJECT ? LLVMObjectFile : LLVMAssemblyFile;
    LLVMMemoryBufferRef buffer;
    char *message;
    if (LLVMTargetMachineEmitToMemoryBuffer(generator->machine, generator->module, type, &message, &buffer))
      fail(message);
    text_add_bytes(&code, LLVMGetBufferStart(buffer), LLVMGetBufferSize(buffer));
    LLVMDisposeMemoryBuffer(buffer);
  }
  LLVMDisposeBuilder(generator->builder);
  LLVMContextDispose(generator->context);
  LLVMDisposeTargetMachine(generator->machine);
  return code;
}
