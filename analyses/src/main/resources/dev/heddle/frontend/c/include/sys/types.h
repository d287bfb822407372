#pragma once
#include <features.h>
#include <heddle/size.h>
#include <heddle/signed_widths.h>
#include <heddle/time_types.h>
#include <heddle/thread_types.h>
typedef __PTRDIFF_TYPE__ ssize_t;
typedef long off_t;
typedef int pid_t, key_t;
typedef unsigned int uid_t, gid_t, mode_t, useconds_t, u_int, uint, u_int32_t;
typedef unsigned char u_char, u_int8_t;
typedef unsigned short u_short, ushort, u_int16_t;
typedef unsigned long u_long, ulong, ino_t;
typedef unsigned __INT64_TYPE__ u_int64_t, dev_t;
typedef long blksize_t, blkcnt_t;
typedef unsigned long fsblkcnt_t, fsfilcnt_t;
typedef __SIZE_TYPE__ nlink_t;
typedef unsigned int id_t;
typedef __INT64_TYPE__ off64_t, loff_t, quad_t;
typedef unsigned __INT64_TYPE__ ino64_t, u_quad_t;
typedef char *caddr_t;
typedef void *timer_t;
#include <endian.h>
#include <sys/select.h>
