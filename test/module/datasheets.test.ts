/** Every expected value is from the module's own sheet. */
import assert from 'node:assert/strict';
import { busTiming, PROFILES } from '../../src/chip/profiles';
import { findModule } from '../../src/module/part-numbers';
import { dotArt } from '../../src/module/screen';
import { run, screenOf } from '../script/harness';

const from = (start: number, count: number) => Array.from({ length: count }, (_, index) => start + index);

const SHEETS = [
  {
    name: 'RC1604A-LLG-JWVE',
    chip: ['rw1063', 'a00', 5],
    addresses: [0x00, 0x40, 0x10, 0x50].map((start) => from(start, 16)),
    microseconds: [18.5, 760],
    bus: { 5: [500, 230, 230, 40, 80], 2.7: [1000, 450, 450, 60, 195] },
    millimetres: [87, 60, 62, 26, 0.55, 0.55, 2.95, 4.75, 3.55, 5.35],
    response: [300, 300],
    lastPins: ['VEE', 'K'],
  },
  {
    name: 'C1601B',
    chip: ['splc780d', 'a00', 5],
    addresses: [[...from(0x00, 8), ...from(0x40, 8)]],
    microseconds: [38, 1520],
    bus: { 5: [500, 230, 230, 40, 80] },
    millimetres: [122, 33, 99, 13, 0.92, 1.1, 4.84, 8.06, 6, 9.66],
    response: [160, 100],
    lastPins: ['A', 'K'],
  },
  {
    name: 'RC2004A-GHW-ESV',
    chip: ['st7066u', 'european', 3.3],
    addresses: [0x00, 0x40, 0x14, 0x54].map((start) => from(start, 20)),
    microseconds: [37, 1520],
    bus: { 3.3: [1200, 460, 480, 0, 80] },
    millimetres: [98, 60, 77, 25.2, 0.55, 0.55, 2.95, 4.75, 3.55, 5.35],
    response: [150, 150],
    lastPins: ['VEE', 'NC'],
  },
  {
    name: 'TC1604A-04',
    chip: ['splc780d1', 'a00', 5],
    addresses: [0x80, 0xc0, 0x90, 0xd0].map((start) => from(start & 0x7f, 16)),
    microseconds: [38, 1520],
    bus: { 5: [400, 150, 150, 30, 40] },
    millimetres: [],
    response: [250, 350],
    lastPins: ['LED+', 'LED-'],
  },
  {
    name: 'LC162E-FFDCH6-D',
    chip: ['splc780d1', 'a00', 5],
    addresses: [from(0x00, 16), from(0x40, 16)],
    microseconds: [38, 1520],
    bus: { 5: [400, 150, 150, 30, 40], 2.7: [1000, 450, 450, 60, 195] },
    millimetres: [80, 36, 64.6, 16, 0.56, 0.66, 2.96, 5.56],
    response: [200, 250],
    lastPins: ['LEDA', 'LEDKR', 'LEDKG', 'LEDKB'],
  },
];

/** Writes each DDRAM address into its own cell, so that the screen's codes are the address table. */
function addressesShown(module: string, ...then: string[]) {
  return screenOf(run(`module ${module}`, `data ${[...from(0x00, 40), ...from(0x40, 40)].join(' ')}`, ...then)).codes;
}

for (const sheet of SHEETS) {
  describe(sheet.name, () => {
    const module = findModule(sheet.name.toLowerCase())!;

    it('has its controller, size, speed and pins', () => {
      const { outline, view, dot, cell, pitch } = module.dimensions;
      assert.deepEqual([module.controller, module.rom, module.vdd], sheet.chip);
      assert.deepEqual([outline, view, dot, cell, pitch].flat().slice(0, sheet.millimetres.length), sheet.millimetres);
      assert.deepEqual([[module.riseMs, module.fallMs], module.pins.slice(14)], [sheet.response, sheet.lastPins]);
    });

    it('has its address table', () => assert.deepEqual(addressesShown(sheet.name), sheet.addresses));

    it('shifts as the figures of the RC1604A and LC162E sheets show', () => {
      const firstTwoLines = (command: string) => {
        const [first, second = first.slice(8)] = addressesShown(sheet.name, command);
        return [first.slice(0, 8), second.slice(0, 8)];
      };
      assert.deepEqual(firstTwoLines('cmd 0x18'), [from(0x01, 8), from(0x41, 8)]);
      assert.deepEqual(firstTwoLines('cmd 0x1C'), [
        [0x27, ...from(0x00, 7)],
        [0x67, ...from(0x40, 7)],
      ]);
    });

    it('is busy for the execution time of each instruction', () => {
      const [ordinary, long] = sheet.microseconds;
      for (const line of [
        'cmd 1',
        'cmd 2',
        'cmd 6',
        'cmd 12',
        'cmd 0x14',
        'cmd 0x38',
        'cmd 0x40',
        'cmd 0x80',
        'data 65',
        'read data',
      ]) {
        const time = (line === 'cmd 1' || line === 'cmd 2' ? long : ordinary) * 1000;
        // A transfer takes 1200 ns up to its falling edge.
        const isBusyAfter = (ns: number) => {
          const { steps } = run(
            `module ${sheet.name}`,
            'init',
            'pace none',
            line,
            `wait ${ns - 1200}ns`,
            'read status',
          );
          return steps.value[steps.count - 1] >= 0x80;
        };
        assert.deepEqual([isBusyAfter(time - 1), isBusyAfter(time)], [true, false], line);
      }
    });

    it('has its bus timing table', () => {
      for (const [vdd, figures] of Object.entries(sheet.bus)) {
        const { cycle, writePulse, readPulse, addressSetup, dataSetup } = busTiming(
          PROFILES[module.controller],
          Number(vdd),
        );
        assert.deepEqual([cycle, writePulse, readPulse, addressSetup, dataSetup], figures);
      }
    });

    it("shows the RC1604A sheet's CGRAM patterns 1 and 8, at both of their codes", () => {
      const load = ['cmd 0x40', 'data 14 17 17 31 17 17 17 0', 'cmd 0x78', 'data 17 17 17 31 17 17 17 0'];
      const art = dotArt(screenOf(run(`module ${sheet.name}`, ...load, 'cmd 0x80', 'data 0x00 0x07 0x08 0x0F')));
      const sides = '#...##...#';
      const patterns = ['.###.#...#', sides, sides, '##########', sides, sides, sides, '..........'];
      assert.deepEqual(
        art.slice(0, 8).map((row) => row.slice(0, 20)),
        patterns.map((row) => row + row),
      );
    });
  });
}
