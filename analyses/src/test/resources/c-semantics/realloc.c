#include "check.h"
#include <stdlib.h>

int main(void) {
  int *table = realloc(NULL, sizeof *table);
  table[0] = 4;
  table = realloc(table, 3 * sizeof *table);
  table[1] = table[2] = table[0] + 1;
  table = realloc(table, 4 * sizeof *table);
  assert(table[2] == 5);
  table = realloc(table, sizeof *table);
  assert(*table == 4);
  free(table);
  void *block;
  assert(posix_memalign(&block, 16, 8) == 0);
  free(block);
  free(NULL);
  DONE;
}
