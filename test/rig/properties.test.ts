import fc from 'fast-check';
import assert from 'node:assert/strict';
import { execute } from '../../src/chip/execute';
import { powerOnState } from '../../src/chip/state';
import { CATALOGUE } from '../../src/module/catalogue';
import { screenAt, statesAt } from '../../src/rig/seek';
import { strictView } from '../../src/rig/strict';
import { stepAt, type View } from '../../src/rig/trace';
import { FUZZ_SCALE, run } from '../script/harness';

const byte = fc.integer({ min: 0, max: 255 });
const module = fc.constantFrom(...CATALOGUE.map(({ name }) => `module ${name}`));
/** Any byte but a function set, whose DL would have to suit the bus. */
const line = fc.oneof(
  byte.map((value) => `data ${value}`),
  fc.integer({ min: 0, max: 0x1f }).map((value) => `cmd ${value}`),
  fc.integer({ min: 0x40, max: 0xff }).map((value) => `cmd ${value}`),
  fc.constantFrom(
    'goto 0,1',
    'goto 2,3',
    'print "text" 0',
    'display on cursor',
    'glyph 0\n1 2 3\nend',
    'shift display left 3',
  ),
);
const stream = (maxLength: number) => fc.array(line, { maxLength, size: 'max' });
const options = (seed: number, runs: number) => ({ seed, numRuns: runs * FUZZ_SCALE });
const finalStates = (view: View) =>
  statesAt(view, view.steps.count).map((state) => ({ ...state, eightBit: undefined }));

describe('any stream', function () {
  this.timeout(60_000 * FUZZ_SCALE);

  it('gives one state on every bus, in both views', () => {
    const buses = [
      'bus 4bit',
      'bus i2c',
      'bus spi',
      ...['common', 'mjkdz', 'lcdxio'].map((map) => `bus pcf8574\nbackpack ${map}`),
    ];
    const property = fc.property(module, stream(60), (name, lines) => {
      const wanted = finalStates(run(name, 'pace 3ms', ...lines));
      for (const bus of buses)
        assert.deepEqual(finalStates(strictView(run(name, bus, 'pace 3ms', ...lines))), wanted, bus);
    });
    fc.assert(property, options(1, 60));
  });

  it('gives the same state by seeking to a step as by running to it', () => {
    const property = fc.property(module, stream(400), fc.boolean(), (name, lines, strict) => {
      const trace = run(name, ...lines);
      const view = strict ? strictView(trace) : trace;
      const states = Array.from({ length: view.setup.module.controllers }, powerOnState);
      for (let index = 0; index < view.steps.count; index++) {
        const { chip, operation, value } = stepAt(view, index);
        execute(states[chip], operation, value);
        if (index % 37 === 0 || (index + 2) % 256 < 3) assert.deepEqual(statesAt(view, index + 1), states);
      }
    });
    fc.assert(property, options(2, 30));
  });

  it('has a frame for each screen that stands, which lasts until the screen changes', () => {
    const property = fc.property(
      module,
      fc.array(fc.oneof(line, fc.constantFrom('cmd 0x30', 'cmd 0x38')), { maxLength: 40, size: 'max' }),
      (name, lines) => {
        const trace = run(name, 'init', ...lines.flatMap((each) => [each, 'wait 20ms']));
        const seen = (position: number) => {
          const { rows, dots, cursors } = screenAt(trace, position);
          return JSON.stringify([rows, [...dots], cursors]);
        };
        // From the step that a frame starts with, the screen stays as it is for as long as the frame says.
        for (const { position, timeNs, durationNs } of trace.frames) {
          for (
            let next = position;
            next < trace.steps.count && stepAt(trace, next).timeNs < timeNs + durationNs;
            next++
          ) {
            assert.equal(seen(next + 1), seen(position));
          }
        }
        const starts = new Set(trace.frames.map(({ position }) => seen(position)));
        for (let index = 1; index < trace.steps.count; index++) {
          if (stepAt(trace, index).timeNs - stepAt(trace, index - 1).timeNs >= 20e6) assert.ok(starts.has(seen(index)));
        }
      },
    );
    fc.assert(property, options(3, 40));
  });
});
