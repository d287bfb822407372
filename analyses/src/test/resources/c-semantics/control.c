#include "check.h"
#include <stdarg.h>

int calls;
static int count(int value) { calls++; return value; }
static int factorial(int n) { return n < 2 ? 1 : n * factorial(n - 1); }
static int next_id(void) { static int id = 10; return id++; }
static int twice(int x) { return 2 * x; }
static int (*pick(int which))(int) { return which ? twice : &factorial; }
int old_style(a, b) char a; long b; { return a + b; }
int started;
__attribute__((constructor)) static void start(void) { started = 1; }
int renamed(void) __asm__("original");
int original(void) { return 4; }
int other_name(void) __attribute__((alias("original")));

static int classify(int n) {
  int score = 0;
  switch (n) {
    case 1: score += 1;
    case 2: score += 2; break;
    default: score = -1; break;
    case 10 ... 19: return 100;
    case -3: { score = 7; }
  }
  return score;
}

static int duff(int n) {
  int steps = 0, rounds = (n + 2) / 3;
  switch (n % 3) {
    do {
      case 0: steps++;
      case 2: steps++;
      case 1: steps++;
    } while (--rounds > 0);
  }
  return steps;
}

struct pair { int first, second; };
static long long sum(int count, ...) {
  va_list list, again;
  va_start(list, count);
  va_copy(again, list);
  long long total = va_arg(again, int);
  while (count--) total += va_arg(list, int);
  total += va_arg(list, long long);
  total += *va_arg(list, char *);
  total += va_arg(list, struct pair).second;
  va_end(list);
  va_end(again);
  return total;
}

#define MAX(a, b) ({ __auto_type left = (a); typeof(b) right = (b); left > right ? left : right; })
#define SKIP_NEGATIVE(x) ({ __label__ out; int r = 0; if ((x) < 0) goto out; r = (x); out: r; })

int main(void) {
  assert(started && factorial(5) == 120 && next_id() == 10 && next_id() == 11);
  assert(pick(1)(4) == 8 && (**pick(0))(4) == 24 && old_style(257, 2L) == 3 && declared_later(2) == 3);
  assert(renamed() == 4 && other_name() == 4);
  assert(classify(1) == 3 && classify(2) == 2 && classify(5) == -1 && classify(19) == 100 && classify(-3) == 7);
  assert(duff(7) == 7 && duff(6) == 6);
  assert(sum(2, 1, (char)2, 1LL << 40, "\5", (struct pair){0, 10}) == (1LL << 40) + 19);

  assert(!(count(0) && count(1)) && (count(1) || count(1)) && calls == 2);
  int either = count(0) || count(2), first = count(3) ?: count(4);
  assert(either == 1 && first == 3 && calls == 5);
  calls += count(1);
  assert(calls == 7);
  assert(MAX(count(2), 9) == 9 && SKIP_NEGATIVE(-1) + SKIP_NEGATIVE(3) == 3);
  assert(sizeof(count(1)) == 4 && calls == 8);

  int total = 0, i = 5;
  for (int i = 0; i < 10; i++) {
    if (i % 2) continue;
    if (i == 8) break;
    for (;;) { total += i; break; }
  }
  assert(total == 12 && i++ == 5 && ++i == 7 && i-- == 7 && i == 6);
  do { if (--i == 4) continue; total++; } while (i > 3);
  assert(total == 14);
again:
  if (i--) goto again;
  assert(i == -1);
  goto inside;
  while (i < 2) { total = 0; inside: i++; }
  assert(i == 2 && total == 0);
  int zero = count(0);
  assert(zero == 0 || 1 / zero);
  assert((zero ? 1 / zero : 5) == 5);
  __asm__ volatile("" ::: "memory");
  DONE;
}

int declared_later(int x) { return x + 1; }
