#pragma once
typedef struct { unsigned long __words[128 / sizeof(long)]; } sigset_t;
