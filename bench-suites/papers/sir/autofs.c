/* A reconstruction: the paper's model of autofs is not public. This program was written for Heddle with that
   model's profile, 7 shared variables of which 2 are relevant, and shares no code with the driver.

   An automounter. A lookup stamps `last_used` while the expiry thread reads it, a real race. The mount point's
   `name` is cleared only once `expiring` has shut out new users and the old ones have left: a false warning. */
#include <pthread.h>

extern unsigned __VERIFIER_nondet_uint(void);

pthread_mutex_t fs_lock = PTHREAD_MUTEX_INITIALIZER;
int users, expiring; /* relevant */
unsigned name = 7, last_used, lookups, hashes, next_token;

static void *lookup(void *arg) {
  pthread_mutex_lock(&fs_lock);
  lookups++;
  if (expiring) {
    next_token++;
    pthread_mutex_unlock(&fs_lock);
    return 0;
  }
  users++;
  pthread_mutex_unlock(&fs_lock);
  unsigned hash = name ^ __VERIFIER_nondet_uint();
  pthread_mutex_lock(&fs_lock);
  hashes += hash;
  last_used = __VERIFIER_nondet_uint();
  users--;
  pthread_mutex_unlock(&fs_lock);
  return 0;
}

static void *expire(void *arg) {
  pthread_mutex_lock(&fs_lock);
  int idle = users == 0;
  expiring = idle;
  next_token++;
  pthread_mutex_unlock(&fs_lock);
  if (!idle) {
    return (void *)(unsigned long)last_used;
  }
  name = 0;
  pthread_mutex_lock(&fs_lock);
  expiring = 0;
  pthread_mutex_unlock(&fs_lock);
  return 0;
}

int main(void) {
  pthread_t first, second, daemon;
  pthread_create(&first, 0, lookup, 0);
  pthread_create(&second, 0, lookup, 0);
  pthread_create(&daemon, 0, expire, 0);
  pthread_join(first, 0);
  pthread_join(second, 0);
  pthread_join(daemon, 0);
  return lookups + hashes + next_token;
}
