import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { runFiles, runSketch, sketch } from './run';

const scale = Number(process.env.FUZZ_SCALE ?? 1);
const root = join(__dirname, '../..');

/** Each folder of firmware, as its files. */
const programs = [
  'test/firmware/avr/programs',
  ...readdirSync(join(root, 'examples'), { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map(({ name }) => `examples/${name}`),
]
  .map((folder) =>
    readdirSync(join(root, folder))
      .filter((name) => /\.(c|h|cpp|ino)$/.test(name))
      .map((name) => [name, readFileSync(join(root, folder, name), 'utf8')] as const),
  )
  .flatMap((files) =>
    files.map(([name, text]) => ({
      name,
      text,
      others: Object.fromEntries(files.filter(([other]) => other !== name)),
    })),
  );

/** Broken code has no right screen. The run must end, and what it says must be fit to show, at a place in the code. */
async function assertReportsSanely(files: Record<string, string>) {
  const { analysis } = await runFiles(files);
  for (const { span, message } of analysis.diagnostics.flatMap((found) => [found, ...found.related])) {
    const text = files[span.file.replace('/project/', '')];
    assert.ok(span.start >= 0 && span.start <= span.end && span.end <= text.length, JSON.stringify(span));
    assert.doesNotMatch(message, /(?<!CGRAM is )undefined|NaN|\[object/);
  }
}

describe('the interpreter on any input', () => {
  for (const [name, code, globals, message] of [
    ['endless recursion', 'down(0);', 'int down(int n) { return down(n + 1) + 1; }', /Calls nest more than 200/],
    ['a huge array', 'big[1] = 2;', 'long big[2000000000];', /memory/],
    ['a huge frame', 'deep();', 'void deep() { char big[30000]; big[0] = 1; }', /stack/],
    ['a leak', 'for (long i = 0; i < 100000; i++) malloc(100);', '', /memory/],
    ['a string that doubles', 'String s = "x"; for (int i = 0; i < 60; i++) s += s;', '', /strings need|steps/],
    ['a long computation', 'long x = 1; for (long i = 0; i < 2000000000; i++) x = x * 3 + i;', '', /steps/],
    ['a template that never ends', 'Deep<1> d;', 'template <int N> struct Deep { Deep<N + 1> next; };', /nest/],
  ] as const) {
    it(`stops ${name} at a limit, with the screen so far`, async () => {
      const { analysis, rows } = await runSketch(
        sketch('lcd.print("so far"); run();', '', `${globals} void run() { ${code} }`),
      );
      assert.match(analysis.diagnostics.find(({ rule }) => rule === 'limit')!.message, message);
      assert.equal(rows[0], 'so far');
    });
  }

  it('survives wild pointers, division by zero and names that JavaScript has', async () => {
    const code =
      'int *p = 0; *p = 1 / *p; p = (int *)0xFFFF; p[9000] = p[-70000]; strcpy((char *)3, (char *)0); constructor(); toString.valueOf(__proto__);';
    assert.equal((await runSketch(sketch(`${code} lcd.print("alive");`))).rows[0], 'alive');
  });

  it('survives structs that hold each other', async () => {
    const globals = 'struct B; struct A { B b; }; struct B { A a; }; void take(A copy) {}';
    assert.equal((await runSketch(sketch('A *a = 0; take(*a); lcd.print("alive");', '', globals))).rows[0], 'alive');
  });

  it('neither crashes nor misplaces a message on prefixes of every example; all of them under FUZZ_SCALE', async function () {
    this.timeout(120_000 * scale);
    const stride = scale > 1 ? 1 : 29;
    for (const { name, text, others } of programs) {
      for (let length = 0; length < text.length; length += stride) {
        await assertReportsSanely({ [name]: text.slice(0, length), ...others });
      }
    }
  });

  it('neither crashes nor misplaces a message on examples whose tokens were swapped, dropped or doubled', async function () {
    this.timeout(120_000 * scale);
    const edits = fc.array(fc.tuple(fc.nat(), fc.nat(), fc.constantFrom('swap', 'drop', 'add')), {
      minLength: 1,
      maxLength: 5,
    });
    const property = fc.asyncProperty(fc.constantFrom(...programs), edits, async ({ name, text, others }, changes) => {
      const tokens = text.match(/\s*(?:\w+|"[^"\n]*"|\S)/g)!;
      for (const [at, from, kind] of changes) {
        tokens.splice(
          at % tokens.length,
          kind === 'add' ? 0 : 1,
          ...(kind === 'drop' ? [] : [tokens[from % tokens.length]]),
        );
      }
      await assertReportsSanely({ [name]: tokens.join(''), ...others });
    });
    await fc.assert(property, { seed: 2004, numRuns: 200 * scale });
  });
});
