/* A reconstruction: the paper's model of ipoib is not public. This program was written for Heddle with that
   model's profile, 10 shared variables of which 2 are relevant, and shares no code with the driver.

   A network interface with a transmit path, a completion handler and a link event. The handler counts `errors` and reads
   `last_sent` without the lock: real races. `queue_key` is set before the link is up, and `slot` is handed over through
   `outstanding`: false warnings. */
#include <pthread.h>

extern unsigned __VERIFIER_nondet_uint(void);

pthread_mutex_t device_lock = PTHREAD_MUTEX_INITIALIZER;
int link_up, outstanding; /* relevant */
unsigned queue_key, slot, last_sent, errors, packets, bytes, dropped, interrupts;

static void *transmit(void *arg) {
  unsigned length = __VERIFIER_nondet_uint();
  pthread_mutex_lock(&device_lock);
  int up = link_up;
  dropped += 1 - up;
  pthread_mutex_unlock(&device_lock);
  if (!up) {
    return 0;
  }
  slot = length + queue_key;
  pthread_mutex_lock(&device_lock);
  outstanding++;
  packets++;
  pthread_mutex_unlock(&device_lock);
  last_sent = length;
  return 0;
}

static void *complete(void *arg) {
  pthread_mutex_lock(&device_lock);
  int pending = outstanding;
  interrupts++;
  pthread_mutex_unlock(&device_lock);
  if (pending > 0) {
    unsigned length = slot;
    errors = last_sent - length;
    pthread_mutex_lock(&device_lock);
    outstanding--;
    bytes += length;
    pthread_mutex_unlock(&device_lock);
  }
  return 0;
}

int main(void) {
  pthread_t sender, handler;
  pthread_create(&sender, 0, transmit, 0);
  pthread_create(&handler, 0, complete, 0);
  queue_key = __VERIFIER_nondet_uint();
  pthread_mutex_lock(&device_lock);
  link_up = 1;
  pthread_mutex_unlock(&device_lock);
  pthread_mutex_lock(&device_lock);
  unsigned statistics = packets + bytes + dropped + interrupts + errors;
  pthread_mutex_unlock(&device_lock);
  pthread_join(sender, 0);
  pthread_join(handler, 0);
  return statistics;
}
