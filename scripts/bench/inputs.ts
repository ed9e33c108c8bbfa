/** Files of a chosen length. `edit` changes one string, as a keystroke would. */

function repeated(count: number, part: (index: number) => string): string {
  return Array.from({ length: count }, (_, index) => part(index)).join('');
}

export function script(lines: number, edit: number): string {
  const screen = (index: number): string =>
    `goto 0, ${index % 2}\nprint "Reading ${index}"\ncmd 0xCE\ndata "ok"\nwait 30ms\n`;
  return `module 16x2\ninit\nprint "Edit ${edit}"\n${repeated(lines / 5, screen)}`;
}

export function arrays(lines: number, edit: number): string {
  const screen = (index: number): string => `// @lcd commands
const unsigned char place${index}[] = {SET_ADDRESS | 0x40, 0x0C};
// @lcd text
const char label${index}[] = "Reading ${index}";
// @lcd wait 30ms
`;
  return `#define SET_ADDRESS 0x80\n// @lcd text\nconst char title[] = "Edit ${edit}";\n${repeated(lines / 5, screen)}`;
}

/** A sketch of pages, all of which run. */
export function sketch(lines: number, edit: number): string {
  const pages = lines / 20;
  const page = (index: number): string => `
int limit${index} = ${300 + (index % 400)};

void page${index}() {
  int level = analogRead(A0);
  long percent = level * 100L / 1023;
  lcd.clear();
  lcd.print(F("Channel ${index}"));
  lcd.setCursor(0, 1);
  if (level > limit${index}) {
    lcd.print("High ");
  } else {
    lcd.print("Low ");
  }
  lcd.print(percent);
  for (int i = 0; i < percent / 25; i++) lcd.write('*');
  delay(50);
}

`;
  return `#include <LiquidCrystal.h>
LiquidCrystal lcd(12, 11, 5, 4, 3, 2);
${repeated(pages, page)}
void setup() {
  lcd.begin(16, 2);
  lcd.print("Edit ${edit}");
  delay(1000);
${repeated(pages, (index) => `  page${index}();\n`)}}

void loop() {}
`;
}

/** About 300 lines: an 8-bit driver wired as `writesOnAvr` expects, a 2 s splash, and then one screen of readings. */
export function avrProgram(edit: number): string {
  const channels = 20;
  const channel = (index: number): string => `
static uint16_t channel${index}(uint16_t raw) {
  uint32_t scaled = (uint32_t)raw * ${90 + index} / 100;
  if (scaled > 900) {
    scaled = 900;
  } else if (scaled < ${index + 1}) {
    scaled = 0;
  }
  total += scaled;
  return scaled;
}
`;
  return `#define F_CPU 16000000UL
#include <avr/io.h>
#include <stdint.h>
#include <util/delay.h>

#define RS _BV(PB0)
#define E _BV(PB1)

static uint16_t total;

static void lcd_send(uint8_t value, uint8_t is_data) {
  if (is_data) PORTB |= RS;
  else PORTB &= ~RS;
  PORTD = value;
  PORTB |= E;
  _delay_us(1);
  PORTB &= ~E;
  _delay_us(60);
  if (!is_data && value < 4) _delay_ms(3);
}

static void lcd_text(const char *text) {
  while (*text) lcd_send(*text++, 1);
}

static void lcd_number(uint16_t value) {
  if (value > 9) lcd_number(value / 10);
  lcd_send('0' + value % 10, 1);
}

static void lcd_init(void) {
  DDRB = RS | E;
  DDRD = 0xFF;
  _delay_ms(50);
  for (uint8_t i = 0; i < 3; i++) {
    lcd_send(0x38, 0);
    _delay_ms(5);
  }
  lcd_send(0x0C, 0);
  lcd_send(0x01, 0);
  lcd_send(0x06, 0);
}
${repeated(channels, channel)}
int main(void) {
  uint16_t level = 500;
  lcd_init();
  lcd_text("Data logger");
  _delay_ms(2000);
${repeated(channels, (index) => `  level = channel${index}(level);\n`)}  lcd_send(0x01, 0);
  lcd_text("Edit ${edit}");
  lcd_send(0xC0, 0);
  lcd_text("Total ");
  lcd_number(total);
  for (;;) {
  }
}
`;
}

export function unrelatedC(lines: number): string {
  // Round numbers, since 1602 would suggest a display.
  const part = (index: number): string =>
    `static int step${10 * index}(int state, int input) {\n  int next = state * 31 + input;\n  return next % ${10 * index + 10};\n}\n\n`;
  return repeated(lines / 5, part);
}
