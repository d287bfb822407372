/*
 * Stands for fig2-tacas12: it ends for all inputs, but no single linear function ranks it, because one thread can raise
 * the counter that the other lowers.
 */
#include <pthread.h>

extern int __VERIFIER_nondet_int(void);

static pthread_mutex_t guard = PTHREAD_MUTEX_INITIALIZER;
static int batches, items;

static void *refill(void *arg) {
  for (_Bool more = 1; more;) {
    pthread_mutex_lock(&guard);
    more = batches > 0;
    if (more) {
      batches--;
      items = __VERIFIER_nondet_int();
    }
    pthread_mutex_unlock(&guard);
  }
  return 0;
}

static void *drain(void *arg) {
  for (_Bool more = 1; more;) {
    pthread_mutex_lock(&guard);
    more = items > 0;
    if (more) items--;
    pthread_mutex_unlock(&guard);
  }
  return 0;
}

int main(void) {
  pthread_t first, second;
  batches = __VERIFIER_nondet_int();
  items = __VERIFIER_nondet_int();
  pthread_create(&first, 0, drain, 0);
  pthread_create(&second, 0, refill, 0);
  pthread_join(first, 0);
  pthread_join(second, 0);
  return 0;
}
