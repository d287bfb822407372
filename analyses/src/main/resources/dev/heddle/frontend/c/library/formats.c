/* The formats of printf that are not literals, or have flags and widths. */
#include <stdarg.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include "intrinsics.h"

#define RARE "a format with %n, a wide string or numbered arguments"

enum { LEFT = 1, PLUS = 2, SPACE = 4, ALTERNATE = 8, ZEROS = 16 };

/* A program that has such a format among its literals is not given the benefit of the doubt. */
static void meet_rare_format(void) {
  if (__heddle_has_rare_formats()) {
    __heddle_unsupported(RARE);
  } else {
    __heddle_assume("PLAIN_FORMATS");
    __VERIFIER_assume(__heddle_in_summary(RARE));
  }
}

static int bytes_after(char modifier, int bytes) {
  return modifier == 'h' ? bytes / 2 : modifier == 'l' && bytes == 4 && sizeof(long) == 4 ? -4
       : modifier == 'z' || modifier == 't' ? (int) sizeof(long) : 8;
}

static _Bool is_modifier(char c) { return c == 'h' || c == 'l' || c == 'L' || c == 'q' || c == 'j' || c == 'z' || c == 't'; }

static void store_count(void *place, int bytes, size_t count) {
  __heddle_follow_format();
  if (bytes == 1) *(char *) place = count;
  else if (bytes == 2) *(short *) place = count;
  else if (bytes == 8) *(long long *) place = count;
  else *(int *) place = count;
}

/* For output that goes nowhere, only what the format reads and writes matters. */
void __heddle_read_list(const char *format, va_list rest) {
  __heddle_follow_format();
  for (size_t i = 0;;) {
    char c = format[i++];
    if (!c) return;
    if (c != '%') continue;
    int precision = -1, bytes = 4;
    for (;;) {
      c = format[i++];
      if (c == '*') {
        int given = va_arg(rest, int);
        if (precision == 0) precision = given < 0 ? -1 : given;
      } else if (c == '.') {
        precision = 0;
      } else if (is_digit(c)) {
        if (precision >= 0) precision = precision * 10 + (c - '0');
      } else if (is_modifier(c)) {
        bytes = bytes_after(c, bytes);
      } else if (c != '-' && c != '+' && c != ' ' && c != '#' && c != '\'') {
        break;
      }
    }
    if (!c) return;
    if (c == 's' && bytes == 4) {
      const char *text = va_arg(rest, const char *);
      if (__heddle_checks_memory() || text) strnlen(text, precision);
    } else if (c == 'n' && __heddle_has_counting_formats()) {
      store_count(va_arg(rest, void *), bytes, __heddle_loose_unsigned());
    } else if (c == 's' || c == 'S' || c == 'n' || c == '$') {
      meet_rare_format();
    } else if (c != '%' && c != 'm') {
      rest += 16; /* The room of one argument. */
    }
  }
}

void __heddle_read_arguments(const char *format, ...) {
  va_list rest;
  va_start(rest, format);
  __heddle_read_list(format, rest);
}

/* Each of these gives the new length of the output, of which only what fits is stored. */
static size_t repeat(char *target, size_t room, size_t length, char c, int count) {
  __heddle_follow_format();
  for (; count > 0; count--, length++) {
    if (length + 1 < room) target[length] = c;
  }
  return length;
}

#define PUT(c, count) (length = repeat(target, room, length, c, count))

static size_t put_number(char *target, size_t room, size_t length, unsigned long long value, char sign, char conversion,
                         int flags, int width, int precision) {
  unsigned base = conversion == 'o' ? 8 : lower(conversion) == 'x' ? 16 : 10;
  unsigned long long weight = 1;
  int digits = value || precision != 0;
  for (; value / weight >= base; weight *= base) digits++;
  _Bool prefixed = (flags & ALTERNATE) && base == 16 && value;
  int zeros = precision > digits ? precision - digits : (flags & ALTERNATE) && base == 8 && (value || !digits);
  int padding = width - digits - zeros - (sign != 0) - 2 * prefixed;
  if ((flags & (ZEROS | LEFT)) == ZEROS && precision < 0 && padding > 0) {
    zeros += padding;
    padding = 0;
  }
  for (int part = 0; part < 5 + digits + 1; part++) {
    char c = ' ';
    int count = 1;
    if (part == 0) count = flags & LEFT ? 0 : padding;
    else if (part == 1) c = sign, count = sign != 0;
    else if (part < 4) c = part == 2 ? '0' : conversion, count = prefixed;
    else if (part == 4) c = '0', count = zeros;
    else if (part == 5 + digits) count = flags & LEFT ? padding : 0;
    else {
      int digit = value / weight % base;
      c = digit < 10 ? '0' + digit : (conversion == 'X' ? 'A' : 'a') + digit - 10;
      weight /= base;
    }
    PUT(c, count);
  }
  return length;
}

int vsnprintf(char *target, size_t room, const char *format, va_list rest) {
  __heddle_follow_format();
  size_t length = 0;
  for (size_t i = 0;;) {
    char c = format[i++];
    if (!c) break;
    if (c != '%') {
      if (length + 1 < room) target[length] = c;
      length++;
      continue;
    }
    int flags = 0, width = 0, precision = -1, bytes = 4;
    for (;;) {
      c = format[i++];
      if (c == '-') flags |= LEFT;
      else if (c == '+') flags |= PLUS;
      else if (c == ' ') flags |= SPACE;
      else if (c == '#') flags |= ALTERNATE;
      else if (c == '0' && !width && precision < 0) flags |= ZEROS;
      else if (c == '.') precision = 0;
      else if (is_digit(c) && precision < 0) width = width * 10 + (c - '0');
      else if (is_digit(c)) precision = precision * 10 + (c - '0');
      else if (is_modifier(c)) bytes = bytes_after(c, bytes);
      else if (c == '*') {
        int given = va_arg(rest, int);
        if (precision == 0) precision = given < 0 ? -1 : given;
        else if (given < 0) flags |= LEFT, width = -given;
        else width = given;
      } else if (c != '\'') break;
    }
    _Bool is_signed = c == 'd' || c == 'i';
    if (is_signed || c == 'u' || c == 'o' || lower(c) == 'x') {
      long long value = bytes == 8 ? va_arg(rest, long long) : va_arg(rest, int);
      int unused = 64 - 8 * (bytes < 0 ? -bytes : bytes ? bytes : 1);
      unsigned long long top = (unsigned long long) value << unused;
      _Bool negative = is_signed && (long long) top < 0;
      char sign = negative ? '-' : !is_signed ? 0 : flags & PLUS ? '+' : flags & SPACE ? ' ' : 0;
      length = put_number(target, room, length, (negative ? -top : top) >> unused, sign, c, flags, width, precision);
    } else if (c == '%' || ((c == 'c' || c == 's') && bytes == 4)) {
      const char *text = c == 's' ? va_arg(rest, const char *) : NULL;
      if (__heddle_checks_memory() && c == 's') strnlen(text, precision);
      if (c == 's' && !text) text = precision < 0 || precision >= 6 ? "(null)" : "";
      int count = text ? strnlen(text, precision) : 1;
      int padding = c == '%' || width < count ? 0 : width - count, before = flags & LEFT ? 0 : padding;
      if (c == 'c') c = va_arg(rest, int);
      for (int at = -before; at < count + padding - before; at++, length++) {
        char next = at < 0 || at >= count ? ' ' : text ? text[at] : c;
        if (length + 1 < room) target[length] = next;
      }
    } else if (c == 'n' && __heddle_has_counting_formats()) {
      store_count(va_arg(rest, void *), bytes, length);
    } else if (c == 's' || c == 'S' || c == 'n' || c == '$') {
      meet_rare_format();
    } else if (!c) {
      __heddle_undefined("a format that ends inside a conversion");
    } else {
      /* Floating values, addresses and error texts are not computed. */
      if (c != 'm') rest += 16;
      do {
        if (length + 1 < room) target[length] = __heddle_loose_char();
        length++;
      } while (__heddle_loose_bool());
    }
  }
  if (room) target[length < room ? length : room - 1] = 0;
  return length;
}

int vsprintf(char *target, const char *format, va_list rest) { return vsnprintf(target, SIZE_MAX, format, rest); }

int snprintf(char *target, size_t room, const char *format, ...) {
  va_list rest;
  va_start(rest, format);
  return vsnprintf(target, room, format, rest);
}

int sprintf(char *target, const char *format, ...) {
  va_list rest;
  va_start(rest, format);
  return vsnprintf(target, SIZE_MAX, format, rest);
}

int vasprintf(char **result, const char *format, va_list rest) {
  int length = vsnprintf(NULL, 0, format, rest);
  char *text = malloc(length + 1u);
  if (!text) return -1;
  *result = text;
  return vsnprintf(text, length + 1u, format, rest);
}

int asprintf(char **result, const char *format, ...) {
  va_list rest;
  va_start(rest, format);
  return vasprintf(result, format, rest);
}
