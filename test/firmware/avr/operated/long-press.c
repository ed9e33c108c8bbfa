// Actions: press LEFT; press LEFT for 1500ms; hold LEFT; press RIGHT; release LEFT; press RIGHT
#include "screen.h"

#define LEFT PB2
#define RIGHT PB3
#define LONG_TICKS 100

int main(void) {
  uint8_t seen = 0;
  int ticks = 0, events = 0;
  PORTB = _BV(LEFT) | _BV(RIGHT);
  start_screen();
  show("Ready", 0);
  for (;;) {
    uint8_t down = ~PINB & (_BV(LEFT) | _BV(RIGHT));
    if (down == (_BV(LEFT) | _BV(RIGHT)) && seen != down) show("Both", ++events);
    seen |= down;
    if (down == _BV(LEFT) && seen == down && ++ticks == LONG_TICKS) show("Long left", ++events);
    if (!down) {
      if (seen == _BV(LEFT) && ticks < LONG_TICKS) show("Short left", ++events);
      if (seen == _BV(RIGHT)) show("Right", ++events);
      seen = ticks = 0;
    }
    _delay_ms(10);
  }
}
