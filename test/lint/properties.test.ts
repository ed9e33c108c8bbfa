import assert from 'node:assert/strict';
import fc from 'fast-check';
import { analyze } from '../../src/analyze';
import { CONTROLLER_NAMES, CORNERS } from '../../src/chip/profiles';
import { applyEdits, fixAll } from '../../src/lint/fix-all';
import { CATALOGUE } from '../../src/module/catalogue';
import { BUS_NAMES } from '../../src/rig/settings';
import { strictView } from '../../src/rig/strict';
import { sourceFromText } from '../../src/text/source';
import { diagnose } from './cases';

const options = (runs: number) => ({ seed: 44780, numRuns: runs * Number(process.env.FUZZ_SCALE ?? 1) });
const WAIT_RULES = ['busy-wait', 'busy-margin', 'power-on-wait', 'init-wait'];
const TIMING_AND_INIT = [
  ...WAIT_RULES,
  ...'early-busy-poll enable-timing init-missing init-warm-reset nibble-sync line-mode function-set-late display-off syntax'.split(
    ' ',
  ),
];

const words = (...parts: (string | fc.Arbitrary<unknown>)[]) =>
  fc
    .tuple(...parts.map((part) => (typeof part === 'string' ? fc.constantFrom(...part.split('|')) : part)))
    .map((all) => all.join(' '));

const driverStatement = fc.oneof(
  words('clear|home|init'),
  words('goto', fc.nat(19), fc.nat(3)),
  words('print', '"Hi"|"25°C"|"a line that is far too long"|0|0xFF'),
  words('glyph', fc.nat(7), '\n.#.#.\n#####\nend'),
  words('display', 'on|off', '|cursor', '|blink'),
  words('entry', 'increment|decrement', '|shift'),
  words('shift', 'cursor|display', 'left|right', '|3'),
  words('backlight', 'on|off'),
);

const rawStatement = fc.oneof(
  words('cmd', '1|2|3|0x06|0x0C|0x18|0x80|0xC0', '|1|0x0E'),
  words('data', '"ab"|0x41'),
  words('wait', '10us|45us|1ms|2ms'),
  words('pace', 'none|short|busy|20us|45us|2ms'),
  words('busy|read status|read data|clear|print "x"'),
);

const anyStatement = fc.oneof(
  rawStatement,
  driverStatement,
  words('cmd|data', fc.nat(255), fc.nat(255)),
  words('nibble', fc.nat(15), '|3|rs=1'),
  words('data', '"é°\\n~"|0 10 31 31 14 4 0 0|"100"'),
  words('cmd 0x30|cmd 0x38|cmd 0x28|cmd 0x40|select 2|pulse 100ns'),
  words('i2c 0x27', fc.nat(255), fc.nat(255), fc.nat(255)),
);

describe('lint, on seeded random scripts', () => {
  it('finds no timing or init fault in driver statements, on any module and bus', async () => {
    const hardware = words(
      'controller',
      fc.constantFrom(...CONTROLLER_NAMES),
      '\ncorner',
      fc.constantFrom(...CORNERS),
      '\nvdd',
      '5|3.3',
    );
    const body = fc.array(driverStatement, { maxLength: 12 });
    for (const { name } of CATALOGUE) {
      for (const bus of BUS_NAMES) {
        const property = fc.asyncProperty(
          fc.option(hardware),
          fc.boolean(),
          body,
          async (settings, init, statements) => {
            const lines = init ? ['init', ...statements] : statements.filter((line) => line !== 'init');
            const found = await diagnose([`module ${name}`, `bus ${bus}`, settings ?? '', ...lines].join('\n'));
            assert.deepEqual(
              found.filter(({ rule }) => TIMING_AND_INIT.includes(rule)),
              [],
            );
          },
        );
        await fc.assert(property, { ...options(12), seed: name.length * 100 + bus.length });
      }
    }
  });

  it('warns of a short wait just when the strict chip loses a write, and mends it with "Fix all"', async () => {
    const statements = fc.array(
      rawStatement.filter((line) => line !== 'read data'),
      { maxLength: 12 },
    );
    const property = fc.asyncProperty(words('bus', '8bit|4bit|pcf8574'), statements, async (bus, lines) => {
      let text = [bus, ...lines].join('\n');
      const before = await analyze(sourceFromText('a.lcd', text));
      const loses = strictView(before.trace).lost.length > 0;
      assert.equal(
        before.diagnostics.some(({ rule }) => rule === 'busy-wait'),
        loses,
      );
      for (let round = 0; round < 5; round++) text = applyEdits(text, fixAll(await diagnose(text)));
      const after = await analyze(sourceFromText('a.lcd', text));
      assert.deepEqual(
        after.diagnostics.filter(({ rule }) => WAIT_RULES.includes(rule)),
        [],
        text,
      );
      const writes = ({ steps }: typeof after.trace) =>
        [...steps.value.subarray(0, steps.count)].filter((_, at) => !(steps.flags[at] & 2));
      assert.deepEqual(writes(after.trace), writes(before.trace));
    });
    await fc.assert(property, options(300));
  });

  it('gives whole messages, and fixes that can be read again, whatever is sent', async () => {
    const settings = words('module', '16x2|16x1|8x1|16x4|40x4', '\nbus', fc.constantFrom(...BUS_NAMES));
    const property = fc.asyncProperty(settings, fc.array(anyStatement, { maxLength: 14 }), async (head, lines) => {
      const text = [head, ...lines].join('\n');
      const found = await diagnose(text);
      const errors = (list: typeof found) => list.filter(({ rule }) => rule === 'syntax').length;
      for (const { rule, span, message, fixes } of found) {
        assert.doesNotMatch(message, /undefined(?! at power)|NaN|Infinity/);
        assert.ok(span.start < span.end && span.end <= text.length, rule);
        for (const fix of rule === 'bus-mismatch' ? [] : fixes) {
          assert.ok(errors(await diagnose(applyEdits(text, fix.edits))) <= errors(found), fix.title);
        }
      }
    });
    await fc.assert(property, options(300));
  });
});
