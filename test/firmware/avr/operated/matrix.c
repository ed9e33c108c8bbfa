// Actions: keys "159#0"; press PB2+PC1; press PC2+PB4
#include "screen.h"

// The rows are PB2 to PB5, and only the one that is scanned is an output. The columns are PC0 to PC2.
static const char KEYS[4][3] = {{'1', '2', '3'}, {'4', '5', '6'}, {'7', '8', '9'}, {'*', '0', '#'}};

static char scan(void) {
  for (uint8_t row = 0; row < 4; row++) {
    DDRB = (DDRB & 0x03) | _BV(PB2 + row);
    _delay_us(5);
    for (uint8_t column = 0; column < 3; column++) {
      if (!(PINC & _BV(column))) return KEYS[row][column];
    }
  }
  return 0;
}

int main(void) {
  char typed[17] = "", last = 0;
  uint8_t length = 0;
  PORTC = 0x07;
  start_screen();
  show(">", 0);
  for (;;) {
    char key = scan();
    if (key && key != last && length < 16) {
      typed[length++] = key;
      show(typed, length);
    }
    last = key;
    _delay_ms(5);
  }
}
