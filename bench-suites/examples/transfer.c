// Two transfers in opposite directions each lock their source first, and can then wait for each other.
// With -D ORDERED, both lock the account with the lower number first.
#include <pthread.h>

struct account {
    int number;
    int balance;
    pthread_mutex_t lock;
};

struct account checking = {1, 100, PTHREAD_MUTEX_INITIALIZER};
struct account savings = {2, 100, PTHREAD_MUTEX_INITIALIZER};

void transfer(struct account *from, struct account *to, int amount) {
    struct account *first = from, *second = to;
#ifdef ORDERED
    if (to->number < from->number) {
        first = to;
        second = from;
    }
#endif
    pthread_mutex_lock(&first->lock);
    pthread_mutex_lock(&second->lock);
    from->balance -= amount;
    to->balance += amount;
    pthread_mutex_unlock(&second->lock);
    pthread_mutex_unlock(&first->lock);
}

void *save(void *unused) {
    transfer(&checking, &savings, 30);
    return 0;
}

int main(void) {
    pthread_t thread;
    pthread_create(&thread, 0, save, 0);
    transfer(&savings, &checking, 10);
    pthread_join(thread, 0);
    return 0;
}
