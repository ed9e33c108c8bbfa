/** Firmware for the editor suites. */

export const SKETCH = `#include <LiquidCrystal.h>
LiquidCrystal lcd(12, 11, 5, 4, 3, 2);

void showMenu() {
  lcd.clear();
  lcd.print("1 Start");
}

void setup() {
  lcd.begin(16, 2);
  lcd.print("Hello");
  lcd.setCursor(0, 1);
  lcd.print(6 * 7);
}

void loop() {}
`;

/** A two-file AVR driver whose Clear, on line 31 of lcd.c, lacks its wait. */
export const DRIVER = {
  'meter/inc/lcd.h': `#define GREETING "Ready"
void lcd_init(void);
void lcd_puts(const char *text);
`,
  'meter/src/main.c': `#include "../inc/lcd.h"

int main(void) {
  lcd_init();
  lcd_puts(GREETING);
  for (;;) {}
}
`,
  'meter/src/lcd.c': `#define F_CPU 8000000UL
#include <avr/io.h>
#include <util/delay.h>
#include "../inc/lcd.h"

#define RS 0
#define EN 1
#define LCD_CLEAR 0x01

static void lcd_send(unsigned char byte, unsigned char rs) {
  PORTD = byte;
  if (rs) PORTB |= 1 << RS;
  else PORTB &= ~(1 << RS);
  PORTB |= 1 << EN;
  _delay_us(1);
  PORTB &= ~(1 << EN);
  _delay_us(100);
}

void lcd_init(void) {
  DDRD = 0xFF;
  DDRB = 0x03;
  _delay_ms(50);
  lcd_send(0x30, 0);
  _delay_ms(5);
  lcd_send(0x30, 0);
  _delay_ms(1);
  lcd_send(0x30, 0);
  lcd_send(0x38, 0);
  lcd_send(0x0C, 0);
  lcd_send(LCD_CLEAR, 0);
  lcd_send(0x06, 0);
}

void lcd_puts(const char *text) {
  while (*text) lcd_send(*text++, 1);
}
`,
};
