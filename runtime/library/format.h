// Values to text, for Printf and the `string_of` functions. stdlib/percaml_format.mli describes the arguments.

#ifndef PERCAML_RUNTIME_LIBRARY_FORMAT_H
#define PERCAML_RUNTIME_LIBRARY_FORMAT_H

#include "runtime/value.h"

PcValue pc_format_int(PcValue letter, PcValue flags, PcValue width, PcValue precision, PcValue value);
PcValue pc_format_int32(PcValue letter, PcValue flags, PcValue width, PcValue precision, PcValue value);
PcValue pc_format_int64(PcValue letter, PcValue flags, PcValue width, PcValue precision, PcValue value);
PcValue pc_format_float(PcValue letter, PcValue flags, PcValue width, PcValue precision, PcValue value);
PcValue pc_format_string(PcValue letter, PcValue flags, PcValue width, PcValue precision, PcValue value);
PcValue pc_format_char(PcValue letter, PcValue flags, PcValue width, PcValue precision, PcValue value);

PcValue pc_string_of_int(PcValue value);
PcValue pc_string_of_float(PcValue value);
PcValue pc_float_lexeme(PcValue text); // adds a dot to what would otherwise read as an integer

#endif
