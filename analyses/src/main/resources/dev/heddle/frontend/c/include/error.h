#pragma once
#include <features.h>
void error(int, int, const char *, ...);
