#pragma once
#include <locale.h>
#define CODESET 14
#define RADIXCHAR 65536
#define THOUSEP 65537
typedef int nl_item;
char *nl_langinfo(nl_item);
