#include "lcd.h"

#define RS _BV(PB0)
#define E _BV(PB1)

static void nibble(uint8_t high) {
  PORTD = (PORTD & 0x0F) | (high & 0xF0);
  PORTB |= E;
  _delay_us(1);
  PORTB &= ~E;
  _delay_us(1);
}

static void send(uint8_t value, uint8_t is_data) {
  if (is_data) PORTB |= RS;
  else PORTB &= ~RS;
  nibble(value);
  nibble(value << 4);
  _delay_us(60);
}

void lcd_command(uint8_t command) {
  send(command, 0);
  if (command < 4) _delay_ms(3);
}

void lcd_init(void) {
  DDRB |= RS | E;
  DDRD |= 0xF0;
  _delay_ms(50);
  for (uint8_t i = 0; i < 3; i++) {
    nibble(0x30);
    _delay_ms(5);
  }
  nibble(0x20);
  _delay_us(60);
  lcd_command(0x28);
  lcd_command(0x0C);
  lcd_command(0x01);
  lcd_command(0x06);
}

void lcd_goto(uint8_t column, uint8_t row) { lcd_command(0x80 | (row * 0x40 + column)); }

void lcd_text(const char *text) {
  while (*text) send(*text++, 1);
}

void lcd_number(uint16_t value) {
  if (value > 9) lcd_number(value / 10);
  send('0' + value % 10, 1);
}
