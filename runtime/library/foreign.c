// Percaml.Foreign's use of libffi and of the dynamic loader. Converting values is left to the OCaml side. Nothing else
// in the runtime refers to this file, so only a program that uses the module is linked with libffi.

#include "runtime/library/foreign.h"

#include "runtime/runtime.h"
#include "runtime/worker.h"

#include <dlfcn.h>
#include <errno.h>
#include <ffi.h>

static void *pointer_of(PcValue address) { return (void *)pc_int_of(address); }

static bool is_c_string(PcValue text) { return (intptr_t)strlen(pc_string_bytes(text)) == pc_length_of(text); }

// The loader's message names what is missing.
static PcValue loaded(void *address) {
  if (address) return PC_INT(address);
  const char *message = dlerror();
  return pc_raise_failure(message ? message : "the name holds a NUL, or stands for a null address");
}

PcValue pc_foreign_open(PcValue path) {
  return loaded(is_c_string(path) ? dlopen(pc_string_bytes(path), RTLD_NOW) : NULL);
}

PcValue pc_foreign_symbol(PcValue library, PcValue name) {
  void *handle = library == PC_INT(0) ? RTLD_DEFAULT : pointer_of(library);
  return loaded(is_c_string(name) ? dlsym(handle, pc_string_bytes(name)) : NULL);
}

// --- Interfaces: a custom block of libffi's description of a call, followed by the types that it points to

typedef struct TypeReader {
  const char *next;
  char *room;
} TypeReader;

static void *take_room(TypeReader *reader, size_t bytes) {
  reader->room += bytes;
  return reader->room - bytes;
}

// The number of types up to the end, or to the brace that closes them.
static unsigned count_types(const char *codes) {
  unsigned count = 0;
  for (int depth = 0; *codes && (depth > 0 || *codes != '}'); codes++) {
    count += depth == 0;
    depth += (*codes == '{') - (*codes == '}');
  }
  return count;
}

static ffi_type **read_types(TypeReader *reader);

static ffi_type *read_type(TypeReader *reader) {
  switch (*reader->next++) {
  case 'v': return &ffi_type_void;
  case 'b': return &ffi_type_sint8;
  case 'B': return &ffi_type_uint8;
  case 'h': return &ffi_type_sint16;
  case 'H': return &ffi_type_uint16;
  case 'i': return &ffi_type_sint32;
  case 'I': return &ffi_type_uint32;
  case 'l': return &ffi_type_sint64;
  case 'f': return &ffi_type_float;
  case 'd': return &ffi_type_double;
  case 'p': return &ffi_type_pointer;
  default: break;
  }
  ffi_type *structure = take_room(reader, sizeof *structure);
  *structure = (ffi_type){.type = FFI_TYPE_STRUCT, .elements = read_types(reader)};
  reader->next++;
  return structure;
}

// The list ends with NULL, since the room is zeroed.
static ffi_type **read_types(TypeReader *reader) {
  unsigned count = count_types(reader->next);
  ffi_type **types = take_room(reader, (count + 1) * sizeof *types);
  for (unsigned i = 0; i < count; i++) types[i] = read_type(reader);
  return types;
}

PcValue pc_foreign_prepare(PcValue codes, PcValue fixed) {
  static const PcCustomOperations operations = {.name = "C signature"};
  size_t room = (pc_length_of(codes) + 1) * (sizeof(ffi_type) + sizeof(ffi_type *));
  PcValue block = pc_new_custom(&operations, sizeof(ffi_cif) + room);
  ffi_cif *interface = pc_custom_data(block);
  TypeReader reader = {pc_string_bytes(codes), (char *)(interface + 1)};
  unsigned count = count_types(reader.next) - 1;
  ffi_type **types = read_types(&reader);
  ffi_status status = pc_int_of(fixed) < 0
                          ? ffi_prep_cif(interface, FFI_DEFAULT_ABI, count, types[0], types + 1)
                          : ffi_prep_cif_var(interface, FFI_DEFAULT_ABI, pc_int_of(fixed), count, types[0], types + 1);
  if (status == FFI_OK) return block;
  pc_drop(block);
  return pc_raise_failure(status == FFI_BAD_TYPEDEF ? "a structure has no fields"
                                                    : "a variable argument is narrower than int or double");
}

PcValue pc_foreign_call(PcValue interface, PcValue code, PcValue arguments, PcValue result) {
  errno = 0;
  ffi_call(pc_custom_data(interface), FFI_FN(pointer_of(code)), pointer_of(result), pointer_of(arguments));
  return PC_INT(errno);
}

// --- Trampolines

typedef struct Trampoline {
  ffi_closure *closure;
  void *entry;
  PcValue interface, handler; // owned
} Trampoline;

// The block is held during the call, since the handler may release it.
static void enter(ffi_cif *interface, void *result, void **arguments, void *block) {
  if (!pc_worker_is_current()) pc_fatal("C called an OCaml function on a thread that does not run OCaml code");
  int error = errno;
  if (interface->rtype->type != FFI_TYPE_VOID)
    memset(result, 0, interface->rtype->type == FFI_TYPE_STRUCT ? interface->rtype->size : sizeof(ffi_arg));
  const Trampoline *trampoline = pc_custom_data(pc_retain((PcValue)block));
  pc_apply(pc_retain(trampoline->handler), pc_new_pair(PC_INT(arguments), PC_INT(result)));
  pc_drop((PcValue)block);
  errno = error;
}

static void finalize_trampoline(PcValue block) {
  Trampoline *trampoline = pc_custom_data(block);
  if (trampoline->closure) ffi_closure_free(trampoline->closure);
  pc_drop(trampoline->interface);
  pc_drop(trampoline->handler);
}

PcValue pc_foreign_trampoline(PcValue interface, PcValue handler) {
  static const PcCustomOperations operations = {.name = "C callback", .finalize = finalize_trampoline};
  PcValue block = pc_new_custom(&operations, sizeof(Trampoline));
  Trampoline *trampoline = pc_custom_data(block);
  *trampoline = (Trampoline){.interface = pc_retain(interface), .handler = pc_retain(handler)};
  // C may hand the function to any domain, and marking does not look into a custom block.
  if (PC_OPTIONS.threads) pc_share(block), pc_share(interface), pc_share(handler);
  trampoline->closure = ffi_closure_alloc(sizeof(ffi_closure), &trampoline->entry);
  if (trampoline->closure && ffi_prep_closure_loc(trampoline->closure, pc_custom_data(interface), enter, (void *)block,
                                                  trampoline->entry) == FFI_OK)
    return block;
  pc_drop(block);
  return pc_raise(PC_EXCEPTION(Out_of_memory));
}

PcValue pc_foreign_entry(PcValue trampoline) { return PC_INT(((Trampoline *)pc_custom_data(trampoline))->entry); }

// --- Memory

PcValue pc_foreign_address(PcValue bytes) { return PC_INT(pc_string_bytes(bytes)); }
PcValue pc_foreign_string(PcValue address) { return pc_copy_string(pointer_of(address)); }

PcValue pc_foreign_load(PcValue address, PcValue size) {
  int64_t bits = 0;
  memcpy(&bits, pointer_of(address), pc_int_of(size));
  return pc_box_int64(bits);
}

PcValue pc_foreign_store(PcValue address, PcValue size, PcValue bits) {
  memcpy(pointer_of(address), &(int64_t){pc_unbox_raw(bits)}, pc_int_of(size));
  return PC_UNIT;
}

PcValue pc_foreign_keep_alive(PcValue value) {
  (void)value;
  return PC_UNIT;
}
