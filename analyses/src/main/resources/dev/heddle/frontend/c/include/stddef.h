#pragma once
#include <heddle/size.h>
typedef __PTRDIFF_TYPE__ ptrdiff_t;
typedef int wchar_t;
typedef struct { long long __integer; long double __extended;
#ifndef __LP64__
  _Float128 __floating;
#endif
} max_align_t;
#define offsetof(type, member) __builtin_offsetof(type, member)
