import assert from 'node:assert/strict';
import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { cli, inScratchFolder, save } from './harness';

const TOO_SOON = 'init\ncmd 0x01\ndata "a"\n';
const places = (out: string) =>
  JSON.parse(out).diagnostics.map(({ file, line, rule }: never) => `${file}:${line} ${rule}`);

describe('lcd-lens lint', () => {
  inScratchFolder();

  it('prints a line for each diagnostic, and fails for a warning but not for information', async () => {
    save({ 'a.lcd': TOO_SOON });
    const { status, out } = await cli('lint', 'a.lcd');
    assert.equal(status, 1);
    assert.match(out, /^a\.lcd:2:5: warning: Clear Display takes 1\.52 ms.* \[busy-wait\]\n$/);
    assert.equal((await cli('lint', 'a.lcd', '--rule', 'busy-wait=info')).status, 0);
    assert.deepEqual(JSON.parse((await cli('lint', 'a.lcd', '--rule', 'busy-wait=off', '--format', 'json')).out), {
      version: 1,
      diagnostics: [],
    });
  });

  it('names the code page where it may be the cause of an odd character', async () => {
    // The degree sign in GBK.
    save({ 'a.lcd': Buffer.from('print "5\xA1\xE3"', 'latin1'), 'b.lcd': 'print "5¡"' });
    assert.match((await cli('lint', 'a.lcd')).out, /read as Windows-1252.*\[not-in-rom\]/);
    assert.doesNotMatch((await cli('lint', 'b.lcd')).out, /Windows-1252/);
  });

  it('says when text is off a screen whose size is only assumed', async () => {
    save({ 'a.c': 'int main(void) { lcd_init(); lcd_puts("Twenty columns wide!"); }' });
    assert.match((await cli('lint', 'a.c')).out, /size is taken to be 16x2.*\[off-screen\]/);
    assert.match((await cli('lint', 'a.c', '--set', 'module=16x2')).out, /does not wrap\. \[off-screen\]/);
  });

  it('walks folders, past hidden ones and unrelated code, and takes each file once', async () => {
    save({
      'p/b/a.lcd': TOO_SOON,
      'p/.git/a.lcd': TOO_SOON,
      'p/node_modules/a.lcd': TOO_SOON,
      'p/other.c': 'int (',
      'p/lcd.txt': '?',
    });
    const { out } = await cli('lint', 'p', join('p', 'b', 'a.lcd'), '--format', 'json');
    assert.deepEqual(places(out), [`${join('p', 'b', 'a.lcd')}:2 busy-wait`]);
  });

  it('finds in a folder what it finds by name, in drivers that never name the display', async () => {
    const driver = (pins: string, init: string) => `#include <reg51.h>
${pins}
void put(char isText, char byte) { int i; P1 = byte; A = isText; B = 1; B = 0; for (i = 0; i < 20; i++); }
void main(void) { unsigned i; for (i = 0; i < 9000; i++); ${init}
  put(0, 1);
  put(1, 'O'); put(1, 'K'); while (1); }`;
    const named = 'sbit rs = P2^0; sbit en = P2^1;\n#define A rs\n#define B en';
    save({
      'p/named/main.c': driver(named, 'put(0, 56); put(0, 12);'),
      'p/unnamed/main.c': driver('sbit A = P2^0; sbit B = P2^1;\n\n', 'put(0, 0x38); put(0, 0x0C);'),
    });
    const files = [join('p', 'named', 'main.c'), join('p', 'unnamed', 'main.c')];
    for (const operands of [files, ['p']]) {
      assert.deepEqual(
        places((await cli('lint', ...operands, '--format', 'json', '--rule', 'busy-margin=off')).out),
        files.map((file) => `${file}:7 busy-wait`),
      );
    }
  });

  it('reports what the files of one program share once', async () => {
    save({
      'main.c': '#include "lcd.h"\nint main(void) { lcd_init(); lcd_data(65); }\n',
      'lcd.h': 'void lcd_init(void);\nvoid lcd_cmd(int);\nvoid lcd_data(int);\n',
      'lcd.c': '#include "lcd.h"\nvoid lcd_init(void) {\n  lcd_cmd(0x38);\n  lcd_cmd(0x0C);\n  lcd_cmd(0xA8);\n}\n',
    });
    assert.deepEqual(places((await cli('lint', 'main.c', 'lcd.c', 'lcd.h', '--format', 'json')).out), [
      'lcd.c:5 invalid-address',
    ]);
  });

  it('goes on past a file that it cannot read, and then gives status 2', async () => {
    save({ 'a.lcd': TOO_SOON });
    const { status, out, err } = await cli('lint', 'missing.lcd', 'a.lcd');
    assert.deepEqual([status, out.includes('[busy-wait]'), err.includes('missing.lcd')], [2, true, true]);
  });

  it('keeps control characters from the terminal', async () => {
    save({ 'a.lcd': 'module \x1b]0;x\x07' });
    assert.doesNotMatch((await cli('lint', 'a.lcd')).out.trimEnd(), /\p{Cc}/u);
  });
});

describe('lcd-lens lint --fix', () => {
  inScratchFolder();
  const text = '// 20 °C\r\ninit\r\ncmd 0x01\r\ndata "a"\r\n';
  const encoders = {
    'UTF-8 with a BOM': (each: string) => Buffer.from(`\uFEFF${each}`),
    'UTF-16': (each: string) => Buffer.from(`\uFEFF${each}`, 'utf16le'),
    'Windows-1252': (each: string) => Buffer.from(each, 'latin1'),
  };
  for (const [name, encode] of Object.entries(encoders)) {
    it(`adds the wait and nothing else in ${name}`, async () => {
      save({ 'plain.lcd': text, 'a.lcd': encode(text) });
      assert.equal((await cli('lint', '.', '--fix')).status, 0);
      const fixed = readFileSync('plain.lcd', 'utf8');
      assert.equal(fixed.replace(/wait [\d.]+ ?[mu]s\r\n(?=data)/, ''), text);
      assert.notEqual(fixed, text);
      assert.deepEqual([readFileSync('a.lcd'), readdirSync('.')], [encode(fixed), ['a.lcd', 'plain.lcd']]);
    });
  }

  it('leaves other findings, and does not touch a file that needs no wait', async () => {
    save({ 'a.lcd': 'data "°"' });
    const before = statSync('a.lcd');
    const { status, out } = await cli('lint', 'a.lcd', '--fix');
    assert.deepEqual([status, out.includes('[not-in-rom]'), statSync('a.lcd').mtimeMs], [1, true, before.mtimeMs]);
  });

  it('refuses a file whose bytes it could not give back', async () => {
    const bytes = Buffer.from(`\uFEFF// \uD800\n${TOO_SOON}`, 'utf16le');
    save({ 'a.lcd': bytes });
    const { status, out } = await cli('lint', 'a.lcd', '--fix');
    assert.deepEqual([status, out.includes('[busy-wait]'), readFileSync('a.lcd')], [2, true, bytes]);
  });

  if (process.platform !== 'win32') {
    it('keeps the mode of the file, and a link to it', async () => {
      save({ 'real.lcd': TOO_SOON });
      chmodSync('real.lcd', 0o640);
      symlinkSync('real.lcd', 'link.lcd');
      assert.equal((await cli('lint', 'link.lcd', 'real.lcd', '--fix')).status, 0);
      assert.deepEqual([lstatSync('link.lcd').isSymbolicLink(), statSync('real.lcd').mode & 0o777], [true, 0o640]);
      assert.equal(readFileSync('real.lcd', 'utf8').match(/wait/g)?.length, 1);
    });
  }
});
