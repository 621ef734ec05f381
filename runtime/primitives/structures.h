// Primitives on values of any type: structural comparison, exception identities, and the tying of knots and holes.

#ifndef PERCAML_RUNTIME_PRIMITIVES_STRUCTURES_H
#define PERCAML_RUNTIME_PRIMITIVES_STRUCTURES_H

#include "runtime/compare.h"
#include "runtime/primitives/sequences.h"

// --- Comparison. An integer is below every block, so one integer operand settles it.

// Whether the operands' order is from `least` to `most`.
static inline PcValue pc_order_is(PcValue a, PcValue b, PcOrder least, PcOrder most) {
  PcOrder order = pc_partial_order(a, b);
  return PC_UNLIKELY(order == PC_ORDER_RAISED) ? PC_RAISED : PC_BOOL(least <= order && order <= most);
}

PC_FAST PcValue pc_poly_eq(PcValue a, PcValue b) {
  if (pc_is_int(a | b)) return pc_eq(a, b);
  return pc_are_strings(a, b) ? pc_string_eq(a, b) : pc_order_is(a, b, PC_EQUAL, PC_EQUAL);
}
PC_FAST PcValue pc_poly_ne(PcValue a, PcValue b) {
  PcValue equal = pc_poly_eq(a, b);
  return equal == PC_RAISED ? PC_RAISED : pc_not(equal);
}
PC_FAST PcValue pc_poly_lt(PcValue a, PcValue b) {
  return pc_is_int(a & b) ? pc_lt(a, b) : pc_order_is(a, b, PC_LESS, PC_LESS);
}
PC_FAST PcValue pc_poly_le(PcValue a, PcValue b) {
  return pc_is_int(a & b) ? pc_le(a, b) : pc_order_is(a, b, PC_LESS, PC_EQUAL);
}
PC_FAST PcValue pc_poly_gt(PcValue a, PcValue b) {
  return pc_is_int(a & b) ? pc_gt(a, b) : pc_order_is(a, b, PC_GREATER, PC_GREATER);
}
PC_FAST PcValue pc_poly_ge(PcValue a, PcValue b) {
  return pc_is_int(a & b) ? pc_ge(a, b) : pc_order_is(a, b, PC_EQUAL, PC_GREATER);
}
PC_FAST PcValue pc_poly_compare(PcValue a, PcValue b) {
  if (pc_is_int(a & b)) return pc_int_compare(a, b);
  PcOrder order = pc_total_order(a, b);
  return PC_UNLIKELY(order == PC_ORDER_RAISED) ? PC_RAISED : PC_INT(order);
}

PC_FAST PcValue pc_poly_differ(PcValue a, PcValue b) {
  if (a == b || pc_is_int(a | b)) return pc_ne(a, b);
  if (pc_are_strings(a, b)) return pc_not(pc_string_eq(a, b));
  PcOrder order = pc_total_order(a, b);
  return PC_UNLIKELY(order == PC_ORDER_RAISED) ? PC_RAISED : PC_BOOL(order != PC_EQUAL);
}

// --- Extensions

PcValue pc_new_extension(PcValue name);

// The first word of an identity is its name, which is never an identity, so the layout need not be tested.
PC_FAST PcValue pc_is_extension(PcValue value, PcValue identity) {
  return PC_BOOL(value == identity || pc_field(value, 0) == identity);
}

// --- The rest

PC_FAST void pc_abandon(PcValue value) {
  if (pc_is_observed()) pc_drop(value);
}

PC_FAST PcValue pc_opaque(PcValue value) {
  __asm__ volatile("" : "+r"(value) : : "memory");
  return value;
}

PC_FAST PcValue pc_is_unique(PcValue value) { return PC_BOOL(pc_is_block(value) && pc_block_is_unique(value)); }

PC_FAST PcValue pc_seems_shared(PcValue value) { return PC_BOOL(!pc_is_block(value) || pc_count_of(value) != 1); }
PC_FAST void pc_keep(PcValue value) { (void)value; }

PC_FAST PcValue pc_has_alias(PcValue value) {
  int32_t count = pc_is_block(value) ? pc_count_of(value) : 0;
  return PC_BOOL(count > 1 || count < -1);
}

void pc_patch(PcValue placeholder, PcValue value);

PC_FAST PcValue pc_plug(PcValue root, int64_t hole, PcValue value) {
  *(PcValue *)hole = value;
  return root;
}

#endif
