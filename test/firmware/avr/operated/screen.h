// A 16x2 display with RS on PB0, E on PB1 and four data lines on PD4 to PD7, which leaves RXD, INT0 and INT1 free.
#define F_CPU 16000000UL
#include <avr/interrupt.h>
#include <avr/io.h>
#include <stdio.h>
#include <util/delay.h>

static void send_nibble(uint8_t nibble) {
  PORTD = (PORTD & 0x0F) | (nibble << 4);
  PORTB |= _BV(PB1);
  _delay_us(1);
  PORTB &= ~_BV(PB1);
  _delay_us(60);
}

static void send(uint8_t is_data, uint8_t byte) {
  if (is_data) PORTB |= _BV(PB0);
  else PORTB &= ~_BV(PB0);
  send_nibble(byte >> 4);
  send_nibble(byte & 0x0F);
}

static void start_screen(void) {
  DDRB |= _BV(PB0) | _BV(PB1);
  DDRD |= 0xF0;
  _delay_ms(50);
  for (uint8_t count = 0; count < 3; count++) {
    send_nibble(3);
    _delay_ms(5);
  }
  send_nibble(2);
  send(0, 0x28);
  send(0, 0x0C);
  send(0, 0x01);
  _delay_ms(3);
  send(0, 0x06);
}

static void show_row(uint8_t row, const char *text) {
  send(0, row ? 0xC0 : 0x80);
  for (uint8_t column = 0; column < 16; column++) send(1, *text ? *text++ : ' ');
}

static void show(const char *title, int number) {
  char digits[8];
  sprintf(digits, "%d", number);
  show_row(0, title);
  show_row(1, digits);
}
