#pragma once
#include <locale.h>
char *gettext(const char *), *dgettext(const char *, const char *), *dcgettext(const char *, const char *, int);
char *textdomain(const char *), *bindtextdomain(const char *, const char *);
