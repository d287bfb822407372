#include "check.h"
#include <pthread.h>

pthread_barrier_t barrier;
int stage[2][3];

/* Gives how often this thread was the serial one. */
static void *work(void *argument) {
  long own = (long)argument, serial = 0;
  for (int round = 0; round < 2; round++) {
    stage[round][own] = 1;
    serial += pthread_barrier_wait(&barrier) == PTHREAD_BARRIER_SERIAL_THREAD;
    assert(stage[round][(own + 1) % 3]);
  }
  return (void *)serial;
}

int main(void) {
  pthread_t first, second;
  void *result;
  pthread_barrier_init(&barrier, 0, 3);
  pthread_create(&first, 0, work, (void *)1);
  pthread_create(&second, 0, work, (void *)2);
  long serial = (long)work(0);
  pthread_barrier_destroy(&barrier);
  pthread_join(first, &result);
  serial += (long)result;
  pthread_join(second, &result);
  assert(serial + (long)result == 2);
  DONE;
}
