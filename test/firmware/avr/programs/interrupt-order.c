// Which handler goes first, and which may interrupt another. Each writes a letter as it starts and as it ends.
#define F_CPU 16000000UL
#include "emit.h"
#include <avr/interrupt.h>
#include <util/delay.h>

static char order[20];
static volatile uint8_t length, is_slow, reenables;

static void note(char letter) { order[length++] = letter; }

static void take_long(void) {
  if (reenables) sei();
  if (is_slow) _delay_ms(8);
}

ISR(TIMER2_OVF_vect) { TCCR2B = 0; note('A'); take_long(); note('a'); }
ISR(TIMER1_OVF_vect, ISR_NOBLOCK) { TCCR1B = 0; note('B'); take_long(); note('b'); }
ISR(TIMER0_OVF_vect) { TCCR0B = 0; note('0' + (SREG >> SREG_I)); }
ISR(TIMER0_COMPA_vect) { note('D'); }
ISR(TIMER0_COMPB_vect, ISR_ALIASOF(TIMER0_COMPA_vect));

// Timers 1 and 2 overflow after about 1 ms, and timer 0 after 4 ms.
static void start0(void) { TCNT0 = 0; TCCR0B = _BV(CS02); }
static void start1(void) { TCNT1 = 65536 - 64; TCCR1B = _BV(CS12); }
static void start2(void) { TCNT2 = 0; TCCR2B = _BV(CS22); }

static void report(void) {
  _delay_ms(20);
  order[length] = 0;
  say(order);
  length = 0;
}

int main(void) {
  start();
  TIMSK0 = _BV(TOIE0);
  TIMSK1 = _BV(TOIE1);
  TIMSK2 = _BV(TOIE2);
  OCR0A = 100;
  OCR0B = 200;

  start0();
  _delay_ms(6);
  start2();
  _delay_ms(2);
  sei();
  report();

  is_slow = 1;
  start0();
  start2();
  report();

  start0();
  start1();
  report();

  reenables = 1;
  start0();
  start2();
  report();

  // The flags of both matches have been set for long.
  TIMSK0 = _BV(OCIE0A) | _BV(OCIE0B);
  report();
}
