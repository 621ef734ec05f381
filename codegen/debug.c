// Only functions and lines are described. Code that was inlined from another file keeps its own file and line, in a
// scope of the function that it ended up in.

#include "codegen/debug.h"

#include <limits.h>
#include <llvm-c/DebugInfo.h>
#include <string.h>
#include <unistd.h>

#include "codegen/data.h"

enum { DWARF_VERSION = 4 }; // Debian's Valgrind cannot read clang's version 5

typedef struct DebugInfo {
  LLVMDIBuilderRef builder;
  char folder[PATH_MAX];
  Table files; // by interned path
  LLVMMetadataRef function_type, subprogram;
} DebugInfo;

static Position position_of(Location location) {
  return location.source ? source_position(location.source, location.start) : (Position){"<generated>", 0, 0};
}

static LLVMMetadataRef file_at(Generator *generator, const char *path) {
  DebugInfo *debug = generator->debug;
  const Name *name = intern(generator->program->context, path);
  LLVMMetadataRef file = table_get(&debug->files, name);
  if (!file) {
    file = LLVMDIBuilderCreateFile(debug->builder, path, strlen(path), debug->folder, strlen(debug->folder));
    table_put(generator->arena, &debug->files, name, file);
  }
  return file;
}

static void set_module_flag(Generator *generator, const char *name, unsigned number) {
  Value value = LLVMConstInt(LLVMInt32TypeInContext(generator->context), number, false);
  LLVMAddModuleFlag(generator->module, LLVMModuleFlagBehaviorWarning, name, strlen(name), LLVMValueAsMetadata(value));
}

static const char *main_path(const Program *program) {
  Location location = program->main->location;
  FOR_EACH(const Function *, function, program->functions)
    if (!function->is_library && function->location.source) location = function->location;
  return position_of(location).path;
}

void debug_begin(Generator *generator) {
  if (!generator->options.debug) return;
  DebugInfo *debug = generator->debug = NEW(generator->arena, DebugInfo);
  debug->builder = LLVMCreateDIBuilder(generator->module);
  if (!getcwd(debug->folder, sizeof debug->folder)) debug->folder[0] = '\0';
  set_module_flag(generator, "Dwarf Version", DWARF_VERSION);
  set_module_flag(generator, "Debug Info Version", LLVMDebugMetadataVersion());
  LLVMMetadataRef file = file_at(generator, main_path(generator->program));
  LLVMDIBuilderCreateCompileUnit(debug->builder, LLVMDWARFSourceLanguageOCaml, file, "percaml", strlen("percaml"),
                                 generator->options.optimize, "", 0, 0, "", 0, LLVMDWARFEmissionFull, 0, false, false,
                                 "", 0, "", 0);
  debug->function_type = LLVMDIBuilderCreateSubroutineType(debug->builder, file, NULL, 0, LLVMDIFlagZero);
}

void debug_finish(Generator *generator) {
  if (!generator->debug) return;
  LLVMDIBuilderFinalize(generator->debug->builder);
  LLVMDisposeDIBuilder(generator->debug->builder);
}

static void move_to(Generator *generator, Position position) {
  DebugInfo *debug = generator->debug;
  LLVMMetadataRef file = file_at(generator, position.path), scope = debug->subprogram;
  if (file != LLVMDIScopeGetFile(scope)) scope = LLVMDIBuilderCreateLexicalBlockFile(debug->builder, scope, file, 0);
  LLVMSetCurrentDebugLocation2(generator->builder,
                               LLVMDIBuilderCreateDebugLocation(generator->context, (unsigned)position.line,
                                                                (unsigned)position.column + 1, scope, NULL));
}

void debug_begin_function(Generator *generator, const Function *function) {
  DebugInfo *debug = generator->debug;
  if (!debug) return;
  Position position = position_of(function->location);
  LLVMMetadataRef file = file_at(generator, position.path);
  size_t length;
  const char *name = LLVMGetValueName2(generator->function, &length);
  debug->subprogram = LLVMDIBuilderCreateFunction(debug->builder, file, name, length, "", 0, file,
                                                  (unsigned)position.line, debug->function_type, true, true,
                                                  (unsigned)position.line, LLVMDIFlagZero, generator->options.optimize);
  LLVMSetSubprogram(generator->function, debug->subprogram);
  move_to(generator, position);
}

void debug_set_location(Generator *generator, Location location) {
  if (generator->debug && location.source) move_to(generator, position_of(location));
}

void debug_trace(Generator *generator, const char *recorder, Location location) {
  if (!generator->debug || !location.source) return;
  Position start = position_of(location);
  size_t length;
  const char *site = arena_format(generator->arena, "%s in file \"%s\", line %d, characters %d-%d",
                                  LLVMGetValueName2(generator->function, &length), start.path, start.line, start.column,
                                  start.column + (int)(location.end - location.start));
  RUNTIME_CALL(generator, recorder, nothing, data_define_bytes(generator, "program.site", site, strlen(site) + 1));
}
