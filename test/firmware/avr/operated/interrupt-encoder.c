// Actions: turn ENC_A 4; turn ENC_A -2; press PUSH; turn ENC_A -1
#include "screen.h"

#define ENC_A PD2
#define ENC_B PD3
#define PUSH PC0

static volatile int8_t position;

ISR(INT0_vect) {
  position += PIND & _BV(ENC_B) ? 1 : -1;
}

int main(void) {
  int8_t shown = 0;
  PORTD = _BV(ENC_A) | _BV(ENC_B);
  PORTC = _BV(PUSH);
  start_screen();
  show("Position", 0);
  EICRA = _BV(ISC01);
  EIMSK = _BV(INT0);
  sei();
  for (;;) {
    if (!(PINC & _BV(PUSH))) position = 0;
    if (position != shown) show("Position", shown = position);
  }
}
