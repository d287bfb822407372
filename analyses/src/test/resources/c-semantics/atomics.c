#include "check.h"
#include <pthread.h>
#include <stdatomic.h>

atomic_int counter;
_Atomic(unsigned char) small = 250;
atomic_flag busy = ATOMIC_FLAG_INIT;
int guarded, legacy, numbers[3];
int *_Atomic cursor = numbers;
_Atomic struct pair { short a, b; } both;

static void *work(void *unused) {
  counter++;
  int seen = atomic_load(&counter);
  while (!atomic_compare_exchange_weak(&counter, &seen, seen + 10)) {}
  __sync_fetch_and_add(&legacy, 1);
  while (atomic_flag_test_and_set(&busy)) {}
  guarded++;
  atomic_flag_clear(&busy);
  struct pair snapshot = both;
  assert(snapshot.a == snapshot.b);
  both = (struct pair){1, 1};
  return 0;
}

int main(void) {
  atomic_init(&counter, 0);
  pthread_t thread;
  pthread_create(&thread, 0, work, 0);
  work(0);
  pthread_join(thread, 0);
  assert(counter == 22 && legacy == 2 && guarded == 2);

  assert((small += 10) == 4 && small-- == 4 && atomic_fetch_or(&small, 8) == 3 && (small *= 2) == 22);
  assert(cursor++ == numbers && cursor == numbers + 1);
  assert(atomic_exchange_explicit(&counter, 5, memory_order_relaxed) == 22);
  int expected = 6;
  assert(!atomic_compare_exchange_strong(&counter, &expected, 7) && expected == 5);
  assert(atomic_compare_exchange_strong(&counter, &expected, 7) && expected == 5 && counter == 7);
  assert(!atomic_compare_exchange_strong(&counter, &numbers[0], 1) && numbers[0] == 7);
  atomic_thread_fence(memory_order_seq_cst);

  assert(__sync_val_compare_and_swap(&legacy, 2, 12) == 2 && !__sync_bool_compare_and_swap(&legacy, 2, 0));
  assert(__sync_sub_and_fetch(&legacy, 2) == 10 && __atomic_fetch_nand(&legacy, 6, __ATOMIC_SEQ_CST) == 10);
  assert(__atomic_xor_fetch(&legacy, -1, __ATOMIC_RELAXED) == 2 && __sync_lock_test_and_set(&legacy, 1) == 2);
  __sync_lock_release(&legacy);
  int in = 3, out;
  __atomic_exchange(&legacy, &in, &out, __ATOMIC_SEQ_CST);
  assert(out == 0);
  __atomic_load(&legacy, &out, __ATOMIC_SEQ_CST);
  assert(out == 3);
  DONE;
}
