/*
 * A reconstruction of dining-philos: each philosopher eats any number of meals, and takes the lower fork first. With
 * -DLEFT_FIRST all take the left one first, and can wait for each other for ever.
 */
#include <pthread.h>

#ifndef SEATS
#define SEATS 5
#endif

extern int __VERIFIER_nondet_int(void);

static pthread_mutex_t forks[SEATS];
static int wear[SEATS];

static void *philosopher(void *arg) {
  long first = (long) arg, second = (first + 1) % SEATS;
#ifndef LEFT_FIRST
  if (second < first) {
    second = first;
    first = 0;
  }
#endif
  for (int meals = __VERIFIER_nondet_int(); meals > 0; meals--) {
    pthread_mutex_lock(&forks[first]);
    pthread_mutex_lock(&forks[second]);
    wear[first]++;
    wear[second]++;
    pthread_mutex_unlock(&forks[second]);
    pthread_mutex_unlock(&forks[first]);
  }
  return 0;
}

int main(void) {
  pthread_t threads[SEATS];
  for (int seat = 0; seat < SEATS; seat++) pthread_mutex_init(&forks[seat], 0);
  for (long seat = 0; seat < SEATS; seat++) pthread_create(&threads[seat], 0, philosopher, (void *) seat);
  for (int seat = 0; seat < SEATS; seat++) pthread_join(threads[seat], 0);
  return 0;
}
