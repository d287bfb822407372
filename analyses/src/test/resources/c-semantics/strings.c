#include "check.h"
#include <ctype.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct record { char tag; int *pointer; short values[3]; };
size_t three = 3;

int main(void) {
  int target = 1;
  struct record a, b;
  memset(&a, 0, sizeof a);
  assert(!a.pointer && a.values[2] == 0);
  a.pointer = &target;
  memset(a.values, 1, 5);
  assert(memcpy(&b, &a, sizeof a) == &b && *b.pointer == 1 && b.values[1] == 257 && b.values[2] == 1);
  int many[50], few[4] = {1, 2, 3, 4};
  memset(many, 0xff, sizeof many);
  memcpy(many, few, three * sizeof(int) - 3);
  assert(many[49] == -1 && many[1] == 2 && many[2] == -253);
  memmove(few + 1, few, three * sizeof(int));
  assert(few[1] == 1 && few[3] == 3);
  memmove(few, few + 2, 2 * sizeof(int));
  assert(few[0] == 2 && few[1] == 3 && memcmp(few, few + 2, 8) == 0 && memcmp(few, few + 1, 4) < 0);

  char text[16], other[6];
  strcat(strcpy(text, "ab"), "cd");
  strncat(text, "efgh", 2);
  assert(strlen(text) == 6 && strnlen(text, three) == 3 && strcmp(text, "abcdef") == 0);
  assert(strcmp(text, "abd") < 0 && strcmp("\xff", text) > 0 && strncmp(text, "abX", 2) == 0);
  strncpy(other, text + 4, sizeof other);
  assert(other[1] == 'f' && other[5] == 0);
  char *twin = strdup(text);
  twin[4] = 'b';
  assert(strchr(twin, 'b') == twin + 1 && strrchr(twin, 'b') == twin + 4 && !strchr(twin, 'z') && !*strchr(twin, 0));
  assert(memchr(twin, 'c', 3) == twin + 2 && !memchr(twin, 'c', 2));
  free(twin);

  assert(sprintf(text, "%d%%%s%c%x", -120 * target, other, '!', 255u) == 10 && strcmp(text, "-120%ef!ff") == 0);
  assert(snprintf(other, 4, "n%lu", 1234ul) == 5 && strcmp(other, "n12") == 0);
  assert(atoi(text) == -120 && atol(" +7x") == 7);
  assert(isdigit(text[1]) && !isalpha(text[0]) && toupper(text[5]) == 'E' && isspace('\n') && ispunct(text[7]));

  char unterminated[2] = {'o', 'k'};
  printf("%s %.2s %*d %f\n", text, unterminated, 3, target++, three / 2.0);
  fprintf(stderr, "%s\n", strerror(EINVAL + target));
  puts(text);
  fflush(stdout);
  assert(target == 2 && *strerror(EBUSY));
  size_t (*measure)(const char *) = strlen;
  assert(measure(text) == 10);
  DONE;
}
