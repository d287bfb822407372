#pragma once
#include <sys/socket.h>
#define IF_NAMESIZE 16
#define IFNAMSIZ 16
#define IFF_UP 1
#define IFF_BROADCAST 2
#define IFF_LOOPBACK 8
#define IFF_POINTOPOINT 16
#define IFF_RUNNING 64
#define IFF_PROMISC 256
#define IFF_MULTICAST 4096
struct ifreq {
  char ifr_name[IFNAMSIZ];
  union { struct sockaddr ifr_addr, ifr_netmask, ifr_hwaddr; short ifr_flags; int ifr_ifindex, ifr_mtu; long __room[sizeof(long) == 8 ? 3 : 4]; };
};
unsigned int if_nametoindex(const char *);
char *if_indextoname(unsigned int, char *);
