/* Descriptors, waiting for them, and mapped memory. What a descriptor stands for is outside the program. */
#include <fcntl.h>
#include <poll.h>
#include <pthread.h>
#include <stdarg.h>
#include <stdlib.h>
#include <sys/epoll.h>
#include <sys/mman.h>
#include <sys/select.h>
#include <sys/uio.h>
#include <unistd.h>
#include "intrinsics.h"

/* A bit for each of the first descriptors. A channel is one whose other end the program has too. */
enum { TRACKED = 64 };
static _Atomic unsigned long long open_descriptors = 7, channel_descriptors;

#define HAS_CHANNELS \
  (__heddle_mentions("pipe") || __heddle_mentions("pipe2") || __heddle_mentions("socketpair") || __heddle_mentions("eventfd") || \
   (__heddle_mentions("bind") && __heddle_mentions("connect")))

/* The lowest that is free, or loosely any: streams and the parent process take some too. */
int __heddle_new_descriptor(void) {
  __VERIFIER_atomic_begin();
  unsigned long long used = open_descriptors, lowest = ~used & (used + 1);
  open_descriptors = used | lowest;
  __VERIFIER_atomic_end();
  return !lowest || __heddle_departs() ? __heddle_loose_unsigned() >> 1 : __builtin_popcountll(lowest - 1);
}

int close(int descriptor) {
  if (descriptor < 0) return fail(EBADF);
  if (descriptor < TRACKED) open_descriptors &= ~(1ULL << descriptor);
  return __heddle_perhaps() ? fail_like(EIO) : 0;
}

/* What comes through a channel, and when, depends on the program's own writes, which are not kept. */
void __heddle_receive_from(int descriptor) {
  if (HAS_CHANNELS && descriptor >= 0 && (descriptor < TRACKED ? channel_descriptors >> descriptor & 1 : channel_descriptors != 0)) {
    __heddle_inexact();
  }
}

static int note_channel(int descriptor) {
  channel_descriptors |= descriptor >= 0 && descriptor < TRACKED ? 1ULL << descriptor : -1ULL;
  return descriptor;
}

int eventfd(unsigned count, int flags) { return __heddle_perhaps() ? fail_like(EMFILE) : note_channel(__heddle_new_descriptor()); }

int pipe(int ends[2]) {
  if (__heddle_perhaps()) return fail_like(EMFILE);
  for (int i = 0; i < 2; i++) ends[i] = note_channel(__heddle_new_descriptor());
  return 0;
}

int pipe2(int ends[2], int flags) { return pipe(ends); }

int socketpair(int family, int type, int protocol, int ends[2]) { return pipe(ends); }

/* A bit for each address that the program has bound, by a hash of its port or of the start of its path. */
static _Atomic unsigned long long bound_addresses;

static unsigned long long bit_of(const unsigned char *address, unsigned length) {
  return length < 4 ? 0 : 1ULL << (7 * address[2] + address[3]) % 64;
}

void __heddle_note_binding(const void *address, unsigned length) { bound_addresses |= bit_of(address, length); }

/* Anybody can connect to the program, but only the program answers at an address of its own. */
void __heddle_note_connection(int descriptor, const void *address, unsigned length) {
  if (bound_addresses & bit_of(address, length)) note_channel(descriptor);
}

static int copy_of(int descriptor, int copy) {
  if (HAS_CHANNELS && (descriptor >= TRACKED || channel_descriptors >> descriptor & 1)) note_channel(copy);
  return copy;
}

int dup(int descriptor) {
  return descriptor < 0 ? fail(EBADF) : __heddle_perhaps() ? fail_like(EMFILE) : copy_of(descriptor, __heddle_new_descriptor());
}

int dup2(int descriptor, int copy) {
  if (descriptor < 0 || copy < 0) return fail(EBADF);
  if (__heddle_perhaps()) return fail_like(EBUSY);
  if (copy < TRACKED) open_descriptors |= 1ULL << copy;
  return copy_of(descriptor, copy);
}

int fcntl(int descriptor, int command, ...) {
  va_list rest;
  va_start(rest, command);
  _Bool sets_lock = command == F_SETLK || command == F_SETLKW || command == 13 || command == 14 || command == 37 || command == 38;
  _Bool gets_lock = command == F_GETLK || command == 12 || command == 36;
  if (command == F_SETLKW || command == 14 || command == 38) pthread_testcancel();
  if (descriptor < 0) return fail(EBADF);
  if (command == F_SETFD || command == F_SETFL) return __heddle_departs() ? fail_like(EBADF) : 0;
  if (sets_lock || gets_lock || (command >= 15 && command <= 16) || (command >= 1035 && command <= 1038)) {
    volatile char *record = va_arg(rest, char *);
    for (size_t i = 0; i < (sets_lock || gets_lock ? sizeof(struct flock) : 8); i++) {
      if (sets_lock) (void) record[i];
      else record[i] = __heddle_loose_char();
    }
    /* The locks of open file descriptions also keep threads apart. */
    if (command > 36) __heddle_inexact();
    return __heddle_perhaps() ? fail_like(EAGAIN) : 0;
  }
  if (__heddle_departs()) return __heddle_loose_bool() ? fail_like(EBADF) : __heddle_loose_unsigned() >> 1;
  if (command != F_GETFL && command != F_GETFD) __heddle_inexact();
  /* In a run, a descriptor has no flags but that it reads and writes. */
  return command == F_GETFL ? O_RDWR : 0;
}

/* Positions are not computed, but others can give a file any size. The types cover lseek64 too. */
long long __heddle_seek(int descriptor, long long offset, int origin) {
  if (__heddle_perhaps()) return fail_like(ESPIPE);
  if (origin == SEEK_END && !offset && !__heddle_departs()) return __heddle_any_unsigned() >> 1;
  return ((unsigned long long) __heddle_loose_unsigned() << 32 | __heddle_loose_unsigned()) >> 1;
}

/* Such a lock also keeps threads apart. */
int flock(int descriptor, int operation) {
  __heddle_inexact();
  return __heddle_perhaps() ? fail_like(EWOULDBLOCK) : 0;
}

ssize_t getrandom(void *target, size_t room, unsigned flags) {
  if (__heddle_departs()) return fail_like(EINTR);
  size_t count = __heddle_departs() ? __heddle_loose_unsigned() % (room + 1ULL) : room;
  for (size_t i = 0; i < count; i++) ((char *) target)[i] = __heddle_any_char();
  return count;
}

ssize_t writev(int descriptor, const struct iovec *parts, int count) {
  ssize_t total = 0;
  for (int i = 0; i < count; i++) {
    const volatile char *bytes = parts[i].iov_base;
    for (size_t at = 0; at < parts[i].iov_len; at++, total++) (void) bytes[at];
  }
  if (__heddle_perhaps()) return fail_like(EIO);
  return total && __heddle_departs() ? __heddle_loose_unsigned() % total : total;
}

ssize_t readv(int descriptor, const struct iovec *parts, int count) {
  ssize_t total = 0;
  __heddle_receive_from(descriptor);
  if (__heddle_perhaps()) return fail_like(EIO);
  for (int i = 0; i < count; i++) {
    char *bytes = parts[i].iov_base;
    for (size_t at = 0; at < parts[i].iov_len; at++, total++) {
      if (!__heddle_any_bool()) return total;
      bytes[at] = __heddle_any_char();
    }
  }
  return total;
}

/* Whether the descriptor is ready for what is asked. */
static _Bool is_ready(int descriptor) {
  __heddle_receive_from(descriptor);
  return !__heddle_any_bool();
}

int poll(struct pollfd *entries, nfds_t count, int timeout) {
  int ready = 0;
  if (__heddle_departs()) return fail_like(ENOMEM);
  for (nfds_t i = 0; i < count; i++) {
    short events = entries[i].fd >= 0 && is_ready(entries[i].fd) ? entries[i].events & (POLLIN | POLLOUT) : 0;
    if (__heddle_departs()) events = __heddle_loose_int();
    entries[i].revents = events;
    ready += events != 0;
  }
  if (!ready && timeout < 0) __heddle_inexact();
  return ready;
}

static int keep_ready(fd_set *set, int count) {
  int ready = 0;
  for (int descriptor = 0; set && descriptor < count; descriptor++) {
    if (!FD_ISSET(descriptor, set)) continue;
    if (is_ready(descriptor)) ready++;
    else FD_CLR(descriptor, set);
  }
  return ready;
}

int pselect(int count, fd_set *readable, fd_set *writable, fd_set *failed, const struct timespec *timeout, const void *mask) {
  if (timeout) (void) *(const volatile long *) &timeout->tv_sec, (void) *(const volatile long *) &timeout->tv_nsec;
  if (mask) (void) *(const volatile long long *) mask;
  if (count < 0) return fail(EINVAL);
  if (__heddle_departs()) return fail_like(ENOMEM);
  int ready = keep_ready(readable, count) + keep_ready(writable, count) + keep_ready(failed, count);
  if (!ready && !timeout) __heddle_inexact();
  return ready;
}

/* Linux leaves the time that is left. */
int select(int count, fd_set *readable, fd_set *writable, fd_set *failed, struct timeval *timeout) {
  int ready = pselect(count, readable, writable, failed, (const struct timespec *) timeout, NULL);
  if (timeout) {
    timeout->tv_sec = ready ? __heddle_loose_long() : 0;
    timeout->tv_usec = ready ? __heddle_loose_long() : 0;
  }
  return ready;
}

/* What a poller has been asked to watch. The data is kept in two halves where a pointer has 32 bits. */
static struct interest {
  _Atomic int poller, descriptor;
  _Atomic unsigned events;
  _Atomic _Bool is_registered;
  void *_Atomic data[8 / sizeof(void *)];
  struct interest *_Atomic next;
} *_Atomic epoll_interests;

int epoll_ctl(int poller, int operation, int descriptor, struct epoll_event *event) {
  struct interest *interest = epoll_interests;
  while (interest && (interest->poller != poller || interest->descriptor != descriptor)) interest = interest->next;
  _Bool known = interest && interest->is_registered;
  /* Closing a descriptor removes it too, which is not followed. */
  if (known == (operation == EPOLL_CTL_ADD)) __heddle_inexact();
  if (__heddle_departs()) return fail_like(ENOMEM);
  if (!interest) {
    interest = __heddle_allocate(sizeof *interest, 1);
    interest->poller = poller;
    interest->descriptor = descriptor;
    PUSH(epoll_interests, interest);
  }
  if (operation != EPOLL_CTL_DEL) {
    for (int i = 0; i < 8 / sizeof(void *); i++) interest->data[i] = ((void **) &event->data)[i];
    interest->events = event->events;
  }
  interest->is_registered = operation != EPOLL_CTL_DEL;
  return 0;
}

int epoll_wait(int poller, struct epoll_event *events, int most, int timeout) {
  if (most <= 0) return fail(EINVAL);
  if (__heddle_departs()) return fail_like(EINTR);
  int ready = 0;
  /* Any other order, and the interests of a poller that has been copied, are left to a summary. */
  _Bool anyhow = __heddle_in_summary("the order of the events that epoll_wait gives");
  for (struct interest *interest = epoll_interests; interest && ready < most; interest = interest->next) {
    unsigned wanted = interest->events;
    int descriptor = interest->descriptor;
    if (!anyhow && (interest->poller != poller || !interest->is_registered || !(wanted & (EPOLLIN | EPOLLOUT)) || !is_ready(descriptor))) continue;
    if (descriptor >= TRACKED || !(open_descriptors >> descriptor & 1)) __heddle_inexact();
    if (wanted & EPOLLONESHOT && !(__atomic_exchange_n(&interest->events, 0, __ATOMIC_SEQ_CST) || anyhow)) continue;
    events[ready].events = anyhow ? __heddle_any_unsigned() : wanted & (EPOLLIN | EPOLLOUT);
    for (int i = 0; i < 8 / sizeof(void *); i++) ((void **) &events[ready].data)[i] = interest->data[i];
    ready++;
  }
  if (!ready && timeout < 0) __heddle_inexact();
  return ready;
}

enum { PAGE = 4096 };

static size_t in_pages(size_t length) { return (length + PAGE - 1) / PAGE * PAGE; }

/* The rights of pages are not kept. They matter only in that an access without them is a memory error. */
static void protect(int protection) {
  if (__heddle_checks_memory() && (~protection & (PROT_READ | PROT_WRITE))) __heddle_leave_out("a mapping that cannot be both read and written");
}

void *mmap(void *wanted, size_t length, int protection, int flags, int descriptor) {
  if (!length) return fail(EINVAL), MAP_FAILED;
  if (flags & MAP_FIXED) __heddle_unsupported("a mapping at a fixed address");
  if (flags & MAP_SHARED && __heddle_mentions("fork")) __heddle_unsupported("memory that processes share");
  if (flags & MAP_SHARED && !(flags & MAP_ANONYMOUS)) __heddle_leave_out("a shared mapping of a file, which others can change");
  if (__heddle_checks_memory() && !(flags & MAP_ANONYMOUS)) __heddle_leave_out("a mapping of a file, which may be shorter");
  protect(protection);
  if (!(flags & MAP_ANONYMOUS) && __heddle_perhaps()) return fail_like(ENODEV), MAP_FAILED;
  if (__heddle_runs_out_of_memory()) return fail(ENOMEM), MAP_FAILED;
  return flags & MAP_ANONYMOUS ? __heddle_map(in_pages(length), 1) : __heddle_map(in_pages(length), 0);
}

int mprotect(void *start, size_t length, int protection) {
  protect(protection);
  return __heddle_departs() ? fail_like(EINVAL) : 0;
}

int munmap(void *start, size_t length) {
  if (!length || start == MAP_FAILED) return fail(EINVAL);
  if (!start) return 0;
  /* To the static facts, unmapping a part writes the whole. */
  if (__heddle_mapped_bytes(start) != in_pages(length)) __VERIFIER_assume(__heddle_in_summary("unmapping a part of a mapping"));
  __heddle_unmap(start);
  return 0;
}

int madvise(void *start, size_t length, int advice) {
  if (advice < MADV_NORMAL || advice > MADV_WILLNEED) __heddle_unsupported("advice that can change the contents of a mapping");
  return __heddle_departs() ? fail_like(EINVAL) : 0;
}
