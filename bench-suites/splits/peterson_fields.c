/* No race: Peterson's algorithm guards many fields. Locksets cannot see that, so each field has a warning. */
#include <pthread.h>
#include <stdatomic.h>
#include "repeat.h"

extern void __VERIFIER_assume(int);

atomic_int wants[2], turn;

#define DECLARE(n) int field##n;
TIMES(FIELDS, DECLARE)

void *update(void *argument) {
  int me = (int) (long) argument;
  for (int round = 0; round < ROUNDS; round++) {
    wants[me] = 1;
    turn = 1 - me;
    __VERIFIER_assume(!wants[1 - me] || turn == me);
#define WRITE(n) field##n = me;
    TIMES(FIELDS, WRITE)
    wants[me] = 0;
  }
  return 0;
}

int main(void) {
  pthread_t one, other;
  pthread_create(&one, 0, update, (void *) 0);
  pthread_create(&other, 0, update, (void *) 1);
}
