/* What GCC defines on i386 or x86-64. The front end has defined __SIZEOF_POINTER__. */
#define __HEDDLE__ 1
#define __STDC__ 1
#define __STDC_HOSTED__ 1
#define __STDC_VERSION__ 201710L
#define __GNUC__ 12
#define __GNUC_MINOR__ 2
#define __GNUC_PATCHLEVEL__ 0
#define __GNUC_STDC_INLINE__ 1
#define __linux__ 1
#define __unix__ 1
#define __ELF__ 1
#define __TIME__ "00:00:00"
#define __CHAR_BIT__ 8
#define __SCHAR_MAX__ 127
#define __SHRT_MAX__ 32767
#define __INT_MAX__ 2147483647
#define __LONG_LONG_MAX__ 9223372036854775807LL
#define __SIZEOF_SHORT__ 2
#define __SIZEOF_INT__ 4
#define __SIZEOF_LONG__ __SIZEOF_POINTER__
#define __SIZEOF_SIZE_T__ __SIZEOF_POINTER__
#define __SIZEOF_LONG_LONG__ 8
#define __WCHAR_TYPE__ int
#define __ORDER_LITTLE_ENDIAN__ 1234
#define __ORDER_BIG_ENDIAN__ 4321
#define __BYTE_ORDER__ __ORDER_LITTLE_ENDIAN__
#define __ATOMIC_RELAXED 0
#define __ATOMIC_CONSUME 1
#define __ATOMIC_ACQUIRE 2
#define __ATOMIC_RELEASE 3
#define __ATOMIC_ACQ_REL 4
#define __ATOMIC_SEQ_CST 5
#define __DATE__ "Jan  1 1970"
#define __has_attribute(name) 0
#define __has_builtin(name) 0
#if __SIZEOF_POINTER__ == 8
#define __x86_64__ 1
#define __LP64__ 1
#define _LP64 1
#define __LONG_MAX__ 9223372036854775807L
#define __SIZE_MAX__ 18446744073709551615UL
#define __PTRDIFF_MAX__ __LONG_MAX__
#define __SIZE_TYPE__ unsigned long
#define __PTRDIFF_TYPE__ long
#define __INT64_TYPE__ long
#else
#define __i386__ 1
#define __ILP32__ 1
#define __LONG_MAX__ 2147483647L
#define __SIZE_MAX__ 4294967295U
#define __PTRDIFF_MAX__ __INT_MAX__
#define __SIZE_TYPE__ unsigned int
#define __PTRDIFF_TYPE__ int
#define __INT64_TYPE__ long long
#endif
#define __INTPTR_TYPE__ __PTRDIFF_TYPE__
#define __UINTPTR_TYPE__ __SIZE_TYPE__
