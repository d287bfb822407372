#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>
extern _Bool __VERIFIER_nondet_bool(void); extern void reach_error(void);
pthread_mutex_t m; pthread_cond_t c; pthread_rwlock_t rw; atomic_int n; int ready;
static void announce(void) {
  pthread_mutex_lock(&m);
  ready = 1;
  pthread_cond_broadcast(&c);
  pthread_mutex_unlock(&m);
}
void *helper(void *block) {
  free(block);
  n++;
  announce();
  return 0;
}
int main(void) {
  pthread_t t;
  pthread_rwlock_rdlock(&rw);
  pthread_rwlock_trywrlock(&rw);
  pthread_mutex_lock(&m);
  pthread_create(&t, 0, helper, malloc(4));
  while (!ready) pthread_cond_wait(&c, &m);
  pthread_mutex_unlock(&m);
  pthread_join(t, 0);
  int chosen = __VERIFIER_nondet_bool();
  if (chosen) reach_error();
}
