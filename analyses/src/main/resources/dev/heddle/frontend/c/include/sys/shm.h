#pragma once
#include <sys/ipc.h>
#define SHM_RDONLY 4096
#define SHM_RND 8192
struct shmid_ds;
int shmget(key_t, size_t, int), shmdt(const void *), shmctl(int, int, struct shmid_ds *);
void *shmat(int, const void *, int);
