/* A reconstruction: the paper's model of raid is not public. This program was written for Heddle with that
   model's profile, 6 shared variables of which 0 are relevant, and shares no code with the driver.

   A striped array with a lock for each stripe. The status page reads three counters without the device's lock, and
   the resync thread reads one: real races. The static facts cannot tell which stripe's lock is held, so they also warn,
   falsely, about `data` and `parity`. */
#include <pthread.h>

extern unsigned __VERIFIER_nondet_uint(void);

#define STRIPES 2

pthread_mutex_t device_lock = PTHREAD_MUTEX_INITIALIZER;
pthread_mutex_t stripe_lock[STRIPES] = {PTHREAD_MUTEX_INITIALIZER, PTHREAD_MUTEX_INITIALIZER};
unsigned data[STRIPES], parity[STRIPES], sectors_written, resync_position, mismatches, events;

static void *make_request(void *arg) {
  for (int stripe = 0; stripe < STRIPES; stripe++) {
    unsigned block = __VERIFIER_nondet_uint();
    pthread_mutex_lock(&stripe_lock[stripe]);
    data[stripe] = block;
    parity[stripe] ^= block;
    pthread_mutex_unlock(&stripe_lock[stripe]);
  }
  pthread_mutex_lock(&device_lock);
  sectors_written += 8 * STRIPES;
  events++;
  pthread_mutex_unlock(&device_lock);
  return 0;
}

static void *resync(void *arg) {
  unsigned difference = 0;
  for (int stripe = 0; stripe < STRIPES; stripe++) {
    pthread_mutex_lock(&stripe_lock[stripe]);
    difference |= data[stripe] ^ parity[stripe];
    pthread_mutex_unlock(&stripe_lock[stripe]);
  }
  unsigned generation = events;
  pthread_mutex_lock(&device_lock);
  resync_position = generation + STRIPES;
  mismatches += difference & 1;
  pthread_mutex_unlock(&device_lock);
  return 0;
}

int main(void) {
  pthread_t writer, daemon;
  pthread_create(&writer, 0, make_request, 0);
  pthread_create(&daemon, 0, resync, 0);
  unsigned status = sectors_written;
  status += resync_position;
  status += mismatches;
  pthread_join(writer, 0);
  pthread_join(daemon, 0);
  return status;
}
