// All that a C primitive needs: values, counts, constructors and exceptions.

#ifndef PERCAML_RUNTIME_RUNTIME_H
#define PERCAML_RUNTIME_RUNTIME_H

#include "runtime/exception.h"
#include "runtime/object.h"

#endif
