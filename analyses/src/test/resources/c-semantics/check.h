/* Each program here checks itself, is free of races and deadlocks, and ends with DONE. */
#define _GNU_SOURCE
#include <assert.h>
#ifdef FAIL_AT_END
#define DONE assert(!"the end is reached")
#else
#define DONE ((void)0)
#endif
#define HAS_TYPE(expression, type) _Generic((expression), type: 1, default: 0)
