#include "check.h"
#include <errno.h>
#include <pthread.h>
#include <time.h>

pthread_mutex_t plain = PTHREAD_MUTEX_INITIALIZER, recursive, checking = PTHREAD_ERRORCHECK_MUTEX_INITIALIZER_NP;
pthread_rwlock_t shared = PTHREAD_RWLOCK_INITIALIZER;
pthread_spinlock_t spin;
int counter, spun, written;

static void *probe(void *unused) {
  struct timespec past = {0, 0};
  assert(pthread_mutex_trylock(&recursive) == EBUSY && pthread_mutex_timedlock(&recursive, &past) == ETIMEDOUT);
  assert(pthread_mutex_unlock(&checking) == EPERM && pthread_mutex_unlock(&recursive) == EPERM);
  assert(pthread_rwlock_trywrlock(&shared) == EBUSY && pthread_rwlock_tryrdlock(&shared) == 0);
  pthread_rwlock_unlock(&shared);
  return 0;
}

static void *work(void *unused) {
  int (*lock)(pthread_mutex_t *) = pthread_mutex_lock;
  lock(&plain), counter++, pthread_mutex_unlock(&plain);
  pthread_spin_lock(&spin), spun++, pthread_spin_unlock(&spin);
  pthread_rwlock_wrlock(&shared), written++, pthread_rwlock_unlock(&shared);
  return 0;
}

int main(void) {
  pthread_mutexattr_t attributes;
  pthread_mutexattr_init(&attributes);
  pthread_mutexattr_settype(&attributes, PTHREAD_MUTEX_RECURSIVE);
  pthread_mutex_init(&recursive, &attributes);
  pthread_spin_init(&spin, PTHREAD_PROCESS_PRIVATE);
  assert(pthread_mutex_lock(&recursive) == 0 && pthread_mutex_trylock(&recursive) == 0);
  assert(pthread_mutex_unlock(&recursive) == 0);
  assert(pthread_mutex_lock(&checking) == 0 && pthread_mutex_lock(&checking) == EDEADLK);
  assert(pthread_mutex_trylock(&plain) == 0 && pthread_mutex_trylock(&plain) == EBUSY);
  pthread_mutex_unlock(&plain);
  pthread_rwlock_rdlock(&shared);
  pthread_t thread;
  pthread_create(&thread, 0, probe, 0);
  pthread_join(thread, 0);
  pthread_rwlock_unlock(&shared);

  pthread_create(&thread, 0, work, 0);
  work(0);
  pthread_join(thread, 0);
  assert(counter == 2 && spun == 2 && written == 2);
  DONE;
}
