import assert from 'node:assert/strict';
import fc from 'fast-check';
import { analyze } from '../../../src/analyze';
import { emitGlyphs, TARGET_NAMES, type TargetName, TARGETS } from '../../../src/glyph/emit';
import { bigDigit } from '../../../src/glyph/library';
import { pack } from '../../../src/glyph/packing';
import { readPasted } from '../../../src/glyph/pasted';
import { screenAt } from '../../../src/rig/seek';
import { insertion } from '../../../src/service/glyphs/insertion';
import { sourceFromText } from '../../../src/text/source';
import { anyGlyphs, AWKWARD_NAMES, RUNS } from '../../glyph/arbitraries';
import { glyphsOf } from './helpers';

const FILES: Partial<Record<TargetName, string>> = { arduino: 'a.ino', c: 'a.c', 'avr-progmem': 'a.c', lcd: 'a.lcd' };
const heart = { name: 'heart', rows: [0, 10, 31, 31, 14, 4, 0, 0] };
const rowsOf = (glyphs: readonly { rows: readonly number[] }[]) => glyphs.map(({ rows }) => rows);

describe('emitted code', () => {
  for (const target of TARGET_NAMES) {
    it(`for ${target} reads back as the same dots in every style`, async () => {
      const styles = fc.constantFrom(...TARGETS[target].styles);
      for (const height of [8, 11] as const) {
        const property = fc.asyncProperty(anyGlyphs(height), styles, async (glyphs, style) => {
          const code = emitGlyphs(glyphs, { target, height, style });
          const pasted = readPasted(code, height);
          assert.deepEqual('glyphs' in pasted ? rowsOf(pasted.glyphs) : pasted, rowsOf(glyphs));
          if (!FILES[target]) return;
          const setup = target === 'lcd' ? 'module 8x1\nfont 5x10\n' : '// @lcd module=8x1 font=5x10\n';
          assert.deepEqual(rowsOf(await glyphsOf(FILES[target], (height === 11 ? setup : '') + code)), rowsOf(glyphs));
        });
        await fc.assert(property, RUNS);
      }
    });
  }

  it('writes slot 0 as byte(0) for Arduino, after it has left CGRAM', () => {
    const code = emitGlyphs([heart], { target: 'arduino', height: 8 });
    assert.match(code, /lcd\.createChar\(0, heart\);\n {2}lcd\.setCursor\(0, 0\);[^]*lcd\.write\(byte\(0\)\);/);
  });

  it('sends the CGRAM address as an instruction, the rows as data, and then leaves CGRAM', () => {
    const emitted = (target: TargetName) => emitGlyphs([heart], { target, height: 8 });
    assert.match(emitted('rust'), /send\(false, 0x40 \| \(slot \* 8\)\)[^]*send\(true, row\)[^]*send\(false, 0x80\)/);
    for (const target of ['c', 'avr-progmem'] as const) {
      assert.match(emitted(target), /lcd_command\(.*0x40[^]*lcd_data\(.*rows[^]*lcd_command\(0x80\)/);
    }
  });

  it('keeps slots, and moves the second of two that want the same', () => {
    const code = emitGlyphs(
      [
        { ...heart, slot: 3 },
        { ...heart, slot: 3 },
        { ...heart, slot: 0 },
      ],
      { target: 'lcd', height: 8 },
    );
    assert.deepEqual(code.match(/^glyph.*/gm), ['glyph 3 heart', 'glyph 1 heart_2', 'glyph 0 heart_3']);
  });

  it('makes identifiers of any name', async () => {
    const glyphs = AWKWARD_NAMES.map((name) => ({ ...heart, name }));
    const names = emitGlyphs(glyphs, { target: 'arduino', height: 8 }).match(/(?<=^byte )\S+(?=\[)/gm)!;
    assert.deepEqual(names.slice(0, 6), ['heart', 'heart_2', 'glyph', 'glyph_2nd', 'switch_glyph', 'class_glyph']);
    assert.deepEqual(names.slice(14, 18), ['e_u', 'glyph_2', 'b_x_b', 'int_x']);
    const script = emitGlyphs(glyphs, { target: 'lcd', height: 8 });
    assert.deepEqual((await analyze(sourceFromText('a.lcd', script))).diagnostics, []);
  });

  it('draws a canvas as a script', async () => {
    const canvas = bigDigit(2);
    const { glyphs, cells } = pack(canvas, 'a00');
    const named = glyphs.map((rows, slot) => ({ name: 'two', slot, rows }));
    const code = emitGlyphs(named, { target: 'lcd', height: 8, picture: { cells, rowAddresses: [0, 0x40] } });
    const { trace, diagnostics } = await analyze(sourceFromText('a.lcd', code));
    const { dots } = screenAt(trace, trace.steps.count);
    assert.deepEqual(
      [0, 1, 2, 16, 17, 18].map((cell) => [...dots.slice(cell * 8, cell * 8 + 8)]),
      canvas.cells,
    );
    assert.deepEqual(diagnostics, []);
  });

  it('defines no name that the file defines, and takes one that it only uses', () => {
    const request = { glyphs: [heart], target: 'arduino', height: 8 } as const;
    const text = 'byte heart[8] = {0};\nvoid loadGlyphs() {}\nvoid loop() { showGlyphs(); }';
    const code = insertion({ ...request, glyphs: [heart] }, text, text.length);
    assert.match(code, /^\nbyte heart_2\[8\][^]*void loadGlyphs_2\(\)[^]*void showGlyphs\(\)/);
  });
});
