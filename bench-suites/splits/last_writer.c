/* Holds: two threads count up from the same unknown start and publish each value, so the last value is the same. */
#include <assert.h>
#include <pthread.h>

extern unsigned __VERIFIER_nondet_uint(void);

unsigned x, y, published;

void *count_x(void *unused) {
  for (int round = 0; round < ROUNDS; round++) published = ++x;
  return 0;
}

void *count_y(void *unused) {
  for (int round = 0; round < ROUNDS; round++) published = ++y;
  return 0;
}

int main(void) {
  x = y = __VERIFIER_nondet_uint();
  pthread_t one, other;
  pthread_create(&one, 0, count_x, 0);
  pthread_create(&other, 0, count_y, 0);
  pthread_join(one, 0);
  pthread_join(other, 0);
  assert(published == x);
}
