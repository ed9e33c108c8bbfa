import assert from 'node:assert/strict';
import fc from 'fast-check';
import { type Canvas, dotsBetween, overlaid, resized, TRANSFORMS, withDots } from '../../src/glyph/canvas';
import { pack } from '../../src/glyph/packing';
import { canvasOfImage } from '../../src/glyph/threshold';
import { anyRows, RUNS } from './arbitraries';

const BLANK = Array(8).fill(0);
const FULL = Array(8).fill(31);
const corner = (bits: number) => [bits, ...BLANK.slice(1)];
const foot = (bits: number) => [...BLANK.slice(1), bits];
const canvas = (columns: number, ...cells: number[][]): Canvas => ({
  columns,
  rows: cells.length / columns,
  height: 8,
  cells,
});

describe('canvas', () => {
  const topLeft = canvas(2, corner(0b10000), BLANK, BLANK, BLANK);

  it('flips and shifts across cells', () => {
    assert.deepEqual(TRANSFORMS.flipAcross(topLeft).cells, [BLANK, corner(1), BLANK, BLANK]);
    assert.deepEqual(TRANSFORMS.flipDown(topLeft).cells, [BLANK, BLANK, foot(0b10000), BLANK]);
    assert.deepEqual(TRANSFORMS.shiftRight(topLeft).cells, [corner(0b01000), BLANK, BLANK, BLANK]);
    assert.deepEqual(TRANSFORMS.shiftUp(topLeft).cells, [BLANK, BLANK, foot(0b10000), BLANK]);
    assert.deepEqual(TRANSFORMS.invert(TRANSFORMS.clear(topLeft)).cells, [FULL, FULL, FULL, FULL]);
  });

  it('loses no dot to a transform and its opposite', () => {
    const { invert, flipAcross, flipDown, shiftLeft, shiftRight, shiftUp, shiftDown } = TRANSFORMS;
    const pairs = [
      [invert, invert],
      [flipAcross, flipAcross],
      [flipDown, flipDown],
      [shiftLeft, shiftRight],
      [shiftUp, shiftDown],
    ];
    const cells = fc.array(anyRows(8), { minLength: 6, maxLength: 6 });
    fc.assert(
      fc.property(cells, (rows) => {
        for (const [there, back] of pairs) assert.deepEqual(back(there(canvas(3, ...rows))).cells, rows);
      }),
      RUNS,
    );
  });

  it('joins the points of a fast drag', () => {
    const line = dotsBetween({ x: 0, y: 0 }, { x: 4, y: 4 });
    assert.deepEqual(withDots(canvas(1, BLANK), line, true).cells, [[16, 8, 4, 2, 1, 0, 0, 0]]);
  });

  it('keeps what a smaller view does not cover', () => {
    const whole = canvas(2, FULL, FULL, FULL, FULL);
    const view = TRANSFORMS.clear(resized(whole, { columns: 1, rows: 2, height: 8 }));
    assert.deepEqual(overlaid(whole, view).cells, [BLANK, FULL, BLANK, FULL]);
  });
});

describe('packing', () => {
  const picture = canvas(3, corner(1), BLANK, corner(2), FULL, corner(1), corner(1));

  it('gives equal cells one slot, and blank and full cells none', () => {
    const { glyphs, cells } = pack(picture, 'a00');
    assert.deepEqual(glyphs, [corner(1), corner(2)]);
    assert.deepEqual(
      cells.map((row) => row.map(({ code }) => code)),
      [
        [0, 0x20, 1],
        [0xff, 0, 0],
      ],
    );
  });

  it('spends a slot on a full cell where the ROM has no block', () => {
    assert.deepEqual(pack(picture, 'european').glyphs, [corner(1), corner(2), FULL]);
  });

  it('uses even codes in the tall font', () => {
    assert.deepEqual(pack(resized(picture, { ...picture, height: 11 }), 'a00').cells[0][2], { code: 2, slot: 1 });
  });
});

describe('threshold', () => {
  const cell = { columns: 1, rows: 1, height: 8 } as const;
  const image = (width: number, height: number, pixel: (x: number, y: number) => number[]) => ({
    width,
    height,
    data: Array.from({ length: width * height }, (_, at) => pixel(at % width, Math.floor(at / width))).flat(),
  });
  const gray = (level: number, alpha = 255) => [level, level, level, alpha];

  it('moves along a gradient', () => {
    const gradient = image(5, 8, (x) => gray(x * 60));
    const topRow = (level: number, light = false) => canvasOfImage(gradient, cell, { level, light }).cells[0][0];
    assert.deepEqual([topRow(0.9), topRow(0.5), topRow(0.1), topRow(0.5, true)], [0b10000, 0b11100, 0b11110, 0b00011]);
  });

  it('never lights a transparent pixel', () => {
    for (const light of [false, true]) {
      assert.deepEqual(
        canvasOfImage(
          image(5, 8, () => gray(128, 0)),
          cell,
          { level: 0.01, light },
        ).cells,
        [BLANK],
      );
    }
  });

  it('maps enlarged dot art dot for dot', () => {
    const art = image(40, 32, (x, y) => gray(x >= 20 && x < 24 && y < 4 ? 0 : 255));
    assert.deepEqual(canvasOfImage(art, { ...cell, columns: 2 }, { level: 0.5, light: false }).cells, [
      BLANK,
      corner(16),
    ]);
  });

  it('keeps the shape of other images, and hides what falls in a gap', () => {
    const stripe = image(110, 80, (x) => gray(x >= 50 && x < 70 ? 0 : 255));
    const { cells } = canvasOfImage(stripe, { ...cell, columns: 2 }, { level: 0.5, light: false });
    assert.deepEqual(cells, [BLANK, Array(8).fill(16)]);
    const square = canvasOfImage(
      image(50, 50, () => gray(0)),
      cell,
      { level: 0.5, light: false },
    );
    assert.deepEqual(square.cells, [[0, 31, 31, 31, 31, 31, 0, 0]]);
  });
});
