// Primitives on integers, floats and raw words. Arithmetic is done unsigned, since OCaml's wraps around; where it can,
// it works on the tagged form 2n+1 directly.

#ifndef PERCAML_RUNTIME_PRIMITIVES_NUMBERS_H
#define PERCAML_RUNTIME_PRIMITIVES_NUMBERS_H

#include "runtime/runtime.h"

// --- Integers

PC_FAST PcValue pc_add(PcValue a, PcValue b) { return (PcValue)((uint64_t)a + ((uint64_t)b - 1)); }
PC_FAST PcValue pc_sub(PcValue a, PcValue b) { return (PcValue)((uint64_t)a - ((uint64_t)b - 1)); }
PC_FAST PcValue pc_mul(PcValue a, PcValue b) { return (PcValue)((uint64_t)(a >> 1) * ((uint64_t)b - 1) + 1); }
PC_FAST PcValue pc_div(PcValue a, PcValue b) { return PC_INT(pc_int_of(a) / pc_int_of(b)); }
PC_FAST PcValue pc_mod(PcValue a, PcValue b) { return PC_INT(pc_int_of(a) % pc_int_of(b)); }
PC_FAST PcValue pc_and(PcValue a, PcValue b) { return a & b; }
PC_FAST PcValue pc_or(PcValue a, PcValue b) { return a | b; }
PC_FAST PcValue pc_xor(PcValue a, PcValue b) { return (a ^ b) | 1; }
PC_FAST PcValue pc_lsl(PcValue a, PcValue b) { return (PcValue)((((uint64_t)a - 1) << (pc_int_of(b) & 63)) + 1); }
PC_FAST PcValue pc_lsr(PcValue a, PcValue b) { return (PcValue)((uint64_t)a >> (pc_int_of(b) & 63)) | 1; }
PC_FAST PcValue pc_asr(PcValue a, PcValue b) { return (a >> (pc_int_of(b) & 63)) | 1; }
PC_FAST PcValue pc_not(PcValue a) { return a ^ 2; }

PC_FAST PcValue pc_eq(PcValue a, PcValue b) { return PC_BOOL(a == b); }
PC_FAST PcValue pc_ne(PcValue a, PcValue b) { return PC_BOOL(a != b); }
PC_FAST PcValue pc_lt(PcValue a, PcValue b) { return PC_BOOL(a < b); }
PC_FAST PcValue pc_le(PcValue a, PcValue b) { return PC_BOOL(a <= b); }
PC_FAST PcValue pc_gt(PcValue a, PcValue b) { return PC_BOOL(a > b); }
PC_FAST PcValue pc_ge(PcValue a, PcValue b) { return PC_BOOL(a >= b); }
// As a choice among constants, a later test of the sign folds back to one comparison.
PC_FAST PcValue pc_int_compare(PcValue a, PcValue b) { return a < b ? PC_INT(-1) : a == b ? PC_INT(0) : PC_INT(1); }
PC_FAST PcValue pc_is_integer(PcValue value) { return PC_BOOL(pc_is_int(value)); }

PC_FAST PcValue pc_check_divisor(PcValue divisor) {
  if (PC_LIKELY(divisor != PC_INT(0))) return PC_UNIT;
  pc_set_pending(PC_EXCEPTION(Division_by_zero));
  return PC_RAISED;
}

// The exception is a constant, so that a loop with a bounds check has no call in it.
extern const PcExtension pc_bounds_error; // a pair, in the same shape

PC_FAST PcValue pc_check_index(PcValue index, PcValue length) {
  if (PC_LIKELY((uint64_t)index < (uint64_t)length)) return PC_UNIT;
  pc_set_pending((PcValue)&pc_bounds_error);
  return PC_RAISED;
}

// --- Floats

PC_FAST double pc_float_add(double a, double b) { return a + b; }
PC_FAST double pc_float_sub(double a, double b) { return a - b; }
PC_FAST double pc_float_mul(double a, double b) { return a * b; }
PC_FAST double pc_float_div(double a, double b) { return a / b; }
PC_FAST double pc_float_neg(double a) { return -a; }
PC_FAST double pc_float_abs(double a) { return __builtin_fabs(a); }
PC_FAST double pc_float_sqrt(double a) { return __builtin_elementwise_sqrt(a); }
PC_FAST PcValue pc_float_eq(double a, double b) { return PC_BOOL(a == b); }
PC_FAST PcValue pc_float_ne(double a, double b) { return PC_BOOL(a != b); }
PC_FAST PcValue pc_float_lt(double a, double b) { return PC_BOOL(a < b); }
PC_FAST PcValue pc_float_le(double a, double b) { return PC_BOOL(a <= b); }
PC_FAST PcValue pc_float_gt(double a, double b) { return PC_BOOL(a > b); }
PC_FAST PcValue pc_float_ge(double a, double b) { return PC_BOOL(a >= b); }

PC_FAST PcValue pc_float_compare(double a, double b) {
  if (PC_UNLIKELY(__builtin_isunordered(a, b))) return PC_INT(!__builtin_isnan(a) - !__builtin_isnan(b));
  return PC_INT((a > b) - (a < b));
}

PC_FAST double pc_float_of_raw(int64_t raw) { return (double)raw; }
// A C cast would be undefined out of range.
PC_FAST int64_t pc_raw_of_float(double real) {
  typedef double Pair __attribute__((vector_size(16)));
  return __builtin_ia32_cvttsd2si64((Pair){real, 0});
}
PC_FAST double pc_float_of_bits(int64_t bits) { return pc_real_of((uint64_t)bits); }
PC_FAST int64_t pc_bits_of_float(double real) { return (int64_t)pc_bits_of(real); }

// --- Raw words

PC_FAST int64_t pc_raw_add(int64_t a, int64_t b) { return (int64_t)((uint64_t)a + (uint64_t)b); }
PC_FAST int64_t pc_raw_sub(int64_t a, int64_t b) { return (int64_t)((uint64_t)a - (uint64_t)b); }
PC_FAST int64_t pc_raw_mul(int64_t a, int64_t b) { return (int64_t)((uint64_t)a * (uint64_t)b); }
PC_FAST int64_t pc_raw_div(int64_t a, int64_t b) { return b == -1 ? pc_raw_sub(0, a) : a / b; }
PC_FAST int64_t pc_raw_mod(int64_t a, int64_t b) { return b == -1 ? 0 : a % b; }
PC_FAST int64_t pc_raw_and(int64_t a, int64_t b) { return a & b; }
PC_FAST int64_t pc_raw_or(int64_t a, int64_t b) { return a | b; }
PC_FAST int64_t pc_raw_xor(int64_t a, int64_t b) { return a ^ b; }
PC_FAST int64_t pc_raw_lsl(int64_t a, PcValue b) { return (int64_t)((uint64_t)a << (pc_int_of(b) & 63)); }
PC_FAST int64_t pc_raw_lsr(int64_t a, PcValue b) { return (int64_t)((uint64_t)a >> (pc_int_of(b) & 63)); }
PC_FAST int64_t pc_raw_asr(int64_t a, PcValue b) { return a >> (pc_int_of(b) & 63); }
PC_FAST int64_t pc_raw_byte_swap(int64_t a) { return (int64_t)__builtin_bswap64((uint64_t)a); }
PC_FAST PcValue pc_raw_compare(int64_t a, int64_t b) { return pc_int_compare(a, b); }
PC_FAST int64_t pc_raw_wrap32(int64_t a) { return (int32_t)a; }
PC_FAST int64_t pc_raw_of_int(PcValue a) { return pc_int_of(a); }
PC_FAST PcValue pc_int_of_raw(int64_t a) { return PC_INT(a); }

#endif
