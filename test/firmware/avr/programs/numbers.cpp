#include <Arduino.h>
#include "emit.h"

enum Plain { First = 2, Second, Last = First + 10 };
enum class Page { First, Second = 7, Third };
enum class Key : uint8_t { Second = 40 };

static void bits() {
  uint8_t flags = 0x0F;
  emit(bitRead(flags, 3) * 10 + bitRead(flags, 4));
  bitSet(flags, 7);
  bitClear(flags, 0);
  emit(flags);
  bitWrite(flags, 1, 0);
  bitWrite(flags, 5, 2);
  emit(flags);
  uint32_t wide = 0;
  bitSet(wide, 30);
  emit(wide);
  emit(highByte(0x1234) * 1000L + lowByte(0x1234));
  emit(makeWord(0x12, 0x34));
  emit(_BV(5) + bit_is_set(PORTB, 0) * 100 + bit_is_clear(PORTB, 2) * 1000);
}

static void ranges() {
  for (int value = -5; value <= 15; value += 10) emit(constrain(value, 0, 10));
  emit(min(3, -4) * 100 + max(3, -4) * 10 + abs(-4));
  emit(max(1, 2.5) * 2);
  emit(sq(-12));
  emit(map(700, 0, 1023, 0, 100));
  emit(map(-20, 0, 1023, 100, 0));
  emit(map(5, 0, 10, -7, -100));
  emit(round(2.5) * 10 + round(-2.5));
}

static void floats() {
  volatile float half = 0.5;
  emit(lround(degrees(half) * 10));
  emit(lround(radians(90) * 1000));
  emit(lround(sin(half) * 1000) * 1000 + lround(cos(half) * 1000));
  emit(lround(atan2(half, -1) * 1000));
  emit(lround(log(half) * 1000));
  emit(lround(log10(half) * 1000));
  emit(lround(exp(half) * 1000));
  emit(fmod(-7.5, half * 4) * 10);
  emit(floor(-half) * 100 + ceil(half) * 10 + trunc(-half));
  emit(fabs(-half) * 10);
  emit(!!isnan(sqrt(-half)) * 10 + !!isinf(1 / (half - half)));
}

static void characters() {
  for (const char *each = "aF7 ~\n"; *each; each++) {
    emit(!!isalpha(*each) * 1000 + !!isalnum(*each) * 100 + !!isspace(*each) * 10 + !!isxdigit(*each));
    emit(!!isupper(*each) * 1000 + !!islower(*each) * 100 + !!isprint(*each) * 10 + (tolower(*each) == *each));
  }
}

static void memory() {
  char text[12] = "###########";
  emit(strncpy(text, "ab", 4)[3] * 1000 + text[4]);
  emit(strlcpy(text, "truncated", 4));
  say(text);
  emit(strrchr(strcpy(text, "a/b/C"), '/') - text);
  say(strlwr(text));
  emit((memcmp("abc", "abd", 3) < 0) * 100 + (memcmp("abc", "abd", 2) == 0) * 10 + (strcasecmp("AB", "ab") == 0));
  emit(strtol("-ff", NULL, 16));
  static const uint16_t words[] PROGMEM = {1, 50000};
  static const uint32_t longs[] PROGMEM = {1, 70000};
  emit(pgm_read_word(&words[1]) + pgm_read_dword(&longs[1]));
}

int main() {
  start();
  emit(First * 10000L + Second * 100 + Last);
  emit((int)Page::First * 10000L + (int)Page::Third * 100 + (int)Key::Second);
  bits();
  ranges();
  floats();
  characters();
  memory();
  for (;;);
}
