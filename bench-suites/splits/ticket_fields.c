/* No race: a ticket lock guards many fields. Locksets cannot see that, so each field has a warning. */
#include <pthread.h>
#include <stdatomic.h>
#include "repeat.h"

extern void __VERIFIER_assume(int);

atomic_int next_ticket, serving;

#define DECLARE(n) int field##n;
TIMES(FIELDS, DECLARE)

void *update(void *unused) {
  int ticket = atomic_fetch_add(&next_ticket, 1);
  __VERIFIER_assume(serving == ticket);
#define WRITE(n) field##n = ticket;
  TIMES(FIELDS, WRITE)
  serving = ticket + 1;
  return 0;
}

int main(void) {
  pthread_t threads[THREADS];
  for (int index = 0; index < THREADS; index++) pthread_create(&threads[index], 0, update, 0);
}
