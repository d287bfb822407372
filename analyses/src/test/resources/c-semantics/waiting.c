#include "check.h"
#include <errno.h>
#include <pthread.h>
#include <semaphore.h>

pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
pthread_cond_t changed = PTHREAD_COND_INITIALIZER;
pthread_once_t once = PTHREAD_ONCE_INIT;
sem_t posted;
int ready, message, initialized;

static void initialize(void) { initialized++; }

static void *producer(void *unused) {
  pthread_once(&once, initialize);
  assert(initialized == 1);
  pthread_mutex_lock(&mutex);
  ready = 1;
  pthread_cond_signal(&changed);
  pthread_mutex_unlock(&mutex);
  message = 42;
  sem_post(&posted);
  sem_post(&posted);
  return 0;
}

int main(void) {
  sem_init(&posted, 0, 0);
  assert(sem_trywait(&posted) == -1 && errno == EAGAIN);
  pthread_t thread;
  pthread_create(&thread, 0, producer, 0);
  pthread_once(&once, initialize);
  assert(initialized == 1);
  pthread_mutex_lock(&mutex);
  while (!ready) pthread_cond_wait(&changed, &mutex);
  struct timespec past = {0, 0};
  int status = pthread_cond_timedwait(&changed, &mutex, &past);
  assert(status == 0 || status == ETIMEDOUT);
  pthread_mutex_unlock(&mutex);
  sem_wait(&posted);
  assert(message == 42);
  pthread_join(thread, 0);
  int left;
  sem_getvalue(&posted, &left);
  assert(left == 1 && sem_trywait(&posted) == 0);
  DONE;
}
