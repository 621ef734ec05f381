// The core IR: λ¹ in A-normal form, with join points and explicit exceptions. One IR serves every pass.
//
// A program is a set of closed functions. Until the `closure` pass a body may also define local functions that have
// free variables. Until `perceus` there are no count operations and nobody owns anything; from then on every counted
// variable is consumed exactly once on every path:
//
//   - Parameters of functions and of join points are owned, unless marked borrowed. So are results of operations.
//   - A field bound by a match is borrowed from the matched block: usable while that is, or once it is dup'ed.
//   - Returning, raising, storing, constructing and passing to an owned parameter consume a reference.
//   - Constants need no counting.
//
// Every variable and every join point is bound once in the whole program, so they are compared by address.

#ifndef PERCAML_IR_IR_H
#define PERCAML_IR_IR_H

#include "ir/primitive.h"
#include "runtime/value.h"
#include "support/context.h"
#include "support/source.h"
#include "support/table.h"

typedef struct Constructor Constructor;
typedef struct DataType DataType;
typedef struct Function Function;
typedef struct Static Static;
typedef struct Term Term;

// --- Variables and atoms

// The first three are *words*: one representation, of which more or less is known. Any word may flow to a place of
// any word kind, whose kind then states what the source's types guarantee there. The others never mix.
typedef enum Kind {
  KIND_VALUE,   // an immediate or a pointer; a boxed float is always of this kind
  KIND_POINTER, // a block
  KIND_INT,     // a tagged integer
  KIND_FLOAT,   // an unboxed double
  KIND_RAW,     // 64 untagged bits
  KIND_TOKEN,   // memory for reuse, or NULL
} Kind;
typedef VECTOR(Kind) Kinds;

static inline bool kind_is_word(Kind kind) { return kind <= KIND_INT; }
static inline bool kind_is_counted(Kind kind) { return kind <= KIND_POINTER; }

// A hint from the source's types, for `unbox`: the word is sure to be a boxed number of this sort.
typedef enum Boxing { BOXING_UNKNOWN, BOXING_FLOAT, BOXING_INT32, BOXING_INT64, BOXING_NATIVEINT } Boxing;

typedef struct Var {
  const Name *name; // the user's name for it; NULL for a temporary
  Kind kind;
  Boxing boxing;
  int id;             // unique in the program
  bool is_borrowed;   // a parameter that is not owned
  struct Var *lender; // a borrowed parameter of a join point is usable while this is; NULL means the whole call
  int uses;           // as of the last `ir_count_local_uses`
  void *scratch;      // belongs to whichever pass is running, which sets it before reading it
} Var;
typedef VECTOR(Var *) Vars;

typedef enum AtomTag { ATOM_VAR, ATOM_INT, ATOM_FLOAT, ATOM_RAW, ATOM_STATIC, ATOM_NULL_TOKEN } AtomTag;

typedef struct Atom {
  AtomTag tag;
  union {
    Var *var;
    int64_t integer; // ATOM_INT (not tagged here) and ATOM_RAW
    double real;
    Static *data;
  };
  const Constructor *constant; // for printing: the constant constructor that an ATOM_INT stands for, or NULL
} Atom;
typedef VECTOR(Atom) Atoms;

// --- Data

typedef struct Field {
  const Name *name; // NULL unless it is a record's
  PcStorage storage;
  bool is_mutable;
  bool is_acyclic; // [@percaml.acyclic]: following this field alone never leads back to the same block
  int offset;      // set by `ir_add_constructor`, which also turns bytes that do not fit the header into integers
} Field;
typedef VECTOR(Field) Fields;

struct Constructor {
  const Name *name;
  DataType *type;
  int id;
  int tag;                  // constants and blocks are numbered apart, each from 0
  Fields fields;            // none for a constant, and for a closure that captures nothing
  Function *entry;          // a closure's code; its first parameter is the closure
  int words;                // the block's size after the header; 0 for a constant
  const Constructor *piece; // after the `cells` pass: what the last field points to, if some fields had to move there
};
typedef VECTOR(Constructor *) Constructors;

typedef enum TypeForm { DATA_VARIANT, DATA_RECORD, DATA_TUPLE, DATA_CLOSURE } TypeForm;

struct DataType {
  const Name *name;
  TypeForm form;
  Constructors constants, blocks; // by tag
};

typedef enum StaticTag {
  STATIC_BLOCK,
  STATIC_STRING,
  STATIC_FLOAT, // as a value; it needs no block if it is of ordinary magnitude
  STATIC_INT32,
  STATIC_INT64,
  STATIC_NATIVEINT,
  STATIC_EMPTY_ARRAY,
  STATIC_EXTENSION,  // the identity of an exception that is defined just once
  STATIC_PREDEFINED, // the identity of one of OCaml's own exceptions, which the runtime holds
} StaticTag;

// An immortal constant. Constants form no cycles.
struct Static {
  StaticTag tag;
  int id;
  const Constructor *constructor; // STATIC_BLOCK, which has no mutable field
  Atoms fields;
  const Name *text; // the bytes of a string, or the name of an extension
  int64_t integer;  // a boxed integer, or an extension's unique number
  double real;
};

// A top-level value: set once, before any read, and released when the program ends.
typedef struct Global {
  const Name *name;
  Kind kind;
  int id;
  void *scratch;
} Global;

// A C function. It borrows its arguments and gives an owned result. If it may raise, its result is a word.
typedef struct External {
  const Name *symbol;
  Kinds parameters;
  Kind result;
  Effects effects;
} External;

// --- Operations

typedef enum OpTag {
  OP_COPY,       // (x)
  OP_CONSTRUCT,  // (fields...), a closure too
  OP_CALL,       // (arguments...), exactly as many as the function has parameters
  OP_APPLY,      // (closure, arguments...), all words, in any number; consumes them all and gives one word
  OP_PRIMITIVE,  // (arguments...)
  OP_EXTERNAL,   // (arguments...)
  OP_LOAD,       // (block): reads a mutable field
  OP_STORE,      // (block, x): writes a mutable field, and drops what it held; no result
  OP_HOLE,       // (block): the raw address of a field of a block just built, for the primitive `plug`
  OP_GET_GLOBAL, // (): reads a global
  OP_SET_GLOBAL, // (x): no result
  OP_DUP,        // (x)
  OP_DROP,       // (x)
  OP_DROP_REUSE, // (block): a drop that gives the block's memory as a token if it was unique, else NULL
  OP_DECREF,     // (block): a drop of a block known not to be unique
  OP_FREE,       // (token), or (block) known to be unique, whose references pass to the variables of its fields
  OP_ADDRESS,    // (block) known to be unique: as OP_FREE, but gives the memory as a token
} OpTag;

// What a read of a field or a global does about the count.
typedef enum Access {
  ACCESS_DUP,  // the result is owned, and so still is the place
  ACCESS_PEEK, // the result is borrowed from the block, or for good from a global
  ACCESS_TAKE, // the reference moves to the result, and the place is left holding unit
} Access;

typedef struct Op {
  OpTag tag;
  union {
    const Constructor *constructor; // CONSTRUCT, LOAD, STORE, HOLE; and DROP_REUSE, FREE, ADDRESS (NULL for a token)
    Function *function;
    Primitive primitive;
    const External *external;
    Global *global;
  };
  int field;     // LOAD, STORE, HOLE
  Access access; // LOAD, GET_GLOBAL
  // APPLY: it borrows its operands. It runs the closure's lent entry if there is one, and else dups them first.
  bool lends;
  Var *token; // CONSTRUCT: memory of the same size to use unless it is NULL; consumed
  // CONSTRUCT with a token: bit i is set if the token's memory, which had this very constructor, already holds field i.
  uint64_t unchanged;
} Op;

// --- Terms

typedef struct Join {
  const Name *name; // may be NULL
  int id;
  Vars parameters;
  Term *body;
  bool is_loop; // the body may jump to this join point too
  int uses;     // as of the last `ir_count_local_uses`; 2 before that, so that none is taken to have a single jump
  void *scratch;
} Join;

// One case of a match: a block constructor, or else an integer.
typedef struct Arm {
  const Constructor *constructor;
  Vars fields; // one for each of the constructor's; NULL where it is unused, and always where it is mutable
  Atom value;  // an ATOM_INT
  Term *body;
} Arm;
typedef VECTOR(Arm) Arms;

// A local function takes words and gives one word.
typedef struct Lambda {
  Var *var;
  Function *function;
} Lambda;
typedef VECTOR(Lambda) Lambdas;

typedef enum TermTag {
  TERM_LET,       // let results = op(operands) [catch exception -> otherwise] in next
  TERM_TAIL,      // op(operands), a CALL or an APPLY, as a tail call
  TERM_LAMBDAS,   // let rec lambdas in next
  TERM_JOIN,      // join j(parameters) = body in next
  TERM_JUMP,      // jump j(operands)
  TERM_MATCH,     // match operand with arms [| _ -> otherwise]; without `otherwise`, some arm is sure to match
  TERM_IF_UNIQUE, // if is_unique operand then next else otherwise
  TERM_RETURN,    // operands
  TERM_RAISE,     // raise operand, out of the function; a raise under a handler is a jump
  TERM_UNREACHABLE,
} TermTag;

// When an operation without a `catch` raises, the function raises. An operation that raises has consumed its operands.
struct Term {
  TermTag tag;
  Location location;
  Atoms operands;
  Term *next, *otherwise;
  union {
    struct {
      Op op;
      Vars results;
      Var *exception; // bound in `otherwise`
    };
    Lambdas lambdas;
    Join *join;
    Arms arms;
  };
  void *scratch;
};

// --- Functions and programs

typedef enum InlineHint { INLINE_DEFAULT, INLINE_ALWAYS, INLINE_NEVER } InlineHint;

// What running some code may do. Mutable places fall into 64 classes, one bit each.
typedef struct Summary {
  Effects effects;
  uint64_t reads, writes;
} Summary;

struct Function {
  const Name *name; // qualified for the library's, as in "List.map"; not unique
  int id;
  Location location;
  Vars parameters;
  Kinds results; // a tail call's callee has results of the same representations
  Boxing result_boxing;
  Term *body;
  InlineHint inline_hint;
  bool is_in_program; // false once it is removed as unreachable
  bool is_library;
  bool is_entry;         // a closure's code: words in, all owned, and one word out
  bool is_discardable;   // computes a library value: a call whose results are unused may go, whatever its effects
  bool is_kept;          // stays, with its parameters and results as they are, even if nothing calls it
  bool is_unrolled_copy; // only while `unroll` runs
  bool wants_tail_mod_cons;
  bool promises_in_place; // [@@in_place]
  bool is_realtime;       // see passes/realtime.h
  // An entry's twin, itself an entry, that borrows the closure and the arguments; or NULL. See `Op.lends`.
  Function *lent;
  VECTOR(const Function *) unfolded; // the entries of recursive closures that have been inlined here, each time
  Static *value;                     // see `ir_function_value`
  Summary summary;                   // as of the last `ir_summarize`
  int uses;                          // as of the last `ir_remove_unreachable`
  void *scratch;
};
typedef VECTOR(Function *) Functions;

typedef struct Program {
  Context *context;
  Arena *arena;
  Functions functions;
  Function *main; // takes nothing, raises nothing, and gives the exit status
  VECTOR(Global *) globals;
  const Name *stage; // the last pass that ran
  bool is_counted;   // `perceus` has run
  bool has_casts;    // the user's code may put an integer where its types say a block, so floats may fill a plain array
  int cell_words;    // the size of every block, if `cells` has run; else 0
  int next_id;
  VECTOR(Constructor *) tuples; // by size
  Table strings, predefined;    // constants by their text
  DataType *booleans;
} Program;

#endif
