import assert from 'node:assert/strict';
import fc from 'fast-check';
import { decode } from 'fast-png';
import { CATALOGUE } from '../../src/module/catalogue';
import { COLORS } from '../../src/module/colors';
import { dotLevels } from '../../src/module/drawing/dots';
import { lettering } from '../../src/module/drawing/lettering';
import { channelsOf, paletteOf } from '../../src/module/drawing/palette';
import { modulePng } from '../../src/module/drawing/png';
import { rasterise } from '../../src/module/drawing/raster';
import { moduleGrid } from '../../src/module/drawing/scenes';
import { circle } from '../../src/module/drawing/shapes';
import { cellSvg, glassSvg, moduleSvg, svgDataUri } from '../../src/module/drawing/svg';
import { findModule } from '../../src/module/part-numbers';

const HEART = [0, 10, 31, 31, 14, 4, 0, 0];

function picture(name, rows: number[] = [], more = {}) {
  const module = findModule(name)!;
  const dots = new Uint8Array(module.columns * module.rows * 8);
  dots.set(rows);
  return { module, screen: { cellHeight: 8 as const, dots, cursors: [], blocks: [], ...more } };
}

/** Reads the dashed strokes back as SVG defines them: each dot's left, top, width and height in 0.01 mm. */
function dotsIn(svg, name) {
  const paths = svg.match(new RegExp(`<path [^>]*class="${name}"[^>]*>`, 'g'));
  assert.equal(paths.length, 1);
  const [width, dash, gap] = /stroke-width="(\d+)" stroke-dasharray="(\d+) (\d+)"/.exec(paths[0])!.slice(1).map(Number);
  return [...paths[0].matchAll(/M(\d+) (\d+)v(\d+)/g)].flatMap((run) => {
    const [x, y, length] = run.slice(1).map(Number);
    const count = Math.ceil(length / (dash + gap));
    return Array.from({ length: count }, (_, dot) => [x - width / 2, y + dot * (dash + gap), width, dash]);
  });
}

const brightness = (color) => channelsOf(color).reduce((sum, channel) => sum + channel) / 3;

describe('drawing', () => {
  // Outline and dot as printed; the dots span (cells - 1) pitches and one cell, with its cursor row.
  for (const [name, outline, dot, span] of [
    ['RC1604A-LLG-JWVE', '8700 6000', [55, 55], [5620, 2080]],
    ['C1601B', '12200 3300', [92, 110], [9484, 922]],
    ['RC2004A-GHW-ESV', '9800 6000', [55, 55], [7040, 2080]],
    ['LC162E-FFDCH6-D', '8000 3600', [56, 66], [5621, 1151]],
  ] as const) {
    it(`draws the ${name} to the scale of its sheet`, () => {
      const shown = picture(name);
      const svg = moduleSvg(shown);
      assert.ok(svg.includes(`viewBox="0 0 ${outline}"`));
      const dots = dotsIn(svg, 'unlit');
      assert.equal(dots.length, shown.module.columns * shown.module.rows * 40);
      const [first, last] = [dots[0], dots.at(-1)!];
      assert.deepEqual(first.slice(2), dot);
      for (const axis of [0, 1]) assert.ok(Math.abs(last[axis] + dot[axis] - first[axis] - span[axis]) <= 1);
    });
  }

  it('keeps the dots of every module inside its view area, in both fonts', () => {
    for (const module of CATALOGUE) {
      const { size } = moduleGrid(module, module.twoLines ? 8 : 11);
      assert.ok(size[0] < module.dimensions.view[0] && size[1] < module.dimensions.view[1], module.name);
    }
  });

  it('has a letter for every pin and part number', () => {
    for (const character of CATALOGUE.flatMap(({ name, pins }) => [name, ...pins]).join('')) {
      assert.notEqual(lettering(character, [0, 0], 1).length, 0, character);
    }
  });

  it('draws exactly the dots of any glyph, as one path', () => {
    const glyphs = fc.array(fc.integer({ min: 1, max: 31 }), { minLength: 8, maxLength: 8 });
    const property = fc.property(glyphs, (rows) => {
      const svg = cellSvg(rows, { module: findModule('16x2')! });
      const lit = new Set(dotsIn(svg, 'lit').map(String));
      const read = Array(8).fill(0);
      dotsIn(svg, 'unlit').forEach((dot, at) => (read[at % 8] |= lit.has(`${dot}`) ? 0x10 >> (at >> 3) : 0));
      assert.deepEqual(read, rows);
    });
    fc.assert(property, { seed: 1 });
  });

  it('draws eleven rows for a tall glyph', () => {
    assert.equal(dotsIn(cellSvg(Array(11).fill(31), { module: findModule('8x1')! }), 'lit').length, 55);
  });

  it('puts the cursor on the last row, and fills the cell in the dark phase of the blink', () => {
    const { screen } = picture('8x1', [], { cursors: [{ column: 1, row: 0, underline: true, blink: true }] });
    const cell = (blink) => dotLevels(screen, 8, blink).slice(40, 80).join('');
    assert.equal(cell(0), '0'.repeat(35) + '11111');
    assert.equal(cell(1), '1'.repeat(40));
  });

  it('draws the blocks of an uninitialised display', () => {
    assert.equal(dotsIn(moduleSvg(picture('16x2', [], { blocks: [0, 1, 2] })), 'dim').length, 120);
  });

  it('keeps the busiest 40x4 within the length of a hover', () => {
    const stripes = Array.from({ length: 160 * 8 }, (_, row) => (row % 2) * 31);
    assert.ok(svgDataUri(glassSvg(picture('40x4', stripes))).length < 90_000);
  });

  it('keeps markup in the screen text as text', () => {
    const svg = moduleSvg(picture('16x2', [], { rows: ['</title><a>&\0°'] }));
    assert.ok(svg.includes('<title>&#60;/title&#62;&#60;a&#62;&#38; &#176;</title>'));
  });

  describe('colours', () => {
    it('makes dots dark on positive glass and bright on negative, and dims the glass with its backlight', () => {
      for (const [name, look] of COLORS) {
        const [lit, dark] = [true, false].map((on) => paletteOf({ look, on }));
        assert.equal(brightness(lit.ink) > brightness(lit.centre), look.negative, name);
        assert.ok(Math.abs(brightness(lit.ink) - brightness(lit.centre)) > 0.3, name);
        assert.ok(Math.max(...channelsOf(dark.centre)) < Math.max(...channelsOf(lit.centre)), name);
      }
    });

    it('takes a black backlight, or none, as one that is off', () => {
      const look = COLORS.get('white')!;
      for (const backlight of ['#000000', undefined]) {
        assert.deepEqual(paletteOf({ look: { ...look, backlight }, on: true }), paletteOf({ look, on: false }));
      }
    });

    it('shows nothing at the lowest contrast and every dot at the highest', () => {
      const light = { look: COLORS.get('gray')!, on: true };
      assert.ok(paletteOf(light, 0).lit < 0.05);
      assert.ok(paletteOf(light, 1).unlit > 0.9);
    });
  });

  describe('PNG', () => {
    it('covers the area of a shape, with soft edges', () => {
      const { data } = rasterise(
        { size: [10, 10], shapes: [{ kind: 'boxes', boxes: [circle([5, 5], 8)], color: '#ff0000' }] },
        5,
      );
      const alphas = data.filter((_, index) => index % 4 === 3);
      assert.ok(Math.abs(alphas.reduce((sum, alpha) => sum + alpha / 255, 0) - Math.PI * 400) < 3);
      assert.ok(alphas.some((alpha) => alpha > 50 && alpha < 200));
    });

    it('has the dots where the SVG has them, and real holes', () => {
      const shown = picture('LC162E-FFDCH6-D', HEART);
      const { width, height, data } = decode(modulePng(shown, 10));
      assert.deepEqual([width, height], [800, 360]);
      const pixel = (x, y) => 4 * (Math.floor(y / 10) * width + Math.floor(x / 10));
      const svg = moduleSvg(shown);
      const dark = dotsIn(svg, 'unlit').filter(
        ([x, y, across, down]) => data[pixel(x + across / 2, y + down / 2)] < 90,
      );
      assert.equal(dark.length, 16);
      assert.deepEqual(dark, dotsIn(svg, 'lit'));
      assert.equal(data[pixel(250, 250) + 3], 0);
    });
  });
});
