import assert from 'node:assert/strict';
import { glyphsOf } from '../../service/glyphs/helpers';

const HEART = [0, 10, 31, 31, 14, 4, 0, 0];
const DECIMAL = HEART.join(', ');
const BINARY = HEART.map((row) => `0b${row.toString(2).padStart(5, '0')}`).join(', ');
const HEX = HEART.map((row) => `0x${row.toString(16)}`).join(', ');
const A = `unsigned char a[8] = {${DECIMAL}};`;
const B = `unsigned char b[8] = {${DECIMAL}};`;
const LOOP = 'for (int i = 0; i < 8; i++)';

/** Each case is the code, then the names that it must give. Every glyph in them is a heart. */
function finds(file: string, cases: Record<string, string[]>) {
  for (const [title, [code, ...names]] of Object.entries(cases)) {
    it(title, async () => {
      const glyphs = await glyphsOf(file, code);
      assert.deepEqual(
        glyphs.map(({ name }) => name),
        names,
      );
      for (const { rows } of glyphs) assert.deepEqual(rows, HEART);
    });
  }
}

describe('glyphs in C', () => {
  describe('by their looks', () =>
    finds('a.c', {
      binary: [`const uint8_t a[] PROGMEM = {${BINARY}};`, 'a'],
      "Arduino's binary, with no header": [`byte a[] = {${BINARY.replaceAll('0b', 'B')}};`, 'a'],
      'seven rows': ['char a[7] = {0, 0b01010, 0b11111, 0b11111, 0b01110, 0b00100, 0};', 'a'],
      'flat and nested': [
        `char a[] = {${BINARY}, ${BINARY}}, b[][8] = {{${BINARY}}, {${BINARY}}};`,
        'a[0]',
        'a[1]',
        'b[0]',
        'b[1]',
      ],
      'hex under a name like a glyph': [
        `char customChar1[] = {${HEX}}, BATTERY_ICON[] = {${HEX}}, table[] = {${HEX}};`,
        'customChar1',
        'BATTERY_ICON',
      ],
      'in a function': [`void f(void) { static char a[] = {${BINARY}}; }`, 'a'],
      'not decimal': [`char heart[] = {${DECIMAL}};`],
      'not wider than a byte': [`uint16_t a[] = {${BINARY}}; int b[] = {${BINARY}};`],
      'not pins': ['char charPins[] = {0x02, 0x03, 0x04, 0x05, 0x0A, 0x0B, 0x0C, 0x0D};'],
      'not months': ['char daysInMonth[] = {0x1F, 0x1C, 0x1F, 0x1E, 0x1F, 0x1E, 0x1F, 0x1F};'],
      'not seven segments': [
        'char font[] = {0b0111111, 0b0000110, 0b1011011, 0b1001111, 0b1100110, 0b1101101, 0b1111101, 0b0000111};',
      ],
      'not a stepper': ['char a[] = {0b1000, 0b1100, 0b0100, 0b0110, 0b0010, 0b0011, 0b0001, 0b1001};'],
      'not an inactive branch': [`#if 0\nchar a[] = {${BINARY}};\n#endif`],
    }));

  describe('by createChar', () =>
    finds('a.ino', {
      'called outright': [`${A} ${B} void setup() { lcd.createChar(0, (byte *)a); }`, 'a'],
      'through wrappers': [
        `${A} ${B} void put(int s, byte *p) { lcd->createChar(s, p); } void go(byte g[]) { put(1, g); } void setup() { go(b); }`,
        'b',
      ],
      'through a table of pointers': [
        `${A} ${B} byte *all[] = {a, b}; void setup() { ${LOOP} lcd.createChar(i, all[i]); }`,
        'a',
        'b',
      ],
      'through a copy from flash': [
        `${A} void setup() { byte t[8] = {0}; memcpy_P(t, a, 8); lcd.createChar(0, t); }`,
        'a',
      ],
      'through a loop of reads': [
        `${A} void setup() { byte t[8]; ${LOOP} t[i] = pgm_read_byte(&a[i]); lcd.createChar(0, t); }`,
        'a',
      ],
      'through a result': [
        `${A} ${B} byte *pick(bool on) { return on ? a : b; } void setup() { lcd.createChar(0, pick(1)); }`,
        'a',
        'b',
      ],
      'in records': [
        `struct I { const char *name; byte rows[8]; } all[] = {{"x", {${DECIMAL}}}}; void setup() { for (auto &i : all) lcd.createChar(0, i.rows); }`,
        'all[0]',
      ],
      'through a member': [
        `${A} class C { byte *p; public: C(byte *q) : p(q) {} void go() { lcd.createChar(0, p); } }; C c(a);`,
        'a',
      ],
      'of the innermost scope': [
        `${A} void f() { int a[8] = {2, 3, 5, 7, 11, 13, 17, 19}; } void setup() { lcd.createChar(0, a); }`,
        'a',
      ],
      'with spare bits and macros': [
        '#define FULL 0xFF\nbyte a[8] = {0xE0, 2 * 5, FULL, FULL, 14, 4};\nvoid setup() { lcd.createChar(0, a); }',
        'a',
      ],
      'as a literal': ['void setup() { lcd.createChar(2, "\\0\\x0a\\x1f\\x1f\\x0e\\4\\0\\0"); }', 'glyph2'],
      'not rows that are computed': [
        'void bar(byte r) { byte a[8] = {r, r, r, r, r, r, r, 0}; lcd.createChar(0, a); }',
      ],
      'not the slots or the indexes': [
        `${A} ${B} byte n[8] = {1, 0, 1, 0, 1, 0, 1, 0}; byte *all[] = {a}; void setup() { lcd.createChar(b[0], all[n[0]]); }`,
        'a',
      ],
    }));

  describe('by a CGRAM load', () =>
    finds('a.c', {
      'in place': [
        `${A} ${B} void main() { lcd_cmd(0x48); ${LOOP} lcd_data(a[i]); lcd_cmd(0x80); ${LOOP} lcd_data(b[i]); }`,
        'a',
      ],
      'in a driver': [
        `${A} ${B} void up(char n, char *p) { lcd_command(0x40 | n << 3); ${LOOP} lcd_data(*p++); } void main() { up(0, b); }`,
        'b',
      ],
      'with one function for both kinds of byte': [
        `${A} void main() { send(0x28, 0); send(0x0C, 0); send(0x40 + 8, 0); ${LOOP} send(a[i], 1); }`,
        'a',
      ],
      'with names in another language': [
        `${A} void main() { befehl(0x38); befehl(0x0E); befehl(64); ${LOOP} zeichen(a[i]); }`,
        'a',
      ],
      "in mikroC's words": [
        `void f(char r) { const char a[] = {${DECIMAL}}; Lcd_Cmd(64); ${LOOP} Lcd_Chr_CP(a[i]); }`,
        'a',
      ],
      'with the address in a variable': [
        `${A} void f(char n) { char at = 0x40; at += n * 8; lcd_cmd(at); ${LOOP} lcd_data(a[i]); }`,
        'a',
      ],
      'with a constant from a missing header': [
        `${A} void main() { lcd_command(_BV(LCD_CGRAM)); ${LOOP} lcd_putc(pgm_read_byte(a + i)); }`,
        'a',
      ],
      'with the address set by a helper': [
        `${A} void main() { begin(0); ${LOOP} lcd_data(a[i]); } void begin(char n) { lcd_cmd(0x40 + n); }`,
        'a',
      ],
      'with the data sent by a helper': [
        `void rows() { ${A} ${LOOP} CharLCD(a[i]); } void main() { CmdLCD(0x40); rows(); }`,
        'a',
      ],
      'with a stray high bit': [
        `char a[] = {0, 10, 0x3F, 31, 14, 4, 0, 0}; void main() { lcd_cmd(0x40); ${LOOP} lcd_data(a[i]); }`,
        'a',
      ],
      'not after the address of row 2': [`${A} void f(char x) { lcd_cmd(0x80 | (0x40 + x)); ${LOOP} lcd_data(a[i]); }`],
      'not after a number that only lies in the range': [
        `${A} void main() { tempo(40); tempo(100); ${LOOP} lcd_data(a[i]); }`,
      ],
      'not after a letter': [`${A} void main() { lcd_write('H'); lcd_data(0x48); ${LOOP} lcd_data(a[i]); }`],
      'not text left in CGRAM': [
        'char a[] = "12345678"; void main() { lcd_cmd(0x40); lcd_puts(a); lcd_puts("12345678"); }',
      ],
      'not pins or delays in the load': [
        `${A} ${B} void main() { lcd_cmd(0x40); digitalWrite(a[0], 1); delay(b[1]); }`,
      ],
      'not the font of a graphic display': [
        `char a[][8] = {${'{0, 0x7E, 0x11, 0x11, 0x7E, 0, 0, 0},'.repeat(26)}}; void main() { lcd_cmd(0x40); lcd_data(a[0][0]); }`,
      ],
    }));

  it('follows a load into the driver and the header beside the file', async () => {
    const glyphs = await glyphsOf('main.c', '#include "screen.h"\nint main(void) { screen_put(0, a); }', {
      'screen.h': `static ${A}\nvoid screen_put(char n, unsigned char *p);`,
      'screen.c': `#include "screen.h"\nvoid screen_put(char n, unsigned char *p) { lcd_cmd(0x40 + n * 8); ${LOOP} lcd_data(p[i]); }`,
    });
    assert.deepEqual(
      glyphs.map(({ name, span }) => [name, span.file]),
      [['a', '/p/screen.h']],
    );
  });

  it('knows the slots that the code names', async () => {
    const code = `${A} ${B} byte c[2][8] = {{${DECIMAL}}, {${DECIMAL}}};\n// @lcd glyphs slot=6\nbyte d[] = {${DECIMAL}, ${DECIMAL}};
      void setup() { lcd.createChar(5, a); lcd.command(0x58); ${LOOP} lcd.write(b[i]); ${LOOP} lcd.createChar(i, c[i]); }`;
    assert.deepEqual(
      (await glyphsOf('a.ino', code)).map(({ slot }) => slot),
      [5, 3, 0, 1, 6, 7],
    );
  });
});
