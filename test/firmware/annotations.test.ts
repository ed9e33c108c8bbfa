import assert from 'node:assert/strict';
import { runC, runFiles, runSketch, sketch } from './run';

const DRIVER = `#include <reg51.h>
sbit RS = P3^0; sbit EN = P3^1;
void lcd_put(char c, char m) { P1 = c; RS = m; EN = 1; EN = 0; delay_ms(3); }
void lcd_init(void) { lcd_put(0x38, 0); lcd_put(0x0C, 0); lcd_put(0x01, 0); }
void lcd_text(char *s) { while (*s) lcd_put(*s++, 1); }
`;

describe('firmware annotations', () => {
  for (const pins of [
    'rs=P3_0 e=P3_1 data=P1',
    'rs=RS e=EN data=P1',
    'rs=P3.0 e=P3^1 d0=P1_0 d1=P1_1 d2=P1_2 d3=P1_3 d4=P1_4 d5=P1_5 d6=P1_6 d7=P1_7',
  ]) {
    it(`takes the pins ${pins}`, async () => {
      const { rows, firmware } = await runC(
        `${DRIVER}// @lcd pins ${pins}\nvoid main() { lcd_init(); lcd_text("hi"); }`,
      );
      assert.deepEqual([rows[0], firmware.found!.startsWith('Wired as annotated')], ['hi', true]);
    });
  }

  it('intercepts the byte functions that it names, and only hints at their timing', async () => {
    const main = 'int main() { order(0x38); order(0x0C);\norder(1);\nletter(72); both(1, 105); }';
    const { rows, problems, hints } = await runC(`// @lcd driver cmd=order data=letter send=both(rs,byte)\n${main}`);
    assert.deepEqual([rows[0], problems, hints], ['Hi', [], ['busy-wait:3']]);
  });

  it('recognises a missing driver by its names', async () => {
    const { rows, problems } = await runC(
      '#include "lcd.h"\nint main() { lcd_init(LCD_DISP_ON); lcd_clrscr(); lcd_gotoxy(2, 1); lcd_puts("ab"); lcd_putc(99); }',
    );
    assert.deepEqual([rows, problems], [['', '  abc'], []]);
  });

  it("follows CCS's own driver: from 1, with form feeds, and any row but 1 the second", async () => {
    const { rows } = await runC(
      '#include <16F877A.h>\n#include <lcd.c>\nvoid main() { lcd_init(); printf(lcd_putc, "x\\f%u", 7); lcd_gotoxy(2, 0); lcd_putc("ab"); }',
    );
    assert.deepEqual(rows, ['7', ' ab']);
  });

  it("goes to the second row on a line feed in CCS's driver", async () => {
    const { rows } = await runC(
      '#include <16F877A.h>\n#include <lcd.c>\nvoid main() { lcd_init(); lcd_putc("a\\nb"); }',
    );
    assert.deepEqual(rows, ['a', 'b']);
  });

  it("keeps the text over a missing driver's home, and not over its clear", async () => {
    const rowAfter = async (call: string) =>
      (await runC(`int main() { lcd_init(); lcd_puts("abc"); ${call}; lcd_puts("x"); }`)).frames.at(-1)!.rows[0];
    assert.deepEqual([await rowAfter('lcd_home()'), await rowAfter('lcd_clear()')], ['xbc', 'x']);
  });

  it('takes an ignore comment above a call of several lines, or after its last', async () => {
    const problemsWith = async (above: string, after: string) => {
      const call = `${above}\nlcd_cmd(0x80\n| 0x28); ${after}`;
      return (await runC(`int main() { lcd_init();\n${call}\nlcd_putc(65); }`)).problems;
    };
    const ignore = '// @lcd ignore invalid-address';
    assert.deepEqual(await problemsWith('', ''), ['invalid-address:3']);
    assert.deepEqual([await problemsWith(ignore, ''), await problemsWith('', ignore)], [[], []]);
  });

  it('falls back on byte functions whose bodies lead to no pins', async () => {
    const { rows } = await runC(
      'void lcd_write(int rs, int value) { spi_send(value, rs); }\nint main() { lcd_write(0, 0x28); lcd_write(0, 12); lcd_write(1, 65); }',
    );
    assert.equal(rows[0], 'A');
  });

  it('builds with other files and defines', async () => {
    const { rows } = await runFiles({
      'main.c':
        '// @lcd build with=far/away/from/here/driver.c define=BOARD=2\nvoid main() { lcd_init();\n#if BOARD == 2\nlcd_text("two");\n#endif\n}',
      'far/away/from/here/driver.c': DRIVER,
    });
    assert.equal(rows[0], 'two');
  });

  it('previews a function after init, and offers those that draw', async () => {
    const text = sketch(
      'lcd.print("Splash screen"); delay(2000);',
      'if (digitalRead(2)) page();',
      'void line() { lcd.print("Menu"); } void page() { line(); } void beep() { tone(3, 440); }',
    );
    const { rows, firmware } = await runSketch(text, { entry: 'page' });
    assert.deepEqual([rows[0], firmware.drawingFunctions.map(({ name }) => name)], ['Menu', ['line', 'page']]);
    assert.equal(firmware.entry!.name, 'setup');
    assert.equal((await runSketch(`${text}\n// @lcd build entry=page`)).rows[0], 'Menu');
  });

  it("takes the vendor's names for pins, also where the project defines them itself", async () => {
    const { rows, problems, firmware } = await runC(`// @lcd pins rs=PD0 e=PD2 data=LCD_PORT
      #define PORTC (*(volatile unsigned char *)0x35)
      #define PORTD (*(volatile unsigned char *)0x32)
      #define LCD_PORT PORTC
      #define PD0 0
      #define PD2 2
      #include <util/delay.h>
      void put(char c, char r) { PORTC = c; PORTD = r << PD0 | 1 << PD2; _delay_us(1); PORTD = r << PD0; _delay_ms(1); }
      int main(void) { _delay_ms(50); put(0x38, 0); put(0x0C, 0); put('A', 1); }`);
    assert.deepEqual([rows[0], problems], ['A', []]);
    assert.match(firmware.found!, /^Wired as annotated: RS PD0, E PD2, D0-D7 PC0 to PC7/);
  });

  it('lints a driver that has no main from its init function', async () => {
    const { problems, commands } = await runC(
      DRIVER.replace('delay_ms(3)', 'delay_us(60)').replace('0x01, 0);', '0x01, 0); lcd_put(6, 0);'),
    );
    assert.deepEqual([commands, problems], [[0x38, 0x0c, 0x01, 0x06], ['busy-wait:4']]);
  });

  for (const [comment, message] of [
    ['pins rs=P3_0 ee=P3_1 data=P1', /"ee" is not a signal. Did you mean "e"/],
    ['pins rs=P3_0 e=P3_1', /also needs d4/],
    ['pins rs=left e=P3_1 data=P1', /"left" is not a pin/],
    ['driver cmnd=x', /Did you mean "cmd"/],
    ['driver send=write', /order of its arguments/],
    ['delay Wait=soon', /as a time/],
    ['assume level', /a number or text/],
    ['build entry=lcd_txt', /no function "lcd_txt". Did you mean "lcd_text"/],
    ['build clock=fast', /not a clock/],
    ['build with=gone.c', /"gone.c" was not found/],
  ] as const) {
    it(`explains "${comment}", and still previews`, async () => {
      const { analysis, rows, problems } = await runC(
        `// @lcd ${comment}\n${DRIVER}void main() { delay_ms(50); lcd_init(); lcd_text("hi"); }`,
      );
      assert.deepEqual([rows[0], problems], ['hi', ['syntax:1']]);
      assert.match(analysis.diagnostics[0].message, message);
    });
  }
});
