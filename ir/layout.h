// Where fields lie in a block, and the table of layouts that the runtime reads.
//
// Counted fields come first, so that releasing a block scans one run of words. The first two byte-sized fields go into
// the header. A closure starts with its code, and keeps its arity where those bytes would be.

#ifndef PERCAML_IR_LAYOUT_H
#define PERCAML_IR_LAYOUT_H

#include "ir/cycles.h"

// Sets the constructor's size and the offsets of its fields.
void layout_place_fields(Constructor *constructor);

typedef struct LayoutTable {
  const Program *program;
  VECTOR(PcLayout) layouts;
  VECTOR(PcField) fields;
  Table first_numbers; // by type
  Table shapes;        // closures of one shape share a number
  Cycles cycles;
} LayoutTable;

// A table that holds the runtime's fixed layouts. Unless cycles are collected, no layout is said to lie on one.
LayoutTable *layout_table(const Program *program, bool collects_cycles);

// Adds the constructor's type to the table if need be. The block constructors of a type get consecutive numbers, in
// the order of their tags, so that a match can switch on the number.
int layout_number(LayoutTable *table, const Constructor *constructor);

// Whether the collector looks for blocks of this constructor's layout, so that a token made from one must be parked.
bool layout_closes_cycles(const LayoutTable *table, const Constructor *constructor);

#endif
