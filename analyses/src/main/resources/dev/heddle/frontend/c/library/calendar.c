/* Dates. In a run the time zone is UTC, unless the program changes TZ; what another zone would give is not computed. */
#include <stdio.h>
#include <string.h>
#include <time.h>
#include "intrinsics.h"

enum { DAY = 86400, DAYS_IN_400_YEARS = 146097, FROM_MARCH_OF_YEAR_0 = 719468 };

static struct tm localtime_result;
static char asctime_result[64];

static long long floor_divide(long long value, int by) { return value / by - (value % by < 0); }

/* Years start in March here, so that a leap day comes last. */
static long long days_of(long long year, int month) {
  year -= month < 2;
  long long era = floor_divide(year, 400), rest = year - era * 400;
  return era * DAYS_IN_400_YEARS + rest * 365 + rest / 4 - rest / 100 + (153 * ((month + 10) % 12) + 2) / 5 - FROM_MARCH_OF_YEAR_0;
}

struct tm *gmtime_r(const time_t *when, struct tm *parts) {
  long long seconds = *when, days = floor_divide(seconds, DAY), era = floor_divide(days + FROM_MARCH_OF_YEAR_0, DAYS_IN_400_YEARS);
  int clock = (seconds % DAY + DAY) % DAY, of_era = days + FROM_MARCH_OF_YEAR_0 - era * DAYS_IN_400_YEARS;
  int years = (of_era - of_era / 1460 + of_era / 36524 - of_era / 146096) / 365;
  int month = ((5 * (of_era - (365 * years + years / 4 - years / 100)) + 2) / 153 + 2) % 12;
  long long year = era * 400 + years + (month < 2);
  if (year - 1900 != (int) (year - 1900)) {
    __heddle_set_errno(EOVERFLOW);
    return NULL;
  }
  parts->tm_sec = clock % 60;
  parts->tm_min = clock / 60 % 60;
  parts->tm_hour = clock / 3600;
  parts->tm_mday = days - days_of(year, month) + 1;
  parts->tm_mon = month;
  parts->tm_year = year - 1900;
  parts->tm_wday = (days % 7 + 11) % 7;
  parts->tm_yday = days - days_of(year, 0);
  parts->tm_isdst = 0;
  parts->tm_gmtoff = 0;
  parts->tm_zone = "GMT";
  return parts;
}

static void use_another_zone(struct tm *parts) {
  parts->tm_sec = __heddle_loose_unsigned() % 61;
  parts->tm_min = __heddle_loose_unsigned() % 60;
  parts->tm_hour = __heddle_loose_unsigned() % 24;
  parts->tm_mday = __heddle_loose_unsigned() % 31 + 1;
  parts->tm_mon = __heddle_loose_unsigned() % 12;
  parts->tm_year = __heddle_loose_int();
  parts->tm_wday = __heddle_loose_unsigned() % 7;
  parts->tm_yday = __heddle_loose_unsigned() % 366;
  parts->tm_isdst = __heddle_loose_bool();
  parts->tm_gmtoff = __heddle_loose_int();
  parts->tm_zone = __heddle_text("the name of the time zone");
}

struct tm *localtime_r(const time_t *when, struct tm *parts) {
  if (!gmtime_r(when, parts)) return NULL;
  parts->tm_zone = "UTC";
  if (HAS_CHANGED("TZ") || __heddle_departs()) use_another_zone(parts);
  return parts;
}

struct tm *gmtime(const time_t *when) { return gmtime_r(when, &localtime_result); }

struct tm *localtime(const time_t *when) { return localtime_r(when, &localtime_result); }

time_t timegm(struct tm *parts) {
  int month = parts->tm_mon;
  long long days = days_of(parts->tm_year + 1900LL + floor_divide(month, 12), (month % 12 + 12) % 12) + parts->tm_mday - 1;
  long long seconds = days * DAY + parts->tm_hour * 3600LL + parts->tm_min * 60LL + parts->tm_sec;
  time_t when = seconds;
  return when == seconds && gmtime_r(&when, parts) ? when : fail(EOVERFLOW);
}

time_t mktime(struct tm *parts) {
  /* Libraries differ on a summer time that the zone does not have. */
  if (HAS_CHANGED("TZ") || parts->tm_isdst > 0 ? (__heddle_inexact(), 1) : __heddle_departs()) {
    use_another_zone(parts);
    if (__heddle_loose_bool()) __heddle_set_errno(EOVERFLOW);
    return __heddle_loose_long();
  }
  time_t when = timegm(parts);
  parts->tm_zone = "UTC";
  return when;
}

double difftime(time_t later, time_t earlier) {
  return later >= earlier ? (double) ((unsigned long) later - earlier) : -(double) ((unsigned long) earlier - later);
}

static const char *composite(char conversion) {
  return conversion == 'T' || conversion == 'X' ? "%H:%M:%S" : conversion == 'D' || conversion == 'x' ? "%m/%d/%y"
       : conversion == 'F' ? "%Y-%m-%d" : conversion == 'R' ? "%H:%M" : conversion == 'c' ? "%a %b %e %H:%M:%S %Y" : NULL;
}

size_t strftime(char *target, size_t room, const char *format, const struct tm *parts) {
  size_t length = 0;
  const char *outer = NULL;
  EXPECT_ROOM(parts);
  for (;;) {
    char c = *format++;
    if (!c && !outer) break;
    if (!c) {
      format = outer;
      outer = NULL;
      continue;
    }
    /* What to put: so many characters of a name, or digits of a number, or the character itself. */
    const char *name = NULL;
    int count = 1, number = -1;
    if (c == '%') {
      c = *format++;
      const char *inner = composite(c);
      if (inner) {
        outer = format;
        format = inner;
        continue;
      }
      count = 2;
      if (c == 'H') number = parts->tm_hour;
      else if (c == 'M') number = parts->tm_min;
      else if (c == 'S') number = parts->tm_sec;
      else if (c == 'd' || c == 'e') number = parts->tm_mday;
      else if (c == 'm') number = parts->tm_mon + 1u;
      else if (c == 'y') number = parts->tm_year % 100;
      else if (c == 'Y' && parts->tm_year >= -900) number = parts->tm_year + 1900u, count = 4;
      else if (c == 'a' && (unsigned) parts->tm_wday < 7) name = "SunMonTueWedThuFriSat" + 3 * parts->tm_wday, count = 3;
      else if (c == 'b' && (unsigned) parts->tm_mon < 12) name = "JanFebMarAprMayJunJulAugSepOctNovDec" + 3 * parts->tm_mon, count = 3;
      else if (c == '%') count = 1;
      if (!name && c != '%' && (number < 0 || number >= (count == 4 ? 10000 : 100))) {
        /* The rest is not computed. It can come from any member. */
        volatile struct tm all = *parts;
        strlen(outer ? outer : format - 1);
        __heddle_inexact();
        for (; length < room && __heddle_loose_bool(); length++) target[length] = __heddle_loose_char();
        break;
      }
    }
    for (int i = 0, weight = count == 4 ? 1000 : 10; i < count; i++, weight /= 10, length++) {
      char next = name ? name[i] : number < 0 ? c : c == 'e' && number < weight && !i ? ' ' : '0' + number / weight % 10;
      if (length < room) target[length] = next;
    }
  }
  if (length >= room) return 0;
  target[length] = 0;
  return length;
}

char *asctime_r(const struct tm *parts, char *target) { return parts && strftime(target, 26, "%c\n", parts) ? target : NULL; }

char *asctime(const struct tm *parts) { return parts && strftime(asctime_result, 64, "%c\n", parts) ? asctime_result : NULL; }

char *ctime_r(const time_t *when, char *target) {
  struct tm parts;
  return asctime_r(localtime_r(when, &parts), target);
}

char *ctime(const time_t *when) { return asctime(localtime(when)); }
