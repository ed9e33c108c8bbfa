// Actions: press UP; press UP; press DOWN; press UP twice; press RESET
#include "screen.h"

#define UP PC0
#define DOWN PC1
// This one has a resistor to ground, and is high when pressed.
#define RESET PC2

static uint8_t was_pressed(uint8_t pin) {
  if (PINC & _BV(pin)) return 0;
  _delay_ms(30);
  if (PINC & _BV(pin)) return 0;
  while (!(PINC & _BV(pin)));
  return 1;
}

int main(void) {
  int count = 0;
  PORTC = _BV(UP) | _BV(DOWN);
  start_screen();
  show("Splash", 0);
  _delay_ms(1200);
  show("Count", count);
  for (;;) {
    if (was_pressed(UP)) show("Up", ++count);
    if (was_pressed(DOWN)) show("Down", --count);
    if (PINC & _BV(RESET)) show("Reset", count = 0);
  }
}
