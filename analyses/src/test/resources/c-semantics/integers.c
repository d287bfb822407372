#include "check.h"
#include <limits.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <strings.h>

enum colour { RED, GREEN = 5, BLUE };
enum signed_one { MINUS = -1 };
enum big { LARGE = 0x100000000 };
enum __attribute__((packed)) small { TINY = 200 };
typedef int byte __attribute__((mode(QI)));
int minus_seven = -7;
unsigned big_unsigned = 4000000000u;

int main(void) {
  signed char c = 127;
  unsigned char u = 255;
  short s = -2;
  c++, u++;
  assert(c == -128 && u == 0);
  assert((unsigned short)s == 65534 && (unsigned)s == 4294967294u && (long long)s == -2);
  assert(minus_seven / 2 == -3 && minus_seven % 2 == -1 && minus_seven >> 1 == -4);
  assert(big_unsigned / 3 == 1333333333 && big_unsigned >> 31 == 1 && big_unsigned + big_unsigned == 3705032704u);
  assert(minus_seven > big_unsigned && minus_seven < (long long)big_unsigned);
  assert(((long)minus_seven < big_unsigned) == (sizeof(long) == 8));
  assert(~u == -1 && -big_unsigned == 294967296 && !minus_seven == 0);
  assert(1ULL << (minus_seven + 70) == 0x8000000000000000);
  u = 200, u += 100, u <<= 3, u /= -1;
  assert(u == 160);

  bool b = 256;
  assert(b == 1);
  b--, b--;
  assert(b == 1);
  b = &s;
  assert(b && (bool)(big_unsigned & 0xff00));

  assert(HAS_TYPE(2147483647, int) && HAS_TYPE(0x80000000, unsigned) && sizeof(2147483648) == 8);
  assert(HAS_TYPE(c + u, int) && HAS_TYPE(1u + 1LL, long long) && HAS_TYPE(c << 1LL, int) && HAS_TYPE('a', int));
  assert(HAS_TYPE(c ? 1 : 2u, unsigned) && HAS_TYPE(sizeof c, size_t) && !HAS_TYPE(c, char));
  assert('\377' == -1 && '\n' == 10 && '\x41' == 'A' && L'\u00e9' == 0xe9 && 010 == 8 && 0b101 == 5);
  assert(BLUE == 6 && (enum colour)-1 > 0 && (enum signed_one)-1 < 0 && sizeof(enum big) == 8);
  assert(sizeof(enum small) == 1 && sizeof(byte) == 1 && LARGE >> 32 == 1);
  assert(INT_MIN + INT_MAX == -1 && ULONG_MAX == (unsigned long)-1 && SIZE_MAX == (size_t)-1 && INT64_MIN < 0);
  assert(sizeof(intptr_t) == sizeof(void *) && sizeof(long) == sizeof(void *) && sizeof(uint64_t) == 8);
  assert((int)2.9 == 2 && (int)(1e3 / 8) == 125 && 0.1f != 0.1 && (int)-2.5 == -2);

  assert(abs(minus_seven) == 7 && llabs(minus_seven * 10000000000) == 70000000000);
  assert(ffs(big_unsigned) == 12 && ffs(minus_seven + 7) == 0 && __builtin_ctz(big_unsigned) == 11);
  assert(__builtin_popcount(minus_seven) == 30 && __builtin_popcountll(minus_seven) == 62);
  assert(__builtin_clz(-minus_seven) == 29 && __builtin_clzll(big_unsigned) == 32 && __builtin_parity(-minus_seven));
  assert(__builtin_bswap32(big_unsigned) == 0x00286bee && __builtin_bswap16(s) == 0xfeff);
  assert(__builtin_bswap64(big_unsigned) == 0x00286bee00000000 && __builtin_expect(minus_seven, 0) == -7);
  DONE;
}
