#include "check.h"
#include <errno.h>
#include <pthread.h>
#include <sched.h>
#include <stdint.h>

_Thread_local int own = 5;
int results[2];
pthread_key_t key;

static void leave(void *value) { pthread_exit(value); }
static void *grandchild(void *slot) { ++*(int *)slot; leave(slot); return 0; }

static void *child(void *argument) {
  intptr_t index = (intptr_t)argument;
  assert(own == 5 && errno == 0 && !pthread_getspecific(key));
  own += index;
  pthread_setspecific(key, &own);
  results[index] = *(int *)pthread_getspecific(key);
  if (index == 1) {
    pthread_t inner;
    void *slot;
    pthread_create(&inner, 0, grandchild, &results[index]);
    pthread_join(inner, &slot);
    assert(slot == &results[1]);
  }
  return (void *)(index + 10);
}

int main(void) {
  pthread_t handles[2];
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  assert(pthread_key_create(&key, 0) == 0);
  own = 1, errno = EBUSY;
  pthread_setspecific(key, handles);
  for (intptr_t i = 0; i < 2; i++) assert(pthread_create(&handles[i], &attributes, child, (void *)i) == 0);
  sched_yield();
  for (int i = 0; i < 2; i++) {
    void *result;
    assert(pthread_join(handles[i], &result) == 0 && (intptr_t)result == i + 10);
  }
  assert(results[0] == 5 && results[1] == 7 && own == 1 && pthread_getspecific(key) == handles);
  assert(pthread_equal(pthread_self(), pthread_self()));
  DONE;
}
