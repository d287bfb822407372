#pragma once
#include <sys/types.h>
#include <limits.h>
#include <signal.h>
#define MAXPATHLEN PATH_MAX
#define MAXHOSTNAMELEN 64
#define NBBY 8
#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))
#define howmany(value, unit) (((value) + (unit) - 1) / (unit))
#define roundup(value, unit) (howmany(value, unit) * (unit))
#define powerof2(value) (((value) & ((value) - 1)) == 0)
