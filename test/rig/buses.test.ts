import assert from 'node:assert/strict';
import { lightingAt } from '../../src/rig/seek';
import { rowsOf, run, sent } from '../script/harness';

/** How long the last lines take. */
function duration(setup: string[], ...lines: string[]) {
  return run(...setup, 'init', 'pace none', ...lines).endNs - run(...setup, 'init').endNs;
}

const RW1063 = 'module RC1604A-LLG-JWVE';

describe('a PCF8574 backpack', () => {
  /** The letter A with the backlight on, E rising and falling on each nibble; then a byte with the backlight off. */
  const maps = [
    ['common', '0x4D 0x49 0x1D 0x19', '0x00', false],
    ['mjkdz', '0x54 0x44 0x51 0x41', '0x80', false],
    ['lcdxio', '0x54 0x14 0x51 0x11', '0x00', true],
  ] as const;
  for (const [backpack, letter, dark, staysLit] of maps) {
    it(`has the ${backpack} pin map`, () => {
      const lines = ['bus pcf8574', `backpack ${backpack}`, 'init', `i2c 0x27 ${letter}`];
      const lit = run(...lines);
      const unlit = run(...lines, `i2c 0x27 ${dark}`);
      assert.deepEqual(
        [rowsOf(lit)[0], lightingAt(lit, Infinity).on, lightingAt(unlit, Infinity).on],
        ['A', true, staysLit],
      );
    });
  }

  it('makes no transfer of the first fall of E, whose rise nobody sent', () => {
    assert.equal(run('bus pcf8574', 'i2c 0x27 0x0C 0x08').transfers.count, 0);
  });

  it('judges a falling E by the pins before it', () =>
    assert.match(sent('bus pcf8574', 'init', 'i2c 0x3F 0x4D 0x00 0x1D 0xF8'), /d41$/));

  it('keeps the backlight off through later writes, and reads', () => {
    const trace = run(
      'bus pcf8574',
      'backlight off',
      'print "a"',
      'home',
      "read data expect 'a'",
      'read status expect 1',
    );
    assert.equal(lightingAt(trace, trace.endNs).on, false);
  });

  it('takes 9 clocks of 10 µs a byte, with the address, START and STOP', () => {
    assert.equal(duration(['bus pcf8574'], 'i2c 0x27 8 8'), (3 * 9 + 2) * 10_000);
  });
});

describe('native serial buses', () => {
  it('read a control byte, then one payload byte if Co is set and else all the rest', () => {
    assert.match(
      sent(RW1063, 'bus i2c', 'init', 'i2c 0x3C 0x80 0xC1 0xC0 0x41 0x40 0x80 0x00', 'i2c 0x3D 0x00 0x80 0x0E'),
      /C1 d41 d80 d00 80 0E$/,
    );
  });

  it('count their time', () => {
    assert.equal(duration([RW1063, 'bus i2c'], 'data 1'), (3 * 9 + 2) * 10_000);
    assert.equal(duration([RW1063, 'bus spi'], 'data 1'), 8 * 480);
  });

  it("follow the RW1063's init flow", () => {
    const { transfers } = run(RW1063, 'bus spi', 'init');
    const times = [0, ...transfers.timeNs.subarray(0, transfers.count)];
    assert.deepEqual(
      times.slice(1).map((time, index) => time - times[index] - 8 * 480),
      [40e6, 100e3, 100e3, 10e6],
    );
  });

  it('cannot read', () =>
    assert.deepEqual(
      run(RW1063, 'bus i2c', 'read data').facts.map(({ kind }) => kind),
      ['serial-read'],
    ));
});

describe('parallel buses', () => {
  it('take two pulses a transfer, and two transfers a byte on four wires', () => {
    assert.deepEqual([duration([], 'data 1'), duration(['bus 4bit'], 'pulse 1us', 'data 1')], [1200, 4000]);
  });

  it('wake up from the middle of any byte', () => {
    for (let nibble = 0; nibble < 16; nibble++) {
      assert.deepEqual(rowsOf(run('bus 4bit', 'init', `nibble ${nibble}`, 'init', 'goto 0,1', 'print "ok"')), [
        '',
        'ok',
      ]);
    }
  });
});
