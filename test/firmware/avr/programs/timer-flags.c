// Flags and counts that the program polls, with interrupts off.
#define F_CPU 16000000UL
#include "emit.h"
#include <util/delay.h>

int main(void) {
  start();

  // One count takes 64 us, and a round 16.4 ms.
  OCR0A = 50;
  OCR0B = 150;
  TCCR0B = _BV(CS02) | _BV(CS00);
  uint8_t seen[5];
  seen[0] = TIFR0;
  _delay_ms(6);
  seen[1] = TIFR0;
  _delay_ms(6);
  seen[2] = TIFR0;
  _delay_ms(6);
  TCCR0B = 0;
  seen[3] = TIFR0;
  // avr8js loses the flags that are written as zero, which the chip keeps, so all are cleared at once.
  TIFR0 = 7;
  seen[4] = TIFR0;
  for (uint8_t i = 0; i < 5; i++) emit(seen[i]);
  emit(TCNT0 / 16);

  // Timer 1 measures 25 rounds of timer 2, of 1 ms each.
  OCR2A = 249;
  TCCR2A = _BV(WGM21);
  TCCR1B = _BV(CS12) | _BV(CS10);
  TCCR2B = _BV(CS22);
  for (uint8_t i = 0; i < 25; i++) {
    loop_until_bit_is_set(TIFR2, OCF2A);
    TIFR2 = _BV(OCF2A);
  }
  TCCR1B = TCCR2B = 0;
  emit(TCNT1 / 16);

  // A wait on the count, from a value that is written a byte at a time.
  TCNT1H = 0xFE;
  TCNT1L = 0x10;
  emit(TCNT1);
  TCCR1B = _BV(CS12) | _BV(CS10);
  while (TCNT1 < 0xFF08);
  uint8_t early = TIFR1 & _BV(TOV1);
  while (!(TIFR1 & _BV(TOV1)));
  TCCR1B = 0;
  emit(early);
  emit(TCNT1 / 8);

  // In phase-correct PWM, the counter turns round at its top.
  TCNT0 = 0;
  TCCR0A = _BV(WGM00);
  TCCR0B = _BV(CS02) | _BV(CS00);
  _delay_ms(24);
  emit(TCNT0 / 16);
}
