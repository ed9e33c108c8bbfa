import { decode } from 'fast-png';
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join, resolve, win32 } from 'node:path';
import { corePath, pathNamer } from '../../src/cli/files';
import { analyze } from '../../src/cli/library';
import { cli, inScratchFolder, save } from './harness';

const report = async (...args: string[]) => JSON.parse((await cli('render', ...args, '--format', 'json')).out);
const trimmed = (rows: string[]) => rows.map((row) => row.trimEnd());

const SKETCH = `#include <LiquidCrystal.h>
LiquidCrystal lcd(12, 11, 5, 4, 3, 2);
void about() { lcd.clear(); lcd.print("About"); }
void setup() { lcd.begin(16, 2); lcd.print(analogRead(A0)); }
void loop() {}
`;

describe('lcd-lens render', () => {
  inScratchFolder();

  it('draws the screen as text, with what it assumed', async () => {
    save({ 'a.lcd': 'module 8x2\nprint "Hi"' });
    const { status, out } = await cli('render', 'a.lcd');
    assert.equal(status, 0);
    assert.ok(out.startsWith('┌────────┐\n│Hi      │\n│        │\n└────────┘\n'));
    assert.match(out, /Assumed: .*"init"/);
  });

  it('gives the JSON report', async () => {
    save({ 'a.lcd': 'module 8x1\nwait 1s\ncmd 0x30 0x0E\ndata "L"\n  zork' });
    const { version, module, screen, frames, diagnostics } = await report('a.lcd');
    assert.deepEqual([version, module], [1, { name: '8x1', columns: 8, rows: 1, controller: 'hd44780', rom: 'a00' }]);
    const { dots, cursor, ...frame } = screen;
    // Three transfers of 1.2 µs, and the pace of 53 µs twice.
    assert.deepEqual(frame, { timeUs: 1_000_110, rows: ['L       '], codes: [[76, ...Array(7).fill(32)]] });
    assert.deepEqual(
      [dots.length, dots[6], cursor, frames.at(-1)],
      [8, '#####'.padEnd(40, '.'), { column: 1, row: 0 }, frame],
    );
    const { rule, severity, file, line, column } = diagnostics[0];
    assert.deepEqual([rule, severity, file, line, column], ['syntax', 'error', 'a.lcd', 5, 3]);
  });

  it('takes --at, --strict and --set, which the file beats', async () => {
    save({ 'a.lcd': 'rom a02\nprint "a"\nwait 1s\npace 1ms\ncmd 1\ndata "xy"' });
    assert.deepEqual(trimmed((await report('a.lcd', '--at', '0.5s')).screen.rows), ['a', '']);
    assert.deepEqual(trimmed((await report('a.lcd', '--strict')).screen.rows), ['y', '']);
    const { module } = await report('a.lcd', '--set', 'module=20x4', '--set=rom=cyrillic');
    assert.deepEqual([module.name, module.rom], ['20x4', 'a02']);
  });

  it('fails for an error, not for a warning, and shows the rest', async () => {
    save({ 'warning.lcd': 'cmd 1\ndata "a"', 'error.lcd': 'prnt\nprint "rest"' });
    assert.equal((await cli('render', 'warning.lcd')).status, 0);
    const { status, out } = await cli('render', 'error.lcd');
    assert.equal(status, 1);
    assert.match(out, /│rest[^]*^error\.lcd:1:1: error: .* \[syntax\]$/m);
  });

  it('writes images, told by the name of --out, and keeps messages out of them', async () => {
    save({ 'a.lcd': 'print "<b>&"\nzork' });
    const { out, err } = await cli('render', 'a.lcd', '--out', 'a.png');
    assert.ok(decode(readFileSync('a.png')).width > 100);
    assert.deepEqual([out, err.includes('[syntax]')], ['', true]);
    assert.match((await cli('render', 'a.lcd', '--format', 'svg')).out, /^<svg(?:(?!<b>)[^])*<\/svg>\n$/);
  });

  it('runs a sketch, with --assume and --entry', async () => {
    save({ 'a.ino': SKETCH });
    assert.match((await cli('render', 'a.ino')).out, /LiquidCrystal[^]*--assume.*analogRead[^]*--entry.*about/);
    assert.equal((await report('a.ino', '--assume', 'analogRead=77')).screen.rows[0].trim(), '77');
    assert.equal((await report('a.ino', '--entry', 'about')).screen.rows[0].trim(), 'About');
  });

  it('sends all of a long report through a pipe', () => {
    save({ 'a.lcd': 'print "ab"\nrepeat 5000\nshift display left\nshift display right\nwait 1s\nend' });
    const start = `require(process.argv[1]).runAsProcess(['render', 'a.lcd', '--format', 'json'])`;
    const args = ['--require', require.resolve('tsx/cjs'), '--eval', start, join(__dirname, '../../src/cli/main.ts')];
    const { stdout, status } = spawnSync(process.execPath, args, { encoding: 'utf8', maxBuffer: 1 << 26 });
    assert.deepEqual([status, JSON.parse(stdout).frames.length], [0, 5001]);
  });
});

describe('a wrong call', () => {
  inScratchFolder();
  const cases: [string, RegExp][] = [
    ['rendr a.lcd', /Did you mean "render"/],
    ['a.lcd', /Did you mean "render a.lcd"/],
    ['constructor', /Unknown command/],
    ['render', /needs a FILE/],
    ['render a.lcd b.lcd', /one too many/],
    ['render missing.lcd', /Cannot read missing.lcd: no such file/],
    ['render .', /it is a folder/],
    ['render a.lcd --formt json', /Did you mean "--format"/],
    ['render a.lcd --format jsn', /Did you mean "json"/],
    ['render a.lcd --out --strict', /--out needs a value/],
    ['render a.lcd --strict=no', /takes no value/],
    ['render a.lcd --at 5', /Give it a unit/],
    ['render a.lcd --set module', /NAME=VALUE/],
    ['render a.lcd --set modul=8x1', /Did you mean "module"/],
    ['render a.lcd --out ./a.lcd', /would overwrite/],
    ['render a.lcd --out no/a.svg', /Cannot write/],
    ['lint a.lcd --rule busy-wiat=off', /Did you mean "busy-wait"/],
    ['lint a.lcd --rule syntax=loud', /not a severity/],
    ['decode 0x100', /does not fit/],
    ['decode 0C', /Did you mean "0x0C"/],
    ['export a.lcd', /--to c or --to arduino/],
    ['modules all', /no operand/],
  ];
  for (const [call, message] of cases) {
    it(`gives status 2: ${call}`, async () => {
      save({ 'a.lcd': 'init' });
      const { status, out, err } = await cli(...call.split(' '));
      assert.deepEqual([status, out, readFileSync('a.lcd', 'utf8')], [2, '', 'init']);
      assert.match(err, message);
    });
  }
});

describe('the other commands', () => {
  inScratchFolder();

  it('decode instructions and data', async () => {
    assert.match(
      (await cli('decode', '38h', '1')).out,
      /Function Set[^]*N=1 +2 lines[^]*37 µs[^]*Clear Display[^]*1\.52 ms/,
    );
    assert.match((await cli('decode', '0x80|0x14', '--set', 'module=20x4')).out, /column 0, row 2/);
    assert.match((await cli('decode', '--data', '0xB2', '--set', 'rom=european')).out, /'°'/);
  });

  it('list the modules', async () => {
    assert.match((await cli('modules')).out, /^TC1604A-04 +16x4 +00 40 10 50 +SPLC780D1/m);
    assert.equal(JSON.parse((await cli('modules', '--format', 'json')).out).modules.length, 16);
  });

  it('export a script, but not one with an error', async () => {
    save({ 'a.lcd': 'print "a"', 'b.lcd': 'init\nprnt', 'c.c': '' });
    assert.match((await cli('export', 'a.lcd', '--to', 'c')).out, /\{LCD_DATA, 'a', 53\}/);
    const { status, out, err } = await cli('export', 'b.lcd', '--to', 'arduino');
    assert.deepEqual([status, out, err.includes('line 2')], [1, '', true]);
    assert.equal((await cli('export', 'c.c', '--to', 'c')).status, 2);
  });

  it('have help', async () => {
    assert.match((await cli('--help')).out, /render FILE[^]*lint FILE\.\.\./);
    assert.match((await cli('lint', '-h')).out, /--format text\|json\|sarif/);
    assert.equal((await cli()).status, 2);
  });
});

describe('the library', () => {
  inScratchFolder();

  it('gives the report of a file or of text', async () => {
    save({ 'a.lcd': 'print "file"', 'codes.h': '#define TEXT "text"' });
    assert.deepEqual(await analyze('a.lcd'), await report('a.lcd'));
    const { screen } = await analyze(
      { path: 'new.c', text: '#include "codes.h"\n// @lcd text\nchar s[] = TEXT;' },
      { settings: { module: '8x1', vdd: 5 } },
    );
    assert.deepEqual(screen.rows, ['text    ']);
  });

  it('takes inputs for firmware', async () => {
    assert.equal(
      (await analyze({ path: 'a.ino', text: SKETCH }, { assume: { analogRead: 5 } })).screen.rows[0].trim(),
      '5',
    );
  });

  it('rejects a wrong option or a missing file', async () => {
    await assert.rejects(analyze({ text: '' }, { at: 'soon' }), /not a time/);
    await assert.rejects(analyze(resolve('none.lcd')), /Cannot read/);
  });
});

describe('Windows paths', () => {
  it('have slashes in the core, and backslashes again in reports', () => {
    assert.equal(corePath('C:\\fw\\Src\\..\\main.c', win32), 'C:/fw/main.c');
    assert.equal(corePath('\\\\server\\share\\main.c', win32), '//server/share/main.c');
    assert.deepEqual(['C:/fw/main.c', 'C:/fw/Inc/lcd.h'].map(pathNamer('C:\\fw\\main.c', win32)), [
      'C:\\fw\\main.c',
      'C:\\fw\\Inc\\lcd.h',
    ]);
  });
});
