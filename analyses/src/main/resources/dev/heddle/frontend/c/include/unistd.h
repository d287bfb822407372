#pragma once
#include <sys/types.h>
#define STDIN_FILENO 0
#define STDOUT_FILENO 1
#define STDERR_FILENO 2
#define _SC_PAGESIZE 30
#define _SC_NPROCESSORS_CONF 83
#define _SC_NPROCESSORS_ONLN 84
#define _POSIX_THREADS 200809L
#define _POSIX_BARRIERS 200809L
typedef __PTRDIFF_TYPE__ intptr_t;
unsigned int sleep(unsigned int), alarm(unsigned int);
int usleep(useconds_t), pause(void), close(int), pipe(int[2]), getopt(int, char *const[], const char *);
ssize_t read(int, void *, size_t), write(int, const void *, size_t);
pid_t getpid(void), fork(void);
long sysconf(int);
void _exit(int);
extern char *optarg;
extern int optind;
