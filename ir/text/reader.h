// What the files of the parser share. Each `read_` function is a rule of the grammar in docs/ir.md.

#ifndef PERCAML_IR_TEXT_READER_H
#define PERCAML_IR_TEXT_READER_H

#include "ir/text/lexer.h"
#include "ir/text/notation.h"

typedef struct Label {
  const Constructor *constructor;
  int field;
} Label;

typedef struct Block {
  Constructor *constructor;
  int position, piece_position; // of tokens; 0 if it has no piece
} Block;

typedef struct Reader {
  Program *program;
  Arena *arena;
  const Source *source;
  IrTokens tokens;
  int position;

  // By name. The first three share their names.
  Table functions, externals, constructors;
  Table globals, constants, labels;
  VECTOR(Block) blocks; // every declared block constructor
  Table numbers;        // boxed ones, by their spelling

  Scope variables, joins; // by name
  Scope matched;          // by variable: the constructor of the enclosing arm
  Table annotated;        // the variables whose kind is written
  Join *yielder;          // where a bare value goes; NULL is the function's caller
  int depth;
} Reader;

// --- reader.c

const IrToken *reader_peek(const Reader *reader, int ahead);
bool reader_is_name(const IrToken *token);
bool reader_sees(const Reader *reader, int ahead, const char *fixed);
bool reader_accept(Reader *reader, const char *fixed);
void reader_expect(Reader *reader, const char *fixed);
bool reader_accept_word(Reader *reader, const char *word);

// Takes a word like `dup` if an operand follows it: otherwise it is an ordinary name.
bool reader_accept_prefix(Reader *reader, const char *word);

// Steps through a bracketed list: `for (int i = 0; reader_has_item(reader, i, "()"); i++)`.
bool reader_has_item(Reader *reader, int index, const char *brackets);

// The number of tokens in the dotted name that comes next; 0 if there is none.
int reader_path_length(const Reader *reader);

// From the token at `first` to the last one taken.
Location reader_since(const Reader *reader, int first);
_Noreturn void reader_fail(const Reader *reader, int first, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
_Noreturn void reader_expected(Reader *reader, const char *what);

const Name *read_name(Reader *reader);
const Name *read_path(Reader *reader);
const Name *read_string(Reader *reader);
int read_word(Reader *reader, Words words, const char *what);
Kind read_kind(Reader *reader);

// Reads a path, which must be in the table.
void *read_declared(Reader *reader, const Table *table, const char *what);

// --- read_op.c

int64_t read_integer(Reader *reader);
Var *read_variable(Reader *reader);
Atom read_atom(Reader *reader);
Atoms read_arguments(Reader *reader);
const Constructor *read_block_constructor(Reader *reader);

// Sets the term's operation and operands.
void read_op(Reader *reader, Term *term);

// --- read_term.c

// Gives the names of the parameters, for `read_body`.
typedef VECTOR(const Name *) ParameterNames;
ParameterNames read_signature(Reader *reader, Function *function);
void read_body(Reader *reader, Function *function, ParameterNames names);

#endif
