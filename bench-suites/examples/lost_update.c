// Two tellers add to one balance without a lock, so one deposit can overwrite the other.
#include <assert.h>
#include <pthread.h>

int balance;

void *teller(void *unused) {
    int seen = balance;
    balance = seen + 10;
    return 0;
}

int main(void) {
    pthread_t first, second;
    pthread_create(&first, 0, teller, 0);
    pthread_create(&second, 0, teller, 0);
    pthread_join(first, 0);
    pthread_join(second, 0);
    assert(balance == 20);
    return 0;
}
