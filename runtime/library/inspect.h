// Values as OCaml's Obj module shows them, whatever their layout here.

#ifndef PERCAML_RUNTIME_LIBRARY_INSPECT_H
#define PERCAML_RUNTIME_LIBRARY_INSPECT_H

#include "runtime/value.h"

PcValue pc_obj_tag(PcValue value);
PcValue pc_obj_size(PcValue value);
PcValue pc_obj_field(PcValue value, PcValue index); // raises Invalid_argument if there is no such field

// Prints "Fatal error: exception ..." on standard error.
PcValue pc_exception_report(PcValue exception);

#endif
