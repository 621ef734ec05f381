// For --memory=constant-time: gives every block the size of one cell, splitting a larger one into a chain of pieces.
// With cells of three words:
//
//   Node(a, b, c, d)              ==>   let more = Node.more(c, d) in Node(a, b, more)
//   match t with Node(a, _, c, _)  ==>   match t with Node(a, _, more) -> match more with Node.more(c, _)
//
// This comes before `perceus`, so a piece is counted and reused like any other block, and any cell can be reused for
// any other. The table of layouts still shows the whole constructor to comparison and hashing.

#include "passes/each_pass.h"

#include "ir/build.h"
#include "ir/layout.h"
#include "ir/summary.h"
#include "ir/walk.h"
#include "support/diagnostic.h"

typedef struct Splitter {
  Program *program;
  Table seen; // types and constants
} Splitter;

static bool is_new(Splitter *splitter, const void *thing) {
  if (table_get(&splitter->seen, thing)) return false;
  table_put(splitter->program->arena, &splitter->seen, thing, thing);
  return true;
}

// --- Constructors

// The position of the link, which is also the number of fields that stay.
static int link_position(const Constructor *constructor) { return constructor->fields.count - 1; }

// Fields stay for as long as they leave a word for the link.
static int fields_that_stay(const Constructor *constructor, int cell_words) {
  int count = 0;
  for (int words = constructor->entry ? 2 : 1;; count++) {
    words += constructor->fields.items[count].storage != PC_STORAGE_BYTE;
    if (words > cell_words) return count;
  }
}

static void split_constructor(Program *program, Constructor *constructor) {
  const Name *name = intern(program->context, arena_format(program->arena, "%s.more", constructor->name->text));
  while (constructor->words > program->cell_words) {
    int staying = fields_that_stay(constructor, program->cell_words), moving = constructor->fields.count - staying;
    Fields moved = {constructor->fields.items + staying, moving, moving};
    constructor->fields.count = constructor->fields.capacity = staying; // so that the push copies them
    VECTOR_PUSH(program->arena, &constructor->fields, (Field){.storage = PC_STORAGE_POINTER});
    layout_place_fields(constructor);
    constructor->words = program->cell_words;
    Constructor *piece = ir_add_constructor(program, ir_type(program, name, DATA_RECORD), name, moved);
    constructor->piece = piece;
    constructor = piece;
  }
  constructor->words = program->cell_words;
}

static void split_type(Splitter *splitter, const DataType *type) {
  if (!is_new(splitter, type)) return;
  FOR_EACH(Constructor *, constructor, type->blocks) split_constructor(splitter->program, constructor);
}

static Atoms atoms_from(Atoms atoms, int first) { return (Atoms){atoms.items + first, atoms.count - first, 0}; }

static Atoms with_link(Program *program, const Constructor *constructor, Atoms fields, Atom link) {
  Atoms own = atoms_copy(program, fields.items, constructor->fields.count);
  own.items[link_position(constructor)] = link;
  return own;
}

// --- Constants

static Atoms split_constant_fields(Program *program, const Constructor *constructor, Atoms fields) {
  if (!constructor->piece) return fields;
  Atoms rest = split_constant_fields(program, constructor->piece, atoms_from(fields, link_position(constructor)));
  return with_link(program, constructor, fields, ir_static_block(program, constructor->piece, rest));
}

static void split_constants(Splitter *splitter, Atoms atoms) {
  FOR_EACH(Atom, atom, atoms) {
    if (atom.tag != ATOM_STATIC || atom.data->tag != STATIC_BLOCK || !is_new(splitter, atom.data)) continue;
    split_type(splitter, atom.data->constructor->type);
    split_constants(splitter, atom.data->fields);
    atom.data->fields = split_constant_fields(splitter->program, atom.data->constructor, atom.data->fields);
  }
}

// --- Terms

// Builds the pieces, and gives the fields of the first cell.
static Atoms build_pieces(Builder *builder, const Constructor *constructor, Atoms fields) {
  if (!constructor->piece) return atoms_copy(builder->program, fields.items, fields.count);
  Atoms rest = build_pieces(builder, constructor->piece, atoms_from(fields, link_position(constructor)));
  return with_link(builder->program, constructor, fields, build_construct(builder, constructor->piece, rest));
}

// Turns an access to a field into one to the piece that has it.
static void reach_piece(Builder *builder, Term *access) {
  Op *op = &access->op;
  for (; op->constructor->piece && op->field >= link_position(op->constructor);
       op->constructor = op->constructor->piece) {
    Arm *arm = build_unpack(builder, access->operands.items[0], op->constructor);
    access->operands.items[0] = atom_var(ir_arm_field(builder->program, arm, link_position(op->constructor)));
    op->field -= link_position(op->constructor);
  }
}

static bool binds_any(Vars fields) {
  FOR_EACH(const Var *, field, fields)
    if (field) return true;
  return false;
}

static void split_arm(Builder builder, Arm *arm) {
  Term *body = arm->body;
  builder.hole = &arm->body;
  while (arm->constructor->piece) {
    int link = link_position(arm->constructor);
    Vars rest = {arm->fields.items + link, arm->fields.count - link, 0};
    arm->fields.count = arm->fields.capacity = link; // so that the push copies them
    VECTOR_PUSH(builder.program->arena, &arm->fields, NULL);
    if (!binds_any(rest)) break;
    arm = build_unpack(&builder, atom_var(ir_arm_field(builder.program, arm, link)), arm->constructor->piece);
    arm->fields = rest;
  }
  *builder.hole = body;
}

static void split_let(Splitter *splitter, Builder *builder, Term *term) {
  OpTag tag = term->op.tag;
  if (tag != OP_CONSTRUCT && tag != OP_LOAD && tag != OP_STORE && tag != OP_HOLE) return;
  split_type(splitter, term->op.constructor->type);
  if (tag != OP_CONSTRUCT)
    reach_piece(builder, term);
  else if (term->op.constructor->piece)
    term->operands = build_pieces(builder, term->op.constructor, term->operands);
}

// What is inside a term is split first, so the new terms are never looked at.
static void split_terms(Splitter *splitter, Term **hole) {
  while (*hole) {
    Term *term = *hole;
    Builder builder = {splitter->program, hole, term->location};
    split_constants(splitter, term->operands);
    for (int i = 0; i < term_branch_count(term); i++) split_terms(splitter, term_branch(term, i));
    for (int i = 0; term->tag == TERM_MATCH && i < term->arms.count; i++) {
      if (!term->arms.items[i].constructor) continue;
      split_type(splitter, term->arms.items[i].constructor->type);
      split_arm(builder, &term->arms.items[i]);
    }
    if (term->tag == TERM_LET) split_let(splitter, &builder, term);
    *builder.hole = term;
    hole = &term->next;
  }
}

void cells_run(Program *program, const PassOptions *options) {
  if (ir_uses_threads(program) || ir_uses_external(program, "pc_weak_create"))
    report_error(program->context, (Location){0},
                 "--memory=constant-time cannot serve domains, finalisers or weak pointers");
  program->cell_words = options->cell_words;
  Splitter splitter = {.program = program};
  FOR_EACH(Function *, function, program->functions) split_terms(&splitter, &function->body);
}
