#pragma once
#include <features.h>
struct sysinfo {
  long uptime; unsigned long loads[3], totalram, freeram, sharedram, bufferram, totalswap, freeswap;
  unsigned short procs, __gap; unsigned long totalhigh, freehigh; unsigned int mem_unit; char __room[16 - 2 * sizeof(long)];
};
int sysinfo(struct sysinfo *), get_nprocs(void), get_nprocs_conf(void);
