/* A reconstruction of twostage-3-unsafe: a reader can come between the two stages of an update. */
#include <assert.h>
#include <pthread.h>
#include <stdlib.h>

#define WRITERS 2

static pthread_mutex_t *first_lock, *second_lock;
static int first, second;

static void *writer(void *arg) {
  pthread_mutex_lock(first_lock);
  first = 1;
  pthread_mutex_unlock(first_lock);

  pthread_mutex_lock(second_lock);
  second = first + 1;
  pthread_mutex_unlock(second_lock);
  return 0;
}

static void *reader(void *arg) {
  pthread_mutex_lock(first_lock);
  int early = first;
  pthread_mutex_unlock(first_lock);
  if (early == 0) return 0;

  pthread_mutex_lock(second_lock);
  int late = second;
  pthread_mutex_unlock(second_lock);
  assert(late == early + 1);
  return 0;
}

static pthread_mutex_t *new_lock(void) {
  pthread_mutex_t *lock = malloc(sizeof *lock);
  pthread_mutex_init(lock, 0);
  return lock;
}

int main(void) {
  pthread_t threads[WRITERS + 1];
  first_lock = new_lock();
  second_lock = new_lock();
  for (int i = 0; i < WRITERS; i++) pthread_create(&threads[i], 0, writer, 0);
  pthread_create(&threads[WRITERS], 0, reader, 0);
  for (int i = 0; i <= WRITERS; i++) pthread_join(threads[i], 0);
  return 0;
}
