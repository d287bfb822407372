/* Addresses of sockets, and looking up hosts. In a run, a host has one IPv4 address. */
#include <arpa/inet.h>
#include <netdb.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include "intrinsics.h"

int __heddle_new_descriptor(void);

int *__h_errno_location(void) {
  static __thread int h_errno_of_thread;
  return &h_errno_of_thread;
}

int getsockname(int socket, void *address, socklen_t *length) {
  if (__heddle_perhaps()) return fail_like(ENOBUFS);
  /* An IPv4 address, or loosely one of another size. */
  socklen_t room = *length, size = __heddle_departs() ? __heddle_loose_unsigned() : sizeof(struct sockaddr_in);
  for (socklen_t i = 0; i < room && i < size; i++) ((char *) address)[i] = __heddle_loose_char();
  *length = size;
  return 0;
}

int getsockopt(int socket, int level, int option, void *value, socklen_t *length) {
  if (__heddle_perhaps()) return fail_like(ENOBUFS);
  socklen_t room = *length;
  if (room != sizeof(int) || __heddle_departs()) *length = room = __heddle_loose_unsigned() % (room + 1ULL);
  for (socklen_t i = 0; i < room; i++) ((char *) value)[i] = __heddle_loose_char();
  return 0;
}

static int tell_peer_if_wanted(int socket, void *address, socklen_t *length) {
  return address ? getsockname(socket, address, length) : __heddle_perhaps() ? fail_like(ENOBUFS) : 0;
}

int accept(int socket, void *address, socklen_t *length) {
  return tell_peer_if_wanted(socket, address, length) ? -1 : __heddle_new_descriptor();
}

ssize_t recvfrom(int socket, void *target, size_t room, int flags, void *address, socklen_t *length) {
  ssize_t count = recv(socket, target, room, flags);
  return count < 0 || tell_peer_if_wanted(socket, address, length) ? -1 : count;
}

/* Four decimal numbers without leading zeros, and nothing after them. */
static _Bool read_dotted(const char *text, unsigned char bytes[4]) {
  for (int part = 0; part < 4; part++) {
    unsigned value = 0, digits = 0;
    for (; is_digit(*text) && value <= 255; text++, digits++) {
      if (digits && !value) return 0;
      value = value * 10 + (*text - '0');
    }
    if (!digits || value > 255 || *text++ != (part < 3 ? '.' : 0)) return 0;
    bytes[part] = value;
  }
  return 1;
}

int inet_aton(const char *text, struct in_addr *address) {
  struct in_addr read;
  if (!is_digit(*text)) return 0;
  if (!read_dotted(text, (unsigned char *) &read)) {
    /* The forms with fewer parts and in other bases are not computed. */
    strlen(text);
    if (__heddle_loose_bool()) return 0;
    read.s_addr = __heddle_loose_unsigned();
  }
  if (address) *address = read;
  return 1;
}

in_addr_t inet_addr(const char *text) {
  struct in_addr address;
  return inet_aton(text, &address) ? address.s_addr : INADDR_NONE;
}

int inet_pton(int family, const char *text, void *address) {
  unsigned char bytes[4];
  if (family != AF_INET && family != AF_INET6) return fail(EAFNOSUPPORT);
  strlen(text);
  if (family == AF_INET) return read_dotted(text, bytes) && memcpy(address, bytes, 4);
  if (!strchr(text, ':') || __heddle_loose_bool()) return 0;
  for (int i = 0; i < 16; i++) ((char *) address)[i] = __heddle_loose_char();
  return 1;
}

const char *inet_ntop(int family, const void *address, char *target, socklen_t room) {
  const volatile unsigned char *bytes = address;
  char text[INET6_ADDRSTRLEN];
  size_t length = 0;
  if (family == AF_INET) {
    for (int i = 0; i < 4; i++) length += sprintf(text + length, "%u.", bytes[i]);
    length--;
  } else if (family == AF_INET6) {
    for (int i = 0; i < 16; i++) (void) bytes[i];
    do text[length++] = __heddle_loose_char();
    while (length < sizeof text - 1 && __heddle_loose_bool());
  } else {
    return fail(EAFNOSUPPORT), NULL;
  }
  if (length >= room) return fail(ENOSPC), NULL;
  memcpy(target, text, length);
  target[length] = 0;
  return target;
}

char *inet_ntoa(struct in_addr address) {
  static __thread char inet_ntoa_result[INET_ADDRSTRLEN];
  inet_ntop(AF_INET, &address, inet_ntoa_result, sizeof inet_ntoa_result);
  return inet_ntoa_result;
}

/* A name that starts with a digit may be the address itself, which is not computed. */
static in_addr_t address_of(const char *name) {
  return is_digit(*name) || !strcmp(name, "localhost") ? __heddle_loose_unsigned() : __heddle_any_unsigned();
}

struct hostent *gethostbyname(const char *name) {
  static struct {
    struct hostent host;
    char *aliases[2], *addresses[2];
    in_addr_t address;
  } gethostbyname_result;
#define R gethostbyname_result
  strlen(name);
  if (__heddle_perhaps()) {
    if (is_digit(*name)) __heddle_inexact();
    h_errno = __heddle_departs() ? __heddle_loose_int() : TRY_AGAIN;
    R.address = 0;
    return NULL;
  }
  _Bool has_more = __heddle_in_summary("a host with aliases or further addresses");
  R.address = address_of(name);
  R.host.h_name = __heddle_text("the name of a host");
  R.host.h_aliases = R.aliases;
  R.host.h_addrtype = AF_INET;
  R.host.h_length = sizeof R.address;
  R.host.h_addr_list = R.addresses;
  R.addresses[0] = (char *) &R.address;
  if (has_more) {
    char **more = __heddle_allocate(__heddle_any_unsigned(), 1);
    more[__heddle_any_unsigned()] = __heddle_allocate(__heddle_any_unsigned(), 0);
    R.host.h_aliases = R.host.h_addr_list = more;
  }
  return &R.host;
}

/* A service that has a name is not looked up. */
static in_port_t port_of(const char *service) {
  unsigned port = 0;
  size_t digits = 0;
  for (; digits < 5 && is_digit(service[digits]); digits++) port = port * 10 + (service[digits] - '0');
  return digits && !service[digits] && port <= 65535 ? htons(port) : __heddle_loose_unsigned();
}

int getaddrinfo(const char *name, const char *service, const struct addrinfo *hints, struct addrinfo **result) {
  int flags = hints ? hints->ai_flags : 0, family = hints ? hints->ai_family : 0;
  int type = hints ? hints->ai_socktype : 0, protocol = hints ? hints->ai_protocol : 0;
  if (name) strlen(name);
  if (service) strlen(service);
  if (!name && !service) return EAI_NONAME;
  if (__heddle_perhaps()) {
    if (!name || is_digit(*name)) __heddle_inexact();
    return __heddle_departs() ? __heddle_loose_int() | 1u << 31 : EAI_AGAIN;
  }
  /* Without a type there is an entry for each. */
  if (family == AF_INET6 || (type != SOCK_STREAM && type != SOCK_DGRAM)) __heddle_inexact();
  struct addrinfo *entry = __heddle_allocate(sizeof *entry + sizeof(struct sockaddr_in6), 1);
  struct sockaddr_in *address = (struct sockaddr_in *) (entry + 1);
  address->sin_family = entry->ai_family = AF_INET;
  address->sin_port = service ? port_of(service) : 0;
  address->sin_addr.s_addr = name ? address_of(name) : flags & AI_PASSIVE ? 0 : htonl(INADDR_LOOPBACK);
  entry->ai_flags = flags;
  entry->ai_socktype = type;
  entry->ai_protocol = protocol ? protocol : type == SOCK_STREAM ? IPPROTO_TCP : IPPROTO_UDP;
  entry->ai_addrlen = sizeof *address;
  entry->ai_addr = (struct sockaddr *) address;
  entry->ai_canonname = flags & AI_CANONNAME ? __heddle_text("the name of a host") : NULL;
  if (__heddle_in_summary("a host with further addresses")) {
    entry->ai_flags = entry->ai_family = entry->ai_socktype = entry->ai_protocol = entry->ai_addrlen = __heddle_any_int();
    for (size_t i = 0; i < sizeof(struct sockaddr_in6); i++) ((char (*)[sizeof(struct sockaddr_in6)]) address)[0][i] = __heddle_any_char();
    entry->ai_next = entry;
  }
  *result = entry;
  return 0;
}

void freeaddrinfo(struct addrinfo *entry) { free(entry); }
