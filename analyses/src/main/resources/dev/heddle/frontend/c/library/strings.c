/* The functions of <string.h> and <libgen.h> that are built from the simpler ones. */
#include <stdlib.h>
#include <string.h>
#include "intrinsics.h"

static _Bool is_among(char c, const char *set) {
  for (size_t i = 0;; i++) {
    char member = set[i];
    if (!member) return 0;
    if (member == c) return 1;
  }
}

static size_t span(const char *text, const char *set, _Bool inside) {
  for (size_t i = 0;; i++) {
    char c = text[i];
    if (!c || is_among(c, set) != inside) return i;
  }
}

size_t strspn(const char *text, const char *set) { return span(text, set, 1); }

size_t strcspn(const char *text, const char *set) { return span(text, set, 0); }

char *strpbrk(const char *text, const char *set) {
  size_t i = span(text, set, 0);
  return text[i] ? (char *) text + i : NULL;
}

static char *search(const char *text, const char *wanted, _Bool any_case) {
  for (size_t start = 0;; start++) {
    for (size_t i = 0;; i++) {
      char sought = wanted[i];
      if (!sought) return (char *) text + start;
      char found = text[start + i];
      if (any_case ? lower(found) == lower(sought) : found == sought) continue;
      if (!found) return NULL;
      break;
    }
  }
}

char *strstr(const char *text, const char *wanted) { return search(text, wanted, 0); }

char *strcasestr(const char *text, const char *wanted) { return search(text, wanted, 1); }

int strncasecmp(const char *left, const char *right, size_t most) {
  for (size_t i = 0; i < most; i++) {
    int first = lower((unsigned char) left[i]), second = lower((unsigned char) right[i]);
    if (first != second) {
      /* Only the sign is fixed. */
      int size = __heddle_departs() ? (__heddle_loose_unsigned() >> 2) + 1 : 0;
      return !size ? first - second : first < second ? -size : size;
    }
    if (!first) break;
  }
  return 0;
}

int strcasecmp(const char *left, const char *right) { return strncasecmp(left, right, -1); }

char *strtok_r(char *text, const char *separators, char **rest) {
  if (!text) text = *rest;
  text += span(text, separators, 1);
  size_t length = span(text, separators, 0);
  _Bool more = text[length] != 0;
  if (more) text[length] = 0;
  *rest = text + length + more;
  return length ? text : NULL;
}

char *strtok(char *text, const char *separators) {
  static char *strtok_state;
  return strtok_r(text, separators, &strtok_state);
}

char *strsep(char **rest, const char *separators) {
  char *text = *rest;
  if (!text) return NULL;
  size_t length = span(text, separators, 0);
  if (text[length]) {
    text[length] = 0;
    *rest = text + length + 1;
  } else {
    *rest = NULL;
  }
  return text;
}

char *strndup(const char *text, size_t most) {
  size_t length = strnlen(text, most);
  char *copy = malloc(length + 1);
  if (copy) {
    memcpy(copy, text, length);
    copy[length] = 0;
  }
  return copy;
}

char *stpcpy(char *target, const char *source) {
  for (size_t i = 0;; i++) {
    if (!(target[i] = source[i])) return target + i;
  }
}

char *strchrnul(const char *text, int wanted) {
  for (size_t i = 0;; i++) {
    char c = text[i];
    if (!c || c == (char) wanted) return (char *) text + i;
  }
}

void *memrchr(const void *block, int wanted, size_t size) {
  while (size--) {
    if (((const char *) block)[size] == (char) wanted) return (char *) block + size;
  }
  return NULL;
}

void *mempcpy(void *target, const void *source, size_t size) { return (char *) memcpy(target, source, size) + size; }

void bcopy(const void *source, void *target, size_t size) { memmove(target, source, size); }

size_t strlcpy(char *target, const char *source, size_t room) {
  size_t length = strlen(source);
  if (room) {
    size_t kept = length < room ? length : room - 1;
    memcpy(target, source, kept);
    target[kept] = 0;
  }
  return length;
}

size_t strlcat(char *target, const char *source, size_t room) {
  size_t used = strnlen(target, room);
  return used + strlcpy(target + used, source, room - used);
}

int __xpg_strerror_r(int error, char *target, size_t room) {
  _Bool fits = strlcpy(target, strerror(error), room) < room;
  return error < 0 || error > EHWPOISON || error == 41 || error == 58 ? EINVAL : fits ? 0 : ERANGE;
}

/* GNU's. */
char *strerror_r(int error, char *target, size_t room) {
  if (error >= 0 && error <= EHWPOISON && error != 41 && error != 58) return strerror(error);
  strlcpy(target, strerror(error), room);
  return target;
}

/* GNU's, which leaves the path as it is. */
char *basename(const char *path) {
  char *slash = strrchr(path, '/');
  return slash ? slash + 1 : (char *) path;
}

char *__xpg_basename(char *path) {
  if (!path || !*path) return ".";
  size_t end = strlen(path);
  if (path[end - 1] == '/') {
    while (end && path[end - 1] == '/') end--;
    if (!end) return path + strlen(path) - 1;
    path[end] = 0;
  }
  return basename(path);
}

char *dirname(char *path) {
  size_t end = path ? strlen(path) : 0;
  while (end && path[end - 1] == '/') end--;
  while (end && path[end - 1] != '/') end--;
  if (!end && (!path || path[0] != '/')) return ".";
  while (end && path[end - 1] == '/') end--;
  /* Exactly two slashes are a root of their own. */
  if (!end) end = path[1] == '/' && path[2] != '/' ? 2 : 1;
  path[end] = 0;
  return path;
}

void *memmem(const void *block, size_t size, const void *wanted, size_t length) {
  for (size_t start = 0; length <= size && start <= size - length; start++) {
    if (!memcmp((const char *) block + start, wanted, length)) return (char *) block + start;
  }
  return NULL;
}
