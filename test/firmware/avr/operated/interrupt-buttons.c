// Actions: press PD2; press PD2 twice; press PC3; press PD3 for 300ms; press PD2
#include "screen.h"

static const char *volatile cause;
static volatile int edges;

ISR(INT0_vect) {
  cause = "INT0 falls";
  edges++;
}

// PD3 has a resistor to ground.
ISR(INT1_vect) {
  cause = "INT1 rises";
  edges++;
}

ISR(PCINT1_vect) {
  cause = PINC & _BV(PC3) ? "PC3 is high" : "PC3 is low";
  edges++;
}

int main(void) {
  PORTD = _BV(PD2);
  PORTC = _BV(PC3);
  start_screen();
  show("Ready", 0);
  EICRA = _BV(ISC01) | _BV(ISC11) | _BV(ISC10);
  EIMSK = _BV(INT0) | _BV(INT1);
  PCMSK1 = _BV(PCINT11);
  PCICR = _BV(PCIE1);
  sei();
  for (;;) {
    if (!cause) continue;
    show(cause, edges);
    cause = 0;
  }
}
