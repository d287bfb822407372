/* A reconstruction: the paper's model of jfs_dmap is not public. This program was written for Heddle with that
   model's profile, 6 shared variables of which 1 is relevant, and shares no code with the driver.

   A block allocation map. Allocators take a hint without the map's lock, which is a real race. */
#include <pthread.h>

extern unsigned __VERIFIER_nondet_uint(void);

pthread_mutex_t map_lock = PTHREAD_MUTEX_INITIALIZER;
int free_blocks = 4; /* relevant */
unsigned map_word, preferred_group, last_group, allocations, releases;

static int allocate(int blocks, unsigned mask) {
  pthread_mutex_lock(&map_lock);
  if (free_blocks < blocks) {
    pthread_mutex_unlock(&map_lock);
    return -1;
  }
  free_blocks -= blocks;
  map_word |= mask;
  allocations++;
  pthread_mutex_unlock(&map_lock);
  return 0;
}

static void *extend_file(void *arg) {
  if (allocate(3, __VERIFIER_nondet_uint()) == 0) {
    unsigned group = preferred_group;
    pthread_mutex_lock(&map_lock);
    last_group = group;
    pthread_mutex_unlock(&map_lock);
  }
  return 0;
}

static void *truncate_file(void *arg) {
  unsigned mask = __VERIFIER_nondet_uint();
  pthread_mutex_lock(&map_lock);
  map_word &= ~mask;
  free_blocks += 2;
  releases++;
  preferred_group = last_group + 1;
  pthread_mutex_unlock(&map_lock);
  return 0;
}

int main(void) {
  pthread_t first, second, third;
  pthread_create(&first, 0, extend_file, 0);
  pthread_create(&second, 0, extend_file, 0);
  pthread_create(&third, 0, truncate_file, 0);
  pthread_join(first, 0);
  pthread_join(second, 0);
  pthread_join(third, 0);
  return allocations - releases;
}
