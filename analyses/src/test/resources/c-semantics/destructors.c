#include "check.h"
#include <pthread.h>

pthread_key_t counted, stubborn, deleted, plain;
int rounds;

static void count(void *value) {
  assert(pthread_getspecific(counted) == NULL);
  ++*(int *)value;
}

static void set_again(void *value) {
  rounds++;
  pthread_setspecific(stubborn, value);
}

static void never(void *value) { assert(!value); }

static void *returns(void *calls) {
  pthread_setspecific(counted, calls);
  pthread_setspecific(plain, calls);
  pthread_setspecific(deleted, calls);
  pthread_key_delete(deleted);
  return calls;
}

static void *exits(void *calls) {
  pthread_setspecific(counted, calls);
  pthread_setspecific(stubborn, calls);
  pthread_exit(NULL);
}

int main(void) {
  pthread_key_create(&plain, NULL);
  pthread_key_create(&counted, count);
  pthread_key_create(&stubborn, set_again);
  pthread_key_create(&deleted, never);
  int calls = 0;
  void *result, *(*routine)(void *) = exits;
  pthread_t thread;
  pthread_create(&thread, NULL, returns, &calls);
  pthread_join(thread, &result);
  assert(calls == 1 && rounds == 0 && result == &calls);
  pthread_create(&thread, NULL, routine, &calls);
  pthread_join(thread, NULL);
  assert(calls == 2 && rounds == 4);
  DONE;
}
