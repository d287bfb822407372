#pragma once
#include <features.h>
#define M_E 2.718281828459045
#define M_PI 3.141592653589793
#define M_SQRT2 1.4142135623730951
#define M_PI_2 1.5707963267948966
#define M_PI_4 0.7853981633974483
#define M_LN2 0.6931471805599453
#define M_LN10 2.302585092994046
#define M_SQRT1_2 0.7071067811865476
#define HUGE_VAL (1.0/0.0)
#define INFINITY (1.0F/0.0F)
#define NAN (0.0F/0.0F)
double sqrt(double);
float sqrtf(float);
double cbrt(double);
float cbrtf(float);
double fabs(double);
float fabsf(float);
double floor(double);
float floorf(float);
double ceil(double);
float ceilf(float);
double round(double);
float roundf(float);
double trunc(double);
float truncf(float);
double exp(double);
float expf(float);
double log(double);
float logf(float);
double log2(double);
float log2f(float);
double log10(double);
float log10f(float);
double sin(double);
float sinf(float);
double cos(double);
float cosf(float);
double tan(double);
float tanf(float);
double asin(double);
float asinf(float);
double acos(double);
float acosf(float);
double atan(double);
float atanf(float);
double sinh(double);
float sinhf(float);
double cosh(double);
float coshf(float);
double tanh(double);
float tanhf(float);
double pow(double, double);
float powf(float, float);
double fmod(double, double);
float fmodf(float, float);
double fmin(double, double);
float fminf(float, float);
double fmax(double, double);
float fmaxf(float, float);
double atan2(double, double);
float atan2f(float, float);
double hypot(double, double);
float hypotf(float, float);
double asinh(double);
float asinhf(float);
double acosh(double);
float acoshf(float);
double atanh(double);
float atanhf(float);
double exp2(double);
float exp2f(float);
double expm1(double);
float expm1f(float);
double log1p(double);
float log1pf(float);
double erf(double);
float erff(float);
double erfc(double);
float erfcf(float);
double tgamma(double);
float tgammaf(float);
double rint(double);
float rintf(float);
double nearbyint(double);
float nearbyintf(float);
double remainder(double, double), ldexp(double, int), frexp(double, int *), modf(double, double *);
float remainderf(float, float), ldexpf(float, int);
long lround(double), lrint(double);
#define isnan(value) __builtin_isnan(value)
#define isinf(value) __builtin_isinf_sign(value)
#define isfinite(value) __builtin_isfinite(value)
