#include "check.h"
#include <errno.h>
#include <math.h>

_Atomic double total;

static double half(double value) { return value / 2; }

int main(void) {
  double tenth = 0.1, zero = 0;
  float single = tenth;
  assert(tenth + 0.2 != 0.3 && tenth * 10 == 1 && 1 - tenth > 0.8 && half(3) == 1.5);
  assert(single != tenth && single == 0.1f && single * single == 0.1f * 0.1f);
  double nan = zero / zero;
  assert(nan != nan && !(nan < 1) && !(nan >= 1) && nan && 1 / zero == INFINITY);
  assert(!-zero && -zero == zero && 1 / -zero < 0 && (_Bool)tenth);

  float large = 16777216;
  large++;
  assert(large == 16777216);
  long long odd = (1LL << 62) + (1LL << 38) + 1;
  assert((float)odd == 0x1.000002p62f && (double)-odd == -0x1.000001p62);
  unsigned long long top = -1;
  unsigned word = -1;
  assert((double)top == 0x1p64 && (float)top == 0x1p64f && (double)word == 4294967295.0);

  double real = -2.9;
  assert((int)real == -2 && (unsigned)(real + 2) == 0 && (signed char)(real - 126) == -128);
  real = 0x1.8p63;
  assert((unsigned long long)real == 3ULL << 62);
  real = -0x1p63;
  assert((long long)real == -0x7fffffffffffffffLL - 1);
  int whole = 7;
  whole *= 1.5;
  assert(whole == 10);
  total += 0.5;
  total *= 3;
  assert(total == 1.5);

  real = -2.5;
  assert(fabs(real) == 2.5 && floor(real) == -3 && ceil(real) == -2 && trunc(real) == -2 && truncf(2.5f) == 2);
  assert(sqrt(2) == M_SQRT2 && sqrtf(6.25f) == 2.5f && errno == 0);
  assert(sqrt(real) != sqrt(real) && errno == EDOM);
  DONE;
}
