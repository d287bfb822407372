#pragma once
#include <heddle/size.h>
void *alloca(size_t);
