#include "check.h"
#include <stddef.h>

struct point { int x, y; };
struct shape { char tag; struct point corners[2]; union { int radius; unsigned char bytes[4]; }; int *extra; };
struct flags { char before; unsigned a : 3; int b : 5; _Bool c : 1; unsigned long long wide : 40; char after; };
struct __attribute__((packed)) tight { char before; unsigned a : 9, b : 14; char after; };
struct large { int items[100]; };
union number { int whole; char first; struct point point; };

struct shape elided = {'s', 1, 2, 3, .radius = 0x0102};
struct shape designated = {.corners[1].x = 5, 6, {7}, .corners[0] = {.y = 2}, .tag = 't', .tag = 'u'};
struct flags preset = {1, 9, -3, 2, 0xABCDEF0123, 2};
union number switched = {.point = {1, 2}, .first = 3};
int ranges[] = {[1 ... 3] = 7, 8, [2] = 1};
char exact[3] = "abc", padded[2][4] = {"a", {"bc"}};
struct point *literal = &(struct point){8, 9};
struct { int count; char text[]; } flexible = {2, "hi"};
double ratio = 1 / 4.0;

static struct point mirror(struct point p) { int x = p.x; p.x = p.y; p.y = x; return p; }

int main(void) {
  assert(elided.corners[1].x == 3 && elided.corners[1].y == 0 && elided.bytes[1] == 1 && !elided.extra);
  assert(designated.tag == 'u' && designated.corners[1].y == 6 && designated.radius == 7);
  assert(designated.corners[0].x == 0 && designated.corners[0].y == 2);
  assert(switched.whole == 3 && literal->y == 9 && flexible.text[1] == 'i');
  assert(sizeof ranges == 20 && ranges[0] == 0 && ranges[1] == 7 && ranges[2] == 1 && ranges[4] == 8);
  assert(exact[2] == 'c' && padded[0][1] == 0 && padded[1][1] == 'c');
  assert(offsetof(struct shape, corners[1].y) == 16 && offsetof(struct shape, radius) == 20);

  struct point p = {1, 2}, q = mirror(p), r;
  assert(p.x == 1 && q.x == 2 && mirror(mirror(q)).y == 1);
  r = q = p;
  p = (struct point){p.y, p.x};
  assert(r.y == 2 && q.x == 1 && p.x == 2 && p.y == 1 && (p.x ? q : p).x == 1);
  struct shape local = {.corners = {[1] = p}, .extra = &p.y}, copy = local;
  assert(copy.tag == 0 && copy.corners[0].y == 0 && copy.corners[1].x == 2 && *copy.extra == 1 && copy.radius == 0);
  struct large one = {{[99] = 1}}, two = one;
  assert(two.items[50] == 0 && two.items[99] == 1);
  for (int i = 0; i < 2; i++) {
    int fresh[3] = {i};
    assert(fresh[2] == 0);
    fresh[2] = 1;
  }

  assert(preset.a == 1 && preset.b == -3 && preset.c == 1 && preset.wide == 0xABCDEF0123 && preset.after == 2);
  struct flags f = preset;
  assert((f.a = 14) == 6 && ++f.a == 7 && f.a++ == 7 && f.a == 0 && f.a - 1 < 0);
  f.b = 15, f.b += 1, f.wide = -1;
  assert(f.b == -16 && f.wide == 0xFFFFFFFFFF && f.before == 1 && f.after == 2 && f.c);
  struct tight t = {1, 511, .after = 2};
  t.b = 0x2aaa;
  assert(sizeof t == 5 && t.a == 511 && t.b == 0x2aaa && t.before == 1 && t.after == 2);

  union { double real; unsigned long long bits; } pun = {ratio};
  assert(pun.bits == 0x3FD0000000000000 && ((union number)5).first == 5);
  DONE;
}
