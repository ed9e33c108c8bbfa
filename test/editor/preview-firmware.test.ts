import assert from 'node:assert/strict';
import { eventually, useEditor } from './harness';
import { assertDrawn, openPreview, unfold } from './preview-panel';

const sketch = (setup: string, loop = '', more = '') => `#include <LiquidCrystal.h>
LiquidCrystal lcd(12, 11, 5, 4, 3, 2);
${more}
void setup() {
  lcd.begin(16, 2);
  ${setup}
}
void loop() {
  ${loop}
}
`;

const DRIVER = `#include <avr/io.h>
#include <util/delay.h>
#include "lcd.h"
#define RS 0
#define EN 1
static void send(unsigned char value) {
  PORTD = value;
  PORTB |= 1 << EN;
  _delay_us(1);
  PORTB &= ~(1 << EN);
  _delay_ms(5);
}
void lcd_cmd(unsigned char value) { PORTB &= ~(1 << RS); send(value); }
void lcd_puts(const char *text) { PORTB |= 1 << RS; while (*text) send(*text++); }
void lcd_init(void) {
  DDRB = DDRD = 0xFF;
  _delay_ms(50);
  lcd_cmd(0x38);
  lcd_cmd(0x0C);
  lcd_cmd(0x01);
  lcd_cmd(0x80);
}
`;

describe('preview of firmware', () => {
  const editor = useEditor({
    files: {
      'avr/lcd.h': 'void lcd_init(void);\nvoid lcd_puts(const char *text);\n',
      'avr/lcd.c': DRIVER,
      'avr/main.c': '#include "lcd.h"\nint main(void) {\n  lcd_init();\n  lcd_puts("own driver");\n  for (;;);\n}\n',
    },
  });
  afterEach(() => editor.closeAll());

  it('draws a sketch as it is typed, and holds the screen over a half-typed call', async () => {
    const panel = await openPreview(editor, 'typed/typed.ino', sketch('lcd.print("Hi"); // here'));
    await assertDrawn(panel, 'Hi');
    assert.match(await panel.innerText('#about'), /LiquidCrystal/);
    await editor.select('"Hi', 'end');
    await editor.type(' there');
    await assertDrawn(panel, 'Hi there');
    await editor.select('// here', 'end');
    await editor.type('\nlcd.print("!');
    await panel.locator('#held', { hasText: 'Line 7' }).waitFor();
    await assertDrawn(panel, 'Hi there');
    await editor.type('");');
    await assertDrawn(panel, 'Hi there!');
    await editor.select('// here', 'end');
    await editor.type('\nlcd.');
    await panel.locator('#held', { hasText: 'Line 7' }).waitFor();
    await assertDrawn(panel, 'Hi there!');
  });

  it('stays on the program while its driver is edited, and leads from a cell back to the call', async () => {
    const panel = await openPreview(editor, 'avr/main.c');
    await assertDrawn(panel, 'own driver');
    await editor.open('avr/lcd.c');
    await editor.select('0x80');
    await editor.type('0xC0');
    await assertDrawn(panel, '', 'own driver');
    assert.equal(await panel.textContent('#file'), 'main.c');
    await panel.locator('#display [role=gridcell]').nth(16).click();
    await eventually(async () => {
      const line = await editor.evaluate(
        ({ window: { activeTextEditor: at } }) => at?.document.lineAt(at.selection.start).text,
      );
      assert.equal(line, '  lcd_puts("own driver");');
    });
  });

  it('steps through the passes of the main loop', async () => {
    const counting = sketch('', 'lcd.home(); lcd.print(++count); delay(1000);', 'int count;');
    const panel = await openPreview(editor, 'count/count.ino', counting);
    await assertDrawn(panel, '1');
    await unfold(panel, 'timeline');
    await panel.selectOption('#unit', 'pass');
    await panel.click('[title="Step forward"]');
    await assertDrawn(panel, '2');
    await panel.click('[title="Step forward"]');
    await assertDrawn(panel, '3');
    assert.match(await panel.innerText('#timeline summary'), /Loop pass 3 of/);
  });

  it('follows an assumed input as it is changed, and saves it in the file', async () => {
    const name = 'sensor/sensor.ino';
    const panel = await openPreview(editor, name, sketch('lcd.print("A0="); lcd.print(analogRead(A0));'));
    await unfold(panel, 'inputs');
    await panel.fill('#inputs input', '77');
    await assertDrawn(panel, 'A0=77');
    await panel.press('#inputs input', 'ArrowUp');
    await assertDrawn(panel, 'A0=78');
    await panel.fill('#inputs input', '7*/');
    await panel.locator('#inputs [aria-invalid=true]').waitFor();
    await panel.getByText('Save in file').click();
    await panel.locator('#inputs', { hasText: 'from the file' }).waitFor();
    assert.match(await editor.text(name), /^\/\/ @lcd assume analogRead\S*=78\n#include/);
    await assertDrawn(panel, 'A0=78');
  });

  it('goes past the default screen to the frame that an input changes', async () => {
    const loop = 'lcd.print("first"); delay(2000); lcd.clear(); lcd.print(analogRead(A1)); delay(500); lcd.clear();';
    const panel = await openPreview(editor, 'pages/pages.ino', sketch('', loop));
    await assertDrawn(panel, 'first');
    await unfold(panel, 'inputs');
    await panel.fill('#inputs input', '321');
    await assertDrawn(panel, '321');
  });

  it('previews one function, also after a reload, and goes back to the whole program', async () => {
    const menu = sketch('lcd.print("splash");', '', 'void showMenu() { lcd.clear(); lcd.print("menu"); }');
    await openPreview(editor, 'menu/menu.ino', menu);
    await editor.evaluate(async ({ commands, window }) => {
      await commands.executeCommand('lcdLens.openPreview', window.activeTextEditor!.document.uri, 'showMenu');
    });
    await assertDrawn(await editor.webview('#display'), 'menu');
    await editor.reload();
    const panel = await editor.webview('#display [role=row]');
    await assertDrawn(panel, 'menu');
    await panel.click('#entry button');
    await assertDrawn(panel, 'splash');
  });

  it('says why nothing reached a display', async () => {
    const panel = await openPreview(editor, 'none/none.c', 'int main(void) { return 0; }\n');
    assert.match(await panel.innerText('#advice'), /@lcd/);
  });
});
