#define F_CPU 16000000UL
#include <avr/io.h>
#include <avr/pgmspace.h>
#include <util/delay.h>

#define DDR(port) (*(&(port) - 1))
#define PIN(port) (*(&(port) - 2))

static uint8_t status(void) {
  DDR(PORTD) = 0;
  PORTD = 0;
  PORTB = _BV(PB2);
  PORTB |= _BV(PB1);
  _delay_us(1);
  uint8_t value = PIN(PORTD);
  PORTB &= ~_BV(PB1);
  _delay_us(1);
  return value;
}

static void send(uint8_t rs, uint8_t value) {
  while (status() & 0x80);
  PORTB = rs;
  DDR(PORTD) = 0xFF;
  PORTD = value;
  PORTB |= _BV(PB1);
  _delay_us(1);
  PORTB &= ~_BV(PB1);
}

static const uint8_t setup[] PROGMEM = {0x38, 0x0C, 0x01, 0x06, 0x85};

int main(void) {
  DDRB = 7;
  _delay_ms(20);
  for (uint8_t i = 0; i < sizeof setup; i++) send(0, pgm_read_byte(&setup[i]));
  for (const char *text = PSTR("Polled"); pgm_read_byte(text); text++) send(1, pgm_read_byte(text));
  for (;;);
}
