/* Holds: three threads log their arrivals as base-4 digits, and the remainder by 3 does not depend on their order. */
#include <assert.h>
#include <pthread.h>

pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
unsigned long arrivals;

void *arrive(void *digit) {
  for (int round = 0; round < (ARRIVALS + (long) digit - 1) / 3; round++) {
    pthread_mutex_lock(&lock);
    arrivals = 4 * arrivals + (unsigned long) digit;
    pthread_mutex_unlock(&lock);
  }
  return 0;
}

int main(void) {
  pthread_t threads[3];
  for (long index = 0; index < 3; index++) pthread_create(&threads[index], 0, arrive, (void *) (index + 1));
  for (int index = 0; index < 3; index++) pthread_join(threads[index], 0);
  assert(arrivals % 3 == (ARRIVALS / 3 + 2 * ((ARRIVALS + 1) / 3)) % 3);
}
