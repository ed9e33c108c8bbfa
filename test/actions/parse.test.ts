import assert from 'node:assert/strict';
import fc from 'fast-check';
import { parseActionText } from '../../src/actions/parse';
import { quoted, spelledTime } from '../../src/actions/spell';

const plain = (value) =>
  JSON.parse(JSON.stringify(value, (key, each) => (key === 'span' || key === 'text' ? undefined : each)));
const read = (text: string) => plain(parseActionText(text));

function mistake(text: string) {
  const { problem } = parseActionText(text).find(({ verb }) => verb === undefined);
  return { ...problem, at: text.slice(problem.span.start, problem.span.end) };
}

describe('actions', () => {
  it('reads each form of the contract', () => {
    assert.deepEqual(read('press OK twice for 1.5 s; hold PB0+PB4;; release A0 = 0x10; turn knob -3'), [
      { verb: 'press', control: { name: 'OK' }, isTwice: true, forNs: 1.5e9 },
      { verb: 'hold', control: { name: 'PB0+PB4' } },
      { verb: 'release', control: { name: 'A0', value: 16 } },
      { verb: 'turn', control: { name: 'knob' }, steps: -3 },
    ]);
    assert.deepEqual(read('keys "1;#"; send "a\\r\\x80"; wait 2min; expect "21\\337C" // why'), [
      { verb: 'keys', characters: ['1;#'] },
      { verb: 'send', characters: ['a', 13, 128] },
      { verb: 'wait', ns: 120e9 },
      { verb: 'expect', characters: ['21', 0xdf, 'C'] },
    ]);
    assert.deepEqual(read(`set read(GPIOA, 3)=HIGH ssid="my net" key=';' after 20ms`), [
      {
        verb: 'set',
        inputs: [
          { name: 'read(GPIOA,3)', value: 1 },
          { name: 'ssid', value: 'my net' },
          { name: 'key', value: 59 },
        ],
        afterNs: 20e6,
      },
    ]);
  });

  for (const [text, at, message, suggestion] of [
    ['pres OK', 'pres', /not an action. Did you mean "press"/, 'press'],
    ['press', 'press', /needs a control/],
    ['press OK twise', 'twise', /Did you mean "twice"/, 'twice'],
    ['press OK press UP', 'press', /Put ";" before/, '; press'],
    ['press OK, wait 1s', ',', /separated by ";"/, ';'],
    ['turn knob −2', '−2', /minus sign/, '-2'],
    ['turn knob left', 'left', /whole number of steps/],
    ['wait 5', '5', /not a time/],
    ['wait 13h', '13h', /12 hours at most/],
    ['turn knob 10001', '10001', /10,000 steps at most/],
    ['set A0', 'A0', /needs a value/],
    ['set A0=hot', 'hot', /a number or text in quotes/],
    ['keys 123', '123', /double quotes/],
    ['expect “Saved”', '“Saved”', /curly quotes/, '"Saved"'],
    ['send "open', '"open', /no closing quote/],
    ['send "a\\q"', '\\q', /Unknown escape/],
  ] as const) {
    it(`places the mistake in: ${text}`, () => {
      const found = mistake(text);
      assert.match(found.message, message);
      assert.deepEqual([found.at, found.suggestion], [at, suggestion]);
    });
  }

  it('reads on after a mistake', () => {
    assert.deepEqual(
      parseActionText('press A; jump; wait 1s').map(({ verb }) => verb),
      ['press', undefined, 'wait'],
    );
  });

  it('reads back any text and any time that it spells, and never ends a comment', () => {
    const texts = fc.string({ unit: fc.constantFrom(...'a1 ;"\\*/?=\n\0é'), minLength: 1 });
    const property = fc.property(texts, fc.nat(4e7), (text, ms) => {
      const written = `send ${quoted(text)} after ${spelledTime(ms * 1e6)}`;
      const [{ characters, afterNs }, ...rest] = read(written);
      const back = characters.map((each) => (typeof each === 'string' ? each : String.fromCharCode(each))).join('');
      assert.deepEqual([back, afterNs, rest, /\*\/|\n/.test(written)], [text, ms * 1e6, [], false]);
    });
    fc.assert(property, { seed: 13 });
  });

  it('never throws', () => {
    const words = fc.constantFrom(
      'press',
      'set',
      'turn',
      'send',
      'for',
      'after',
      '=',
      ';',
      '"',
      '\\',
      '(',
      "'",
      '2s',
      'x',
      ' ',
    );
    const property = fc.property(fc.array(words), (parts) => {
      const text = parts.join('');
      for (const { span } of parseActionText(text)) assert.ok(span.start < span.end && span.end <= text.length);
    });
    fc.assert(property, { seed: 13, numRuns: 500 });
  });
});
