import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { avrInstruction, CPU } from 'avr8js';
import { emitGlyphs, type TargetName, TARGETS } from '../../src/glyph/emit';
import { AWKWARD_NAMES } from '../glyph/arbitraries';

const STRICT = ['-Wall', '-Wextra', '-Werror'];
const picture = {
  cells: [
    [{ code: 0, slot: 0 }, { code: 0x20 }],
    [{ code: 0xff }, { code: 0, slot: 0 }],
  ],
  rowAddresses: [0, 0x40],
};

/** Bit 8 is RS. */
const DATA = 0x100;
const HOST_DRIVER = `#include <stdio.h>
void lcd_command(unsigned char value) { printf("%d ", value); }
void lcd_data(unsigned char value) { printf("%d ", 256 + value); }
`;
const AVR_DRIVER = `#include <avr/io.h>
void lcd_command(uint8_t value) { GPIOR1 = value; }
void lcd_data(uint8_t value) { GPIOR2 = value; }
`;
const MAIN = `void load_glyphs(void); void show_picture(unsigned char column);
int main(void) { load_glyphs(); show_picture(0); return 0; }
`;
/** The overloads of Print that make a bare 0 ambiguous, and what LiquidCrystal sends. */
const ARDUINO = `#include <stdint.h>
${HOST_DRIVER}
typedef uint8_t byte;
struct {
  void write(uint8_t value) { lcd_data(value); }
  void write(const char *) {}
  void setCursor(uint8_t column, uint8_t row) { lcd_command(0x80 + row * 0x40 + column); }
  void createChar(uint8_t slot, uint8_t rows[]) {
    lcd_command(0x40 | (slot & 7) << 3);
    for (int row = 0; row < 8; row++) write(rows[row]);
  }
} lcd;
`;

describe('emitted glyph code', () => {
  let folder: string;
  before(() => (folder = mkdtempSync(join(tmpdir(), 'lcd-lens-glyphs-'))));
  after(() => rmSync(folder, { recursive: true }));

  const run = (command: string, ...args: string[]) => execFileSync(command, args, { cwd: folder, encoding: 'utf8' });
  const write = (files: Record<string, string>) =>
    Object.entries(files).map(([name, text]) => (writeFileSync(join(folder, name), text), name));

  function onHost(compiler: string, files: Record<string, string>) {
    run(compiler, ...STRICT, ...write(files), '-o', 'program');
    return run(join(folder, 'program')).trim().split(' ').map(Number);
  }

  function onAvr(files: Record<string, string>) {
    run(
      'avr-gcc',
      ...STRICT,
      '-mmcu=atmega328p',
      '-Os',
      ...write({ ...files, 'main.c': AVR_DRIVER + MAIN }),
      '-o',
      'avr.elf',
    );
    run('avr-objcopy', '-O', 'binary', 'avr.elf', 'avr.bin');
    const flash = new Uint8Array(0x8000);
    flash.set(readFileSync(join(folder, 'avr.bin')));
    const cpu = new CPU(new Uint16Array(flash.buffer));
    const sent: number[] = [];
    cpu.writeHooks[0x4a] = (value) => void sent.push(value);
    cpu.writeHooks[0x4b] = (value) => void sent.push(DATA + value);
    while (cpu.cycles < 20_000) avrInstruction(cpu);
    return sent;
  }

  const RUNNERS: Partial<Record<TargetName, (code: string) => number[]>> = {
    c: (code) => onHost('gcc', { 'glyphs.c': code, 'main.c': HOST_DRIVER + MAIN }),
    'avr-progmem': (code) => onAvr({ 'glyphs.c': code }),
    asm: (code) => onAvr({ 'glyphs.S': code }),
  };
  const SHOWN = [0x80, 0x80, DATA, DATA + 0x20, 0xc0, DATA + 0xff, DATA];

  for (const [target, runner] of Object.entries(RUNNERS) as [TargetName, (code: string) => number[]][]) {
    it(`for ${target} loads each glyph, returns to DDRAM and draws`, () => {
      for (const [height, secondAddress] of [
        [8, 0x58],
        [11, 0x70],
      ] as const) {
        const rows = Array.from({ length: height }, (_, row) => 31 - row);
        const glyphs = [
          { name: 'a', rows },
          { name: 'b', rows: rows.toReversed(), slot: 3 },
        ];
        const wanted = [
          0x40,
          ...rows.map((row) => DATA + row),
          secondAddress,
          ...rows.map((row) => DATA + row).reverse(),
        ];
        for (const style of TARGETS[target].styles) {
          assert.deepEqual(runner(emitGlyphs(glyphs, { target, height, style, picture })), [...wanted, ...SHOWN]);
        }
      }
    });
  }

  it('for arduino does the same against the overloads of Print', () => {
    const rows = [1, 2, 3, 4, 5, 6, 7, 8];
    const code = emitGlyphs([{ name: 'a', rows }], { target: 'arduino', height: 8, picture });
    const sent = onHost('g++', { 'sketch.cpp': `${ARDUINO}${code}int main() { loadGlyphs(); showPicture(0, 0); }` });
    assert.deepEqual(sent, [0x40, ...rows.map((row) => DATA + row), ...SHOWN]);
  });

  it('compiles whatever the glyphs are called, and however many there are', () => {
    const glyphs = AWKWARD_NAMES.map((name) => ({ name, rows: Array(8).fill(4) }));
    const code = (target: TargetName) => emitGlyphs(glyphs, { target, height: 8 });
    run('gcc', ...STRICT, '-c', ...write({ 'names.c': code('c') }));
    run('g++', ...STRICT, '-c', ...write({ 'names.cpp': ARDUINO + code('arduino') }));
    run(
      'avr-gcc',
      ...STRICT,
      '-mmcu=atmega328p',
      '-c',
      ...write({ 'flash.c': code('avr-progmem'), 'table.S': code('asm') }),
    );
  });
});
