/* Exit handlers, the environment, the identity of the process, and its children. */
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/utsname.h>
#include <unistd.h>
#include "intrinsics.h"

static struct handler {
  void (*_Atomic routine)(void);
  struct handler *_Atomic next;
} *_Atomic exit_handlers, *_Atomic quick_exit_handlers;

static int add(struct handler *_Atomic *list, void (*routine)(void)) {
  struct handler *handler = __heddle_allocate(sizeof *handler, 1);
  handler->routine = routine;
  PUSH(*list, handler);
  return 0;
}

static void run(struct handler *_Atomic *list) {
  for (;;) {
    __VERIFIER_atomic_begin();
    struct handler *handler = *list;
    if (handler) *list = handler->next;
    __VERIFIER_atomic_end();
    if (!handler) return;
    handler->routine();
  }
}

int atexit(void (*routine)(void)) { return add(&exit_handlers, routine); }

int at_quick_exit(void (*routine)(void)) { return add(&quick_exit_handlers, routine); }

void __heddle_run_exit_handlers(void) { run(&exit_handlers); }

void __heddle_run_quick_exit_handlers(void) { run(&quick_exit_handlers); }

/* The variables that the program has changed, the latest first. An entry without '=' says that its variable is unset.
 * Nothing guards the list, as nothing keeps getenv from a setenv. */
static struct change {
  char *entry;
  struct change *next;
} *environment_changes;

static char *entry_of(const char *name) {
  size_t length = strlen(name);
  for (struct change *change = environment_changes; change; change = change->next) {
    char *entry = change->entry;
    if (!strncmp(entry, name, length) && (!entry[length] || entry[length] == '=')) return entry + length;
  }
  return NULL;
}

_Bool __heddle_is_changed(const char *name) { return entry_of(name) != NULL; }

char *__heddle_changed_variable(const char *name) {
  char *rest = entry_of(name);
  return rest && *rest ? rest + 1 : NULL;
}

/* glibc has a lock for the functions that change the environment, so that they race only with those that read it. */
static int change(char *entry) {
  struct change *change = __heddle_allocate(sizeof *change, 1);
  change->entry = entry;
  change->next = environment_changes;
  environment_changes = change;
  return 0;
}

int putenv(char *entry) {
  strlen(entry);
  __VERIFIER_atomic_begin();
  change(entry);
  __VERIFIER_atomic_end();
  return 0;
}

/* Without a value it unsets the variable. */
static int set_variable(const char *name, const char *value, int replaces) {
  if (!name || !*name || strchr(name, '=')) return fail(EINVAL);
  size_t length = strlen(name);
  char *entry = __heddle_allocate(length + (value ? strlen(value) : 0) + 2, 1);
  strcpy(entry, name);
  if (value) {
    entry[length] = '=';
    strcpy(entry + length + 1, value);
  }
  __VERIFIER_atomic_begin();
  char *rest = replaces ? NULL : entry_of(name);
  /* Whether the variable came with the environment is not known here. */
  if (replaces || (rest ? !*rest : __heddle_loose_bool())) change(entry);
  __VERIFIER_atomic_end();
  return 0;
}

int setenv(const char *name, const char *value, int replaces) {
  (void) *(const volatile char *) value;
  return set_variable(name, value, replaces);
}

int unsetenv(const char *name) { return set_variable(name, NULL, 1); }

/* These are defined nowhere, so each has any value, and keeps it. */
extern _Atomic unsigned __heddle_process, __heddle_user, __heddle_effective_user, __heddle_group, __heddle_effective_group;
static _Atomic unsigned generation_of_process;
static _Atomic _Bool a_thread_was_started;

enum { PROCESSES = 1 << 22 };

pid_t getpid(void) { return (__heddle_process + generation_of_process) % PROCESSES + 1; }

uid_t getuid(void) { return __heddle_user; }

uid_t geteuid(void) { return __heddle_effective_user; }

gid_t getgid(void) { return __heddle_group; }

gid_t getegid(void) { return __heddle_effective_group; }

void __heddle_note_thread(void) { a_thread_was_started = 1; }

static void become_child(void) {
  if (a_thread_was_started) __heddle_unsupported("the child of a fork in a program that has started threads");
  generation_of_process += __heddle_departs() ? __heddle_loose_unsigned() : 1;
}

/* A run goes on in the parent or in the child. */
pid_t fork(void) {
  if (__heddle_perhaps()) return fail_like(EAGAIN);
  if (!__heddle_any_bool()) return __heddle_departs() ? __heddle_loose_unsigned() % PROCESSES + 1 : getpid() % PROCESSES + 1;
  become_child();
  return 0;
}

int daemon(int keeps_folder, int keeps_streams) {
  if (__heddle_perhaps()) return fail_like(EAGAIN);
  become_child();
  return 0;
}

int __heddle_status_of_command(void);

pid_t waitpid(pid_t child, int *status, int options) {
  if (child <= 0 || __heddle_perhaps()) {
    __heddle_inexact();
    if (__heddle_loose_bool()) return __heddle_loose_bool() ? fail_like(ECHILD) : 0;
    child = __heddle_loose_unsigned() % PROCESSES + 1;
  } else if (!__heddle_mentions("fork")) {
    __heddle_inexact();
  }
  /* What the child did is not known in the parent. */
  if (status) *status = __heddle_loose_int();
  return child;
}

pid_t wait(int *status) { return waitpid(-1, status, 0); }

/* The program ends where another takes its place. */
int execv(const char *path, char *const words[]) {
  strlen(path);
  for (size_t i = 0; words[i]; i++) strlen(words[i]);
  if (__heddle_perhaps()) return fail_like(ENOENT);
  __builtin_trap();
}

int execl(const char *path, ...) {
  __builtin_va_list rest;
  __builtin_va_start(rest, path);
  strlen(path);
  for (const char *word; (word = __builtin_va_arg(rest, const char *));) strlen(word);
  if (__heddle_perhaps()) return fail_like(ENOENT);
  __builtin_trap();
}

int getpagesize(void) { return 4096; }

long sysconf(int name) {
  if (name == _SC_PAGESIZE) return getpagesize();
  if (name == _SC_CLK_TCK) return 100;
  if (__heddle_perhaps()) __heddle_set_errno(__heddle_loose_int());
  return __heddle_loose_long();
}

int get_nprocs(void) { return sysconf(_SC_NPROCESSORS_ONLN); }

/* A name that the system reports, such as the host's. A name that does not fit is not ended. */
void __heddle_put_name(char *target, size_t room) {
  for (size_t i = 0; i < room; i++) {
    if (!(target[i] = __heddle_departs() ? __heddle_loose_char() : i ? 0 : 'h')) return;
  }
}

char *getcwd(char *target, size_t room) {
  if (__heddle_perhaps() || (room && room < 2) || (target && !room)) {
    __heddle_set_errno_like(room == 1 ? ERANGE : target && !room ? EINVAL : ENOENT);
    return NULL;
  }
  size_t length = __heddle_departs() ? __heddle_loose_unsigned() % (room ? room - 1 : 1u << 20) + 1 : 1;
  if (!target && !(target = malloc(room ? room : length + 1))) return NULL;
  target[0] = '/';
  for (size_t i = 1; i < length; i++) target[i] = __heddle_loose_char();
  target[length] = 0;
  return target;
}

int prctl(int option, ...) {
  __builtin_va_list rest;
  __builtin_va_start(rest, option);
  if (option == PR_SET_NAME) strnlen(__builtin_va_arg(rest, const char *), 15);
  else __heddle_unsupported("an option of prctl other than PR_SET_NAME");
  return 0;
}

/* In a run, the system is one that exists. */
int uname(struct utsname *names) {
  memset(names, 0, sizeof *names);
  strcpy(names->sysname, "Linux");
  strcpy(names->nodename, "h");
  strcpy(names->release, "6.1.0");
  strcpy(names->version, "#1");
  strcpy(names->machine, "x86_64");
  for (size_t i = 0, other = __heddle_departs(); other && i < sizeof *names; i++) ((char *) names)[i] = __heddle_loose_char();
  return 0;
}
