// Actions: press NEXT; press NEXT; press PREVIOUS; press NEXT for 1100ms
#include "screen.h"

#define NEXT PC4
#define PREVIOUS PC5
// In ticks of 10 ms.
#define SETTLED 3
#define REPEAT 25

static volatile int8_t steps;

static uint8_t counts(uint8_t *ticks, uint8_t is_down) {
  *ticks = is_down ? *ticks + 1 : 0;
  return *ticks % REPEAT == SETTLED;
}

ISR(TIMER1_COMPA_vect) {
  static uint8_t next_ticks, previous_ticks;
  if (counts(&next_ticks, !(PINC & _BV(NEXT)))) steps++;
  if (counts(&previous_ticks, !(PINC & _BV(PREVIOUS)))) steps--;
}

int main(void) {
  int8_t shown = 0;
  PORTC = _BV(NEXT) | _BV(PREVIOUS);
  OCR1A = 2499;
  TCCR1B = _BV(WGM12) | _BV(CS11) | _BV(CS10);
  TIMSK1 = _BV(OCIE1A);
  sei();
  start_screen();
  show("Splash", 0);
  _delay_ms(1000);
  show("Page", 0);
  for (;;) {
    if (steps != shown) show("Page", shown = steps);
  }
}
