import assert from 'node:assert/strict';
import fc from 'fast-check';
import { MENUS } from '../../../scripts/bench/menus';
import { parseActionText } from '../../../src/actions/parse';
import type { Analysis } from '../../../src/analyze';
import { OperatedDevice } from '../../../src/firmware/operate/device';
import { LiveRun } from '../../../src/firmware/operate/live';
import type { Player } from '../../../src/firmware/operate/player';
import { BOUNDS } from '../../../src/rig/recorder';
import { screenAt } from '../../../src/rig/seek';
import { LIMITS } from '../../../src/text/limits';
import { MS, SECOND } from '../../../src/text/units';
import { runSketch, sketch } from '../run';

const KEYS = ['UP', 'DOWN', 'OK'];

function withoutSnapshots({ device }: Analysis) {
  return new OperatedDevice(device!.untouched, device!.setupOf);
}

/** All that decides what comes next, and all that was sent. */
function stateOf({ run: { m }, results }: Player) {
  const { transfers } = m.display.recorder;
  return {
    now: m.now,
    variables: m.memory.data.map(({ from, to }) => Buffer.from(m.memory.bytes.subarray(from, to)).toString('hex')),
    sent: Buffer.from(transfers.pins.subarray(0, transfers.count)).toString('hex'),
    times: transfers.timeNs.subarray(0, transfers.count).join(),
    results,
  };
}

function rowsOf({ player: { run } }: LiveRun) {
  const view = run.m.display.recorder.viewOn(run.job.setup);
  return screenAt(view, view.steps.count).rows.map((row) => row.trimEnd());
}

/** Every value and every element that a run holds, without the code that it shares. */
function weightOf(root: unknown) {
  const seen = new Set<unknown>([root]);
  let weight = 0;
  for (const value of seen) {
    weight++;
    if (ArrayBuffer.isView(value)) weight += value.byteLength / 8;
    else if (!(value as { isShared?: boolean }).isShared) {
      const parts = value instanceof Map || value instanceof Set ? [...value.values()] : Object.values(value as object);
      weight += parts.length;
      const holdsCode = Object.isFrozen(value) && !Array.isArray(value);
      if (!holdsCode) for (const part of parts) if (typeof part === 'object' && part !== null) seen.add(part);
    }
  }
  return weight;
}

async function liveOf(text: string, actions = '') {
  const { analysis } = await runSketch(text);
  return new LiveRun(analysis.device!, parseActionText(actions));
}

const COUNTER = sketch(
  'pinMode(KEY, INPUT_PULLUP); pinMode(OTHER, INPUT_PULLUP);',
  'static bool was; bool is = !digitalRead(KEY); count += is && !was; was = is; digitalRead(OTHER); lcd.home(); lcd.print(count); delay(5);',
  'const int KEY = 7, OTHER = 8; int count;',
);

describe('a play that goes on from a snapshot', () => {
  const action = fc.oneof(
    fc.tuple(
      fc.constantFrom('press', 'press', 'hold', 'release'),
      fc.constantFrom(...KEYS),
      fc.constantFrom('', '', 'after 130ms'),
    ),
    fc.constantFrom(['wait 700ms'], ['expect "Set"']),
  );
  const change = fc.oneof({ weight: 3, arbitrary: action.map((words) => words.join(' ')) }, fc.constant(undefined));

  for (const [name, text] of Object.entries(MENUS)) {
    it(`equals one from power-on, with ${name}`, async () => {
      const { analysis } = await runSketch(text);
      const addsAndTakesBack = fc.property(fc.array(change, { minLength: 2, maxLength: 6 }), (changes) => {
        const list: string[] = [];
        for (const each of changes) {
          if (each === undefined) list.pop();
          else list.push(each);
          const actions = parseActionText(list.join(';'));
          const player = analysis.device!.play(actions);
          assert.deepEqual(stateOf(player), stateOf(withoutSnapshots(analysis).play(actions)));
          assert.ok(player.results.every(({ outcome }) => outcome !== 'refused'));
          // What the caller does with it must not reach a snapshot.
          player.settle();
        }
      });
      fc.assert(addsAndTakesBack, { seed: 13, numRuns: 6 });
    });
  }
});

describe('a Live run', () => {
  const move = fc.tuple(fc.integer({ min: 0, max: 400 }), fc.constantFrom('hold', 'release'), fc.constantFrom(...KEYS));

  for (const [name, text] of Object.entries(MENUS)) {
    it(`is replayed exactly by its list, with ${name}`, async () => {
      const { analysis } = await runSketch(text);
      const replays = fc.property(fc.array(move, { minLength: 4, maxLength: 14 }), (moves) => {
        const live = new LiveRun(withoutSnapshots(analysis), []);
        live.advance(1400 * MS, Infinity);
        for (const [ms, verb, key] of moves) {
          live.advance(ms * MS, Infinity);
          live.take(`${verb} ${key}`);
        }
        live.advance(333 * MS, Infinity);
        live.pause();
        assert.deepEqual([live.ending, live.missed], [undefined, undefined]);
        const replayed = withoutSnapshots(analysis).play(parseActionText(live.actions.join(';')));
        assert.deepEqual(stateOf(live.player), stateOf(replayed));
      });
      fc.assert(replays, { seed: 13, numRuns: 8 });
    });
  }

  it('lists a key that goes down and up as a press of at least 100 ms, and a chord as holds', async () => {
    const live = await liveOf(COUNTER);
    for (const [ms, gesture] of [
      [1200, 'hold KEY'],
      [20, 'hold KEY'],
      [10, 'release KEY'],
      [370, 'hold KEY'],
      [250, 'release KEY'],
      [200, 'hold OTHER'],
      [40, 'hold KEY'],
      [150, 'release KEY'],
    ] as const) {
      live.advance(ms * MS, Infinity);
      live.take(gesture);
    }
    live.advance(150 * MS, Infinity);
    live.pause();
    assert.deepEqual(live.actions, [
      'press KEY after 1.2s',
      'press KEY for 250ms after 300ms',
      'hold OTHER after 200ms',
      'press KEY for 150ms after 40ms',
      'wait 150ms after 0ms',
    ]);
    assert.equal(rowsOf(live)[0], '3');
  });

  it('tells quick taps apart', async () => {
    const live = await liveOf(COUNTER);
    live.advance(SECOND, Infinity);
    live.take('hold KEY; release KEY; hold KEY; release KEY');
    live.advance(SECOND, Infinity);
    assert.equal(rowsOf(live)[0], '2');
  });

  it('loses no time over a control that the program does not have', async () => {
    const live = await liveOf(COUNTER);
    live.advance(SECOND, Infinity);
    live.take('hold MISSING; release MISSING');
    assert.deepEqual([live.nowNs, live.actions, live.missed, live.ending], [SECOND, [], 'hold MISSING', undefined]);
  });

  it('cannot go on from a list that cannot be played', async () => {
    assert.match((await liveOf(COUNTER, 'press KYE')).ending!, /KYE/);
  });

  it('stops a tick at its steps', async () => {
    const live = await liveOf(
      sketch('lcd.print(1);', 'for (long i = 0; i < 9999999; i++) x += i;', 'volatile long x;'),
    );
    live.advance(100 * SECOND, 20_000);
    assert.ok(live.player.run.m.steps < 40_000 && live.nowNs < SECOND);
    assert.equal(live.ending, undefined);
  });

  it('plays on when the list is full', async () => {
    const live = await liveOf(COUNTER, 'wait 0ms after 0ms;'.repeat(LIMITS.actions - 1));
    for (let press = 0; press < 3; press++) {
      live.advance(SECOND, Infinity);
      live.take('hold KEY; release KEY');
    }
    live.advance(SECOND, Infinity);
    assert.deepEqual([rowsOf(live)[0], live.actions.length, live.ending], ['3', LIMITS.actions, undefined]);
  });

  it('comes to keep no more, however long it goes on', async () => {
    const loop = `String text = String("Up ") + millis() / 1000 + " s " + count;
      char *copy = strdup(text.c_str());
      int *numbers = new int[1 + count % 5];
      Wire.beginTransmission(0x51); Wire.write(count); Wire.endTransmission();
      SPI.transfer(count);
      Serial.println(text);
      lcd.clear();
      lcd.print(copy);
      if (count++ % 2) lcd.backlight(); else lcd.noBacklight();
      free(copy);
      delete[] numbers;
      delay(10 + count % 7);`;
    const live = await liveOf(`#include <SPI.h>\n#include <LiquidCrystal_I2C.h>
      LiquidCrystal_I2C lcd(0x27, 16, 2); long count;
      void setup() { lcd.init(); Serial.begin(9600); SPI.begin(); } void loop() { ${loop} }`);
    const { m } = live.player.run;
    const heaviest = () => {
      const weights = Array.from({ length: 100 }, () => (live.advance(3 * SECOND, Infinity), weightOf(m)));
      return { weight: Math.max(...weights), top: m.memory.top };
    };
    const [, first, second] = [heaviest(), heaviest(), heaviest()];
    assert.deepEqual([live.ending, second.top], [undefined, first.top]);
    assert.ok(second.weight < 1.05 * first.weight, `${first.weight}, then ${second.weight}`);
    assert.ok(m.display.activity > 4 * BOUNDS.most && m.display.recorder.transfers.count <= BOUNDS.most);
  });

  it('keeps the dates that variables hold while it drops the others', async () => {
    const loop = `DateTime date(1000000000UL + ++count); if (count == 7) kept = date;
      if (count == 9000) { lcd.print(kept.unixtime()); lcd.setCursor(0, 1); lcd.print(date.unixtime()); } delay(1);`;
    const live = await liveOf(`#include <RTClib.h>\n${sketch('', loop, 'DateTime kept; long count;')}`);
    live.advance(20 * SECOND, Infinity);
    assert.deepEqual(rowsOf(live), ['1000000007', '1000009000']);
    assert.ok(live.player.run.m.objects.length < 3000);
  });

  it('keeps the texts that variables hold while it drops the others', async () => {
    const loop = 'String line = String("Reading number ") + count++; if (count == 7) kept = line; delay(1);';
    const live = await liveOf(
      sketch('', `${loop} if (count == 40000) lcd.print(kept);`, 'String kept; unsigned long count;'),
    );
    live.advance(60 * SECOND, Infinity);
    assert.equal(rowsOf(live)[0], 'Reading number 6');
  });
});
