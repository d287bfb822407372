// A producer hands three items to a consumer through a ring of two. They arrive in order, and nobody waits forever.
#include <assert.h>
#include <pthread.h>

#define CAPACITY 2
#define ITEMS 3

int ring[CAPACITY];
int head, count;
pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
pthread_cond_t changed = PTHREAD_COND_INITIALIZER;

void put(int item) {
    pthread_mutex_lock(&lock);
    while (count == CAPACITY)
        pthread_cond_wait(&changed, &lock);
    ring[(head + count) % CAPACITY] = item;
    count++;
    pthread_cond_signal(&changed);
    pthread_mutex_unlock(&lock);
}

int take(void) {
    pthread_mutex_lock(&lock);
    while (count == 0)
        pthread_cond_wait(&changed, &lock);
    int item = ring[head];
    head = (head + 1) % CAPACITY;
    count--;
    pthread_cond_signal(&changed);
    pthread_mutex_unlock(&lock);
    return item;
}

void *producer(void *unused) {
    for (int item = 1; item <= ITEMS; item++)
        put(item);
    return 0;
}

int main(void) {
    pthread_t thread;
    pthread_create(&thread, 0, producer, 0);
    for (int expected = 1; expected <= ITEMS; expected++) {
        int item = take();
        assert(item == expected);
    }
    pthread_join(thread, 0);
    return 0;
}
