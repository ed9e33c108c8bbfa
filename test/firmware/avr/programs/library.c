#include <ctype.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include "emit.h"

static char line[64];

static void show(const char *format, ...) {
  va_list list;
  va_start(list, format);
  vsnprintf(line, sizeof line, format, list);
  va_end(list);
  say(line);
}

static long total(int count, ...) {
  long sum = 0;
  va_list list;
  va_start(list, count);
  while (count--) sum += va_arg(list, int);
  va_end(list);
  return sum;
}

static int to_stream(char character, FILE *stream) {
  put(character);
  return 0;
}

static FILE stream = FDEV_SETUP_STREAM(to_stream, NULL, _FDEV_SETUP_WRITE);

int main(void) {
  start();
  show("%d %u %x %X %o|%5d|%-5d|%05d|%+d|% d|%.3d", -5, -5, -5, 0xAB, 8, 42, 42, -42, 7, 7, 7);
  show("%ld %lu %lx %#x %c%s|%6s|%-6s|%.2s|%%", -70000L, 4000000000UL, -1L, 255, 'x', "yz", "ab", "ab", "abc");
  emit(snprintf(line, 5, "%s", "truncated"));
  say(line);
  emit(total(3, 30000, 30000, -7));
  say(itoa(-1234, line, 10));
  say(itoa(-1, line, 16));
  say(utoa(5, line, 2));
  say(ltoa(-100000, line, 10));
  say(ultoa(3000000000UL, line, 36));
  say(dtostrf(3.14159, 7, 2, line));
  say(dtostrf(-0.26, -7, 1, line));
  say(dtostrf(99.996, 1, 2, line));
  say(dtostrf(12.7, 4, 0, line));
  say(strcat(strcpy(line, "Hello"), ", LCD"));
  emit(strchr(line, ',') - line);
  emit(strstr(line, "LCD") - line);
  emit(strcmp("abc", "abd") < 0);
  emit(strncmp("abc", "abd", 2));
  say(strupr(strncat(line, " lens", 3)));
  say(strrev(line));
  strcpy(line, ",a,bc,,d");
  for (char *word = strtok(line, ","); word; word = strtok(NULL, ",")) say(word);
  memset(line, '-', 6);
  memmove(line + 1, "ab", 2);
  line[6] = 0;
  say(line);
  emit(atoi(" -42x") + atol("70000") + toupper('q') + !!isdigit('7'));
  emit((long)(atof("2.5") * sqrt(2) * 1000) + lround(-2.5) + (int)pow(3, 2.5) + abs(-4) + (int)floor(-1.5));
  emit(rand());
  emit(rand());
  stdout = &stream;
  printf("%d items\n", 3);
  for (;;);
}
