// The whole of `percaml check --print-types`, from the bytes of a file in the current folder on.
//
// Changing bytes seldom leaves a program that parses, so most mutations here work on words: one takes the place of
// another from the same input, which keeps the grammar and upsets the types.

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "frontend/frontend.h"
#include "tests/fuzz/harness.h"

size_t LLVMFuzzerMutate(uint8_t *data, size_t size, size_t capacity);
size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t capacity, unsigned seed);

enum { LONGEST_WORD = 64 };

typedef struct Word {
  size_t start, length;
} Word;

static bool is_in_word(uint8_t byte) { return isalnum(byte) || byte == '_' || byte == '\'' || byte == '`'; }

static Word random_word(const uint8_t *data, size_t size, unsigned *seed) {
  Word word = {(size_t)rand_r(seed) % size, 0};
  while (word.start + 1 < size && !is_in_word(data[word.start])) word.start++;
  while (word.start > 0 && is_in_word(data[word.start - 1])) word.start--;
  while (word.start + word.length < size && word.length < LONGEST_WORD && is_in_word(data[word.start + word.length]))
    word.length++;
  return word;
}

// Modules and constructors, type variables, tags, and the rest.
static int kind_of_word(uint8_t first) { return isupper(first) ? 'A' : first == '\'' || first == '`' ? first : 'a'; }

size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t capacity, unsigned seed) {
  if (size == 0 || rand_r(&seed) % 4 == 0) return LLVMFuzzerMutate(data, size, capacity);
  Word old = random_word(data, size, &seed), new = random_word(data, size, &seed);
  for (int tries = 0; tries < 20 && kind_of_word(data[old.start]) != kind_of_word(data[new.start]); tries++)
    new = random_word(data, size, &seed);
  if (size - old.length + new.length > capacity) return size;
  uint8_t word[LONGEST_WORD];
  memcpy(word, data + new.start, new.length);
  memmove(data + old.start + new.length, data + old.start + old.length, size - old.start - old.length);
  memcpy(data + old.start, word, new.length);
  return size - old.length + new.length;
}

static void check(Context *context, Source *source) {
  FILE *file = fopen(source->path, "wb");
  if (!file || fwrite(source->text, 1, source->length, file) != source->length || fclose(file) != 0) abort();
  FrontendOptions options = {.paths = &source->path, .path_count = 1, .library = PERCAML_STDLIB, .check_only = true};
  frontend_print_types(frontend_check(context, &options), context->messages);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  fuzz_run(data, size, check);
  return 0;
}
