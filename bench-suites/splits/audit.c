/* Not atomic: an audit reads the accounts one at a time, while a teller changes them all under one hold of the lock. */
#include <pthread.h>
#include "repeat.h"

pthread_mutex_t bank = PTHREAD_MUTEX_INITIALIZER;

#define DECLARE(n) int account##n;
TIMES(ACCOUNTS, DECLARE)

int audit(void) {
  int total = 0;
#define READ(n) pthread_mutex_lock(&bank); total += account##n; pthread_mutex_unlock(&bank);
  TIMES(ACCOUNTS, READ)
  return total;
}

void *teller(void *unused) {
  for (;;) {
    pthread_mutex_lock(&bank);
#define UPDATE(n) account##n++;
    TIMES(ACCOUNTS, UPDATE)
    pthread_mutex_unlock(&bank);
  }
}

int main(void) {
  pthread_t thread;
  pthread_create(&thread, 0, teller, 0);
  return audit();
}
