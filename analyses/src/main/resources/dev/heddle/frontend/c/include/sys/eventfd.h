#pragma once
#include <stdint.h>
#define EFD_SEMAPHORE 1
#define EFD_CLOEXEC 524288
#define EFD_NONBLOCK 2048
typedef uint64_t eventfd_t;
int eventfd(unsigned int, int);
