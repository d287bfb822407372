#pragma once
typedef struct { long __words[sizeof(long) == 8 ? 25 : 39]; } jmp_buf[1];
int setjmp(jmp_buf);
void longjmp(jmp_buf, int);
