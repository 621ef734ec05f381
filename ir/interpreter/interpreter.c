// The interpreter as the runtime sees it: a PcProgram whose callbacks run the IR.

#include "ir/interpreter/interpreter.h"

#include <dlfcn.h>
#include <inttypes.h>
#include <stdlib.h>
#include <unistd.h>

#include "ir/interpreter/machine.h"
#include "ir/summary.h"
#include "ir/text/print.h"
#include "runtime/collector/collector.h"
#include "runtime/system.h"
#include "runtime/worker.h"
#include "support/diagnostic.h"

enum { LARGEST_STACK_MB = 2048 };

void interpreter_fault(const Thread *thread, const char *format, ...) {
  if (pc_process.flush_output) pc_process.flush_output();
  const Frame *frame = thread ? thread->top : NULL;
  while (frame && !frame->function) frame = frame->caller;
  if (frame && frame->term->location.source) {
    Position position = source_position(frame->term->location.source, frame->term->location.start);
    fprintf(stderr, "File \"%s\", line %d:\n", position.path, position.line);
  }
  va_list arguments;
  va_start(arguments, format);
  fputs("Memory fault: ", stderr);
  vfprintf(stderr, format, arguments);
  va_end(arguments);
  if (frame) {
    Excerpt excerpt = ir_excerpt(thread->machine->program, frame->function, frame->term, NULL);
    fprintf(stderr, ", in function %s\n%s  (* <-- here *)", excerpt.function, excerpt.lines);
  }
  fputs("\n", stderr);
  _exit(INTERPRETER_FAULT_STATUS);
}

// With room for the Thread and its values, which lie at the start.
static int64_t stack_bytes(const Machine *machine) {
  int64_t share = pc_address_limit() / 8 / PC_MEGABYTE;
  int64_t megabytes = pc_setting("PERCAML_STACK_MB", share && share < LARGEST_STACK_MB ? share : LARGEST_STACK_MB);
  return (megabytes + 1 + (int64_t)sizeof(PcValue) * machine->most_values / PC_MEGABYTE) * PC_MEGABYTE;
}

// The runtime keeps its threads for the life of the process, and so their stacks stay too.
static Thread *current_thread(Machine *machine) {
  Thread *thread = pthread_getspecific(machine->thread);
  if (thread) return thread;
  int64_t bytes = stack_bytes(machine);
  thread = (Thread *)pc_reserve(bytes, PC_HUGE_PAGE);
  if (!thread) pc_out_of_memory();
  *thread = (Thread){.machine = machine, .values = (PcValue *)(thread + 1), .stack_end = (char *)thread + bytes};
  thread->stack = (char *)(thread->values + machine->most_values + 2);
  pthread_setspecific(machine->thread, thread);
  return thread;
}

static PcValue run_main(void *machine) { return execute_main(current_thread(machine)); }

static PcValue run_apply(void *machine, PcValue closure, PcValue argument) {
  return execute_apply(current_thread(machine), closure, argument);
}

static void visit_globals(void *context, void (*visit)(PcValue)) {
  const Machine *machine = context;
  for (int i = machine->program->globals.count - 1; i >= 0; i--) {
    const Global *global = machine->program->globals.items[i];
    if (kind_is_counted(global->kind)) visit(machine->by_id[global->id]);
  }
}

static void on_heap_error(void *machine, const char *message) {
  interpreter_fault(current_thread(machine), "%s", message);
}

static void load_libraries(Context *context, const InterpreterOptions *options) {
  for (int i = 0; i < options->library_count; i++)
    if (!dlopen(options->libraries[i], RTLD_NOW | RTLD_GLOBAL))
      report_error(context, (Location){0}, "Cannot load %s", dlerror());
}

void ir_interpret(Program *program, const InterpreterOptions *options) {
  Machine machine = {.program = program};
  if (program->cell_words)
    report_error(program->context, (Location){0}, "The interpreter cannot run a program that is split into cells");
  bool uses_threads = ir_uses_threads(program);
  if (options->check_garbage_free && uses_threads)
    report_error(program->context, (Location){0}, "--check-garbage-free cannot follow a program that spawns domains");
  if (options->check_garbage_free) machine.audit = audit_create(program->arena);
  if (pthread_key_create(&machine.thread, NULL) != 0) pc_out_of_memory();
  load_libraries(program->context, options);
  machine.layouts = layout_table(program, !options->no_cycle_collector && !options->check_garbage_free);
  machine_load(&machine);

  PcProgram image = {.options = {.stats = options->stats,
                                 .check_heap = true,
                                 .threads = uses_threads,
                                 .atomic_counts = options->atomic_counts},
                     .layouts = machine.layouts->layouts.items,
                     .layout_count = machine.layouts->layouts.count,
                     .fields = machine.layouts->fields.items,
                     .partial_code =
                         NEW_ARRAY(program->arena, const void *, machine.most_values), // known by their layout instead
                     .apply = run_apply,
                     .main = run_main,
                     .visit_globals = visit_globals,
                     .on_heap_error = on_heap_error,
                     .collect = machine.layouts->cycles.are_possible ? pc_collect : NULL,
                     .context = &machine};
  int status = pc_run(&image, options->argument_count, options->arguments);
  int64_t leaks = pc_worker_busy_count() ? 0 : audit_count_leaks();
  if (leaks) interpreter_fault(NULL, "leak: %" PRId64 " block(s) have a reference that was never dropped", leaks);
  exit(status);
}
