// Reading the IR's text, whose grammar is in docs/ir.md.

#ifndef PERCAML_IR_TEXT_PARSE_H
#define PERCAML_IR_TEXT_PARSE_H

#include "ir/ir.h"

// Reports a located error unless the text is a program that `ir_check` accepts. The program's `stage` is whatever the
// first line names: the caller, who knows the passes, checks that there is one of that name, and that `is_counted`
// suits it. Such an error belongs at `ir_header_location`.
Program *ir_parse(Context *context, const Source *source);

Location ir_header_location(const Source *source);

#endif
