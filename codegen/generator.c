// Thin layers over LLVM's C API, which keep the rest of the code generator in terms of words and blocks.

#include "codegen/generator.h"

#include <string.h>

// --- Values

Value constant_word(const Generator *generator, int64_t word) {
  return LLVMConstInt(generator->word, (uint64_t)word, false);
}

Value constant_address(const Generator *generator, Value global) { return LLVMConstPtrToInt(global, generator->word); }

LLVMTypeRef kind_type(const Generator *generator, Kind kind) {
  return kind == KIND_FLOAT ? generator->real : generator->word;
}

Values values_copy(Generator *generator, const Value *items, int count) {
  return (Values){arena_copy(generator->arena, items, sizeof(Value) * (size_t)count), count, count};
}

// --- Functions and branches

void add_attribute(const Generator *generator, Value function_or_call, const char *name) {
  unsigned kind = LLVMGetEnumAttributeKindForName(name, strlen(name));
  LLVMAttributeRef attribute = LLVMCreateEnumAttribute(generator->context, kind, 0);
  if (LLVMIsAFunction(function_or_call))
    LLVMAddAttributeAtIndex(function_or_call, LLVMAttributeFunctionIndex, attribute);
  else
    LLVMAddCallSiteAttribute(function_or_call, LLVMAttributeFunctionIndex, attribute);
}

Value add_function(Generator *generator, const char *name, LLVMTypeRef type) {
  Value function = LLVMAddFunction(generator->module, name, type);
  LLVMSetLinkage(function, LLVMInternalLinkage);
  add_attribute(generator, function, "nounwind");
  LLVMAddTargetDependentFunctionAttr(function, "tune-cpu", "generic");
  LLVMAddTargetDependentFunctionAttr(function, "probe-stack", "inline-asm"); // no frame may skip the guard page
  return function;
}

void begin_function(Generator *generator, Value function) {
  generator->function = function;
  generator->is_outlined = false;
  begin_label(generator, new_label(generator, "start"));
  LLVMSetCurrentDebugLocation2(generator->builder, NULL);
}

Label new_label(const Generator *generator, const char *name) {
  return LLVMCreateBasicBlockInContext(generator->context, name);
}

void begin_label(const Generator *generator, Label label) {
  if (!LLVMGetBasicBlockParent(label)) LLVMAppendExistingBasicBlock(generator->function, label);
  LLVMPositionBuilderAtEnd(generator->builder, label);
}

Label current_label(const Generator *generator) { return LLVMGetInsertBlock(generator->builder); }

static void annotate(const Generator *generator, Value instruction, const char *kind, Value node) {
  if (node) LLVMSetMetadata(instruction, LLVMGetMDKindIDInContext(generator->context, kind, strlen(kind)), node);
}

void emit_branch(const Generator *generator, Value condition, Odds odds, Label yes, Label no) {
  annotate(generator, LLVMBuildCondBr(generator->builder, condition, yes, no), "prof", generator->weights[odds]);
}

Value emit_is_nonzero(const Generator *generator, Value word) {
  return LLVMBuildICmp(generator->builder, LLVMIntNE, word, constant_word(generator, 0), "");
}

// --- Memory

Value emit_place(const Generator *generator, Value block, int offset) {
  Value start = LLVMBuildIntToPtr(generator->builder, block, generator->pointer, "");
  Value index = constant_word(generator, offset);
  if (!offset) return start;
  return LLVMBuildGEP2(generator->builder, LLVMInt8TypeInContext(generator->context), start, &index, 1, "");
}

Value emit_load(const Generator *generator, LLVMTypeRef type, Value place, Alias alias) {
  Value load = LLVMBuildLoad2(generator->builder, type, place, "");
  annotate(generator, load, "tbaa", generator->alias_tags[alias]);
  return load;
}

void emit_store(const Generator *generator, Value value, Value place, Alias alias) {
  annotate(generator, LLVMBuildStore(generator->builder, value, place), "tbaa", generator->alias_tags[alias]);
}

Value emit_header_part(const Generator *generator, Value block, int offset, unsigned bits) {
  LLVMTypeRef type = LLVMIntTypeInContext(generator->context, bits);
  Value part = emit_load(generator, type, emit_place(generator, block, offset), ALIAS_ANYTHING);
  return LLVMBuildZExt(generator->builder, part, generator->word, "");
}

Value emit_get_field(const Generator *generator, Value block, const Field *field) {
  if (field->storage == PC_STORAGE_BYTE) {
    Value one = constant_word(generator, 1), byte = emit_header_part(generator, block, field->offset, 8);
    return LLVMBuildOr(generator->builder, LLVMBuildShl(generator->builder, byte, one, ""), one, "");
  }
  LLVMTypeRef type = field->storage == PC_STORAGE_FLOAT ? generator->real : generator->word;
  return emit_load(generator, type, emit_place(generator, block, field->offset), ALIAS_WORD);
}

void emit_set_field(const Generator *generator, Value block, const Field *field, Value value) {
  bool is_byte = field->storage == PC_STORAGE_BYTE;
  if (is_byte) {
    value = LLVMBuildLShr(generator->builder, value, constant_word(generator, 1), "");
    value = LLVMBuildTrunc(generator->builder, value, LLVMInt8TypeInContext(generator->context), "");
  }
  emit_store(generator, value, emit_place(generator, block, field->offset), is_byte ? ALIAS_ANYTHING : ALIAS_WORD);
}

// --- C functions

Value emit_c_call(Generator *generator, const char *symbol, LLVMTypeRef result, Values arguments) {
  LLVMTypeRef *parameters = NEW_ARRAY(generator->arena, LLVMTypeRef, arguments.count);
  FOR_EACH(Value, argument, arguments) parameters[argument_index] = LLVMTypeOf(argument);
  LLVMTypeRef type = LLVMFunctionType(result, parameters, (unsigned)arguments.count, false);
  Value callee = LLVMGetNamedFunction(generator->module, symbol);
  if (!callee) callee = LLVMAddFunction(generator->module, symbol, type);
  Value call = LLVMBuildCall2(generator->builder, type, callee, arguments.items, (unsigned)arguments.count, "");
  if (generator->is_outlined && generator->options.optimize) add_attribute(generator, call, "noinline");
  return call;
}
