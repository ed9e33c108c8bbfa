import assert from 'node:assert/strict';
import { powerOnState } from '../../src/chip/state';
import { cellShowing, chipOfRow, rowAddresses, shownAddress } from '../../src/module/addresses';
import { CATALOGUE } from '../../src/module/catalogue';
import { findModule } from '../../src/module/part-numbers';

describe('part numbers', () => {
  const parts = [
    ['RC2004A-YHY-JW', '20x4 a00 positive', 'STN yellow-green, yellow-green backlight'],
    ['rc1602b-biw-esv', '16x2 european negative', 'STN negative, blue, white backlight'],
    ['RC0802A-GGN-JWV', '8x2 a00 positive', 'STN gray, no backlight'],
    ['RC4004A-TIS-CSX', '40x4 cyrillic negative', 'FSTN negative, black, RGB backlight'],
    ['RC1602B5-LLA-JWV', '16x2 a00 negative', 'VA negative, amber backlight'],
    ['LC204A-BMDWH6-D', '20x4 a00 negative', 'STN negative, blue, white backlight'],
    ['LC162E-SRNS6N-D', '16x2 a00 positive', 'STN yellow-green, no backlight'],
    ['LC162E-FFDCH6N-D', '16x2 a00 positive', 'FSTN white, RGB backlight'],
    ['LC081B-QMLRHUV-D', '8x1 a00 negative', 'FFSTN negative, black, red backlight'],
  ];
  for (const [name, facts, description] of parts) {
    it(`decodes ${name}`, () => {
      const { columns, rows, rom, look, assumed, ...module } = findModule(name)!;
      assert.deepEqual(
        [`${columns}x${rows} ${rom} ${look.negative ? 'negative' : 'positive'}`, module.description],
        [facts, description],
      );
      assert.equal(look.backlight === undefined, description.includes('no backlight'));
      assert.match(assumed[0], /Decoded from the part number/);
    });
  }

  it('refuses graphic modules, unknown codes and sizes that no controller drives', () => {
    for (const name of [
      'RG12864A-YHY-V',
      'RC1602B-ZHY-JW',
      'RC1603A-YHY-JW',
      'RC2404A-YHY-JW',
      'LG162E-FFDCH6-D',
      'LC162E-XFDCH6-D',
      '16x3',
      '',
    ]) {
      assert.equal(findModule(name), undefined, name);
    }
  });
});

describe('address maps', () => {
  it('start the rows of each size where libraries do', () => {
    const starts = (name: string) => rowAddresses(findModule(name)!);
    assert.deepEqual(['16x1-linear', '24x2', '16x4', '20x4', '40x4'].map(starts), [
      [0],
      [0, 0x40],
      [0, 0x40, 0x10, 0x50],
      [0, 0x40, 0x14, 0x54],
      [0, 0x40, 0, 0x40],
    ]);
  });

  it('lead from a cell to its address and back, at every shift and in both line modes', () => {
    for (const module of CATALOGUE) {
      for (let variant = 0; variant < 160; variant++) {
        const state = { ...powerOnState(), shift: variant >> 1, twoLines: variant % 2 === 1 };
        for (let row = 0; row < module.rows; row++) {
          for (const column of [0, 7, module.columns - 1]) {
            const address = shownAddress(module, state, column, row);
            if (address !== undefined)
              assert.deepEqual(cellShowing(module, state, chipOfRow(module, row), address), { column, row });
          }
        }
      }
    }
  });
});
