// Preparing a program to run. Variables get slots like a stack, so that those of different branches share them.

#include "ir/interpreter/machine.h"
#include "runtime/exception.h"

typedef struct Loader {
  Machine *machine;
  int next_slot, slots;
} Loader;

static void note_values(Machine *machine, int count) {
  if (count > machine->most_values) machine->most_values = count;
}

static void load_constructor(Machine *machine, const Constructor *constructor) {
  machine->by_id[constructor->id] = layout_number(machine->layouts, constructor);
}

// --- Constants

static PcValue immortal_block(Machine *machine, PcFixedLayout layout, intptr_t words) {
  PcBlock *block = arena_allocate(machine->program->arena, (size_t)pc_block_bytes(words));
  block->layout = layout;
  return (PcValue)block;
}

static PcValue immortal_word(Machine *machine, PcFixedLayout layout, int64_t word) {
  PcValue block = immortal_block(machine, layout, 1);
  pc_init_field(block, 0, word);
  return block;
}

static PcValue immortal_string(Machine *machine, const Name *bytes) {
  PcValue string = immortal_block(machine, PC_LAYOUT_STRING, pc_string_words(bytes->length));
  *pc_length_place(string) = PC_INT(bytes->length);
  memcpy(pc_string_bytes(string), bytes->text, (size_t)bytes->length);
  return string;
}

static void load_atoms(Machine *machine, Atoms atoms);

static PcValue immortal_construction(Machine *machine, const Static *data) {
  PcValue *fields = NEW_ARRAY(machine->program->arena, PcValue, data->fields.count);
  load_constructor(machine, data->constructor);
  load_atoms(machine, data->fields);
  FOR_EACH(Atom, field, data->fields) fields[field_index] = atom_value(machine, NULL, &field);
  PcValue block = immortal_block(machine, PC_LAYOUT_FREED, data->constructor->words);
  block_fill(machine, block, data->constructor, fields);
  return block;
}

static PcValue immortal_value(Machine *machine, const Static *data) {
  switch (data->tag) {
  case STATIC_BLOCK: return immortal_construction(machine, data);
  case STATIC_STRING: return immortal_string(machine, data->text);
  case STATIC_FLOAT: {
    PcValue small = pc_float_encode(pc_bits_of(data->real));
    return pc_is_small_float(small) ? small : immortal_word(machine, PC_LAYOUT_FLOAT, (int64_t)pc_bits_of(data->real));
  }
  case STATIC_INT32: return immortal_word(machine, PC_LAYOUT_INT32, data->integer);
  case STATIC_INT64: return immortal_word(machine, PC_LAYOUT_INT64, data->integer);
  case STATIC_NATIVEINT: return immortal_word(machine, PC_LAYOUT_NATIVEINT, data->integer);
  case STATIC_EMPTY_ARRAY: return (PcValue)&pc_empty_array;
  case STATIC_PREDEFINED: return pc_predefined_exception(data->text->text);
  case STATIC_EXTENSION: break;
  }
  PcValue extension = immortal_block(machine, PC_LAYOUT_EXTENSION, 2);
  pc_init_field(extension, 0, immortal_string(machine, data->text));
  pc_init_field(extension, 1, PC_INT(data->integer));
  return extension;
}

static void load_atoms(Machine *machine, Atoms atoms) {
  FOR_EACH(Atom, atom, atoms)
    if (atom.tag == ATOM_STATIC && !machine->by_id[atom.data->id])
      machine->by_id[atom.data->id] = immortal_value(machine, atom.data);
}

// --- Code

static void give_slots(Loader *loader, Vars vars) {
  FOR_EACH(const Var *, var, vars)
    if (var) loader->machine->by_id[var->id] = loader->next_slot++;
  if (loader->next_slot > loader->slots) loader->slots = loader->next_slot;
}

static void load_term(Loader *loader, Term *term);

static void load_branch(Loader *loader, Vars binders, Term *term) {
  int first_slot = loader->next_slot;
  give_slots(loader, binders);
  load_term(loader, term);
  loader->next_slot = first_slot;
}

static void load_let(Loader *loader, Term *term) {
  Machine *machine = loader->machine;
  if (term->op.tag == OP_CONSTRUCT) load_constructor(machine, term->op.constructor);
  if (term->op.tag == OP_PRIMITIVE || term->op.tag == OP_EXTERNAL) term->scratch = foreign_for(machine, term);
  if (term->otherwise) load_branch(loader, (Vars){&term->exception, 1, 1}, term->otherwise);
  give_slots(loader, term->results);
}

// A join point's parameters may share slots with the variables of its scope: a jump reads before it writes.
static void load_term(Loader *loader, Term *term) {
  for (; term; term = term->next) {
    note_values(loader->machine, term->operands.count);
    load_atoms(loader->machine, term->operands);
    if (term->tag == TERM_LET)
      load_let(loader, term);
    else if (term->otherwise)
      load_branch(loader, (Vars){0}, term->otherwise);
    if (term->tag == TERM_JOIN) load_branch(loader, term->join->parameters, term->join->body);
    if (term->tag != TERM_MATCH) continue;
    FOR_EACH(Arm, arm, term->arms) {
      if (arm.constructor) load_constructor(loader->machine, arm.constructor);
      load_branch(loader, arm.fields, arm.body);
    }
  }
}

void machine_load(Machine *machine) {
  Program *program = machine->program;
  machine->by_id = NEW_ARRAY(program->arena, intptr_t, program->next_id);
  FOR_EACH(Function *, function, program->functions) {
    Loader loader = {.machine = machine};
    note_values(machine, function->parameters.count);
    load_branch(&loader, function->parameters, function->body);
    machine->by_id[function->id] = loader.slots;
  }
}
