#pragma once
#include <sys/cdefs.h>
/* Everything is always declared, so there is no feature to select. */
#define __GLIBC__ 2
#define __GLIBC_MINOR__ 36
#define __GLIBC_PREREQ(major, minor) ((major) < 2 || ((major) == 2 && (minor) <= 36))
#define __GNUC_PREREQ(major, minor) ((major) < __GNUC__ || ((major) == __GNUC__ && (minor) <= __GNUC_MINOR__))
#define __WORDSIZE (__SIZEOF_POINTER__ * 8)
