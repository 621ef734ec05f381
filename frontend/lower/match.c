// A match is compiled by testing what its first remaining clause needs, until that clause needs nothing. The body of a
// case is a label: it sits in its arm if it is reached once, and is otherwise a join point, declared as deep in the
// tree as its jumps allow, so that the arms above it can still give their blocks to it for reuse.
//
// The first clause is tested from left to right whenever the order can matter: when a GADT constructor tells the type
// of what follows it, when something is forced, or when a mutable field is read.

#include "frontend/lower/match.h"

#include "frontend/lower/binding.h"
#include "frontend/lower/code.h"
#include "frontend/lower/data.h"
#include "frontend/lower/dispatch.h"
#include "frontend/lower/package.h"
#include "frontend/lower/survey.h"

// A match may spend this much on copies of clauses, and that many times the size of its patterns.
enum { BASE_FUEL = 400, FUEL_PER_NODE = 8 };

// A point of the decision tree.
typedef struct Node {
  Anchor anchor;
  const struct Node *parent;
  int depth;
} Node;

// What happens when a clause has passed its tests.
struct Action {
  Variables variables;
  Table slots; // the Variables, by their Idents
  const TypedExpr *guard;
  Label *label;        // takes the values of the variables
  const Node *meeting; // the lowest that is above all the jumps to the label
};

typedef struct Matcher {
  Lowering *lowering;
  Clauses clauses;
  const Equation *equations; // those that hold before anything is tested
  int64_t fuel;
  bool keeps_order;
  bool reads_mutable; // so that a guard can make an exhaustive match fail
} Matcher;

// --- Variables

// What an alternative of an or-pattern learns about types does not hold after it.
static void collect_variables(Lowering *lowering, const TypedPattern *pattern, const TypedPattern *outer_or,
                              Variables *variables) {
  if (!pattern) return;
  if (pattern_ident(pattern)) {
    KnownType type = {pattern->type, (outer_or ? outer_or : pattern)->equations};
    ModuleType *package = pattern->tag == TYPED_PATTERN_UNPACK ? pattern->unpack.type : NULL;
    VECTOR_PUSH(lowering->arena, variables, (Variable){pattern_ident(pattern), known_class(lowering, type), package});
  }
  TypedPatterns children = pattern_children(pattern);
  if (pattern->tag == TYPED_PATTERN_OR)
    collect_variables(lowering, children.items[0], outer_or ? outer_or : pattern, variables);
  else
    FOR_EACH(const TypedPattern *, child, children) collect_variables(lowering, child, outer_or, variables);
}

Variables pattern_variables(Lowering *lowering, const TypedPattern *pattern) {
  Variables variables = {0};
  collect_variables(lowering, pattern, NULL, &variables);
  return variables;
}

void variables_bind(Lowering *lowering, Variables variables, Atoms values) {
  FOR_EACH(Variable, variable, variables) {
    const Name *name = variable.ident->name;
    Atom value = values.items[variable_index];
    atom_suggest_name(value, name);
    value = code_narrowed(lowering, value, variable.class);
    binding_define(lowering, variable.ident,
                   variable.package ? package_open(lowering, name, value, variable.package)
                                    : binding_keep(lowering, name, value));
  }
}

// --- Actions

static Action *action_create(Lowering *lowering, Variables variables, const TypedExpr *guard) {
  Action *action = NEW(lowering->arena, Action);
  *action = (Action){.variables = variables, .guard = guard, .label = label_open(lowering)};
  FOR_EACH(Variable, variable, variables) {
    VECTOR_PUSH(lowering->arena, &action->label->classes, variable.class);
    table_put(lowering->arena, &action->slots, variable.ident, &variables.items[variable_index]);
  }
  return action;
}

static Atom subject_word(Lowering *lowering, const Subject *subject) {
  if (!subject->parts) return code_word(lowering, subject->atom);
  Atoms fields = {0};
  for (int i = 0; i < subject->part_count; i++) VECTOR_PUSH(lowering->arena, &fields, subject->parts[i]->atom);
  return data_construct(lowering, ir_tuple(lowering->program, fields.count), fields);
}

static Atoms captured_values(Lowering *lowering, Clause clause) {
  Variables variables = clause.action->variables;
  Atoms values = {NEW_ARRAY(lowering->arena, Atom, variables.count), variables.count, variables.count};
  for (const Capture *capture = clause.captures; capture; capture = capture->next) {
    const Variable *slot = table_get(&clause.action->slots, capture->ident);
    values.items[slot - variables.items] = subject_word(lowering, capture->subject);
  }
  return values;
}

// NULL where the two are in different trees: one for values, one for exceptions.
static const Node *common_ancestor(const Node *left, const Node *right) {
  while (left && right && left != right) {
    if (left->depth > right->depth)
      left = left->parent;
    else
      right = right->parent;
  }
  return left == right ? left : NULL;
}

static void action_goto(Lowering *lowering, Action *action, Atoms values, const Node *node) {
  if (!code_is_reachable(lowering)) return;
  action->meeting = action->label->arrivals.count ? common_ancestor(action->meeting, node) : node;
  label_goto(lowering, action->label, values);
}

static Atoms action_enter(Lowering *lowering, Action *action) {
  if (action->meeting) action->label->anchor = action->meeting->anchor;
  return label_enter(lowering, action->label);
}

// --- Decision trees

static void compile(Matcher *matcher, Clauses clauses, Label *failure, const Node *parent);

static Clauses after_first(Clauses clauses) {
  return (Clauses){.items = clauses.items + 1, .count = clauses.count - 1};
}

static void compile_success(Matcher *matcher, Clauses clauses, Label *failure, const Node *node) {
  Lowering *lowering = matcher->lowering;
  Action *action = clauses.items[0].action;
  Atoms values = captured_values(lowering, clauses.items[0]);
  if (!action->guard) {
    action_goto(lowering, action, values, node);
    return;
  }
  variables_bind(lowering, action->variables, values);
  Label *accepted = label_open(lowering), *refused = label_open(lowering);
  lower_condition(lowering, action->guard, accepted, refused);
  label_enter(lowering, accepted);
  action_goto(lowering, action, values, node);
  label_enter(lowering, refused);
  compile(matcher, after_first(clauses), failure, node);
}

// Where to go when the clauses before `rest` fail.
static Label *open_fallback(Lowering *lowering, Clauses rest, Label *failure) {
  return rest.count ? label_open(lowering) : failure;
}

static void compile_fallback(Matcher *matcher, Label *fallback, Clauses rest, Label *failure, const Node *node) {
  if (rest.count == 0) return;
  label_enter(matcher->lowering, fallback);
  compile(matcher, rest, failure, node);
}

// Matches an or-pattern of the first clause as a match of its own, and then the rest of that clause, once.
static void compile_isolated(Matcher *matcher, Clauses clauses, const Test *test, Label *failure, const Node *node) {
  Lowering *lowering = matcher->lowering;
  Label *fallback = open_fallback(lowering, after_first(clauses), failure);
  Action *matched = action_create(lowering, pattern_variables(lowering, test->pattern), NULL);
  Clauses alternatives = {0};
  FOR_EACH(const TypedPattern *, alternative, test->pattern->elements) {
    VECTOR_PUSH(lowering->arena, &alternatives, (Clause){.action = matched});
    clause_prepend(lowering, &VECTOR_LAST(alternatives), test->subject, alternative);
  }
  compile(matcher, alternatives, fallback, node);

  Atoms values = action_enter(lowering, matched);
  Clause remainder = clause_replace(lowering, clauses.items[0], test, NULL, (TypedPatterns){0});
  FOR_EACH(Variable, variable, matched->variables) {
    Capture capture = {variable.ident, subject_create(lowering, values.items[variable_index]), remainder.captures};
    remainder.captures = arena_copy(lowering->arena, &capture, sizeof capture);
  }
  compile(matcher, (Clauses){.items = &remainder, .count = 1}, fallback, node);
  compile_fallback(matcher, fallback, after_first(clauses), failure, node);
}

static void compile_test(Matcher *matcher, Clauses clauses, const Test *test, Label *failure, const Node *node) {
  Lowering *lowering = matcher->lowering;
  Partition partition = clauses_partition(lowering, clauses, test, &matcher->fuel);
  Label *fallback = open_fallback(lowering, partition.rest, failure);
  Label *otherwise = open_fallback(lowering, partition.others, fallback);
  const Outcome *outcomes = dispatch_emit(lowering, &partition, otherwise);
  FOR_EACH(const Branch *, branch, partition.branches)
    compile(matcher, dispatch_enter(lowering, &partition, branch, outcomes[branch_index], matcher->equations), fallback,
            node);
  compile_fallback(matcher, otherwise, partition.others, fallback, node);
  compile_fallback(matcher, fallback, partition.rest, failure, node);
}

// `failure` is NULL if one of the clauses is sure to match.
static void compile(Matcher *matcher, Clauses clauses, Label *failure, const Node *parent) {
  Lowering *lowering = matcher->lowering;
  if (!code_is_reachable(lowering) || clauses.count == 0) {
    label_goto(lowering, failure, (Atoms){0});
    return;
  }
  Node *node = NEW(lowering->arena, Node);
  *node = (Node){code_anchor(lowering), parent, parent ? parent->depth + 1 : 0};
  const Test *test = matcher->keeps_order ? clauses.items[0].tests : clauses_best_test(clauses);
  if (!test)
    compile_success(matcher, clauses, failure, node);
  else if (clause_must_isolate(lowering, clauses.items[0], test, matcher->fuel))
    compile_isolated(matcher, clauses, test, failure, node);
  else
    compile_test(matcher, clauses, test, failure, node);
}

// --- Matchers

static void examine(Matcher *matcher, const TypedPattern *pattern) {
  if (!pattern) return;
  TypedPatterns children = pattern_children(pattern);
  FOR_EACH(const TypedPattern *, child, children) {
    bool is_mutable =
        pattern->tag == TYPED_PATTERN_RECORD && pattern->record.definition->fields[child_index].is_mutable;
    matcher->reads_mutable |= child && (is_mutable || pattern->tag == TYPED_PATTERN_ARRAY);
    examine(matcher, child);
  }
  matcher->keeps_order |=
      matcher->reads_mutable || pattern->tag == TYPED_PATTERN_LAZY || pattern->equations != matcher->equations;
}

static void matcher_add(Matcher *matcher, Subject *subject, const TypedPattern *pattern, Action *action) {
  Lowering *lowering = matcher->lowering;
  if (matcher->clauses.count == 0) matcher->equations = pattern->equations;
  examine(matcher, pattern);
  Survey guard = {.arena = lowering->arena};
  survey_expr(&guard, action->guard);
  matcher->fuel += (int64_t)FUEL_PER_NODE * pattern_size(pattern);
  VECTOR_PUSH(lowering->arena, &matcher->clauses, (Clause){.action = action, .guard_size = guard.size});
  clause_prepend(lowering, &VECTOR_LAST(matcher->clauses), subject, pattern);
}

// Leaves the site where no clause has matched.
static void matcher_run(Matcher *matcher, bool is_exhaustive) {
  Label *failure = label_open(matcher->lowering);
  matcher->fuel += BASE_FUEL;
  compile(matcher, matcher->clauses, is_exhaustive && !matcher->reads_mutable ? NULL : failure, NULL);
  label_enter(matcher->lowering, failure);
}

static void raise_match_failure(Lowering *lowering, Location location) {
  if (code_is_reachable(lowering)) code_raise(lowering, located_exception(lowering, "Match_failure", location));
}

// A tuple that is written in place is built only where a variable needs all of it.
static Subject *lower_subject(Lowering *lowering, const TypedExpr *expr, bool is_left_to_right) {
  if (expr->tag != TYPED_EXPR_TUPLE) return subject_create(lowering, lower_value(lowering, expr));
  Subject *tuple = subject_create(lowering, atom_int(0));
  int count = tuple->part_count = expr->elements.count;
  tuple->parts = NEW_ARRAY(lowering->arena, Subject *, count);
  for (int step = 0; step < count; step++) {
    int i = is_left_to_right ? step : count - 1 - step;
    tuple->parts[i] = subject_create(lowering, lower_value(lowering, expr->elements.items[i]));
  }
  return tuple;
}

// --- One pattern

static Atoms match_pattern(Lowering *lowering, Subject *subject, const TypedPattern *pattern, Variables variables,
                           bool is_exhaustive, Location location) {
  if (pattern->tag == TYPED_PATTERN_VARIABLE) return ATOMS(lowering->program, subject_word(lowering, subject));
  Matcher matcher = {.lowering = lowering};
  Action *action = action_create(lowering, variables, NULL);
  matcher_add(&matcher, subject, pattern, action);
  matcher_run(&matcher, is_exhaustive);
  raise_match_failure(lowering, location);
  return action_enter(lowering, action);
}

void match_parameter(Lowering *lowering, const TypedParameter *parameter, Atom argument) {
  const TypedPattern *pattern = parameter->pattern;
  Variables variables = pattern_variables(lowering, pattern);
  Subject *subject = subject_create(lowering, argument);
  variables_bind(lowering, variables,
                 match_pattern(lowering, subject, pattern, variables, parameter->is_exhaustive, parameter->location));
}

Atoms match_binding(Lowering *lowering, const TypedBinding *binding, Variables variables) {
  const TypedPattern *pattern = binding->pattern;
  Subject *subject = lower_subject(lowering, binding->value, false);
  return match_pattern(lowering, subject, pattern, variables, binding->is_exhaustive, pattern->location);
}

// --- Cases

static Action **create_actions(Lowering *lowering, const TypedCases *cases) {
  Action **actions = NEW_ARRAY(lowering->arena, Action *, cases->cases.count);
  FOR_EACH(TypedCase, each, cases->cases) {
    Variables variables = pattern_variables(lowering, each.pattern ? each.pattern : each.exception_pattern);
    actions[each_index] = action_create(lowering, variables, each.guard);
  }
  return actions;
}

static void match_value(Lowering *lowering, const TypedCases *cases, Action **actions, Subject *subject) {
  Matcher matcher = {.lowering = lowering};
  FOR_EACH(TypedCase, each, cases->cases)
    if (each.pattern) matcher_add(&matcher, subject, each.pattern, actions[each_index]);
  matcher_run(&matcher, cases->is_exhaustive);
  raise_match_failure(lowering, cases->location);
}

static void match_exception(Lowering *lowering, const TypedCases *cases, Action **actions, Label *handler) {
  Subject *exception = subject_create(lowering, label_enter(lowering, handler).items[0]);
  code_pass_exit_on(lowering, exception->atom);
  Matcher matcher = {.lowering = lowering};
  FOR_EACH(TypedCase, each, cases->cases)
    if (each.exception_pattern) matcher_add(&matcher, exception, each.exception_pattern, actions[each_index]);
  matcher_run(&matcher, false);
  code_raise(lowering, exception->atom);
}

static void lower_bodies(Lowering *lowering, const TypedCases *cases, Action **actions,
                         const Destination *destination) {
  FOR_EACH(TypedCase, each, cases->cases) {
    variables_bind(lowering, actions[each_index]->variables, action_enter(lowering, actions[each_index]));
    lower_into(lowering, each.body, destination);
  }
}

void match_function_cases(Lowering *lowering, const TypedCases *cases, Atom argument) {
  Action **actions = create_actions(lowering, cases);
  match_value(lowering, cases, actions, subject_create(lowering, argument));
  lower_bodies(lowering, cases, actions, &(Destination){0});
}

void match_expression(Lowering *lowering, const TypedExpr *expr, const Destination *destination) {
  const TypedCases *cases = &expr->match.cases;
  bool has_handler = false;
  FOR_EACH(TypedCase, each, cases->cases) has_handler |= each.exception_pattern != NULL;
  Action **actions = create_actions(lowering, cases);
  Label *outer = lowering->site.handler, *handler = has_handler ? label_open_handler(lowering) : outer;

  lowering->site.handler = handler;
  Subject *subject = NULL;
  if (expr->tag == TYPED_EXPR_TRY)
    lower_into(lowering, expr->match.subject, destination);
  else
    subject = lower_subject(lowering, expr->match.subject, !has_handler);
  lowering->site.handler = outer;

  if (subject) match_value(lowering, cases, actions, subject);
  if (has_handler) match_exception(lowering, cases, actions, handler);
  lower_bodies(lowering, cases, actions, destination);
}
