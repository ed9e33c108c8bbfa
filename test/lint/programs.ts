/** Small firmware around the lines under test. */
import type { Case } from './cases';

type Details = Omit<Case, 'text'>;

/** `wrap` makes a program of the lines, both before and after the fix. */
function program(file: string, wrap: (lines: string) => string) {
  return (lines: string, details: Details = {}): Case => ({
    ...details,
    file,
    text: wrap(lines),
    fixed: details.fixed && wrap(details.fixed),
  });
}

const PARALLEL = '#include <LiquidCrystal.h>\nLiquidCrystal lcd(12, 11, 5, 4, 3, 2);\n';
const HEART = 'byte heart[8] = {0, 10, 31, 31, 14, 4, 0, 0};\n';

/** The body of `setup`, then after `---` that of `loop`. */
function sketch(head: string, lines: string) {
  const [setup, loop = ''] = lines.split('---');
  return `${head}${HEART}void setup() {\n${setup}\n}\nvoid loop() {\n${loop}\n}\n`;
}

/** LiquidCrystal, begun as a 16x2. */
export const arduino = program('case.ino', (lines) => sketch(PARALLEL, `lcd.begin(16, 2);\n${lines}`));

/** LiquidCrystal_I2C on a 16x4, not yet begun. */
export const backpack = program('case.ino', (lines) =>
  sketch('#include <LiquidCrystal_I2C.h>\nLiquidCrystal_I2C lcd(0x27, 16, 4);\n', lines),
);

const AVR = '#define F_CPU 16000000UL\n#include <avr/io.h>\n#include <util/delay.h>\n';
const TEXT = 'void lcd_text(const char *text) { while (*text) lcd_data(*text++); }\n';

/** An 8-bit driver that waits 60 µs after each byte, and `main` with no init. */
export const avr = program(
  'main.c',
  (lines) => `${AVR}
static void put(uint8_t value, uint8_t rs) {
  PORTD = value;
  PORTC = rs;
  PORTC = rs | 4;
  _delay_us(1);
  PORTC = rs;
  _delay_us(60);
}
void lcd_cmd(uint8_t value) { put(value, 0); }
void lcd_data(uint8_t value) { put(value, 1); }
${TEXT}int main(void) {
DDRD = 0xFF;
DDRC = 7;
${lines}
while (1);
}
`,
);

/** A 4-bit driver that waits 60 µs after each nibble, and `main` after the power-on wait. */
export const avr4 = program(
  'main.c',
  (lines) => `${AVR}
#define RS PB0
#define EN PB1
void lcd_nibble(uint8_t bits) {
  PORTD = bits << 4;
  PORTB |= 1 << EN;
  _delay_us(1);
  PORTB &= ~(1 << EN);
  _delay_us(60);
}
void lcd_cmd(uint8_t value) { PORTB &= ~(1 << RS); lcd_nibble(value >> 4); lcd_nibble(value & 15); }
void lcd_data(uint8_t value) { PORTB |= 1 << RS; lcd_nibble(value >> 4); lcd_nibble(value & 15); }
${TEXT}int main(void) {
DDRD = 0xF0;
DDRB = 3;
_delay_ms(50);
${lines}
while (1);
}
`,
);

/** A driver whose source is not there, so that its byte functions are intercepted. */
export const byteFunctions = program(
  'main.c',
  (lines) => `${AVR}// @lcd driver cmd=lcd_cmd data=lcd_data
void lcd_cmd(uint8_t value);
void lcd_data(uint8_t value);
${TEXT}int main(void) {
${lines}
while (1);
}
`,
);
