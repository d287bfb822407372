#include "check.h"
#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>

int main(void) {
  assert(atoi(" \t-12x") == -12 && atol("+7") == 7 && atoi("x1") == 0 && atoll("5000000000") == 5000000000);
  char text[] = " 42 rest", none[] = " -x", *end;
  assert(strtol(text, &end, 10) == 42 && end == text + 3);
  assert(strtol(none, &end, 10) == 0 && end == none);
  errno = 0;
  assert(strtoul("-1", NULL, 10) == ULONG_MAX && strtoull("18446744073709551615", NULL, 10) == ULLONG_MAX);
  assert(strtoll("-9223372036854775808", NULL, 10) == LLONG_MIN && errno == 0);
  assert(strtoull("18446744073709551616", NULL, 10) == ULLONG_MAX && errno == ERANGE);
  assert(strtol("99999999999999999999", NULL, 10) == LONG_MAX && strtol("-9223372036854775809", NULL, 10) == LONG_MIN);

  int first = 0, second = 0;
  unsigned char small = 0;
  char letter = 0;
  assert(sscanf("3, -4", "%d,%d", &first, &second) == 2 && first == 3 && second == -4);
  assert(sscanf("5;6", "%d,%d", &first, &second) == 1 && first == 5 && second == -4);
  assert(sscanf("8", "%d %d", &first, &second) == 1 && sscanf("x", "%d", &first) == 0 && first == 8);
  assert(sscanf("  ", "%d", &first) == EOF && sscanf("", "a%d", &first) == EOF);
  assert(sscanf("n = 200 %k", "n =%hhu%%%c", &small, &letter) == 2 && small == 200 && letter == 'k');
  DONE;
}
