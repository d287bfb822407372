#pragma once
#include <time.h>
#define TFD_NONBLOCK 2048
#define TFD_CLOEXEC 524288
#define TFD_TIMER_ABSTIME 1
int timerfd_create(clockid_t, int), timerfd_gettime(int, struct itimerspec *);
int timerfd_settime(int, int, const struct itimerspec *, struct itimerspec *);
