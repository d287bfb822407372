#pragma once
#ifdef __LP64__
#define SYS_futex 202
#define SYS_getpid 39
#define SYS_getrandom 318
#define SYS_gettid 186
#define SYS_membarrier 324
#define SYS_tgkill 234
#else
#define SYS_futex 240
#define SYS_getpid 20
#define SYS_getrandom 355
#define SYS_gettid 224
#define SYS_membarrier 375
#define SYS_tgkill 270
#endif
