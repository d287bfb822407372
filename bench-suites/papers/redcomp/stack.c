/* A reconstruction of stack-safe-N and, with -DUNSAFE, stack-unsafe-N: one thread pushes SIZE values, one pops. */
#include <assert.h>
#include <pthread.h>

#ifndef SIZE
#define SIZE 5
#endif

extern unsigned __VERIFIER_nondet_uint(void);

static pthread_mutex_t guard = PTHREAD_MUTEX_INITIALIZER;
static unsigned slots[SIZE];
static int top;
static _Bool used;

static void push(unsigned value) {
  assert(top < SIZE);
  slots[top] = value;
  top++;
}

static unsigned pop(void) {
  assert(top > 0);
  top--;
  return slots[top];
}

static void *pusher(void *arg) {
  for (int i = 0; i < SIZE; i++) {
    pthread_mutex_lock(&guard);
    push(__VERIFIER_nondet_uint() % SIZE);
    used = 1;
    pthread_mutex_unlock(&guard);
  }
  return 0;
}

static void *popper(void *arg) {
  for (int i = 0; i < SIZE; i++) {
    pthread_mutex_lock(&guard);
#ifdef UNSAFE
    if (used) pop();
#else
    if (top > 0) pop();
#endif
    pthread_mutex_unlock(&guard);
  }
  return 0;
}

int main(void) {
  pthread_t first, second;
  pthread_create(&first, 0, pusher, 0);
  pthread_create(&second, 0, popper, 0);
  pthread_join(first, 0);
  pthread_join(second, 0);
  return 0;
}
