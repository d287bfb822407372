/* Signal sets and the table of handlers. Masks are not kept, so no handler is called in a run of a program that sets one. */
#include <pthread.h>
#include <signal.h>
#include <unistd.h>
#include "intrinsics.h"

typedef void Handler(int);

enum { LAST = 64, BITS = 8 * sizeof(long) };

/* Numbers and addresses lie apart, so that the static facts do not take SIG_IGN for a function. */
enum { DEFAULT, IGNORED, HANDLED, HANDLED_SPECIALLY };

static _Atomic char signal_dispositions[LAST + 1];
static Handler *_Atomic signal_handlers[LAST + 1];
static __thread _Bool in_signal_handler;

#define HAS_MASKS (__heddle_mentions("sigprocmask") || __heddle_mentions("pthread_sigmask"))
#define WORD(set, number) ((unsigned long *) (set))[((number) - 1) / BITS]
#define BIT(number) (1UL << ((number) - 1) % BITS)

/* glibc keeps two numbers for itself. */
static _Bool is_signal(int number) { return number >= 1 && number <= LAST && number != 32 && number != 33; }

static int fill(sigset_t *set, unsigned long word) {
  for (int i = 0; i < LAST / BITS; i++) ((unsigned long *) set)[i] = word;
  return 0;
}

int sigemptyset(sigset_t *set) { return fill(set, 0); }

int sigfillset(sigset_t *set) {
  fill(set, -1);
  WORD(set, 32) &= ~BIT(32);
  WORD(set, 33) &= ~BIT(33);
  return 0;
}

int sigaddset(sigset_t *set, int number) { return is_signal(number) ? (WORD(set, number) |= BIT(number), 0) : fail(EINVAL); }

int sigdelset(sigset_t *set, int number) { return is_signal(number) ? (WORD(set, number) &= ~BIT(number), 0) : fail(EINVAL); }

int sigismember(const sigset_t *set, int number) {
  return number >= 1 && number <= LAST ? (WORD(set, number) & BIT(number)) != 0 : fail(EINVAL);
}

static void report_mask(sigset_t *set) {
  for (int i = 0; i < LAST / BITS; i++) ((unsigned long *) set)[i] = __heddle_loose_long();
}

int pthread_sigmask(int how, const sigset_t *set, sigset_t *old) {
  if (set && (how < SIG_BLOCK || how > SIG_SETMASK)) return EINVAL;
  for (int i = 0; set && i < LAST / BITS; i++) (void) ((const volatile unsigned long *) set)[i];
  if (old) report_mask(old);
  return 0;
}

int sigprocmask(int how, const sigset_t *set, sigset_t *old) { return pthread_sigmask(how, set, old) ? fail(EINVAL) : 0; }

/* The parent process can leave a signal ignored. */
static Handler *handler_of(int number) {
  char disposition = signal_dispositions[number];
  return disposition >= HANDLED ? signal_handlers[number] : disposition == IGNORED || __heddle_departs() ? SIG_IGN : SIG_DFL;
}

static Handler *install(int number, Handler *handler, _Bool special) {
  if (!is_signal(number) || number == SIGKILL || number == SIGSTOP) {
    __heddle_set_errno(EINVAL);
    return SIG_ERR;
  }
  Handler *old = handler_of(number);
  if (handler == SIG_DFL || handler == SIG_IGN) {
    signal_dispositions[number] = handler == SIG_IGN ? IGNORED : DEFAULT;
  } else {
    signal_handlers[number] = handler;
    signal_dispositions[number] = special ? HANDLED_SPECIALLY : HANDLED;
    __heddle_install_handler(handler, number);
  }
  return old;
}

Handler *signal(int number, Handler *handler) { return install(number, handler, 0); }

/* Its handler runs once. */
Handler *__sysv_signal(int number, Handler *handler) { return install(number, handler, 1); }

int sigaction(int number, const struct sigaction *action, struct sigaction *old) {
  if (!is_signal(number)) return fail(EINVAL);
  if (action) EXPECT_ROOM(action);
  Handler *before = action ? install(number, action->sa_handler, action->sa_flags & (SA_SIGINFO | SA_RESETHAND)) : handler_of(number);
  if (action && (number == SIGKILL || number == SIGSTOP)) return -1;
  for (int i = 0; action && i < LAST / BITS; i++) (void) ((const volatile unsigned long *) &action->sa_mask)[i];
  if (old) {
    EXPECT_ROOM(old);
    old->sa_handler = before;
    old->sa_flags = __heddle_loose_int();
    report_mask(&old->sa_mask);
  }
  return 0;
}

static _Bool deliver(int number) {
  if (HAS_MASKS || in_signal_handler || signal_dispositions[number] != HANDLED) return 0;
  Handler *handler = signal_handlers[number];
  if (!handler) return 0;
  in_signal_handler = 1;
  handler(number);
  in_signal_handler = 0;
  return 1;
}

/* Another process can send any signal. */
_Bool __heddle_signal_may_arrive(void) {
  if (HAS_MASKS || !__heddle_any_bool()) return 0;
  for (int number = 1; number <= LAST; number++) {
    if (signal_dispositions[number] == HANDLED && !__heddle_perhaps()) return deliver(number);
  }
  return 0;
}

#define SETS_HANDLERS (__heddle_mentions("signal") || __heddle_mentions("sigaction") || __heddle_mentions("__sysv_signal"))

int raise(int number) {
  if (!number) return 0;
  if (!is_signal(number)) return fail(EINVAL);
  if (SETS_HANDLERS && deliver(number)) return 0;
  if (HAS_MASKS || signal_dispositions[number] >= HANDLED) {
    /* The static facts have each handler as a thread already. */
    __VERIFIER_assume(__heddle_in_summary("a signal that may be blocked, or has a special handler"));
    return 0;
  }
  _Bool ends = number != SIGCHLD && (number < SIGCONT || number > SIGURG) && number != SIGWINCH;
  if (ends && handler_of(number) == SIG_DFL) __builtin_trap();
  return 0;
}

void __heddle_aborting(void) {
  if (!deliver(SIGABRT)) __heddle_in_summary("a handler of SIGABRT");
}

int kill(pid_t process, int number) {
  if (number && (process <= 0 || process == getpid())) {
    __VERIFIER_assume(__heddle_in_summary("a signal that a process sends to itself"));
  }
  if (__heddle_perhaps()) {
    if (process == getpid()) __heddle_inexact();
    return fail_like(ESRCH);
  }
  return 0;
}

int pthread_kill(pthread_t thread, int number) {
  if (number && !is_signal(number)) return EINVAL;
  if (number) __VERIFIER_assume(__heddle_in_summary("a signal that is sent to a thread"));
  return __heddle_departs() ? ESRCH : 0;
}

int pause(void) {
  while (!SETS_HANDLERS || !(__heddle_signal_may_arrive() || __heddle_in_summary("a wait for a signal"))) {
    pthread_testcancel();
    sched_yield();
  }
  return fail(EINTR);
}

int sigwait(const sigset_t *set, int *result) {
  for (;;) {
    for (int number = 1; number <= LAST; number++) {
      if ((WORD(set, number) & BIT(number)) && number != SIGKILL && number != SIGSTOP && !__heddle_perhaps()) {
        *result = number;
        return 0;
      }
    }
    pthread_testcancel();
  }
}
