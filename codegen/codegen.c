// The whole program is translated into one LLVM module, which is then compiled as it is or in parts.

#include "codegen/codegen.h"

#include <llvm-c/Analysis.h>
#include <string.h>

#include "codegen/body.h"
#include "codegen/debug.h"
#include "codegen/split.h"
#include "codegen/startup.h"

// --- Translating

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
                          .atomic_counts = options->atomic_counts,
                          .cell_words = program->cell_words},
      .context = context,
      .module = LLVMModuleCreateWithNameInContext("program", context),
      .builder = LLVMCreateBuilderInContext(context),
      .word = LLVMInt64TypeInContext(context),
      .real = LLVMDoubleTypeInContext(context),
      .truth = LLVMInt1TypeInContext(context),
      .pointer = LLVMPointerTypeInContext(context, 0),
      .nothing = LLVMVoidTypeInContext(context),
      .layouts = layout_table(program, !options->no_cycle_collector),
  };
  machine_adopt(generator->module);
  if (options->optimize) {
    generator->alias_tags[ALIAS_WORD] = alias_tag(generator, "long");
    generator->alias_tags[ALIAS_GLOBAL] = alias_tag(generator, "OCaml global");
    generator->weights[ODDS_LIKELY] = branch_weights(generator, 4);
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
  if (options->verify && LLVMVerifyModule(generator->module, LLVMReturnStatusAction, &message)) machine_fail(message);
  LLVMDisposeMessage(message);
  return generator;
}

const char *codegen_symbol(const Generator *generator, const Function *function) {
  return routine_of(generator, function)->symbol;
}

// --- Compiling

static const FastPaths *fast_paths(Generator *generator) {
  FastPaths paths = {generator->options.runtime_bitcode, generator->runtime_options};
  return generator->options.optimize ? arena_copy(generator->arena, &paths, sizeof paths) : NULL;
}

static Text take_buffer(Generator *generator, LLVMMemoryBufferRef buffer) {
  size_t size = LLVMGetBufferSize(buffer);
  Text text = {generator->arena, arena_string(generator->arena, LLVMGetBufferStart(buffer), size), size, size + 1};
  LLVMDisposeMemoryBuffer(buffer);
  return text;
}

static void dispose(Generator *generator) {
  LLVMDisposeBuilder(generator->builder);
  LLVMContextDispose(generator->context);
}

Text codegen_emit(Generator *generator, CodeFormat format) {
  Text code = take_buffer(generator, machine_compile(generator->module, fast_paths(generator), format));
  dispose(generator);
  return code;
}

ObjectFiles codegen_emit_parts(Generator *generator) {
  Buffers buffers = split_compile(generator->arena, generator->module, fast_paths(generator));
  ObjectFiles objects = {0};
  FOR_EACH(LLVMMemoryBufferRef, buffer, buffers)
    VECTOR_PUSH(generator->arena, &objects, take_buffer(generator, buffer));
  dispose(generator);
  return objects;
}
