/* getopt and getopt_long, which move the operands behind the options as GNU's do. They print no messages. */
#include <getopt.h>
#include <string.h>
#include "intrinsics.h"

char *optarg;
int optind = 1, opterr = 1, optopt = '?';

/* The letters that are left of the current word, and the operands that have been passed. */
static struct {
  char *letters;
  int first_operand, last_operand;
  _Bool begun, stops_at_operand;
} getopt_state;

#define S getopt_state

/* Moves the options that have been read since the last operands in front of those. */
static void gather(char **words) {
  if (S.first_operand == S.last_operand) S.first_operand = optind;
  else for (; S.last_operand < optind; S.first_operand++, S.last_operand++) {
    char *option = words[S.last_operand];
    for (int i = S.last_operand; i > S.first_operand; i--) words[i] = words[i - 1];
    words[S.first_operand] = option;
  }
}

static _Bool is_operand(const char *word) { return word[0] != '-' || !word[1]; }

static int long_option(int count, char **words, const struct option *options, int *index, int missing) {
  char *name = words[optind++] + 2;
  size_t length = 0;
  while (name[length] && name[length] != '=') length++;
  int found = -1;
  _Bool ambiguous = 0;
  for (int i = 0; options[i].name; i++) {
    if (strncmp(options[i].name, name, length)) continue;
    if (!options[i].name[length]) {
      found = i;
      ambiguous = 0;
      break;
    }
    if (found < 0) found = i;
    else ambiguous |= options[i].has_arg != options[found].has_arg || options[i].flag != options[found].flag
                      || options[i].val != options[found].val;
  }
  if (found < 0 || ambiguous) {
    optopt = 0;
    return '?';
  }
  const struct option *option = &options[found];
  if (name[length] ? !option->has_arg : option->has_arg == required_argument && optind >= count) {
    optopt = option->val;
    return name[length] ? '?' : missing;
  }
  if (name[length]) optarg = name + length + 1;
  else if (option->has_arg == required_argument) optarg = words[optind++];
  if (index) *index = found;
  if (!option->flag) return option->val;
  *option->flag = option->val;
  return 0;
}

static int short_option(int count, char **words, const char *letters, int missing) {
  char letter = *S.letters++;
  _Bool is_last = !*S.letters;
  const char *known = letter == ':' || letter == ';' ? NULL : strchr(letters, letter);
  if (is_last) optind++;
  if (!known) {
    optopt = letter;
    return '?';
  }
  if (known[1] != ':') return letter;
  if (!is_last) {
    optarg = S.letters;
    optind++;
  }
  S.letters = NULL;
  if (!is_last || known[2] == ':') return letter;
  if (optind >= count) {
    optopt = letter;
    return missing;
  }
  optarg = words[optind++];
  return letter;
}

int getopt_long(int count, char *const given[], const char *letters, const struct option *options, int *index) {
  char **words = (char **) given;
  if (count < 1) return -1;
  optarg = NULL;
  if (!optind || !S.begun) {
    /* glibc shows a value of its own from the first call on. */
    if (!S.begun) optopt = 0;
    if (!optind) optind = 1;
    S.first_operand = S.last_operand = optind;
    S.letters = NULL;
    S.begun = 1;
    /* The variable POSIXLY_CORRECT can ask for it too. */
    S.stops_at_operand = letters[0] == '+' || (letters[0] != '-' && __heddle_departs());
  }
  _Bool returns_operands = letters[0] == '-';
  if (returns_operands || letters[0] == '+') letters++;
  int missing = letters[0] == ':' ? ':' : '?';
  if (!S.letters || !*S.letters) {
    if (S.last_operand > optind) S.last_operand = optind;
    if (S.first_operand > optind) S.first_operand = optind;
    if (!S.stops_at_operand && !returns_operands) {
      gather(words);
      while (optind < count && is_operand(words[optind])) optind++;
      S.last_operand = optind;
    }
    if (optind < count && !strcmp(words[optind], "--")) {
      optind++;
      gather(words);
      optind = S.last_operand = count;
    }
    if (optind >= count) {
      if (S.first_operand != S.last_operand) optind = S.first_operand;
      return -1;
    }
    if (is_operand(words[optind])) {
      if (!returns_operands) return -1;
      optarg = words[optind++];
      return 1;
    }
    if (options && words[optind][1] == '-') return long_option(count, words, options, index, missing);
    S.letters = words[optind] + 1;
  }
  return short_option(count, words, letters, missing);
}

int getopt(int count, char *const words[], const char *letters) { return getopt_long(count, words, letters, NULL, NULL); }
