/* What the library's C files need beyond C. Each choice is written so that 0 is its ordinary outcome. */
#pragma once
#include <errno.h>
#include <stddef.h>

/* Inputs: each value is one that the real system can give. */
_Bool __heddle_perhaps(void), __heddle_any_bool(void);
char __heddle_any_char(void);
unsigned char __heddle_any_byte(void);
int __heddle_any_int(void);
unsigned __heddle_any_unsigned(void);

/* Values that are not computed: a proof covers all of them, and no violation rests on one. */
_Bool __heddle_loose_bool(void);
char __heddle_loose_char(void);
int __heddle_loose_int(void);
unsigned __heddle_loose_unsigned(void);
long __heddle_loose_long(void);
double __heddle_loose_double(void);

/* True only in runs on which no violation may rest. */
_Bool __heddle_departs(void);
/* No violation may rest on a run that comes here. */
void __heddle_inexact(void);
/* True only for the static facts; a run that tries it ends, and names the construct. */
_Bool __heddle_in_summary(const char *construct);
/* Ends the run and rules out a proof. The race warnings go on. */
void __heddle_unsupported(const char *construct);
/* Rules out a proof, and goes on. */
void __heddle_leave_out(const char *construct);
void __heddle_undefined(const char *behaviour);
/* Lists a constant of dev.heddle.model.Assumption. */
void __heddle_assume(const char *name);
/* Says that a format decides which accesses the rest of the function makes. */
void __heddle_follow_format(void);
void __VERIFIER_assume(_Bool condition);

/* Constants that describe the program. */
_Bool __heddle_mentions(const char *function), __heddle_has_counting_formats(void), __heddle_has_rare_formats(void);
/* Whether the property is about memory errors. */
_Bool __heddle_checks_memory(void);
/* The library may use all of an object, though its model needs only a part. */
#define EXPECT_ROOM(object) \
  do if (__heddle_checks_memory()) (void) ((const volatile char *) (object))[sizeof *(object) - 1]; while (0)

void __heddle_set_errno(int error);
/* Sets errno to this error, or loosely to any other. */
void __heddle_set_errno_like(int error);
/* Never fails, and gives a block that free takes. */
void *__heddle_allocate(size_t size, _Bool zeroed);
/* The pages of a mapping are a block that free does not take. */
_Bool __heddle_runs_out_of_memory(void);
void *__heddle_map(size_t size, _Bool zeroed), __heddle_unmap(void *start);
size_t __heddle_mapped_bytes(void *start);
/* A string with any contents; one name always gives the same one. */
char *__heddle_text(const char *name);
void __heddle_use_stream(void *stream);
_Bool __heddle_is_self(unsigned long thread);
void __heddle_install_handler(void (*handler)(int), long number);

/* Reads the environment, which races with a change, and says whether the program has changed the variable. */
_Bool __heddle_is_changed(const char *name);
#define HAS_CHANGED(name) \
  ((__heddle_mentions("setenv") || __heddle_mentions("putenv") || __heddle_mentions("unsetenv")) && __heddle_is_changed(name))

static inline int fail(int error) {
  __heddle_set_errno(error);
  return -1;
}

static inline int fail_like(int error) {
  __heddle_set_errno_like(error);
  return -1;
}

static inline _Bool is_blank(int c) { return c == ' ' || (c >= '\t' && c <= '\r'); }

static inline _Bool is_digit(int c) { return c >= '0' && c <= '9'; }

static inline int lower(int c) { return c >= 'A' && c <= 'Z' ? c + ('a' - 'A') : c; }

/* The lists that threads share have atomic members, where the real library has a lock. */
void __VERIFIER_atomic_begin(void), __VERIFIER_atomic_end(void);
#define PUSH(list, node) (__VERIFIER_atomic_begin(), (node)->next = (list), (list) = (node), __VERIFIER_atomic_end())
