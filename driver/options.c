// One table lists the flags, with the commands that take each. Parsing, `--help` and the hints for a mistyped flag all
// read it.

#include "driver/options.h"

#include <stddef.h>
#include <string.h>

#include "support/diagnostic.h"
#include "support/spelling.h"

typedef struct CommandInfo {
  const char *name, *usage, *summary;
} CommandInfo;

static const CommandInfo commands[] = {
    [COMMAND_RUN] = {"run", "[options] FILE... [-- ARG...]", "compile a program and run it"},
    [COMMAND_BUILD] = {"build", "[options] FILE... [-o OUT]", "compile a program to an executable"},
    [COMMAND_CHECK] = {"check", "[options] FILE...", "parse and type-check a program"},
    [COMMAND_IR] = {"ir", "[options] FILE...", "show the intermediate representation"},
    [COMMAND_EXPLAIN] = {"explain", "[options] FILE...", "show what is reused in place, and why the rest is not"},
};

enum {
  RUN = 1 << COMMAND_RUN,
  BUILD = 1 << COMMAND_BUILD,
  CHECK = 1 << COMMAND_CHECK,
  IR = 1 << COMMAND_IR,
  EXPLAIN = 1 << COMMAND_EXPLAIN,
  LINKS = RUN | BUILD,
  COMPILES = RUN | BUILD | IR,
};

typedef enum Action { SET, CLEAR, STORE, DISABLE, EMIT, LINK } Action;

typedef struct Flag {
  const char *name;
  const char *value; // what the help calls its value; NULL if it takes none
  unsigned commands;
  Action action;
  size_t field; // of Options: a bool to SET or CLEAR, or a string to STORE
  const char *help;
} Flag;

#define AT(field) offsetof(Options, field)
static const Flag flags[] = {
    {"-o", "OUT", BUILD | IR, STORE, AT(output), "write to OUT; `-` is standard output"},
    {"--emit", "FORM", BUILD, EMIT, 0, "what to write: exe (the default), obj, asm or llvm"},
    {"--depfile", "FILE", BUILD, STORE, AT(depfile), "list the inputs in FILE, for make and Ninja"},
    {"--print-types", NULL, CHECK, SET, AT(print_types), "print the inferred signatures"},
    {"--after", "PASS", IR, STORE, AT(after), "show the program after PASS rather than the last pass"},
    {"--all", NULL, IR, SET, AT(all), "show it after every pass"},
    {"--diff", NULL, IR, SET, AT(diff), "show only what PASS changed, or what each pass did"},
    {"--only", "NAME", IR, STORE, AT(only), "show only the functions of this name"},
    {"--library", NULL, IR, SET, AT(library), "show the library's functions too, as a .pir file needs"},
    {"--as-built", NULL, IR, SET, AT(as_built), "show only the functions that a build keeps, as it passes them"},
    {"--html", "OUT", IR, STORE, AT(html), "write a page that steps through the passes"},
    {"--list-passes", NULL, IR, SET, AT(list_passes), "list the passes in order"},
    {"-O0", NULL, COMPILES | EXPLAIN, CLEAR, AT(passes.optimize), "build quickly"},
    {"-O2", NULL, COMPILES | EXPLAIN, SET, AT(passes.optimize), "optimize (the default)"},
    {"-g", NULL, LINKS, SET, AT(code.debug), "emit debugging information, and trace uncaught exceptions"},
    {"-l", "NAME", LINKS, LINK, 0, "link with a C library"},
    {"-L", "FOLDER", LINKS, LINK, 0, "look for C libraries in FOLDER"},
    {"--disable", "PASS,...", COMPILES | EXPLAIN, DISABLE, 0, "leave out optional passes"},
    {"--memory", "MODE", COMPILES, STORE, AT(memory), "eager (the default), or constant-time to bound every release"},
    {"--cell-size", "BYTES", COMPILES, STORE, AT(cell_size), "the size of a block in constant-time mode"},
    {"--stats", NULL, LINKS, SET, AT(code.stats), "count memory operations, and print the counts at exit"},
    {"--profile-reuse", NULL, LINKS, SET, AT(profile_reuse), "count by line the reuses that find their value shared"},
    {"--check-heap", NULL, LINKS, SET, AT(code.check_heap), "check every count operation at run time"},
    {"--atomic-counts", NULL, LINKS, SET, AT(code.atomic_counts), "make every count atomic"},
    {"--no-cycle-collector", NULL, LINKS, SET, AT(code.no_cycle_collector), "let cyclic garbage leak"},
    {"--interpret", NULL, RUN, SET, AT(interpret), "run on the reference interpreter, without LLVM"},
    {"--check-garbage-free", NULL, RUN, SET, AT(check_garbage_free), "interpret, and check that no garbage exists"},
    {"--no-cache", NULL, RUN, SET, AT(no_cache), "neither use nor keep a cached executable"},
    {"--verify-ir", NULL, COMPILES | EXPLAIN, SET, AT(verify_ir), "check the IR after every pass"},
    {"--time-passes", NULL, COMPILES | CHECK, SET, AT(time_passes), "show where the compiler's time goes"},
};

// --- Help

static void print_overview(FILE *output) {
  fputs("percaml compiles OCaml to native code that manages memory by Perceus reference counting.\n\nUsage:\n", output);
  for (int i = 0; i < COUNT_OF(commands); i++)
    fprintf(output, "  percaml %-7s %-31s %s\n", commands[i].name, commands[i].usage, commands[i].summary);
  fputs("\n`percaml COMMAND --help` lists a command's options, and `percaml --version` prints the version.\n", output);
}

static void print_command_help(Arena *arena, Command command) {
  const CommandInfo *info = &commands[command];
  printf("Usage: percaml %s %s\n       %s\n\n", info->name, info->usage, info->summary);
  puts("A FILE is OCaml (.ml, .mli, .mll, .mly), a folder of such files, printed IR (.pir), or C (.c, .o, .a, .so).");
  puts("\nOptions:");
  for (const Flag *flag = flags; flag < flags + COUNT_OF(flags); flag++)
    if (flag->commands & 1U << command)
      printf("  %-22s %s\n", arena_format(arena, "%s %s", flag->name, flag->value ? flag->value : ""), flag->help);
}

static bool asks_for_help(const char *word) { return !strcmp(word, "--help") || !strcmp(word, "-h"); }

// --- Parsing

#define USAGE_ERROR(context, ...) report_error(context, (Location){0}, __VA_ARGS__)

// The position of `word` among the choices, where `what` says what they are.
static int choose(Context *context, Location location, const char *what, const char *word, Strings choices) {
  Text list = {.arena = context->arena};
  FOR_EACH(const char *, choice, choices) {
    if (!strcmp(word, choice)) return choice_index;
    text_format(&list, "%s %s", choice_index ? "," : "\nThe choices are", choice);
  }
  const char *hint = spelling_hint(context->arena, word, choices.items, choices.count);
  report_error(context, location, "Unknown %s %s%s", what, word, *hint ? hint : text_string(&list));
}

int options_find_pass(Context *context, Location location, const char *name) {
  Strings names = {0};
  for (int i = 0; i < pass_count(); i++) VECTOR_PUSH(context->arena, &names, pass_at(i)->name);
  return choose(context, location, "pass", name, names);
}

static Command find_command(Context *context, const char *name) {
  Strings names = {0};
  for (int i = 0; i < COUNT_OF(commands); i++) VECTOR_PUSH(context->arena, &names, commands[i].name);
  return (Command)choose(context, (Location){0}, "command", name, names);
}

// A value may be joined to its flag, as in `--after=reuse` and `-lm`.
static const Flag *find_flag(Context *context, Command command, const char *word, const char **joined_value) {
  Strings names = {0};
  for (const Flag *flag = flags; flag < flags + COUNT_OF(flags); flag++) {
    bool is_allowed = flag->commands & 1U << command, is_long = flag->name[1] == '-';
    if (is_allowed) VECTOR_PUSH(context->arena, &names, flag->name);
    if (strncmp(word, flag->name, strlen(flag->name)) != 0) continue;
    const char *rest = word + strlen(flag->name);
    if (*rest && (is_long ? *rest != '=' : !flag->value)) continue;
    if (!is_allowed) USAGE_ERROR(context, "%s is not an option of percaml %s", flag->name, commands[command].name);
    if (*rest && !flag->value) USAGE_ERROR(context, "%s takes no value", flag->name);
    *joined_value = *rest ? rest + is_long : NULL;
    return flag;
  }
  const char *name = arena_string(context->arena, word, strcspn(word, "="));
  USAGE_ERROR(context, "Unknown option %s%s", name, spelling_hint(context->arena, name, names.items, names.count));
}

static void disable_passes(Context *context, const char *list, Options *options) {
  char *rest = arena_format(context->arena, "%s", list);
  for (const char *name; (name = strsep(&rest, ","));) {
    if (!*name) continue;
    int position = options_find_pass(context, (Location){0}, name);
    if (pass_at(position)->need == PASS_REQUIRED || pass_at(position)->need == PASS_FOR_CELLS)
      USAGE_ERROR(context, "The pass %s cannot be left out", name);
    options->passes.disabled |= 1U << position;
  }
}

static void choose_format(Context *context, const char *name, Options *options) {
  const char *names[] = {[CODE_OBJECT] = "obj", [CODE_ASSEMBLY] = "asm", [CODE_LLVM] = "llvm", "exe"};
  int choice = choose(context, (Location){0}, "form of output", name, (Strings){names, COUNT_OF(names), 0});
  options->skip_link = choice <= CODE_LLVM;
  options->format = options->skip_link ? (CodeFormat)choice : CODE_OBJECT;
}

static void apply_flag(Context *context, const Flag *flag, const char *value, Options *options) {
  void *field = (char *)options + flag->field;
  const char *whole = arena_format(context->arena, "%s%s", flag->name, value ? value : "");
  VECTOR_PUSH(context->arena, &options->flags, whole);
  switch (flag->action) {
  case SET: *(bool *)field = true; break;
  case CLEAR: *(bool *)field = false; break;
  case STORE: *(const char **)field = value; break;
  case DISABLE: disable_passes(context, value, options); break;
  case EMIT: choose_format(context, value, options); break;
  case LINK: VECTOR_PUSH(context->arena, &options->link_flags, whole); break;
  }
}

static void choose_memory(Context *context, Options *options) {
  const char *modes[] = {"eager", "constant-time"};
  const char *sizes[] = {"32", "40", "48", "56", "64", "72", "80", "88", "96", "104", "112", "120", "128"};
  const int smallest_words = 3;
  if (!options->memory ||
      !choose(context, (Location){0}, "mode", options->memory, (Strings){modes, COUNT_OF(modes), 0})) {
    if (options->cell_size) USAGE_ERROR(context, "--cell-size needs --memory=constant-time");
    return;
  }
  const char *size = options->cell_size ? options->cell_size : sizes[0];
  options->passes.cell_words =
      smallest_words + choose(context, (Location){0}, "cell size", size, (Strings){sizes, COUNT_OF(sizes), 0});
  if (options->interpret || options->code.atomic_counts)
    USAGE_ERROR(context, "--memory=constant-time goes with neither the interpreter nor --atomic-counts");
}

static void settle(Context *context, Options *options) {
  if (options->check_garbage_free) {
    options->interpret = true;
    disable_passes(context, "hold,borrow,abandon", options);
  }
  choose_memory(context, options);
  options->passes.keep_user_functions = options->command == COMMAND_IR && !options->as_built;
  options->code.optimize = options->passes.optimize;
  options->code.readable = options->format == CODE_LLVM;
  options->code.verify = options->verify_ir;
  if (options->after) options_find_pass(context, (Location){0}, options->after);
  if (options->after && options->all) USAGE_ERROR(context, "--after and --all exclude each other");
  if (options->html && (options->after || options->all || options->diff || options->output))
    USAGE_ERROR(context, "--html shows every pass, and takes none of --after, --all, --diff and -o");
  const CommandInfo *info = &commands[options->command];
  if (options->arguments.count && options->command != COMMAND_RUN)
    USAGE_ERROR(context, "Only percaml run takes arguments after --");
  if (!options->inputs.count && !options->list_passes)
    USAGE_ERROR(context, "No input file\nUsage: percaml %s %s", info->name, info->usage);
}

bool options_parse(Context *context, int count, char **words, Options *options) {
  if (count < 2) {
    print_overview(stderr);
    USAGE_ERROR(context, "No command");
  }
  bool wants_version = !strcmp(words[1], "--version");
  if (wants_version) puts("percaml " PERCAML_VERSION);
  if (asks_for_help(words[1])) print_overview(stdout);
  if (wants_version || asks_for_help(words[1])) return false;

  *options = (Options){.command = find_command(context, words[1]), .passes.optimize = true};
  int next = 2;
  while (next < count) {
    const char *word = words[next++], *value;
    if (!strcmp(word, "--")) break;
    if (asks_for_help(word)) {
      print_command_help(context->arena, options->command);
      return false;
    }
    if (word[0] != '-') {
      VECTOR_PUSH(context->arena, &options->inputs, word);
      continue;
    }
    const Flag *flag = find_flag(context, options->command, word, &value);
    if (flag->value && !value && next < count) value = words[next++];
    if (flag->value && (!value || (!*value && flag->action != DISABLE)))
      USAGE_ERROR(context, "%s needs a value: %s %s", flag->name, flag->name, flag->value);
    apply_flag(context, flag, value, options);
  }
  for (; next < count; next++) VECTOR_PUSH(context->arena, &options->arguments, words[next]);
  settle(context, options);
  return true;
}
