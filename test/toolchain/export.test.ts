/** Exported code is compiled and run, and what it did is played on a rig of its own. */
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Rig } from '../../src/rig/rig';
import { isFourWire, type Setup } from '../../src/rig/settings';
import { stepAt, type Trace, TRANSFER } from '../../src/rig/trace';
import { exportScript, type ExportTarget } from '../../src/script/export';
import { sourceFromText } from '../../src/text/source';
import { EXAMPLES, run } from '../script/harness';

const MOCKS = join(__dirname, 'export-mocks');
const WARNINGS = ['-Wall', '-Wextra', '-Wpedantic', '-Werror'];
const cause = { site: { sender: 'raw', syntax: 'script', span: { file: '', start: 0, end: 0 }, verb: '' } } as const;

const BODY =
  'init\nglyph 0 a\n#.#.#\nend\nprint "/* \'\\\\ */ ??/ {a}°"\nwait 70s\nbacklight off\ncmd 1\nwait 2.2001ms\ndata "x"\n';
const READS = 'cmd 2\nbusy\nread data\nread status\npace busy\ndata "y"\n';
const RW1063 = 'module RC1604A-LLG-JWVE\n';
const SCRIPTS = {
  empty: '',
  '8bit': `${BODY}${READS}nibble 8`,
  '4bit': `bus 4bit\npulse 3us\n${BODY}${READS}pace short\nnibble 4 1 rs=1`,
  '40x4': `module 40x4\nbus 4bit\n${BODY}goto 1,3\nprint "z"\n${READS}`,
  pcf8574: `bus pcf8574\n${BODY}${READS}i2c 0x3F ${'0x4D 0x49 0x1D 0x19 '.repeat(10)}\ndata 1`,
  mjkdz: `bus pcf8574\nbackpack mjkdz\n${BODY}${READS}`,
  lcdxio: `bus pcf8574\nbackpack lcdxio\n${BODY}`,
  'only I2C writes': 'wait 50ms\ni2c 0x27 0x08 0x3C 0x38',
  i2c: `${RW1063}bus i2c\n${BODY}i2c 0x3D 0x80 0xC0 0x40 "${'long '.repeat(8)}"\nwait 1ms\nbusy\ndata 1`,
  spi: `${RW1063}bus spi\n${BODY}`,
  marquee: readFileSync(join(EXAMPLES, 'marquee.lcd'), 'utf8'),
};

function replay(log: string, setup: Setup) {
  const rig = new Rig(setup);
  const { recorder } = rig;
  const levels: number[] = [];
  let shifted: number[] = [];
  const transfer = (rs: number, pins: number | undefined, chips = recorder.listening) => {
    recorder.listening = chips;
    const kind = setup.bus === 'spi' ? TRANSFER.serial : isFourWire(setup.bus) ? TRANSFER.fourWire : 0;
    recorder.latch(pins ?? recorder.output(rs === 1), kind | rs | (pins === undefined ? TRANSFER.read : 0), 0, cause);
  };
  /** The sketch's wiring: RS 12, R/W 10, E 11, E2 14, DB7 down from 2; or SID 11, SCLK 13; backlight 15. */
  const setPin = (pin: number, level: number) => {
    const edge = level - (levels[pin] ?? 0);
    levels[pin] = level;
    if (pin === 15) recorder.setLight(level === 1);
    else if (setup.bus === 'spi') {
      if (pin === 13 && edge > 0 && levels[10] === 0) shifted.push(levels[11]);
      if (shifted.length < 8) return;
      transfer(levels[12], parseInt(shifted.join(''), 2));
      shifted = [];
    } else if ((pin === 11 || pin === 14) && edge < 0) {
      const pins = [2, 3, 4, 5, 6, 7, 8, 9].reduce((byte, line) => byte * 2 + (levels[line] ?? 0), 0);
      transfer(levels[12], levels[10] ? undefined : pins, pin === 11 ? TRANSFER.chip1 : TRANSFER.chip2);
    }
  };
  for (const line of log.trim().split(/\r?\n/)) {
    const [verb, ...words] = line.split(' ');
    const [first, ...rest] = words.map(Number);
    // The C hooks promise to take as long as the script's transfer.
    if (verb === 'write' || verb === 'read') rig.wait(setup.bus === 'spi' ? 8 * 480 : 2 * 3000);
    if (verb === 'write' || verb === 'read') transfer(first, rest[0]);
    else if (verb === 'pin') setPin(first, rest[0]);
    else if (verb === 'delay') rig.wait(first * 1000);
    else if (verb === 'select') recorder.listening = first * TRANSFER.chip1;
    else if (verb === 'light') recorder.setLight(first === 1);
    else rig.i2cWrite(rest.map((value) => ({ value, cause })));
  }
  return rig.finish();
}

/** Without status reads, since a poll takes as many as the chip needs. `polled` marks the step after one. */
function stepsOf(trace: Trace, chip: number) {
  const all = Array.from({ length: trace.steps.count }, (_, index) => stepAt(trace, index)).filter(
    (step) => step.chip === chip,
  );
  return all
    .map((step, index) => ({
      ...step,
      gapNs: step.startNs - (all[index - 1]?.timeNs ?? 0),
      polled: all[index - 1]?.operation === 'read-status',
    }))
    .filter(({ operation }) => operation !== 'read-status');
}

describe('an exported script', () => {
  let folder: string;
  before(() => (folder = mkdtempSync(join(tmpdir(), 'lcd-lens-'))));
  after(() => rmSync(folder, { recursive: true }));

  function build(script: string, target: ExportTarget) {
    const result = exportScript(sourceFromText('/odd */ name??/.lcd', script), {}, target);
    assert.ok('code' in result, JSON.stringify(result));
    const [source, program] = [join(folder, target === 'c' ? 'a.c' : 'a.cpp'), join(folder, 'a.exe')];
    writeFileSync(source, result.code);
    if (target === 'c')
      execFileSync('gcc', ['-std=c99', '-O1', ...WARNINGS, source, join(MOCKS, 'hooks.c'), '-o', program]);
    else execFileSync('g++', ['-std=gnu++11', ...WARNINGS, '-I', MOCKS, source, '-o', program]);
    return execFileSync(program, { encoding: 'utf8' });
  }

  for (const [name, script] of Object.entries(SCRIPTS)) {
    for (const target of ['c', 'arduino'] as const) {
      it(`sends what the script sends, and no sooner: ${name}, to ${target}`, () => {
        const wanted = run(script);
        const log = build(script, target);
        const got = replay(log, wanted.setup);
        for (const chip of [0, 1]) {
          const [gotSteps, wantedSteps] = [stepsOf(got, chip), stepsOf(wanted, chip)];
          const bytes = (steps: typeof gotSteps) => steps.map(({ operation, value }) => `${operation} ${value}`);
          assert.deepEqual(bytes(gotSteps), bytes(wantedSteps));
          wantedSteps.forEach(({ gapNs, polled }, index) => {
            assert.equal(gotSteps[index].polled, polled);
            if (!polled)
              assert.ok(gotSteps[index].gapNs >= gapNs, `step ${index}: ${gotSteps[index].gapNs} ns, not ${gapNs}`);
          });
        }
        assert.deepEqual(
          got.lighting.map(({ on }) => on),
          wanted.lighting.map(({ on }) => on),
        );
        assert.ok(got.endNs < wanted.endNs * 1.01 + 5e6);
        const address = /^i2c (\w+)/m.exec(script)?.[1];
        if (address) assert.deepEqual(new Set(log.match(/^i2c \d+/gm)), new Set([`i2c ${Number(address)}`]));
      });
    }
  }
});
