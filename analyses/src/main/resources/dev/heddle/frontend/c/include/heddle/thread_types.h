#pragma once
/* The sizes, and the place of a lock's kind, are glibc's. */
#define __HEDDLE_OPAQUE(lp64, ilp32) \
  struct { int __words[(sizeof(long) == 8 ? lp64 : ilp32) / sizeof(int)]; } __attribute__((aligned(sizeof(long))))
typedef unsigned long pthread_t;
typedef unsigned int pthread_key_t;
typedef int pthread_once_t;
typedef volatile int pthread_spinlock_t;
typedef struct {
  int __state[sizeof(long) == 8 ? 4 : 3];
  int __kind;
  long __rest[2];
} pthread_mutex_t;
typedef struct { int __type; } pthread_mutexattr_t;
typedef struct { int __unused; } pthread_condattr_t;
typedef struct { int __unused; } pthread_barrierattr_t;
typedef __HEDDLE_OPAQUE(56, 36) pthread_attr_t;
typedef __HEDDLE_OPAQUE(48, 48) pthread_cond_t;
typedef struct {
  int __state[sizeof(long) == 8 ? 12 : 6];
  unsigned char __flags;
  int __rest[1];
} __attribute__((aligned(sizeof(long)))) pthread_rwlock_t;
typedef __HEDDLE_OPAQUE(8, 8) pthread_rwlockattr_t;
typedef __HEDDLE_OPAQUE(32, 20) pthread_barrier_t;
