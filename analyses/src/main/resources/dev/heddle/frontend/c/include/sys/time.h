#pragma once
#include <sys/select.h>
#include <heddle/size.h>
#include <heddle/time_types.h>
struct timezone { int tz_minuteswest, tz_dsttime; };
int gettimeofday(struct timeval *, void *);
#define ITIMER_REAL 0
#define ITIMER_VIRTUAL 1
#define ITIMER_PROF 2
struct itimerval { struct timeval it_interval, it_value; };
#define timerisset(t) ((t)->tv_sec || (t)->tv_usec)
#define timerclear(t) ((t)->tv_sec = (t)->tv_usec = 0)
#define timercmp(a, b, OP) ((a)->tv_sec != (b)->tv_sec ? (a)->tv_sec OP (b)->tv_sec : (a)->tv_usec OP (b)->tv_usec)
#define __HEDDLE_TIMER(a, OP, b, sum) do { \
    suseconds_t __micro = (a)->tv_usec OP (b)->tv_usec, __carry = (__micro >= 1000000) - (__micro < 0); \
    (sum)->tv_sec = (a)->tv_sec OP (b)->tv_sec + __carry; \
    (sum)->tv_usec = __micro - __carry * 1000000; \
  } while (0)
#define timeradd(a, b, sum) __HEDDLE_TIMER(a, +, b, sum)
#define timersub(a, b, difference) __HEDDLE_TIMER(a, -, b, difference)
int setitimer(int, const struct itimerval *, struct itimerval *), getitimer(int, struct itimerval *);
int utimes(const char *, const struct timeval[2]);
