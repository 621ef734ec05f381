#include "frontend/typing/mismatch.h"

#include <string.h>

#include "frontend/typing/expand.h"
#include "frontend/typing/print_type.h"
#include "support/text.h"

enum { MESSAGE_WIDTH = 100 };

const Wording pattern_wording = {"This pattern matches values of type",
                                 "but a pattern was expected which matches values of type"};

const char *type_text(Checker *checker, Type *type) { return print_type(print_begin(checker), type); }

// `t = int` for an abbreviation.
static const char *with_expansion(Checker *checker, TypePrinter *printer, Type *type) {
  const char *text = print_type(printer, type);
  Type *head = expand_head(checker, type);
  if (head == type_resolve(type)) return text;
  const char *expansion = print_type(printer, head);
  return strcmp(text, expansion) == 0 ? text : arena_format(checker->arena, "%s = %s", text, expansion);
}

static bool has_head(Checker *checker, Type *type, const Type *head) {
  const Type *expanded = expand_head(checker, type);
  return expanded == head ||
         (!head->count && head->tag == TYPE_CONSTRUCTOR && expanded->tag == head->tag && expanded->path == head->path);
}

static void explain_clash(Checker *checker, Text *text, TypePrinter *printer, Type *actual, const Mismatch *mismatch) {
  const char *left = print_type(printer, mismatch->left), *right = print_type(printer, mismatch->right);
  if (!has_head(checker, actual, type_resolve(mismatch->left)))
    text_format(text, NEXT_LINE "Type %s is not compatible with type %s", left, right);
  if (strcmp(left, right) == 0)
    text_format(text, NEXT_LINE "These are two different types that are both named %s", left);
}

static void explain(Checker *checker, Text *text, TypePrinter *printer, Type *actual, const Mismatch *mismatch) {
  const char *left = print_type(printer, mismatch->left);
  switch (mismatch->kind) {
  case MISMATCH_CLASH: explain_clash(checker, text, printer, actual, mismatch); break;
  case MISMATCH_OCCURS:
    text_format(text, NEXT_LINE "The type variable %s occurs inside %s", left, print_type(printer, mismatch->right));
    break;
  case MISMATCH_ESCAPE:
    text_format(text, NEXT_LINE "The %s %s would escape its scope",
                mismatch->left->tag == TYPE_UNIVERSAL ? "universal variable" : "type constructor", left);
    break;
  case MISMATCH_AMBIGUOUS:
    text_format(text, NEXT_LINE "This instance of %s is ambiguous: it would escape the scope of its equation", left);
    break;
  case MISMATCH_TAG_MISSING:
    text_format(text, NEXT_LINE "The variant type %s does not allow the tag `%s", left, mismatch->tag->text);
    break;
  case MISMATCH_TAG_ARGUMENT:
    text_format(text, NEXT_LINE "Types for tag `%s are incompatible", mismatch->tag->text);
    break;
  case MISMATCH_NO_TAGS: text_add(text, NEXT_LINE "These two variant types have no intersection"); break;
  case MISMATCH_RIGID_ROW:
    text_format(text, NEXT_LINE "The variant type %s is private or universal, so its tags cannot change", left);
    break;
  }
}

void mismatch_report(Checker *checker, Location location, Wording wording, Type *actual, Type *expected,
                     const Mismatch *mismatch) {
  TypePrinter *printer = print_begin(checker);
  Text text = {.arena = checker->arena};
  text_format(&text, "%s %s", wording.actual, with_expansion(checker, printer, actual));
  const char *wanted = with_expansion(checker, printer, expected);
  bool fits = text.length + strlen(wording.expected) + strlen(wanted) < MESSAGE_WIDTH;
  text_format(&text, "%s%s %s", fits ? " " : NEXT_LINE, wording.expected, wanted);
  explain(checker, &text, printer, actual, mismatch);
  report_error(checker->context, location, "%s", text_string(&text));
}

void require_type(Checker *checker, Location location, Wording wording, Type *actual, Type *expected) {
  Mismatch mismatch;
  if (!unify(checker, actual, expected, &mismatch))
    mismatch_report(checker, location, wording, actual, expected, &mismatch);
}

void require_expression_type(Checker *checker, Location location, Type *actual, Type *expected) {
  Wording wording = {"This expression has type", "but an expression was expected of type"};
  require_type(checker, location, wording, actual, expected);
}

void require_pattern_type(Checker *checker, Location location, Type *actual, Type *expected) {
  require_type(checker, location, pattern_wording, actual, expected);
}
