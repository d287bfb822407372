#pragma once
#include <features.h>
#include <strings.h>
void *memcpy(void *, const void *, size_t), *memmove(void *, const void *, size_t), *memset(void *, int, size_t);
void *memchr(const void *, int, size_t);
int memcmp(const void *, const void *, size_t);
int strcmp(const char *, const char *), strncmp(const char *, const char *, size_t);
size_t strlen(const char *), strnlen(const char *, size_t);
size_t strspn(const char *, const char *), strcspn(const char *, const char *);
char *strcpy(char *, const char *), *strncpy(char *, const char *, size_t);
char *strcat(char *, const char *), *strncat(char *, const char *, size_t);
char *strchr(const char *, int), *strrchr(const char *, int), *strstr(const char *, const char *);
char *strdup(const char *), *strndup(const char *, size_t), *strerror(int);
char *strtok(char *, const char *), *strtok_r(char *, const char *, char **);
char *strpbrk(const char *, const char *), *strcasestr(const char *, const char *), *strsep(char **, const char *);
char *stpcpy(char *, const char *), *strchrnul(const char *, int), *strsignal(int);
void *memrchr(const void *, int, size_t), *mempcpy(void *, const void *, size_t), explicit_bzero(void *, size_t);
void *memmem(const void *, size_t, const void *, size_t);
int strcoll(const char *, const char *);
#ifdef _GNU_SOURCE
char *strerror_r(int, char *, size_t);
#ifndef basename
char *basename(const char *);
#endif
#else
int strerror_r(int, char *, size_t) __asm__("__xpg_strerror_r");
#endif
