// @lcd pins rs=PB0 e=PB1 data=PORTD
#include <avr/io.h>
#include <stdint.h>

static void put(uint8_t byte) {
  PORTD = byte;
  PORTB = 3;
  PORTB = 1;
}

static void start(void) {
  DDRD = 0xFF;
  DDRB = 7;
}

static void emit(uint32_t value) {
  for (uint8_t i = 0; i < 4; i++, value >>= 8) put(value);
}

static void say(const char *text) {
  do put(*text);
  while (*text++);
}
