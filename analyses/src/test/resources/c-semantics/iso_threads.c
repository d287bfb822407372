#include "check.h"
#include <threads.h>

mtx_t mutex;
cnd_t changed;
once_flag once = ONCE_FLAG_INIT;
int ready, initialized;

static void initialize(void) { initialized++; }

static int work(void *unused) {
  call_once(&once, initialize);
  mtx_lock(&mutex);
  assert(mtx_trylock(&mutex) == thrd_success);
  ready = 1;
  cnd_broadcast(&changed);
  mtx_unlock(&mutex);
  mtx_unlock(&mutex);
  return -4;
}

int main(void) {
  thrd_t thread;
  int result;
  mtx_init(&mutex, mtx_plain | mtx_recursive);
  cnd_init(&changed);
  assert(thrd_create(&thread, work, 0) == thrd_success);
  call_once(&once, initialize);
  mtx_lock(&mutex);
  while (!ready) cnd_wait(&changed, &mutex);
  mtx_unlock(&mutex);
  thrd_join(thread, &result);
  assert(result == -4 && initialized == 1);
  DONE;
}
