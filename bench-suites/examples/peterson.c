// Peterson's lock keeps two threads apart with atomic loads and stores alone, however long one of them spins.
#include <assert.h>
#include <pthread.h>
#include <stdatomic.h>

atomic_int wants[2];
atomic_int turn;
int inside;

void *contender(void *argument) {
    int me = *(int *)argument;
    int other = 1 - me;
    atomic_store(&wants[me], 1);
    atomic_store(&turn, other);
    while (atomic_load(&wants[other]) && atomic_load(&turn) == other) {
    }
    inside++;
    assert(inside == 1);
    inside--;
    atomic_store(&wants[me], 0);
    return 0;
}

int main(void) {
    int ids[2] = {0, 1};
    pthread_t threads[2];
    for (int i = 0; i < 2; i++)
        pthread_create(&threads[i], 0, contender, &ids[i]);
    for (int i = 0; i < 2; i++)
        pthread_join(threads[i], 0);
    return 0;
}
