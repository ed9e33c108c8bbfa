import assert from 'node:assert/strict';
import fc from 'fast-check';
import { parseActionText } from '../../../src/actions/parse';
import { faultOf, withActions, withoutAction } from '../../../src/service/preview/action-list';
import { Presses } from '../../../src/service/preview/presses';

/** Each move is a time, and `+KEY` for a down, `-KEY` for an up, or an action. Keys in lower case never make a double click. */
function listAfter(...moves: [number, string][]) {
  let list;
  const presses = new Presses((actions, replaces) => (list = withActions(list, actions, replaces)));
  let now = 0;
  for (const [time, move] of moves) {
    while (now + 50 <= time) presses.tick((now += 50));
    const key = move.slice(1);
    if (move[0] === '+') presses.down(key, time, key === key.toUpperCase());
    else if (move[0] === '-') presses.up(key, time);
    else if (move) presses.other(move);
  }
  return list;
}

const click = (key: string, time: number): [number, string][] => [
  [time, `+${key}`],
  [time + 60, `-${key}`],
];

describe('presses in the panel', () => {
  it('makes a press of a click, and says how long a long one was', () => {
    assert.equal(listAfter(...click('A', 0), [1000, '+B'], [2520, '-B']), 'press A; press B for 1.5s');
  });

  it('follows a hold while it lasts', () => {
    assert.equal(listAfter([0, '+A'], [300, '']), undefined);
    assert.equal(listAfter([0, '+A'], [1000, '']), 'hold A; wait 900ms after 0ms');
  });

  it('makes "twice" of two quick clicks, but not of two slow ones, of three, or of an arrow', () => {
    assert.equal(listAfter(...click('A', 0), ...click('A', 180)), 'press A twice');
    assert.equal(listAfter(...click('A', 0), ...click('A', 400)), 'press A; press A');
    assert.equal(listAfter(...click('A', 0), ...click('A', 180), ...click('A', 360)), 'press A; press A; press A');
    assert.equal(listAfter(...click('a', 0), ...click('a', 180)), 'press a; press a');
  });

  it('holds keys that are down together, and not those that only overlap in quick typing', () => {
    assert.equal(listAfter([0, '+A'], [20, '+B'], [900, '-A'], [920, '-B']), 'hold A; hold B; release A; release B');
    assert.equal(listAfter([0, '+A'], ...click('B', 800), [950, '-A']), 'hold A; press B; release A');
    assert.equal(listAfter([0, '+a'], [70, '+b'], [100, '-a'], [170, '-b']), 'press a; press b');
  });

  it('holds a key while a knob is turned', () => {
    assert.equal(
      listAfter([0, '+A'], [700, 'turn k 1'], [750, 'turn k 1'], [900, '-A']),
      'hold A; turn k 2; release A',
    );
  });

  it('gives one press or hold for each down, and leaves nothing held', () => {
    const moves = fc.array(fc.tuple(fc.constantFrom('A', 'B', 'c'), fc.integer({ min: 1, max: 900 })));
    const property = fc.property(moves, (toggles) => {
      const down = new Set<string>();
      let now = 0;
      const toggle = (key: string, gap: number): [number, string] => [
        (now += gap),
        down.delete(key) ? `-${key}` : (down.add(key), `+${key}`),
      ];
      const played = toggles.map(([key, gap]) => toggle(key, gap));
      played.push(...[...down].map((key) => toggle(key, 30)));
      const counts = { press: 0, hold: 0, release: 0 };
      for (const action of parseActionText(listAfter(...played) ?? ''))
        counts[action.verb!] += action.verb === 'press' && action.isTwice ? 2 : 1;
      assert.equal(counts.press + counts.hold, played.length / 2);
      assert.equal(counts.hold, counts.release);
    });
    fc.assert(property, { seed: 13, numRuns: 300 });
  });
});

describe('the list of actions', () => {
  it('joins turns of one knob in one direction', () => {
    assert.equal(withActions('turn a 2', 'turn a 1'), 'turn a 3');
    assert.equal(withActions('turn a 2', 'turn a -1'), 'turn a 2; turn a -1');
    assert.equal(withActions('turn a 2', 'turn b 1'), 'turn a 2; turn b 1');
    assert.equal(withActions('turn a 2 after 1s', 'turn a 1'), 'turn a 2 after 1s; turn a 1');
    assert.equal(withActions('turn a 10000', 'turn a 1'), 'turn a 10000; turn a 1');
  });

  it('replaces what a drag added, as long as that is the last', () => {
    assert.equal(withActions('set A0=1', 'set A0=2', 'set A0=1'), 'set A0=2');
    assert.equal(withActions('set A0=1; press B', 'set A0=2', 'set A0=1'), 'set A0=1; press B; set A0=2');
  });

  it('drops the brief wait of a hold that has become a press', () => {
    assert.equal(withActions('wait 100ms; hold A', 'press A for 1s', 'hold A'), 'press A for 1s');
    assert.equal(withActions('wait 9s; hold A', 'press A for 1s', 'hold A'), 'wait 9s; press A for 1s');
  });

  it('takes one action away, and the wait that led up to the first', () => {
    assert.equal(withoutAction('press A; send "a; b"', -1), 'press A');
    assert.equal(withoutAction('press A; press B; press C', 1), 'press A; press C');
    assert.equal(withoutAction('wait 9s; press A', -1), undefined);
    assert.equal(withoutAction(undefined, -1), undefined);
  });

  it('refuses what is no action, and one too many', () => {
    assert.equal(faultOf('press A', 'press B'), undefined);
    assert.match(faultOf(undefined, 'pres B')!, /Did you mean/);
    assert.match(faultOf(Array(10_000).fill('press A').join('; '), 'press B')!, /10,000 actions at most/);
  });
});
