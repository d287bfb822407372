// A sensor publishes a reading through a flag. No lock guards the three variables below, so a static analysis warns
// about each, but only the race on `polls` can happen. With -D FIXED, the display counts after it has seen the flag.
#include <pthread.h>

int temperature, pressure, polls;
int ready;
pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;

void *sensor(void *unused) {
    temperature = 21;
    pressure = 1013;
    polls = 0;
    pthread_mutex_lock(&lock);
    ready = 1;
    pthread_mutex_unlock(&lock);
    return 0;
}

int main(void) {
    pthread_t thread;
    pthread_create(&thread, 0, sensor, 0);
    pthread_mutex_lock(&lock);
    int published = ready;
    pthread_mutex_unlock(&lock);
    int shown = 0;
    if (published) {
        shown = temperature;
        shown += pressure;
    }
#ifdef FIXED
    if (published)
#endif
        polls = 1;
    pthread_join(thread, 0);
    return shown;
}
