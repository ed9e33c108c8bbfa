import assert from 'node:assert/strict';
import fc from 'fast-check';
import { readArrays } from '../../src/c/arrays/read';
import type { Node } from '../../src/c/ast';
import { exampleFiles, unitOf } from './helpers';
import { MODELS } from './models';

const SCALE = Number(process.env.FUZZ_SCALE ?? 1);
const PIECES = [
  ...'( ) [ ] { } ; , : :: . -> < > >> = * & + ++ - ! ? # ## @ ... " \' \\ /* */ // “ 0 1 0x .5 "s" \'c\' R"( a b T A F'.split(
    ' ',
  ),
  ...`if else for while do switch case default return goto sizeof new delete struct class enum union typedef const static int char void
    template operator namespace using extern public try catch auto typeof static_cast asm __asm __endasm sbit at __at code data interrupt ISR
    __attribute__ defined __VA_ARGS__ __VA_OPT__ __has_include`.split(/\s+/),
  ...[
    '\n',
    '\r',
    '\n#define A ',
    '\n#define F(a, ...) ',
    '\n#if ',
    '\n#else',
    '\n#endif',
    '\n#include ',
    '\n#bit a = ',
    '\n#asm',
    'typedef int T;',
    'void f() {',
    'int a[] = {',
  ],
  ...'commands text screen glyphs words escaped nibbles i2c table fields=byte,us,rs'
    .split(/ (?!f)/)
    .map((kind) => `\n// @lcd ${kind}\n`),
  '/* @lcd wait 1ms */',
];

/** It must not throw, and every place must lie in its file. */
async function check(text: string, path: string, others?: Record<string, string>) {
  const unit = await unitOf(text, path, others);
  const spans = (readArrays(unit, unit.sources[0], {}, MODELS.arm) ?? unit).problems.map(({ span }) => span);
  for (const item of unit.items) {
    const visit = (part: unknown) => {
      if (typeof part !== 'object' || part === null) return;
      if ('from' in part) spans.push(item.spanOf(part as Node));
      Object.values(part).forEach(visit);
    };
    visit(item.declarations);
  }
  for (const { file, start, end } of spans) {
    const length = unit.sources.find((source) => source.path === file)?.text.length ?? -1;
    if (!(start >= 0 && start <= end && end <= length))
      assert.fail(`${file}: ${start} to ${end} in ${JSON.stringify(text)}`);
  }
}

describe('the C reader, fuzzed only for crashes and for places outside the file', function () {
  this.timeout(120_000 * SCALE);
  const examples = exampleFiles();
  const piece = fc.constantFrom(...PIECES);

  for (const [path, text] of Object.entries(examples)) {
    it(`reads every prefix of ${path}`, async () => {
      for (let length = 0; length <= text.length; length++) await check(text.slice(0, length), path, examples);
    });
  }

  it('reads any run of tokens', async () => {
    const pieces = fc.array(piece, { maxLength: 40, size: 'max' });
    const frame = fc.constantFrom('$', 'void f() {\n$\n}', 'struct S { $ };', '// @lcd text\nchar a[] = {$};');
    const property = fc.asyncProperty(pieces, frame, fc.constantFrom('/a.c', '/a.ino'), (all, around, path) =>
      check(around.split('$').join(all.join(' ')), path),
    );
    await fc.assert(property, { seed: 44780, numRuns: 1_500 * SCALE });
  });

  it('reads the examples with pieces cut out and put in', async () => {
    const edits = fc.array(fc.tuple(fc.nat(), fc.nat(12), piece), { minLength: 1, maxLength: 5 });
    const property = fc.asyncProperty(fc.constantFrom(...Object.keys(examples)), edits, (path, all) => {
      const edited = all.reduce(
        (text, [at, cut, put]) => text.slice(0, at % text.length) + put + text.slice((at % text.length) + cut),
        examples[path],
      );
      return check(edited, path, examples);
    });
    await fc.assert(property, { seed: 44780, numRuns: 500 * SCALE });
  });
});
