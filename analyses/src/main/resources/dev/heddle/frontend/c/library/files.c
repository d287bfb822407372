/* Folders and the database of users. */
#include <dirent.h>
#include <ftw.h>
#include <pwd.h>
#include <stdlib.h>
#include <string.h>
#include "intrinsics.h"

/* A folder is the room for its current entry, in the larger of glibc's two layouts. */
enum { ENTRY_BYTES = 280 };

DIR *opendir(const char *path) {
  strlen(path);
  if (__heddle_perhaps()) return fail_like(EMFILE), NULL;
  return __heddle_allocate(ENTRY_BYTES, 1);
}

void *__heddle_read_entry(DIR *folder) {
  char *entry = (char *) folder;
  entry[ENTRY_BYTES - 1] = 0;
  if (!__heddle_any_bool()) {
    if (__heddle_departs()) __heddle_set_errno_like(EIO);
    return NULL;
  }
  for (int i = 0; i < ENTRY_BYTES - 1; i++) entry[i] = __heddle_loose_char();
  return entry;
}

int closedir(DIR *folder) {
  free(folder);
  return __heddle_departs() ? fail_like(EIO) : 0;
}

static struct passwd *user(struct passwd *entry, uid_t number) {
  entry->pw_uid = number;
  if (__heddle_perhaps()) {
    if (__heddle_departs()) __heddle_set_errno_like(EIO);
    return NULL;
  }
  entry->pw_name = __heddle_text("the name of a user");
  entry->pw_passwd = __heddle_text("the password of a user");
  entry->pw_gid = __heddle_any_unsigned();
  entry->pw_gecos = __heddle_text("the description of a user");
  entry->pw_dir = __heddle_text("the home of a user");
  entry->pw_shell = __heddle_text("the shell of a user");
  /* Two users can have different texts. */
  __heddle_in_summary("the entries of several users");
  return entry;
}

struct passwd *getpwuid(uid_t number) {
  static struct passwd getpwuid_result;
  return user(&getpwuid_result, number);
}

struct passwd *getpwnam(const char *name) {
  static struct passwd getpwnam_result;
  strlen(name);
  __heddle_inexact();
  return user(&getpwnam_result, __heddle_any_unsigned());
}

/* In a run, the path names a regular file. The entries of a folder are not computed. */
int ftw(const char *path, int (*visit)(const char *, const struct stat *, int), int descriptors) {
  struct stat status;
  size_t room = strlen(path) + 1;
  if (!*path || __heddle_perhaps()) return fail_like(ENOENT);
  _Bool is_tree = __heddle_departs();
  if (is_tree) room = __heddle_loose_unsigned();
  char *name = __heddle_allocate(room, 0);
  if (!is_tree) strcpy(name, path);
  int result;
  do {
    for (size_t i = 0; i < sizeof status; i++) ((char *) &status)[i] = __heddle_loose_char();
    for (size_t i = 0; is_tree && i < room; i++) name[i] = __heddle_loose_char();
    if (!is_tree) status.st_mode = S_IFREG | 0644, status.st_size = __heddle_any_unsigned() >> 1;
    result = visit(name, &status, is_tree ? __heddle_loose_int() : FTW_F);
  } while (is_tree && !result && __heddle_loose_bool());
  free(name);
  return is_tree && !result && __heddle_loose_bool() ? fail_like(EACCES) : result;
}

/* In a run, the terminal is the first pseudo-terminal. */
char *ttyname(int descriptor) {
  static char ttyname_result[4096];
  if (__heddle_perhaps()) return fail_like(ENOTTY), NULL;
  strcpy(ttyname_result, "/dev/pts/0");
  for (size_t i = 0, other = __heddle_departs(); other && i < sizeof ttyname_result - 1; i++) ttyname_result[i] = __heddle_loose_char();
  return ttyname_result;
}
