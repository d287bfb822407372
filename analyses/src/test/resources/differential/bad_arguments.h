/* What the calls of bad_arguments.txt need, for Heddle and, if NATIVE is defined, for gcc. */
#define _GNU_SOURCE
#include <arpa/inet.h>
#include <dirent.h>
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <ftw.h>
#include <getopt.h>
#include <locale.h>
#include <netdb.h>
#include <poll.h>
#include <pthread.h>
#include <pwd.h>
#include <sched.h>
#include <semaphore.h>
#include <setjmp.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/epoll.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/random.h>
#include <sys/resource.h>
#include <sys/select.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/statvfs.h>
#include <sys/time.h>
#include <sys/uio.h>
#include <sys/utsname.h>
#include <sys/wait.h>
#include <termios.h>
#include <threads.h>
#include <time.h>
#include <unistd.h>
#include <utime.h>

enum { WHOLE, MISSING, FREED, SHORTER, HALVED };

#ifdef NATIVE
enum { PAGES = 1 << 16 };

/* A block ends where the pages that can be used end. */
static char *make(size_t size) {
  char *pages = mmap(0, 2 * PAGES, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  mprotect(pages + PAGES, PAGES, PROT_NONE);
  return pages + PAGES - size;
}

static void release(char *block, size_t size) { mprotect(block + size - PAGES, PAGES, PROT_NONE); }

static void call(int number);

/* Prints the numbers of the calls that crash, or that the kernel answers with EFAULT. */
static void report_faults(int count) {
  close(creat("file", 0600));
  symlink("file", "link");
  for (int number = 0, status; number < count; number++) {
    if (!fork()) {
      dup2(open("/dev/zero", O_RDONLY), 0);
      dup2(open("/dev/null", O_WRONLY), 1);
      dup2(1, 2);
      setrlimit(RLIMIT_CORE, &(struct rlimit) {0, 0});
      alarm(5);
      call(number);
      _exit(errno == EFAULT ? EFAULT : 0);
    }
    wait(&status);
    if (WIFSIGNALED(status) ? WTERMSIG(status) == SIGSEGV : WEXITSTATUS(status) == EFAULT) dprintf(1, "%d\n", number);
  }
}
#else
#define make(size) calloc(1, size)
#define release(block, size) free(block)
#endif

/* A shorter object lacks its last element, or its last aligned word. */
#define SIZE(how, size, unit) (how == SHORTER ? (size) - (unit) : how == HALVED ? (size) / (unit) / 2 * (unit) : (size))
#define SPOILED(how, size, unit, fill) ({ \
    char *block = make(SIZE(how, size, unit)); \
    fill; \
    if (how == FREED) release(block, size); \
    how == MISSING ? 0 : block; })

#define TEXT(how, text) SPOILED(how, sizeof text, 1, memcpy(block, text, SIZE(how, sizeof text, 1)))
#define ZEROS(how, size) ((void *) SPOILED(how, size, 1, 0))
#define OBJECT(how, type) ((type *) SPOILED(how, sizeof(type), _Alignof(type), 0))
#define HANDLE(how, value) (how == MISSING ? 0 : (value))

/* Gives a pointer to a copy of a value. */
#define COPY(...) ((__typeof__(__VA_ARGS__)[]) {__VA_ARGS__})

static void *routine(void *argument) { return argument; }
static int iso_routine(void *argument) { return 0; }
static void action(void) {}
static int compare(const void *left, const void *right) { return *(const char *) left - *(const char *) right; }
static int visit(const char *path, const struct stat *status, int kind) { return 0; }
