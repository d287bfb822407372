/* Holds: two threads add each other's number to their own, and no schedule beats taking strict turns. */
#include <assert.h>
#include <pthread.h>

int i = 1, j = 1;

void *add_to_i(void *unused) {
  for (int round = 0; round < ROUNDS; round++) i += j;
  return 0;
}

void *add_to_j(void *unused) {
  for (int round = 0; round < ROUNDS; round++) j += i;
  return 0;
}

int main(void) {
  int smaller = 1, largest = 1;
  for (int round = 0; round < ROUNDS; round++) {
    smaller += largest;
    largest += smaller;
  }
  pthread_t one, other;
  pthread_create(&one, 0, add_to_i, 0);
  pthread_create(&other, 0, add_to_j, 0);
  pthread_join(one, 0);
  pthread_join(other, 0);
  assert(i <= largest && j <= largest);
}
