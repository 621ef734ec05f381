// What the fuzz targets share. An input may be accepted or rejected, but never crash, hang or leak.

#ifndef PERCAML_TESTS_FUZZ_HARNESS_H
#define PERCAML_TESTS_FUZZ_HARNESS_H

#include "support/context.h"
#include "support/source.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

// Runs `stage` on the input in a compilation of its own. Its messages are formatted, and thrown away.
void fuzz_run(const uint8_t *data, size_t size, void stage(Context *, Source *));

#endif
