// Pin interrupts that the program sets off with its own outputs. E stays low meanwhile, so the display sees none of it.
#define F_CPU 16000000UL
#include "emit.h"
#include <avr/interrupt.h>
#include <util/delay.h>

static char order[20];
static volatile uint8_t length, low_runs;

static void note(char letter) { order[length++] = letter; }

ISR(INT0_vect) {
  note(PIND & _BV(PD2) ? 'A' : 'a');
  if (low_runs && --low_runs == 0) PORTD |= _BV(PD2);
}
ISR(INT1_vect) { note(PIND & _BV(PD3) ? 'B' : 'b'); }
ISR(PCINT1_vect) { note('0' + (PINC & 7)); }
ISR(PCINT2_vect) { note('P'); }

static void set_d(uint8_t value) { PORTD = value; _delay_us(100); }
static void set_c(uint8_t value) { PORTC = value; _delay_us(100); }

static void begin(uint8_t sense, uint8_t mask) {
  PORTD = 0;
  EICRA = sense;
  EIFR = 3;
  PCIFR = 7;
  EIMSK = mask;
}

static void report(void) {
  _delay_ms(1);
  EIMSK = PCICR = 0;
  order[length] = 0;
  say(order);
  length = 0;
}

int main(void) {
  start();
  DDRC = 7;
  sei();

  // Any edge, the falling one and the rising one.
  for (uint8_t sense = 1; sense <= 3; sense++) {
    begin(sense << ISC00 | (4 - sense) << ISC10, _BV(INT0) | _BV(INT1));
    set_d(4); set_d(12); set_d(8); set_d(0); set_d(12); set_d(0);
    report();
  }

  // Edges that come while interrupts are off run each handler once, in the order of the vectors.
  cli();
  begin(15, _BV(INT0) | _BV(INT1));
  PCMSK2 = _BV(PCINT21);
  PCICR = _BV(PCIE2);
  set_d(32); set_d(8); set_d(0); set_d(12); set_d(0);
  uint8_t flags = EIFR << 4 | PCIFR;
  sei();
  report();
  PCMSK2 = 0;
  emit(flags);

  cli();
  begin(15, _BV(INT0) | _BV(INT1));
  set_d(12);
  EIFR = _BV(INTF0);
  sei();
  report();

  // A low level asks again and again.
  begin(0, 0);
  set_d(4);
  low_runs = 3;
  EIMSK = _BV(INT0);
  set_d(0);
  report();

  PCMSK1 = _BV(PCINT8) | _BV(PCINT10);
  PCICR = _BV(PCIE1);
  set_c(1); set_c(3); set_c(7); set_c(2); set_c(0);
  report();
}
