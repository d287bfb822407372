/* Holds: threads count without a lock, and however many updates are lost, the count ends at 2 or more. */
#include <assert.h>
#include <pthread.h>

int count;

void *add(void *unused) {
  for (int round = 0; round < ROUNDS; round++) count++;
  return 0;
}

int main(void) {
  pthread_t threads[THREADS];
  for (int index = 0; index < THREADS; index++) pthread_create(&threads[index], 0, add, 0);
  for (int index = 0; index < THREADS; index++) pthread_join(threads[index], 0);
  assert(2 <= count && count <= ROUNDS * THREADS);
}
