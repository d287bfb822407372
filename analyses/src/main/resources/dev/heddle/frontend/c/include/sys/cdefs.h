#pragma once
#define __BEGIN_DECLS
#define __END_DECLS
#define __THROW
#define __THROWNL
#define __wur
#define __P(parameters) parameters
#define __CONCAT(left, right) left##right
#define __STRING(text) #text
#define __nonnull(positions)
#define __attribute_maybe_unused__
#define __attribute_pure__
#define __attribute_const__
#define __attribute_malloc__
#define __attribute_used__
#define __attribute_noinline__
#define __always_inline inline
#define __glibc_likely(condition) (condition)
#define __glibc_unlikely(condition) (condition)
