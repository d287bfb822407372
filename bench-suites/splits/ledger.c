/* Atomic: settle holds the ledger's lock while it updates every account, under the lock of the account's branch too. */
#include <pthread.h>
#include "repeat.h"

pthread_mutex_t ledger = PTHREAD_MUTEX_INITIALIZER;
pthread_mutex_t branches[BRANCHES];

#define DECLARE(n) int account##n;
TIMES(ACCOUNTS, DECLARE)

void settle(void) {
  pthread_mutex_lock(&ledger);
#define UPDATE(n) pthread_mutex_lock(&branches[n % BRANCHES]); account##n++; pthread_mutex_unlock(&branches[n % BRANCHES]);
  TIMES(ACCOUNTS, UPDATE)
  pthread_mutex_unlock(&ledger);
}

void *clerk(void *unused) {
  for (;;) settle();
}

int main(void) {
  pthread_t one, other;
  pthread_create(&one, 0, clerk, 0);
  pthread_create(&other, 0, clerk, 0);
}
