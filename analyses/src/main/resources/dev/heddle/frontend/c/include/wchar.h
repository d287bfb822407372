#pragma once
#include <stddef.h>
#include <features.h>
typedef unsigned int wint_t;
#define WEOF 4294967295U
size_t wcslen(const wchar_t *);
int wcscmp(const wchar_t *, const wchar_t *), wcwidth(wchar_t);
wchar_t *wcscpy(wchar_t *, const wchar_t *), *wcscat(wchar_t *, const wchar_t *);
