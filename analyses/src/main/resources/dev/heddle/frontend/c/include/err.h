#pragma once
#include <stdarg.h>
#include <features.h>
void err(int, const char *, ...), errx(int, const char *, ...), warn(const char *, ...), warnx(const char *, ...);
void verr(int, const char *, va_list), verrx(int, const char *, va_list);
