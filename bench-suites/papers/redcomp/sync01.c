/*
 * A reconstruction of sync01: the consumer announces a free slot without freeing it, so the producer waits for ever.
 * -DFIXED makes it take the item.
 */
#include <pthread.h>

static pthread_mutex_t guard = PTHREAD_MUTEX_INITIALIZER;
static pthread_cond_t emptied = PTHREAD_COND_INITIALIZER, filled = PTHREAD_COND_INITIALIZER;
static int items = 1;

static void *producer(void *arg) {
  pthread_mutex_lock(&guard);
  while (items > 0) pthread_cond_wait(&emptied, &guard);
  items++;
  pthread_mutex_unlock(&guard);
  pthread_cond_signal(&filled);
  return 0;
}

static void *consumer(void *arg) {
  pthread_mutex_lock(&guard);
  while (items == 0) pthread_cond_wait(&filled, &guard);
#ifdef FIXED
  items--;
#endif
  pthread_mutex_unlock(&guard);
  pthread_cond_signal(&emptied);
  return 0;
}

int main(void) {
  pthread_t first, second;
  pthread_create(&first, 0, producer, 0);
  pthread_create(&second, 0, consumer, 0);
  pthread_join(first, 0);
  pthread_join(second, 0);
  return 0;
}
