import assert from 'node:assert/strict';
import fc from 'fast-check';
import { driven, DRIVEN_ROWS, runC, runFiles, runSketch, WAKE_4BIT } from './run';

const BYTES_4BIT =
  'void cmd(unsigned char c) { rs(0); nib(c >> 4); nib(c & 15); ms(1); } void dat(unsigned char c) { rs(1); nib(c >> 4); nib(c & 15); ms(1); }';
const BYTES_8BIT = 'void cmd(unsigned char c) { put(c, 0); ms(1); } void dat(unsigned char c) { put(c, 1); ms(1); }';
/** For a backpack driver with `out`, which writes the expander. */
const BACKPACK = `unsigned char mode; void rs(int level) { mode = level; }
void nib(unsigned char n) { out(n << 4 | 8 | mode); out(n << 4 | 12 | mode); out(n << 4 | 8 | mode); } ${BYTES_4BIT}`;
const AVR =
  '#define F_CPU 8000000UL\n#include <avr/io.h>\n#include <util/delay.h>\nvoid ms(int n) { while (n--) _delay_ms(1); }\n';
const XC8 = '#include <xc.h>\n#define _XTAL_FREQ 8000000\nvoid ms(int n) { while (n--) __delay_ms(1); }\n';
const KEIL = '#include <reg51.h>\nvoid ms(unsigned n) { unsigned i; while (n--) for (i = 0; i < 125; i++); }\n';
const HAL = '#include "stm32f1xx_hal.h"\n#define ms HAL_Delay\n';

const EIGHT_BIT: Record<string, [driver: string, found: string]> = {
  'AVR ports at bare addresses': [
    `#define DATA *((volatile unsigned char *)0x3B)\n#define CONTROL *((volatile unsigned char *)0x38)\n#include <util/delay.h>\n#define ms _delay_ms
     void put(char c, char r) { DATA = c; CONTROL = r | 4; CONTROL = r; }`,
    'RS PB0, E PB2, D0-D7 PA0 to PA7',
  ],
  'PIC latches and bit fields': [
    `${XC8} void put(char c, char r) { LATD = c; LATEbits.LATE0 = r; LATE1 = 1; LATE1 = 0; }`,
    'RS PE0, E PE1, D0-D7 PD0 to PD7',
  ],
  'an 8051 whose E idles high': [
    `${KEIL} sbit r = 0xA0; sbit e = P2^2; void put(char c, char m) { e = 1; r = m; P0 = c; e = 0; e = 1; }`,
    'RS P2.0, E P2.2, D0-D7 P0.0 to P0.7',
  ],
  'LPC set and clear registers': [
    `#include <lpc214x.h>\nvoid delay_ms(int);\n#define ms delay_ms\nvoid put(char c, int r) { IO0CLR = 0xFF << 8 | 1 << 4; IO0SET = c << 8 | r << 4; IOSET0 = 1 << 6; ms(1); IOCLR0 |= 1 << 6; }`,
    'RS P0.4, E P0.6, D0-D7 P0.8 to P0.15',
  ],
  'eight scattered pins, set only where they are high': [
    `${AVR} void put(char c, char r) { static const char bits[] = {3, 0, 5, 1, 7, 2}; PORTC = 0; PORTB = r;
       for (int i = 0; i < 6; i++) if (c >> i & 1) PORTC |= 1 << bits[i];
       if (c & 64) PORTB |= 32; if (c & 128) PORTB |= 8; PORTB |= 2; PORTB &= ~2; }`,
    'RS PB0, E PB1, D0-D7 PC3, PC0, PC5, PC1, PC7, PC2, PB5, PB3',
  ],
  'a controller with I2C of its own': [
    `${HAL} void put(char c, char r) { uint8_t bytes[] = {r ? 0x40 : 0x80, c}; HAL_I2C_Master_Transmit(&bus, 0x7C, bytes, 2, 9); }`,
    'control bytes',
  ],
};

const FOUR_BIT: Record<string, [driver: string, found: string]> = {
  'one AVR port for everything': [
    `${AVR} void rs(int r) { PORTA = r; } void nib(char n) { PORTA = (PORTA & 1) | n << 3; PORTA |= 4; PORTA &= ~4; } ${BYTES_4BIT}`,
    'RS PA0, E PA2, D4-D7 PA3 to PA6',
  ],
  'PIC bits, in no order': [
    `${XC8} void rs(int r) { RC0 = r; } void nib(char n) { RB6 = n; RA1 = n >> 1; RB2 = n >> 2; RC5 = n >> 3; RC1 = 1; RC1 = 0; } ${BYTES_4BIT}`,
    'RS PC0, E PC1, D4-D7 PB6, PA1, PB2, PC5',
  ],
  'Keil bits, which take any nonzero value as 1': [
    `${KEIL} sbit R = P1^0; sbit E = P1^1; sbit A = P1^4; sbit B1 = P1^5; sbit C = P1^6; sbit D = P1^7;
     void rs(int r) { R = r; } void nib(char n) { A = n & 1; B1 = n & 2; C = n & 4; D = n & 8; E = 1; E = 0; } ${BYTES_4BIT}`,
    'RS P1.0, E P1.1, D4-D7 P1.4 to P1.7',
  ],
  'CCS pin calls': [
    `#include <16F877A.h>\n#use delay(clock=4000000)\n#define ms delay_ms\nvoid rs(int r) { output_bit(PIN_B0, r); }
     void nib(int n) { output_d(n); output_high(PIN_B1); output_low(PIN_B1); } ${BYTES_4BIT}`,
    'RS PB0, E PB1, D4-D7 PD0 to PD3',
  ],
  'HAL pins across ports': [
    `${HAL} GPIO_TypeDef *ports[] = {GPIOB, GPIOA, GPIOC, GPIOA}; uint16_t pins[] = {GPIO_PIN_5, GPIO_PIN_8, GPIO_PIN_13, GPIO_PIN_0};
     void rs(int r) { HAL_GPIO_WritePin(GPIOB, GPIO_PIN_0, r); }
     void nib(char n) { for (int i = 0; i < 4; i++) HAL_GPIO_WritePin(ports[i], pins[i], n >> i & 1);
       HAL_GPIO_WritePin(GPIOB, GPIO_PIN_1, GPIO_PIN_SET); HAL_GPIO_WritePin(GPIOB, GPIO_PIN_1, GPIO_PIN_RESET); } ${BYTES_4BIT}`,
    'RS PB0, E PB1, D4-D7 PB5, PA8, PC13, PA0',
  ],
  'STM32 BSRR': [
    `${HAL} void rs(int r) { GPIOA->BSRR = r ? 1 : 1 << 16; }
     void nib(char n) { GPIOA->BSRR = 0xF0 << 16 | n << 4; GPIOA->ODR |= 2; GPIOA->BRR = 2; } ${BYTES_4BIT}`,
    'RS PA0, E PA1, D4-D7 PA4 to PA7',
  ],
  'scattered set and clear registers, among other busy pins': [
    `${HAL} GPIO_TypeDef *ports[] = {GPIOC, GPIOD, GPIOF, GPIOF}; uint16_t pins[] = {1 << 12, 1 << 2, 1 << 6, 1 << 7}; int row;
     void rs(int r) { GPIOB->ODR = 1 << row++ % 4; if (r) GPIOC->BSRR = 1 << 10; else GPIOC->BRR = 1 << 10; }
     void nib(char n) { for (int i = 3; i >= 0; i--) if (n >> i & 1) ports[i]->BSRR = pins[i]; else ports[i]->BRR = pins[i];
       GPIOC->BSRR = 1 << 11; GPIOC->BRR = 1 << 11; } ${BYTES_4BIT}`,
    'RS PC10, E PC11, D4-D7 PC12, PD2, PF6, PF7',
  ],
  'a backpack whose driver retries after a HAL error': [
    `${HAL} void out(uint8_t v) {
       do { HAL_I2C_Master_Transmit_DMA(&bus, 0x4E, &v, 1); while (HAL_I2C_GetState(&bus) != HAL_I2C_STATE_READY); }
       while (HAL_I2C_GetError(&bus) == HAL_I2C_ERROR_AF); } ${BACKPACK}`,
    'expander at 0x27',
  ],
  'the Pico SDK': [
    `#include "pico/stdlib.h"\n#define ms sleep_ms\nvoid rs(int r) { gpio_put(8, r); }
     void nib(char n) { gpio_put_masked(15 << 10, n << 10); gpio_put(9, 1); sleep_us(1); gpio_put(9, 0); } ${BYTES_4BIT}`,
    'RS pin 8, E pin 9, D4-D7 pin 10 to pin 13',
  ],
  'ESP-IDF': [
    `#include "driver/gpio.h"\nvoid ms(int n) { esp_rom_delay_us(n * 1000); } void rs(int r) { gpio_set_level(GPIO_NUM_33, r); }
     void nib(char n) { for (int i = 0; i < 4; i++) gpio_set_level(19 - i, n >> i & 1); gpio_set_level(4, 1); gpio_set_level(4, 0); } ${BYTES_4BIT}`,
    'RS pin 33, E pin 4, D4-D7 pin 19, pin 18, pin 17, pin 16',
  ],
  'a backpack on TWI registers': [
    `${AVR} void go(char bits) { TWCR = 1 << TWINT | 1 << TWEN | bits; while (!(TWCR & 1 << TWINT)); }
     void out(char v) { go(1 << TWSTA); TWDR = 0x4E; go(0); if ((TWSR & 0xF8) != 0x18) return; TWDR = v; go(0); go(1 << TWSTO); } ${BACKPACK}`,
    'expander at 0x27',
  ],
  'a backpack on a PIC MSSP': [
    `${XC8} void byte(char v) { SSPBUF = v; while (!SSPIF); SSPIF = 0; }
     void out(char v) { SSPCON2bits.SEN = 1; while (SEN); byte(0x7E); byte(v); PEN = 1; } ${BACKPACK}`,
    'expander at 0x3F',
  ],
  'a backpack on I2C clocked by hand': [
    `${KEIL} sbit scl = P2^0; sbit sda = P2^1;
     void byte(unsigned char v) { char i; for (i = 0; i < 8; i++, v <<= 1) { sda = v & 0x80; scl = 1; scl = 0; } sda = 1; scl = 1; while (sda); scl = 0; }
     void out(char v) { sda = 1; scl = 1; sda = 0; scl = 0; byte(0x4E); byte(v); sda = 0; scl = 1; sda = 1; } ${BACKPACK}`,
    'clocked by hand on P2.0 and P2.1',
  ],
};

describe('wiring inference', () => {
  const cases = [
    ...Object.entries(EIGHT_BIT).map(([name, [driver, found]]) => ({
      name,
      found,
      text: driven(`${driver} ${BYTES_8BIT}`),
    })),
    ...Object.entries(FOUR_BIT).map(([name, [driver, found]]) => ({ name, found, text: driven(driver, WAKE_4BIT) })),
  ];
  for (const { name, text, found } of cases) {
    it(`decodes ${name}`, async () => {
      const { rows, firmware, problems } = await runC(text);
      assert.deepEqual(rows, DRIVEN_ROWS);
      assert.ok(firmware.found!.includes(found), firmware.found);
      assert.deepEqual(
        problems.filter((problem) => !problem.startsWith('enable-timing')),
        [],
      );
    });
  }

  it('finds any six Arduino pins, whatever it found for the same file before', async () => {
    const property = fc.asyncProperty(
      fc.shuffledSubarray([...Array(20).keys()], { minLength: 6, maxLength: 6 }),
      async ([rs, e, ...data]) => {
        const driver = `#define ms delay\nconst byte data[] = {${data}}; void rs(int r) { digitalWrite(${rs}, r); }
        void nib(byte n) { for (int i = 0; i < 4; i++) digitalWrite(data[i], bitRead(n, i)); digitalWrite(${e}, HIGH); digitalWrite(${e}, LOW); } ${BYTES_4BIT}`;
        const { rows } = await runSketch(driven(driver, WAKE_4BIT).replace('int main(void)', 'void setup()'));
        assert.deepEqual(rows, DRIVEN_ROWS);
      },
    );
    await fc.assert(property, { seed: 1602, numRuns: 20 });
  });

  it('answers a busy poll that tests the flag before its first strobe', async () => {
    const driver = `${KEIL} sbit r = P2^0; sbit w = P2^1; sbit e = P2^2; sbit busy = P1^7;
      void put(char c, char m) { busy = 1; r = 0; w = 1; while (busy) { e = 0; e = 1; } P1 = c; r = m; w = 0; e = 1; e = 0; }
      void cmd(char c) { put(c, 0); } void dat(char c) { put(c, 1); }`;
    const { rows, problems, firmware } = await runC(driven(driver).replace('ms(3);', ''));
    assert.deepEqual([rows, problems], [DRIVEN_ROWS, []]);
    assert.match(firmware.found!, /R\/W P2\.1/);
  });

  it('polls on four wires, and reads the address counter back', async () => {
    const driver = `${AVR} char get(void) { PORTB = 6; _delay_us(1); char n = PIND >> 4; PORTB = 4; _delay_us(1); return n; }
      unsigned char status(void) { DDRD = 0; unsigned char high = get() << 4; high |= get(); DDRD = 0xF0; return high; }
      void nib(char n) { PORTD = n << 4; PORTB |= 2; _delay_us(1); PORTB &= ~2; _delay_us(1); }
      void put(unsigned char c, char r) { while (status() & 0x80); PORTB = r; nib(c >> 4); nib(c & 15); }
      void cmd(char c) { put(c, 0); } void dat(char c) { put(c, 1); }`;
    const { rows, problems } = await runC(
      driven(driver, WAKE_4BIT, "ms(1); dat('0' + status() - 0x40);").replace('ms(3);', ''),
    );
    assert.deepEqual([rows, problems], [['Volts', '  12.5 ok9'], []]);
  });

  it('does not take a data line for R/W because a button is read after a strobe', async () => {
    const driver = `${KEIL} sbit r = P3^0; sbit e = P3^2; sbit key = P1^0; int presses;
      void put(char c, char m) { P2 = c; r = m; e = 1; e = 0; if (c == 's' && !key) presses++; } ${BYTES_8BIT}`;
    assert.deepEqual((await runC(driven(driver))).rows, DRIVEN_ROWS);
  });

  it('finds the display behind a long blink and beside a multiplexed one', async () => {
    const driver = `${AVR} void put(char c, char r) { PORTD = c; PORTC = r | 4; _delay_us(1); PORTC = r; PORTA = c * 7; PORTB ^= 1; } ${BYTES_8BIT}`;
    assert.deepEqual(
      (await runC(driven(driver, 'for (int i = 0; i < 1500; i++) PORTB ^= 32; cmd(0x38);'))).rows,
      DRIVEN_ROWS,
    );
  });

  it('follows the driver, and says so, when its init loses the nibble phase', async () => {
    const { rows, problems } = await runC(
      driven(
        FOUR_BIT['the Pico SDK'][0].replace('nib(c >> 4);', 'nib(c >> 4); ms(5);'),
        'cmd(0x30); ms(5); cmd(0x30); cmd(0x30); cmd(0x20); cmd(0x28);',
      ),
    );
    assert.deepEqual(rows, DRIVEN_ROWS);
    assert.deepEqual(
      problems.map((problem) => problem.split(':')[0]),
      ['nibble-sync'],
    );
  });

  const plain = `${AVR} void put(char c, char r) { PORTD = c; PORTC = r | 4; _delay_us(1); PORTC = r; } ${BYTES_8BIT}
    void text(const char *s) { while (*s) dat(*s++); }`;

  it('decodes a driver that leaves its init out, or half of it', async () => {
    assert.deepEqual((await runC(`${plain} int main() { ms(50); text("Hello"); }`)).problems, ['init-missing:6']);
    assert.deepEqual((await runC(`${plain} int main() { ms(50); cmd(0x38); text("Hi"); }`)).problems, [
      'display-off:6',
    ]);
  });

  it('sees four wires even where the driver asks for eight', async () => {
    const { firmware } = await runC(driven(FOUR_BIT['the Pico SDK'][0], 'cmd(0x38);'));
    assert.match(firmware.found!, /D4-D7 pin 10 to pin 13/);
  });

  it('is not misled by a glyph load that addresses every row', async () => {
    const { rows } = await runC(
      driven(
        plain.replace('void text(const char *s) { while (*s) dat(*s++); }', ''),
        'cmd(0x38); for (int i = 0; i < 64; i++) { cmd(0x40 + i); dat(i & 31); }',
      ),
    );
    assert.deepEqual(rows, DRIVEN_ROWS);
  });

  // The bit that is shifted out first ends up on Q7.
  for (const [order, wiring] of [
    ['MSBFIRST', /RS Q0, E Q1, D4-D7 Q2 to Q5\.$/],
    ['LSBFIRST', /RS Q7, E Q6, D4-D7 Q5, Q4, Q3, Q2\.$/],
  ] as const) {
    it("does not take a shift register's latch for E", async () => {
      const driver = `#define ms delay\nbyte mode; void rs(int r) { mode = r; }
      void out(byte v) { digitalWrite(3, LOW); shiftOut(2, 4, ${order}, v); digitalWrite(3, HIGH); }
      void nib(byte n) { out(n << 2 | mode); out(n << 2 | mode | 2); out(n << 2 | mode); } ${BYTES_4BIT}`;
      const { rows, firmware } = await runSketch(driven(driver, WAKE_4BIT).replace('int main(void)', 'void setup()'));
      assert.deepEqual(rows, DRIVEN_ROWS);
      assert.match(firmware.found!, wiring);
    });
  }

  it('finds R/W in a driver that strobes a read and ignores the answer', async () => {
    const driver = `${AVR} void put(char c, char r) { PORTD = 0xFF; PORTC = 6; _delay_us(1); PORTC = 2; PORTD = c; PORTC = r | 4; _delay_us(1); PORTC = r; } ${BYTES_8BIT}`;
    assert.deepEqual((await runC(driven(driver))).rows, DRIVEN_ROWS);
  });

  it('knows a typed character in a loop over its own array', async () => {
    const { problems } = await runC(
      `${plain} int main() { char m[] = "21°C"; ms(50); cmd(0x38); cmd(12); for (int i = 0; m[i]; i++) dat(m[i]); }`,
    );
    assert.deepEqual(problems, ['not-in-rom:6']);
  });

  it('takes the size from the row addresses in use', async () => {
    const sizeWith = async (rest: string) =>
      (await runC(driven(`${EIGHT_BIT['PIC latches and bit fields'][0]} ${BYTES_8BIT}`, undefined, rest))).analysis
        .trace.setup.module.name;
    assert.equal(await sizeWith(''), '16x2');
    assert.equal(await sizeWith('cmd(0xD4); dat(65);'), '20x4');
    assert.equal(await sizeWith('cmd(0x90); dat(65);'), '16x4');
    assert.equal(await sizeWith('cmd(0x90); dat(65); cmd(0x18);'), '16x2');
  });

  it('tells indented text on a 16x4 from the rows of a 20x4', async () => {
    const sizeWith = async (...texts: [address: number, length: number][]) => {
      const rest = texts.map(([address, length]) => `cmd(${address}); ${'dat(65);'.repeat(length)}`).join(' ');
      const { analysis } = await runC(
        driven(`${EIGHT_BIT['PIC latches and bit fields'][0]} ${BYTES_8BIT}`, undefined, rest),
      );
      return analysis.trace.setup.module.name;
    };
    assert.equal(await sizeWith([0x91, 15]), '16x4');
    assert.equal(await sizeWith([0x90, 8], [0xd4, 1]), '16x4');
    assert.equal(await sizeWith([0x90, 4], [0xd4, 1]), '20x4');
    assert.equal(await sizeWith([0x91, 5], [0xd4, 18]), '20x4');
  });

  for (const [name, loop] of [
    ['a counter', 'PORTD = n; PORTB ^= 1;'],
    [
      'seven-segment digits',
      'static const char shapes[] = {0x3F, 0x06, 0x5B, 0x4F, 0x66, 0x6D, 0x7D, 0x07}; PORTD = shapes[n & 7]; PORTB = 1 << (n & 3); ms(2);',
    ],
    ['a stepper motor', 'PORTD = 0x33 >> (n & 3) & 15; PORTB ^= 1; ms(2);'],
  ]) {
    it(`sees no display in ${name}`, async () => {
      const { analysis, problems } = await runC(
        `${AVR} int main(void) { for (unsigned char n = 0;; n++) { ${loop} } }`,
      );
      assert.deepEqual([analysis.kind, problems], ['none', []]);
      assert.match(analysis.firmware!.advice!, /@lcd pins/);
    });
  }

  it('finds RS when most of the text could pass for addresses', async () => {
    const { rows } = await runC(
      `${AVR}static void put(unsigned char c, char r) { PORTD = c; PORTC = r | 4; _delay_us(1); PORTC = r; _delay_us(60); }
      int main(void) { ms(50); put(0x38, 0); put(0x0C, 0); put(0x06, 0); put('O', 1); put('K', 1); put('2', 1); put('_', 1);
        for (int row = 0; row < 4; row++) { put(0xC0, 0); for (int i = 0; i < 16; i++) put(0xA5, 1); } }`,
    );
    assert.equal(rows[0], 'OK2_');
  });

  it('finds the shortest program that shows anything', async () => {
    const { rows } = await runC(
      `${AVR}static void put(char c, char r) { PORTD = c; PORTC = r | 4; _delay_us(1); PORTC = r; _delay_us(60); }
      int main(void) { ms(50); put(0x38, 0); put(0x0C, 0); put('A', 1); }`,
    );
    assert.deepEqual(rows, ['A', '']);
  });

  it('puts a diagnostic on the call that names the byte, in the file that has it', async () => {
    const { problems } = await runFiles({
      'main.c':
        '#include "lcd.h"\nint main(void) {\n lcd_init();\n lcd_clear();\n lcd_text("A line that is far too long");\n}',
      'lcd.h': 'void lcd_init(void); void lcd_clear(void); void lcd_text(const char *);',
      'lcd.c': `${AVR}static void put(char c, char r) { PORTD = c; PORTC = r | 4; _delay_us(1); PORTC = r; _delay_us(60); }
static void command(char c) { put(c, 0); }
void lcd_init(void) { ms(50); command(0x38); command(0x0C); }
void lcd_clear(void) { command(0x01); }
void lcd_text(const char *s) { while (*s) put(*s++, 1); }`,
    });
    assert.deepEqual(problems.sort(), ['busy-wait:lcd.c:8', 'off-screen:5']);
  });
});
