// The interpreter's state. It walks the IR itself; every value, of whatever kind, is one 64-bit word in a slot.

#ifndef PERCAML_IR_INTERPRETER_MACHINE_H
#define PERCAML_IR_INTERPRETER_MACHINE_H

#include <pthread.h>

#include "ir/interpreter/interpreter.h"
#include "ir/layout.h"
#include "runtime/object.h"

typedef struct Audit Audit;
typedef struct Foreign Foreign;

typedef struct Machine {
  Program *program;
  LayoutTable *layouts;
  // By id: a variable's slot, a function's number of slots, a constructor's layout, a constant's or a global's value.
  intptr_t *by_id;
  int most_values; // that any term or function takes or gives at once
  Table foreign;   // by PrimitiveInfo or External; a term that calls one has it in `scratch`
  Audit *audit;    // NULL without --check-garbage-free
  pthread_key_t thread;
} Machine;

// A call in progress; or, with no function, arguments that wait for the closure that the call above will return.
typedef struct Frame {
  struct Frame *caller;
  const Function *function;
  const Term *term;
  intptr_t size;
  PcValue slots[];
} Frame;

typedef struct Thread {
  Machine *machine;
  char *stack, *stack_end;
  Frame *top;
  int callbacks;   // in progress: calls from C back into the program
  PcValue *values; // arguments or results on their way
} Thread;

// --- load.c

// Gives every variable a slot, builds the constants and finds the C functions.
void machine_load(Machine *machine);

// --- execute.c

PcValue execute_main(Thread *thread);
PcValue execute_apply(Thread *thread, PcValue closure, PcValue argument);

// --- operations.c

// Runs any operation but a call or an application on `thread->values`, where its result goes too. False if it raises.
bool operation_run(Thread *thread, const Term *term, PcValue token);

// Fails unless the value is a live block with room for the constructor's fields.
void check_block(Thread *thread, PcValue value, const Constructor *constructor, const char *operation);

static inline PcValue field_read(PcValue block, const Field *field) {
  if (field->storage == PC_STORAGE_BYTE) return PC_INT(((const uint8_t *)block)[field->offset]);
  return *pc_place(block, field->offset);
}

static inline void field_write(PcValue block, const Field *field, PcValue value) {
  if (field->storage == PC_STORAGE_BYTE)
    ((uint8_t *)block)[field->offset] = (uint8_t)pc_int_of(value);
  else
    *pc_place(block, field->offset) = value;
}

// Writes all of a block but its count.
void block_fill(const Machine *machine, PcValue block, const Constructor *constructor, const PcValue *fields);

// --- foreign.c

// For a primitive or an external. Reports an error if there is no such C function.
Foreign *foreign_for(Machine *machine, const Term *term);

// Gives false if the function raised.
bool foreign_call(Foreign *foreign, PcValue *values);

// --- audit.c

Audit *audit_create(Arena *arena);

// A variable has come to own a reference.
void audit_acquire(Audit *audit, const Var *var, PcValue value);

// Before each term runs.
void audit_term(Thread *thread, const Term *term);

// The number of blocks left at the end that something other than a cycle keeps alive.
int64_t audit_count_leaks(void);

// --- interpreter.c

// Reports a fault of the program at the term that the thread is running, and ends the process.
_Noreturn void interpreter_fault(const Thread *thread, const char *format, ...) __attribute__((format(printf, 2, 3)));

static inline PcValue *slot_of(const Machine *machine, Frame *frame, const Var *var) {
  return &frame->slots[machine->by_id[var->id]];
}

static inline PcValue atom_value(const Machine *machine, Frame *frame, const Atom *atom) {
  if (atom->tag == ATOM_VAR) return *slot_of(machine, frame, atom->var);
  if (atom->tag == ATOM_INT) return PC_INT(atom->integer);
  if (atom->tag == ATOM_STATIC) return machine->by_id[atom->data->id];
  return atom->tag == ATOM_NULL_TOKEN ? 0 : atom->integer; // a float's bits too
}

#endif
