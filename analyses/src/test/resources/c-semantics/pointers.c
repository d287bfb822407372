#include "check.h"
#include <stddef.h>
#include <stdlib.h>

int grid[3][4] = {{1, 2}, [2] = {[3] = 9}};
int *corner = &grid[2][3];
const char *names[] = {"zero", "one"};
struct node { struct node *next; int value; };
struct node ring = {&ring, 1};
struct buffer { int length; short data[]; };
int tentative;
int tentative;

static void swap(int *a, int *b) { int t = *a; *a = *b; *b = t; }
static int through_parameter(int x) { int *p = &x; *p += 1; return x; }
static int last(int rows, int columns, int matrix[rows][columns]) { return matrix[rows - 1][columns - 1]; }

int main(void) {
  int a = 1, b = 2;
  swap(&a, &b);
  assert(a == 2 && b == 1 && through_parameter(1) == 2 && tentative == 0);
  int (*row)[4] = grid;
  row += 2;
  assert((*row)[3] == 9 && *corner == 9 && corner[-3] == 0 && 1[grid[0]] == 2 && ring.next->next->value == 1);
  assert(names[1][2] == 'e' && sizeof names == 2 * sizeof(char *) && sizeof "abc" == 4);

  int numbers[5] = {1, 2, 3}, total = 0;
  for (int *p = numbers; p < numbers + 5; p++) total += *p;
  int *end = &numbers[5];
  assert(total == 6 && end - numbers == 5 && numbers - end == -5 && *(end - 3) == 3);
  unsigned word = 0x01020304;
  assert(*(unsigned char *)&word == 4 && *(char *)((void *)&word + 3) == 1);

  struct node *list = NULL;
  for (int i = 0; i < 3; i++) {
    struct node *added = malloc(sizeof *added);
    *added = (struct node){list, i};
    list = added;
  }
  int *value = &list->next->value;
  assert(((struct node *)((char *)value - (size_t)&((struct node *)0)->value))->next->value == 0);
  while (list) { struct node *next = list->next; free(list); list = next; }
  free(NULL);

  struct buffer *buffer = calloc(1, sizeof *buffer + 3 * sizeof(short));
  buffer->data[2] = 7;
  assert(buffer->data[1] == 0 && buffer->data[2] == 7 && sizeof *buffer == 4);
  free(buffer);

  for (int n = 2; n < 4; n++) {
    int matrix[n][n + 1];
    matrix[n - 1][n] = n;
    assert(sizeof matrix == n * (n + 1) * sizeof(int) && last(n, n + 1, matrix) == n && sizeof(char[n]) == n);
  }
  int *scratch = alloca(2 * sizeof(int));
  scratch[1] = 3;
  assert(scratch[1] == 3);
  DONE;
}
