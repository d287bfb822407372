#pragma once
#include <heddle/size.h>
#include <heddle/time_types.h>
struct timezone { int tz_minuteswest, tz_dsttime; };
int gettimeofday(struct timeval *, void *);
