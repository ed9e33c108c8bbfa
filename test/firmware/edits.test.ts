/** Compiled functions are kept from one edit to the next, and that must never show. */
import assert from 'node:assert/strict';
import fc from 'fast-check';
import { runFiles, sketch } from './run';
import { anyProgram, type Files } from './sample-programs';
import { startRun } from './session';

let freshRuns = 0;

async function resultOf(files: Files, folder = 'kept') {
  const inFolder = Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text]);
  const { frames, analysis, firmware } = await runFiles(Object.fromEntries(inFolder));
  const { diagnostics, assumptions, trace } = analysis;
  const starts = [...trace.transfers.start.subarray(0, trace.transfers.count)];
  const result = { frames, diagnostics, assumptions, firmware, sites: trace.sites, starts };
  return JSON.parse(JSON.stringify(result).replaceAll(`/${folder}/`, '/'));
}

/** A program in another folder shares nothing with the one that was edited. */
async function assertAsIfFresh(files: Files) {
  assert.deepEqual(await resultOf(files), await resultOf(files, `fresh${freshRuns++}`));
}

const EDITS: [RegExp, (found: string) => string][] = [
  [/"[\w ]+"/g, (text) => `"x${text.slice(1)}`],
  [/\b[1-9]\d*\b/g, (number) => String(Number(number) + 1)],
  [/;/g, () => ';\n\n'],
  [/\{/g, () => '{ int added = 3;'],
  [/\bint\b/g, () => 'char'],
  [/\w+\(\w*\);/g, () => ';'],
];

function edited(files: Files, [fileIndex, kind, place]: number[]): Files {
  const names = Object.keys(files);
  const name = names[fileIndex % names.length];
  const [pattern, change] = EDITS[kind % EDITS.length];
  const count = files[name].match(pattern)?.length ?? 0;
  let index = 0;
  return {
    ...files,
    [name]: files[name].replace(pattern, (found) => (index++ === place % count ? change(found) : found)),
  };
}

describe('a program that is edited', () => {
  it('gives the same result as one that is opened with that text', async () => {
    const edits = fc.array(fc.tuple(fc.nat(), fc.nat(), fc.nat()), { minLength: 2, maxLength: 4 });
    const property = fc.asyncProperty(anyProgram, edits, async (original, changes) => {
      let files = original;
      await resultOf(files);
      for (const change of changes) await assertAsIfFresh((files = edited(files, change)));
    });
    await fc.assert(property, { seed: 1604, numRuns: 25 });
  });

  for (const [what, globals, before, after] of [
    [
      'a function that a check halts in',
      'void fail() { BODY } void check() { if (!probe.ready()) fail(); }',
      'delay(1);',
      'for (;;);',
    ],
    [
      'a function that gives a length',
      'constexpr int size() { BODY } char row[size()]; void check() { lcd.print(sizeof row); }',
      'return 2;',
      'return 5;',
    ],
    [
      'a method outside its class',
      'struct A { void f(); } a; void A::f() { BODY } void check() { a.f(); }',
      'lcd.print(1);',
      'lcd.print(2);',
    ],
    [
      'a function behind a pointer',
      'void f() { BODY } void (*p)() = f; void check() { p(); }',
      'lcd.print(1);',
      'lcd.print(2);',
    ],
  ]) {
    it(`follows an edit of ${what}`, async () => {
      for (const body of [before, after, before])
        await assertAsIfFresh({ 'a.ino': sketch('check(); lcd.print("!");', '', globals.replace('BODY', body)) });
    });
  }

  it('compiles only the function that has changed', async () => {
    async function codeOf(word: string) {
      const run = await startRun(
        {
          'a.ino': sketch(
            'edited(); other();',
            '',
            `void edited() { lcd.print("${word}"); } void other() { lcd.home(); }`,
          ),
        },
        false,
      );
      return ['edited', 'other', 'setup'].map((name) => run.program.callableNamed(name)!.procedure!);
    }
    const [before, after] = [await codeOf('one'), await codeOf('another')];
    assert.ok(before.every(Boolean));
    assert.deepEqual(
      before.map((code, index) => code === after[index]),
      [false, true, true],
    );
  });
});
