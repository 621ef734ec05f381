// Reads module types and signatures.

#ifndef PERCAML_FRONTEND_TYPING_MODULE_TYPE_H
#define PERCAML_FRONTEND_TYPING_MODULE_TYPE_H

#include "frontend/typing/checker.h"

ModuleType *check_module_type(Checker *checker, const SyntaxModuleType *syntax);
ModuleType *check_signature(Checker *checker, SyntaxItems items);

// Only the names of the types and modules, with every type abstract: where recursive modules start from.
ModuleType *outline_module_type(Checker *checker, const SyntaxModuleType *syntax);

// Declares and binds the parameter of a functor; NULL for `()`.
Declaration *bind_functor_parameter(Checker *checker, const SyntaxFunctorParameter *parameter);

// `module type S = ...`, which is left unbound.
Declaration *declare_module_type(Checker *checker, const SyntaxItem *item);

#endif
