/* A reconstruction: the paper's model of ptrace is not public. This program was written for Heddle with that
   model's profile, 3 shared variables of which 1 is relevant, and shares no code with the kernel.

   Two tracers compete for a task that runs in slices. The task's state hands its registers to one of them at a time, so
   the warning on `registers` is false. */
#include <pthread.h>

extern unsigned __VERIFIER_nondet_uint(void);

#define SLICES 2

enum { READY, RUNNING, TRACED };

pthread_mutex_t task_lock = PTHREAD_MUTEX_INITIALIZER;
int state = READY; /* relevant */
unsigned registers, switches;

static int claim(int next) {
  pthread_mutex_lock(&task_lock);
  int claimed = state == READY;
  if (claimed) {
    state = next;
    switches++;
  }
  pthread_mutex_unlock(&task_lock);
  return claimed;
}

static void hold(int as, unsigned value) {
  if (claim(as)) {
    registers = value;
    pthread_mutex_lock(&task_lock);
    state = READY;
    pthread_mutex_unlock(&task_lock);
  }
}

static void *task(void *arg) {
  for (int slice = 0; slice < SLICES; slice++) {
    hold(RUNNING, slice);
  }
  return 0;
}

static void *tracer(void *arg) {
  hold(TRACED, __VERIFIER_nondet_uint());
  return 0;
}

int main(void) {
  pthread_t traced, first, second;
  pthread_create(&traced, 0, task, 0);
  pthread_create(&first, 0, tracer, 0);
  pthread_create(&second, 0, tracer, 0);
  pthread_join(traced, 0);
  pthread_join(first, 0);
  pthread_join(second, 0);
  return registers + switches;
}
