// Timer interrupts. Each delay ends well inside a period, so no result depends on the time that the code takes.
#define F_CPU 16000000UL
#include "emit.h"
#include <avr/interrupt.h>
#include <util/atomic.h>
#include <util/delay.h>

static volatile uint16_t overflows0, matches1a, matches1b, overflows1, matches2;

ISR(TIMER0_OVF_vect) { overflows0++; }
ISR(TIMER1_COMPA_vect) { matches1a++; }
ISR(TIMER1_COMPB_vect) { matches1b++; }
ISR(TIMER1_OVF_vect) { overflows1++; }
ISR(TIMER2_COMPA_vect) { matches2++; }

static void stop(void) {
  TCCR0B = TCCR1B = TCCR2B = 0;
  TIMSK0 = TIMSK1 = TIMSK2 = 0;
}

static void reset(void) {
  stop();
  TCCR0A = TCCR1A = TCCR2A = 0;
  TCNT0 = TCNT2 = 0;
  TCNT1 = 0;
  TIFR0 = 7;
  TIFR1 = 0x27;
  TIFR2 = 7;
  overflows0 = matches1a = matches1b = overflows1 = matches2 = 0;
}

// A match every 10 ms.
static void start_timer1(void) {
  reset();
  OCR1A = 2499;
  TIMSK1 = _BV(OCIE1A);
  TCCR1B = _BV(WGM12) | _BV(CS11) | _BV(CS10);
}

static uint16_t read_matches(void) {
  ATOMIC_BLOCK(ATOMIC_RESTORESTATE) { return matches1a; }
}

static void masking(void) {
  emit(SREG >> SREG_I);
  start_timer1();
  _delay_ms(35);
  uint16_t before = matches1a;
  sei();
  _delay_ms(1);
  uint16_t after = matches1a;
  stop();
  emit(before);
  emit(after);

  start_timer1();
  uint8_t saved = SREG;
  cli();
  _delay_ms(35);
  SREG = saved;
  _delay_ms(20);
  stop();
  emit(matches1a);

  start_timer1();
  ATOMIC_BLOCK(ATOMIC_RESTORESTATE) {
    ATOMIC_BLOCK(ATOMIC_RESTORESTATE) { _delay_ms(15); }
    _delay_ms(20);
    before = matches1a;
    NONATOMIC_BLOCK(NONATOMIC_RESTORESTATE) { _delay_ms(20); }
    _delay_ms(20);
    after = matches1a;
  }
  _delay_ms(1);
  stop();
  emit(before);
  emit(after);
  emit(read_matches());
  emit(SREG >> SREG_I);

  // A flag that is cleared by hand runs no handler.
  start_timer1();
  cli();
  _delay_ms(15);
  TIFR1 = _BV(OCF1A);
  ATOMIC_BLOCK(ATOMIC_FORCEON) { _delay_ms(1); }
  _delay_ms(1);
  stop();
  emit(matches1a);
  emit(SREG >> SREG_I);
}

static void counts(void) {
  start_timer1();
  OCR1B = 500;
  TIMSK1 |= _BV(OCIE1B) | _BV(TOIE1);
  TIMSK0 = _BV(TOIE0);
  TCCR0B = _BV(CS02) | _BV(CS00);
  OCR2A = 124;
  TCCR2A = _BV(WGM21);
  TIMSK2 = _BV(OCIE2A);
  TCCR2B = _BV(CS22) | _BV(CS21) | _BV(CS20);
  _delay_ms(106);
  stop();
  emit(matches1a);
  emit(matches1b);
  emit(overflows1);
  emit(overflows0);
  emit(matches2);
}

// Timer 1 at a 1024th of the clock, in each mode that overflows within the delay.
static void waveforms(void) {
  static const uint8_t modes[] = {1, 2, 3, 5, 6, 7, 8, 9, 10, 11, 14, 15};
  for (uint8_t i = 0; i < sizeof modes; i++) {
    reset();
    ICR1 = 300;
    OCR1A = 180;
    TCCR1A = modes[i] & 3;
    TIMSK1 = _BV(TOIE1);
    TCCR1B = (modes[i] >> 2) << WGM12 | _BV(CS12) | _BV(CS10);
    _delay_ms(283);
    stop();
    emit(modes[i] * 100 + overflows1);
  }
}

int main(void) {
  start();
  masking();
  counts();
  waveforms();
}
