import fc from 'fast-check';
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { lint } from '../../src/lint/lint';
import { SETTING_NAMES, SETTINGS } from '../../src/rig/settings';
import { exportScript } from '../../src/script/export';
import { KEYWORDS, VOCABULARY } from '../../src/script/vocabulary';
import { inlayHints } from '../../src/service/explain/hints';
import { hoverAt } from '../../src/service/explain/hover';
import { exampleScripts, EXAMPLES, FUZZ_SCALE, read, screenOf } from './harness';

/** Nothing throws, and every place that is named lies in the text. */
function check(text: string, offset: number) {
  const reading = read(text);
  const { trace, problems, sources } = reading;
  assert.doesNotThrow(() => screenOf(trace));
  const hover = hoverAt(reading, 'a.lcd', offset);
  for (const { span } of [
    ...problems,
    ...trace.sites,
    ...trace.waits,
    ...lint(reading, {}),
    ...(hover ? [hover] : []),
  ]) {
    assert.ok(span.start >= 0 && span.start <= span.end && span.end <= text.length, JSON.stringify({ text, span }));
  }
  for (const { message } of problems) assert.doesNotMatch(message, /undefined|NaN|\[object/);
  assert.ok(inlayHints(reading, 'a.lcd', 0, text.length).every((hint) => hint.label !== ''));
  return sources[0];
}

const ARGUMENTS = [
  ...KEYWORDS.flatMap((keyword) => VOCABULARY[keyword].words?.flat() ?? []),
  ...SETTING_NAMES.flatMap((name) => SETTINGS[name].choices),
  ...String.raw`0 1 3 7 8 40 0x27 0x3C 0x38 0xFF 256 2ms 1.5 us | + = rs , " ' \ "a" "{a}" '\x' "é\u12" “ ” // @lcd ignore .#.#. a ( ; constructor __proto__`.split(
    ' ',
  ),
];
const line = fc
  .tuple(
    fc.constantFrom(...KEYWORDS, ...SETTING_NAMES, 'end', 'end', '', '#####', '// @lcd'),
    fc.array(fc.constantFrom(...ARGUMENTS), { maxLength: 4 }),
  )
  .map(([head, rest]) => [head, ...rest].join(' '));

describe('the script reader, fuzzed only for crashes, garbled messages and places outside the file', function () {
  this.timeout(60_000 * FUZZ_SCALE);

  for (const name of exampleScripts()) {
    it(`takes every prefix of ${name}`, () => {
      const text = readFileSync(join(EXAMPLES, name), 'utf8');
      for (let length = 0; length <= text.length; length++) check(text.slice(0, length), Math.max(0, length - 1));
    });
  }

  it('takes any lines of its own words', () => {
    const property = fc.property(fc.array(line, { maxLength: 12 }), fc.nat(), (lines, at) => {
      const text = lines.join('\n');
      const result = exportScript(check(text, at % (text.length + 1)), {}, 'arduino');
      assert.ok('code' in result ? result.code.includes('void setup()') : result.error !== '');
    });
    fc.assert(property, { seed: 1, numRuns: 1000 * FUZZ_SCALE });
  });

  it('takes any text, alone or after a keyword', () => {
    const property = fc.property(
      fc.constantFrom('', 'print "', ...KEYWORDS.map((each) => `${each} `)),
      fc.string({ unit: 'binary' }),
      (head, text) => {
        check(head + text, head.length);
      },
    );
    fc.assert(property, { seed: 2, numRuns: 500 * FUZZ_SCALE });
  });
});
