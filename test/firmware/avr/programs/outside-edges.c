// Pin interrupts from outside. Each entry is a time in milliseconds, a pin and its new level.
// Outside: 0 D2 high, 0 D3 low, 0 C0 high, 0 C1 high, 10 D2 low, 12 D3 high, 14 C0 low, 16 C1 low, 18 D2 high
// Outside: 20 D3 low, 22 C0 high, 40 C0 low, 42 D3 high, 44 D2 low, 46 D2 high, 48 D2 low, 50 D2 high, 80 D2 low
#define F_CPU 16000000UL
#include "emit.h"
#include <avr/interrupt.h>
#include <util/delay.h>

static char order[20];
static volatile uint8_t length;

static void note(char letter) { order[length++] = letter; }

ISR(INT0_vect) { note('A'); }
ISR(INT1_vect) { note(PIND & _BV(PD3) ? 'B' : 'b'); }
ISR(PCINT1_vect) { note('0' + (PINC & 3)); }

int main(void) {
  DDRC = DDRD = 0;
  _delay_ms(2);
  EICRA = _BV(ISC01) | _BV(ISC10);
  EIMSK = _BV(INT0) | _BV(INT1);
  PCMSK1 = _BV(PCINT8);
  PCICR = _BV(PCIE1);
  sei();
  _delay_ms(28);
  cli();
  note('|');
  _delay_ms(30);
  sei();
  _delay_ms(30);
  cli();
  start();
  say(order);
}
