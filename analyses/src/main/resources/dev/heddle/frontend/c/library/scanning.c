/* Numbers in any base, floating values, and the formats of scanf that have widths, strings or sets. */
#include <limits.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include "intrinsics.h"

static int digit_of(int c) { return is_digit(c) ? c - '0' : lower(c) >= 'a' && lower(c) <= 'z' ? lower(c) - 'a' + 10 : 99; }

/* Gives the bits of a number of the type whose greatest value is `most`. */
static unsigned long long integer(const char *text, char **end, int base, unsigned long long most, _Bool is_signed) {
  if (base < 0 || base == 1 || base > 36) {
    __heddle_set_errno(EINVAL);
    return 0;
  }
  size_t i = 0;
  while (is_blank(text[i])) i++;
  _Bool negative = text[i] == '-', overflows = 0;
  if (negative || text[i] == '+') i++;
  if ((base == 0 || base == 16) && text[i] == '0' && lower(text[i + 1]) == 'x' && digit_of(text[i + 2]) < 16) {
    i += 2;
    base = 16;
  } else if (base == 0) {
    base = text[i] == '0' ? 8 : 10;
  }
  size_t first = i;
  unsigned long long value = 0, limit = most + (is_signed && negative);
  for (int digit; (digit = digit_of(text[i])) < base; i++) {
    overflows |= value > (limit - digit) / base;
    value = value * base + digit;
  }
  if (end) *end = (char *) text + (i == first ? 0 : i);
  if (i == first && __heddle_departs()) __heddle_set_errno(EINVAL);
  if (overflows) __heddle_set_errno(ERANGE);
  return overflows ? limit : negative ? -value : value;
}

long strtol(const char *text, char **end, int base) { return integer(text, end, base, LONG_MAX, 1); }

unsigned long strtoul(const char *text, char **end, int base) { return integer(text, end, base, ULONG_MAX, 0); }

long long strtoll(const char *text, char **end, int base) { return integer(text, end, base, LLONG_MAX, 1); }

unsigned long long strtoull(const char *text, char **end, int base) { return integer(text, end, base, ULLONG_MAX, 0); }

/* Up to 15 digits and their power of ten are exact, so that one division rounds as the library does. */
double strtod(const char *text, char **end) {
  size_t i = 0;
  while (is_blank(text[i])) i++;
  _Bool negative = text[i] == '-', in_fraction = 0;
  if (negative || text[i] == '+') i++;
  int digits = 0;
  unsigned long long whole = 0, scale = 1;
  for (;; i++) {
    char c = text[i];
    if (is_digit(c)) {
      whole = whole * 10 + (c - '0');
      if (in_fraction) scale *= 10;
      digits++;
    } else if (c == '.' && !in_fraction) {
      in_fraction = 1;
    } else {
      break;
    }
  }
  int next = lower(text[i]);
  if (digits > 15 || (digits ? next == 'e' || next == 'x' : next == 'i' || next == 'n')) {
    __heddle_inexact();
    for (i = 0; text[i] && __heddle_loose_bool();) i++;
    if (end) *end = (char *) text + i;
    if (__heddle_loose_bool()) __heddle_set_errno(ERANGE);
    return __heddle_loose_double();
  }
  if (end) *end = (char *) text + (digits ? i : 0);
  double value = (double) whole / (double) scale;
  return negative && digits ? -value : value;
}

double atof(const char *text) { return strtod(text, NULL); }

/* A string, or else a stream. `ahead` is the next character, once it has been looked at. */
struct source {
  const char *text;
  FILE *stream;
  int ahead, taken;
};

enum { UNSEEN = -2 };

static int peek(struct source *in) {
  if (in->ahead == UNSEEN) {
    in->ahead = in->stream ? fgetc(in->stream) : in->text[in->taken] ? (unsigned char) in->text[in->taken] : EOF;
  }
  return in->ahead;
}

static void take(struct source *in) {
  in->ahead = UNSEEN;
  in->taken++;
}

/* The set starts after its bracket, and has so many characters. */
static _Bool is_in_set(int c, const char *set, size_t size) {
  _Bool negated = set[0] == '^';
  for (size_t i = negated; i < size; i++) {
    unsigned char member = set[i];
    if (member == '-' && i > negated && i + 1 < size && (unsigned char) set[i - 1] <= (unsigned char) set[i + 1]) {
      if (c >= (unsigned char) set[i - 1] && c <= (unsigned char) set[i + 1]) return !negated;
    } else if (member == c) {
      return !negated;
    }
  }
  return negated;
}

static void store(void *place, int bytes, long long value) {
  __heddle_follow_format();
  if (bytes == 1) *(char *) place = value;
  else if (bytes == 2) *(short *) place = value;
  else if (bytes == 4) *(int *) place = value;
  else *(long long *) place = value;
}

/* Says whether there was a number. Like glibc, it reads at least a long and narrows that. */
static _Bool scan_integer(struct source *in, char conversion, unsigned width, int bytes, _Bool stores, void *place) {
  unsigned base = conversion == 'i' ? 0 : conversion == 'o' ? 8 : lower(conversion) == 'x' ? 16 : 10;
  _Bool is_signed = conversion == 'd' || conversion == 'i', negative = 0, found = 0, overflows = 0;
  unsigned long long value = 0, most = bytes == 8 ? ULLONG_MAX : ULONG_MAX;
  for (int seen = 0, digits = 0; width; width--, seen++) {
    int c = peek(in), digit = digit_of(c);
    if (!seen && (c == '-' || c == '+')) {
      negative = c == '-';
    } else if (lower(c) == 'x' && digits == 1 && !value && (conversion == 'i' || base == 16)) {
      base = 16;
      digits++;
    } else {
      if (!base) base = c == '0' ? 8 : 10;
      if (digit >= base) break;
      overflows |= value > ((is_signed ? most / 2 + negative : most) - digit) / base;
      value = value * base + digit;
      found = 1;
      digits++;
    }
    take(in);
  }
  if (overflows) __heddle_set_errno(ERANGE);
  if (found && stores) store(place, bytes, overflows ? (is_signed ? most / 2 + negative : most) : negative ? -value : value);
  return found;
}

static int scan(struct source *in, const char *format, va_list rest) {
  __heddle_follow_format();
  int stored = 0;
  for (size_t i = 0;;) {
    char c = format[i++];
    if (!c) return stored;
    _Bool converts = c == '%' && format[i] != '%', skips = 0, wide = 0;
    unsigned width = 0;
    int bytes = 4;
    if (c == '%') {
      for (;;) {
        c = format[i++];
        if (c == '*') skips = 1;
        else if (is_digit(c)) width = width * 10 + (c - '0');
        else if (c == 'h') bytes /= 2;
        else if (c == 'l' || c == 'z' || c == 't') bytes = wide ? 8 : sizeof(long), wide = 1;
        else if (c == 'L' || c == 'q' || c == 'j') bytes = 8, wide = 1;
        else break;
      }
    }
    if (converts ? c != 'c' && c != '[' && c != 'n' : c == '%' || is_blank(c)) {
      while (is_blank(peek(in))) take(in);
      if (!converts && c != '%') continue;
    }
    _Bool stores = converts && !skips;
    void *place = stores ? va_arg(rest, void *) : NULL;
    if (converts && c == 'n') {
      if (stores) store(place, bytes, in->taken);
      continue;
    }
    if (peek(in) == EOF) return stored ? stored : EOF;
    if (!width) width = c == 'c' ? 1 : UINT_MAX;
    if (!converts) {
      if (peek(in) != (unsigned char) c) return stored;
      take(in);
    } else if ((c == 'c' || c == 's' || c == '[') && !wide) {
      size_t set = i, count = 0;
      if (c == '[') {
        for (i += 1 + (format[i] == '^'); format[i] != ']';) i++;
        i++;
      }
      for (; count < width; count++) {
        int next = peek(in);
        if (next == EOF || (c == 's' ? is_blank(next) : c == '[' && !is_in_set(next, format + set, i - 1 - set))) break;
        if (stores) ((char *) place)[count] = next;
        take(in);
      }
      if (!count) return stored;
      if (stores && c != 'c') ((char *) place)[count] = 0;
    } else if (c == 'd' || c == 'i' || c == 'u' || c == 'o' || lower(c) == 'x') {
      if (!scan_integer(in, c, width, bytes, stores, place)) return stored;
    } else if ((lower(c) >= 'e' && lower(c) <= 'g') && format[i - 2] != 'L') {
      __heddle_inexact();
      while (peek(in) != EOF && __heddle_loose_bool()) take(in);
      if (__heddle_loose_bool()) return stored;
      if (__heddle_loose_bool()) __heddle_set_errno(ERANGE);
      if (stores && wide) *(double *) place = __heddle_loose_double();
      else if (stores) *(int *) place = __heddle_loose_int();
    } else {
      __heddle_assume("PLAIN_FORMATS");
      if (__heddle_has_rare_formats()) __heddle_unsupported("an input format with an address, a new or wide string, or numbered arguments");
      __VERIFIER_assume(__heddle_in_summary("an input format with an address, a new or wide string, or numbered arguments"));
    }
    stored += stores;
  }
}

int vsscanf(const char *text, const char *format, va_list rest) {
  struct source in = {text, NULL, UNSEEN, 0};
  strlen(text);
  return scan(&in, format, rest);
}

int vfscanf(FILE *stream, const char *format, va_list rest) {
  struct source in = {NULL, stream, UNSEEN, 0};
  int stored = scan(&in, format, rest);
  /* A stream keeps nothing, so the next read would not see the character that has only been looked at. */
  if (in.ahead >= 0 && (__heddle_mentions("fgetc") || __heddle_mentions("getc") || __heddle_mentions("getchar"))) __heddle_inexact();
  return stored;
}

int sscanf(const char *text, const char *format, ...) {
  va_list rest;
  va_start(rest, format);
  return vsscanf(text, format, rest);
}

int fscanf(FILE *stream, const char *format, ...) {
  va_list rest;
  va_start(rest, format);
  return vfscanf(stream, format, rest);
}

int scanf(const char *format, ...) {
  va_list rest;
  va_start(rest, format);
  return vfscanf(stdin, format, rest);
}
