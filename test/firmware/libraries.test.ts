import assert from 'node:assert/strict';
import { TRANSFER } from '../../src/rig/trace';
import { runC, runSketch, sketch } from './run';

const i2c = (type: string, constructor: string, setup: string) =>
  `#include <${type}.h>\n${type} lcd${constructor};\nvoid setup() { ${setup} }\nvoid loop() {}`;
const printed = async (code: string, globals = '') => (await runSketch(sketch(code, '', globals))).text;

describe('library models', () => {
  it("sends LiquidCrystal's begin twice, with its waits", async () => {
    const { commands, analysis } = await runSketch(sketch(''));
    // The second wake-up meets a controller in 4-bit mode, where 3 3 3 2 is the bytes 33, then 3 and 2.
    assert.deepEqual(
      commands,
      [0x3f, 0x3f, 0x3f, 0x2f, 0x20, 0x0c, 0x01, 0x06, 0x33, 0x3f, 0x2f, 0x28, 0x0c, 0x01, 0x06],
    );
    const [first, second, third, fourth] = analysis.trace.transfers.timeNs;
    assert.deepEqual([second - first, third - second, fourth - third], [4_602_000, 4_602_000, 252_000]);
  });

  // After begin(), the display is on with no cursor, and the address counts up. The bytes are the HD44780U's Table 6.
  for (const [calls, bytes] of [
    ['clear home', [0x01, 0x02]],
    ['noDisplay display', [0x08, 0x0c]],
    ['cursor blink noCursor noBlink', [0x0e, 0x0f, 0x0d, 0x0c]],
    ['scrollDisplayLeft scrollDisplayRight', [0x18, 0x1c]],
    ['rightToLeft autoscroll leftToRight noAutoscroll', [0x04, 0x05, 0x07, 0x06]],
  ] as const) {
    it(`sends the instructions of ${calls}`, async () => {
      const { commands } = await runSketch(sketch(calls.replace(/\w+/g, 'lcd.$&();')));
      assert.deepEqual(commands.slice(-bytes.length), bytes);
    });
  }

  it('moves the cursor and wraps lines as hd44780 does', async () => {
    const run = (code: string) => runSketch(i2c('hd44780_I2Cexp', '', `lcd.begin(16, 2); ${code}`));
    assert.deepEqual((await run('lcd.moveCursorRight(); lcd.moveCursorLeft();')).commands.slice(-2), [0x14, 0x10]);
    const print = 'lcd.setCursor(14, 0); lcd.print("abcd");';
    assert.equal((await run(`lcd.lineWrap(); ${print}`)).rows[1], 'cd');
    assert.equal((await run(`lcd.lineWrap(); lcd.noLineWrap(); ${print}`)).rows[1], '');
  });

  it('switches the backlight of a backpack', async () => {
    for (const [code, on] of [
      ['lcd.backlight();', true],
      ['lcd.backlight(); lcd.noBacklight();', false],
      ['lcd.setBacklight(1);', true],
      ['lcd.backlight(); lcd.setBacklight(0);', false],
    ] as const) {
      const { analysis } = await runSketch(i2c('LiquidCrystal_I2C', '(0x27, 16, 2)', `lcd.init(); ${code}`));
      assert.equal(analysis.trace.lighting.at(-1)!.on, on, code);
    }
  });

  it('shows all of one row of 16, which begin() runs in 1-line mode', async () => {
    const { rows, problems } = await runSketch(sketch('lcd.print("0123456789ABCDEF");').replace('16, 2', '16, 1'));
    assert.deepEqual([rows, problems], [['0123456789ABCDEF'], []]);
  });

  it('uses eight wires when the constructor has ten pins', async () => {
    const { rows, analysis } = await runSketch(
      sketch('lcd.print("wide");').replace('5, 4, 3, 2', '2, 3, 4, 5, 6, 7, 8, 9'),
    );
    assert.deepEqual([rows[0], analysis.trace.transfers.flags[0] & TRANSFER.fourWire], ['wide', 0]);
  });

  it('clamps the row in LiquidCrystal, and not in LiquidCrystal_I2C', async () => {
    assert.deepEqual((await runSketch(sketch('lcd.setCursor(1, 2); lcd.print("x");'))).rows, ['', ' x']);
    const { commands } = await runSketch(i2c('LiquidCrystal_I2C', '(0x27, 16, 2)', 'lcd.init(); lcd.setCursor(1, 2);'));
    assert.equal(commands.at(-1), 0x95);
  });

  it("has LiquidCrystal_I2C's wrong rows on a 16x4, and its dark backlight", async () => {
    const { rows, problems, analysis } = await runSketch(
      i2c('LiquidCrystal_I2C', '(0x27, 16, 4)', 'lcd.init(); lcd.setCursor(0, 2); lcd.print("x");'),
    );
    assert.deepEqual([rows, problems], [['', '', '    x', ''], ['row-offset:3']]);
    assert.equal(analysis.trace.lighting.at(-1)!.on, false);
  });

  for (const [type, constructor, begin] of [
    ['LiquidCrystal_I2C', '(0x27, 20, 4)', 'begin()'],
    ['LiquidCrystal_I2C', '(0x27, 2, 1, 0, 4, 5, 6, 7, 3, POSITIVE)', 'begin(20, 4)'],
    ['LiquidCrystal_I2C', ' = LiquidCrystal_I2C(0x3F, 20, 4)', 'init()'],
    ['hd44780_I2Cexp', '', 'begin(20, 4)'],
    ['LiquidCrystal_PCF8574', '(0x27)', 'begin(20, 4)'],
  ]) {
    it(`takes ${type}${constructor} with ${begin}`, async () => {
      const { rows, problems } = await runSketch(
        i2c(type, constructor, `lcd.${begin}; lcd.setCursor(18, 3); lcd.print(F("ok"));`),
      );
      assert.deepEqual([rows, problems], [['', '', '', `${' '.repeat(18)}ok`], []]);
    });
  }

  it("goes back to DDRAM after hd44780's createChar, and succeeds with 0", async () => {
    const { rows } = await runSketch(
      i2c(
        'hd44780_I2Cexp',
        '',
        'byte dots[8] = {1}; int status = lcd.begin(16, 2); lcd.createChar(1, dots); lcd.print(status); lcd.write(1);',
      ),
    );
    assert.equal(rows[0], '0①');
  });

  it("colours rgb_lcd's backlight", async () => {
    const { analysis } = await runSketch(
      i2c('rgb_lcd', '', 'lcd.begin(16, 2); lcd.setRGB(255, 16, 0); lcd.print("x");'),
    );
    assert.deepEqual([analysis.trace.setup.bus, analysis.trace.lighting.at(-1)!.color], ['i2c', '#ff1000']);
  });

  it('shows the first of two displays, and says so', async () => {
    const { rows, analysis } = await runSketch(
      i2c(
        'LiquidCrystal_I2C',
        '(0x27, 16, 2), other(0x26, 16, 2)',
        'lcd.init(); other.init(); other.print("two"); lcd.print("1");',
      ),
    );
    assert.equal(rows[0], '1');
    assert.match(analysis.assumptions.join(), /more than one display/);
  });

  it('reaches a display through a pointer, a reference and a subclass', async () => {
    const { rows } = await runSketch(`#include <LiquidCrystal.h>
      struct Screen : LiquidCrystal { Screen() : LiquidCrystal(1, 2, 3, 4, 5, 6) {} void title(const char *t) { home(); print(t); } };
      void suffix(Print &out) { out.print('!'); }
      Screen *screen;
      void setup() { screen = new Screen(); screen->begin(16, 2); screen->title("Hi"); suffix(*screen); } void loop() {}`);
    assert.equal(rows[0], 'Hi!');
  });

  it("counts from 1 in mikroC's calls", async () => {
    const { rows, problems } =
      await runC(`sbit LCD_RS_Direction at TRISB4_bit; const char dots[] = {0, 10, 31, 31, 14, 4, 0, 0};
      void main() { char i, text[7]; Lcd_Init(); Lcd_Cmd(64); for (i = 0; i < 8; i++) Lcd_Chr_Cp(dots[i]);
        IntToStr(-42, text); Lcd_Out(1, 1, text); LCD_Chr(2, 3, 0); Lcd_Out_Cp("ok"); }`);
    assert.deepEqual([rows, problems], [['   -42', '  ⓪ok'], []]);
  });
});

describe("Arduino's Print and String", () => {
  // The expected texts are the examples of the Arduino language reference.
  for (const [code, text] of [
    ["lcd.print(78); lcd.print(1.23456); lcd.print('N');", '781.23N'],
    ['lcd.print(78, BIN); lcd.print(78, OCT); lcd.print(78, HEX);', '10011101164E'],
    ['lcd.print(1.23456, 0); lcd.print(1.23456, 4);', '11.2346'],
    ['lcd.print(byte(65)); lcd.print(char(65)); lcd.write(65); lcd.print(true);', '65AA1'],
    ['lcd.print(-1, HEX);', 'FFFFFFFF'],
    ["lcd.print(String(45, HEX) + String(5.698, 3) + 7 + 'x');", '2d5.6987x'],
    ['String s = "Hello"; s.toUpperCase(); s += 1.5; s.remove(1, 2); s[0] = \'J\'; lcd.print(s);', 'JLO1.50'],
    ['String s = " a=12 "; s.trim(); lcd.print(s.substring(s.indexOf(\'=\') + 1).toInt() + s.length());', '16'],
    ['String a = "x", b = a; b.concat("y"); lcd.print(a == "x" && b != a ? b.c_str() : "no");', 'xy'],
    ['char t[9]; sprintf(t, "%f %d", 1.5, 300 * 300); lcd.print(t);', '? 24464'],
    ['lcd.print(map(512, 0, 1023, 0, 100)); lcd.print(constrain(7, 0, 5));', '505'],
  ]) {
    it(code, async () => assert.equal(await printed(code), text));
  }

  it('has 32-bit ints and float printf on an ESP32', async () => {
    const { text } = await runSketch(`#include <WiFi.h>\n${sketch('lcd.printf("%.1f %d", 1.5, 300 * 300);')}`);
    assert.equal(text, '1.5 90000');
  });

  // What avr-libc's printf lacks. The texts are those that glibc prints.
  for (const [args, text] of [
    ['"%*d|%*d|%.*f", 4, 7, -3, 7, 2, 1.0', '   7|7  |1.00'],
    ['"%06.1f|%+.0f|%.0f", -2.25, 2.5, 3.5', '-002.2|+2|4'],
    ['"%.1e|%g|%g", 1234.5, 0.5, 1e-5', '1.2e+03|0.5|1e-05'],
    ['"%hhu|%hd|%lld", 257, 65535, 1LL << 33', '1|-1|8589934592'],
  ]) {
    it(`has printf(${args}) on an ESP32`, async () => {
      assert.equal((await runSketch(`#include <WiFi.h>\n${sketch(`lcd.printf(${args});`)}`)).text, text);
    });
  }

  it("ends in the write() of the program's own Print class", async () => {
    const own = 'struct Upper : public Print { size_t write(uint8_t c) { return lcd.write(toupper(c)); } } upper;';
    assert.equal(await printed('upper.print("a"); upper.print(1.5);', own), 'A1.50');
  });

  it('lets text overrun its buffer by a little, as it does on hardware', async () => {
    assert.equal(
      await printed('char t[4]; int after = 0x4142; strcpy(t, "four"); lcd.print(t); lcd.print(after);'),
      'four16706',
    );
  });

  it('keeps a write just past a table from changing a string', async () => {
    assert.equal(await printed('values[3] = 1.5; lcd.print("safe");', 'float values[3];'), 'safe');
  });

  it('calls a method, not the global of its name', async () => {
    const globals = 'struct Page { void show() { lcd.print("page"); } void open() { show(); } } show;';
    assert.equal(await printed('show.open();', globals), 'page');
  });

  it('has std::array, make_unique and arrays from new', async () => {
    const code = `std::array<byte, 2> pair = {1, 2}; auto cell = std::make_unique<Cell>(3); int *more = new int[2]{4, 5};
      lcd.print(pair.at(1) + pair.size()); lcd.print(cell->value); lcd.print(more[1]);`;
    assert.equal(await printed(code, 'struct Cell { int value; Cell(int v) : value(v) {} };'), '435');
  });

  it('takes a sketch that no Uno could hold for one on a larger board', async () => {
    assert.equal(await printed('picture[40000] = 7; lcd.print(picture[40000]);', 'uint16_t picture[76800];'), '7');
  });

  it('takes an array whose length is known only at run time', async () => {
    assert.equal(
      await printed(
        'int n = analogRead(0) / 256; Big items[n]; items[1].name[0] = 65; lcd.print(items[1].name);',
        'struct Big { char name[200]; };',
      ),
      'A',
    );
  });
});
