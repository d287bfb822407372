#pragma once
#include <wchar.h>
int iswalpha(wint_t), iswalnum(wint_t), iswdigit(wint_t), iswspace(wint_t), iswprint(wint_t), iswupper(wint_t), iswlower(wint_t);
wint_t towlower(wint_t), towupper(wint_t);
