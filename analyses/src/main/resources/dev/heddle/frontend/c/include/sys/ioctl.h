#pragma once
#include <features.h>
#define TIOCGWINSZ 21523
#define TIOCSWINSZ 21524
#define FIONREAD 21531
#define FIONBIO 21537
#define FIOCLEX 21585
struct winsize { unsigned short ws_row, ws_col, ws_xpixel, ws_ypixel; };
int ioctl(int, unsigned long, ...);
