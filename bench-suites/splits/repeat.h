/* TIMES(count, f) applies f to count different suffixes for names. The count is a power of 2, from 8 to 256. */
#define TIMES_8(f, n) f(n##0) f(n##1) f(n##2) f(n##3) f(n##4) f(n##5) f(n##6) f(n##7)
#define TIMES_16(f, n) TIMES_8(f, n##0) TIMES_8(f, n##1)
#define TIMES_32(f, n) TIMES_16(f, n##0) TIMES_16(f, n##1)
#define TIMES_64(f, n) TIMES_32(f, n##0) TIMES_32(f, n##1)
#define TIMES_128(f, n) TIMES_64(f, n##0) TIMES_64(f, n##1)
#define TIMES_256(f, n) TIMES_128(f, n##0) TIMES_128(f, n##1)
#define TIMES_OF(count, f) TIMES_##count(f, 0)
#define TIMES(count, f) TIMES_OF(count, f)
