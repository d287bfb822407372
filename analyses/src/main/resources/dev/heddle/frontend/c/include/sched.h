#pragma once
#include <features.h>
#include <heddle/size.h>
#include <heddle/time_types.h>
typedef int pid_t;
struct sched_param { int sched_priority; };
#define SCHED_OTHER 0
#define SCHED_FIFO 1
#define SCHED_RR 2
#define SCHED_BATCH 3
#define SCHED_IDLE 5
int sched_yield(void);
typedef struct { unsigned long __bits[128 / sizeof(long)]; } cpu_set_t;
#define CPU_SETSIZE 1024
#define __HEDDLE_CPU_WORD(cpu, set) (set)->__bits[(cpu) / (8 * sizeof(long))]
#define __HEDDLE_CPU_BIT(cpu) (1UL << (cpu) % (8 * sizeof(long)))
#define CPU_ZERO(set) ((void) __builtin_memset(set, 0, sizeof(cpu_set_t)))
#define CPU_SET(cpu, set) ((void) (__HEDDLE_CPU_WORD(cpu, set) |= __HEDDLE_CPU_BIT(cpu)))
#define CPU_CLR(cpu, set) ((void) (__HEDDLE_CPU_WORD(cpu, set) &= ~__HEDDLE_CPU_BIT(cpu)))
#define CPU_ISSET(cpu, set) ((__HEDDLE_CPU_WORD(cpu, set) & __HEDDLE_CPU_BIT(cpu)) != 0)
int sched_setaffinity(pid_t, size_t, const cpu_set_t *), sched_getaffinity(pid_t, size_t, cpu_set_t *), sched_getcpu(void);
int sched_get_priority_min(int), sched_get_priority_max(int), sched_setscheduler(pid_t, int, const struct sched_param *);
