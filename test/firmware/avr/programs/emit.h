// Prints each result to the display's bus as a line of text, after the number of the source line that gave it.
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

static void put_decimal(uint32_t value) {
  if (value >= 10) put_decimal(value / 10);
  put('0' + value % 10);
}

static void put_place(int line) {
  put_decimal(line);
  put(':');
  put(' ');
}

static void emit_at(int line, int32_t value) {
  put_place(line);
  if (value < 0) put('-');
  put_decimal(value < 0 ? -(uint32_t)value : value);
  put('\n');
}

static void say_at(int line, const char *text) {
  put_place(line);
  put('"');
  while (*text) put(*text++);
  put('"');
  put('\n');
}

#define emit(...) emit_at(__LINE__, (__VA_ARGS__))
#define say(...) say_at(__LINE__, (__VA_ARGS__))
