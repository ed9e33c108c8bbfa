import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import fc from 'fast-check';
import { constantOf } from '../../src/c/constants/evaluate';
import { scopesOf } from '../../src/c/constants/scope';
import { lexText } from '../../src/c/preprocess/lexer';
import { preprocess } from '../../src/c/preprocess/preprocessor';
import { sourceFromText } from '../../src/text/source';
import { memoryFiles, unitOf } from '../c/helpers';

const SCALE = Number(process.env.FUZZ_SCALE ?? 1);
const SEED = 44780;

function compile(compiler: string, flags: string[], input: string) {
  return execFileSync(compiler, ['-w', '-xc', ...flags, '-'], {
    input,
    encoding: 'utf8',
    stdio: 'pipe',
    maxBuffer: 1 << 28,
  });
}

/** Without the lines that the compiler refuses, as it does a signed overflow. */
function assemble(compiler: string, text: string) {
  const flags = ['-S', '-fwrapv', '-o', '-'];
  const { stderr } = spawnSync(compiler, ['-w', '-xc', ...flags, '-'], {
    input: text,
    encoding: 'utf8',
    maxBuffer: 1 << 28,
  });
  const accepted = text.split('\n').filter((_, index) => !stderr.includes(`<stdin>:${index + 1}:`));
  return compile(compiler, flags, accepted.join('\n'));
}

async function assertSameTokens(text: string, reference = compile('gcc', ['-E', '-P'], text)) {
  const { tokens } = await preprocess([sourceFromText('/a.c', text)], { files: memoryFiles({}) });
  const texts = (all: typeof tokens) => all.map((token) => token.text).join(' ');
  assert.equal(texts(tokens), texts(lexText(reference)), text);
}

/** With few brackets, so that precedence is tested. Divisors and shift counts are safe. */
function expressions(leaves: string[], prefixes: string[]) {
  const infix = fc.constantFrom(...'+ - * & | ^ < > <= >= == != && ||'.split(' '));
  return fc.letrec<{ value: string }>((tie) => ({
    value: fc.oneof(
      { maxDepth: 4, depthSize: 'large' },
      fc.constantFrom(...leaves),
      fc.tuple(tie('value'), infix, tie('value')).map((parts) => parts.join(' ')),
      fc.tuple(fc.constantFrom(...prefixes), tie('value')).map((parts) => parts.join(' ')),
      fc.tuple(tie('value'), fc.constantFrom('/ 3', '% 5', '/ 2u')).map((parts) => parts.join(' ')),
      fc
        .tuple(tie('value'), fc.constantFrom('<< 3', '>> 1'))
        .map(([value, shift]) => `((${value})${shift === '<< 3' ? ' + 0u' : ''} ${shift})`),
      fc.tuple(tie('value'), tie('value'), tie('value')).map(([a, b, c]) => `(${a} ? ${b} : ${c})`),
      tie('value').map((value) => `(${value})`),
    ),
  })).value;
}

const LITERALS = ['0', '1', '7', '255', '0x80', '0xFFFF', '40000', '017', '3u', '2L', '0xFFFFFFFF', "'A'", "'\\n'"];

describe('the C reader against gcc', () => {
  it('expands random macros alike', async () => {
    const body = (words: string[]) => fc.array(fc.constantFrom(...words), { maxLength: 5 }).map((all) => all.join(' '));
    const common = ['A', 'B', 'F', 'G', 'V', '1', '+', 'F(A)', 'G(1, B)', '(2)', 'V(F, 3, A)', 'G(,F)', 'F(F(B))'];
    const program = fc
      .tuple(
        body(common),
        body(common),
        body([...common, 'x', 'F(x)', '#x', 'G(x, x)', 'x(4)']),
        body([...common, 'x', 'y', 'x ## y', 'y ## 1', 'V(x, y)', 'x ## y ## x']),
        body([...common, 'x', '__VA_ARGS__', '[x, ## __VA_ARGS__]', '__VA_OPT__(x +)', '#__VA_ARGS__']),
        body([...common, 'V(1)', 'F("a\\n" )']),
      )
      .map(
        ([a, b, f, g, v, use]) =>
          `#define A ${a}\n#define B ${b}\n#define F(x) ${f}\n#define G(x, y) ${g}\n#define V(x, ...) ${v}\n${use} ;\n`,
      );
    let compared = 0;
    for (const text of fc.sample(program, { seed: SEED, numRuns: 300 * SCALE })) {
      let reference: string;
      try {
        reference = compile('gcc', ['-E', '-P'], text);
      } catch {
        // An invalid paste, or a call with the wrong number of arguments.
        continue;
      }
      if (reference.length > 20_000) continue;
      await assertSameTokens(text, reference);
      compared++;
    }
    assert.ok(compared > 150 * SCALE, `only ${compared} programs were valid`);
  });

  it('decides random conditions alike', async () => {
    const condition = expressions([...LITERALS, 'N', 'UNKNOWN', 'defined N', 'defined(M)'], ['-', '~', '!', '+']);
    const groups = fc
      .sample(condition, { seed: SEED, numRuns: 1_000 * SCALE })
      .map((text, index) => `#if ${text}\nyes${index}\n#endif`);
    await assertSameTokens(`#define N 2 + 1\n${groups.join('\n')}\n`);
  });

  for (const [compiler, header] of [
    ['gcc', ''],
    ['avr-gcc', '#include <avr/version.h>'],
  ]) {
    it(`computes random constants as ${compiler} does`, async () => {
      const names = ['(E)', 'LAST', 'sizeof(int)', 'sizeof(struct s)', 'sizeof table', 'sizeof(table[0].b)'].map(
        (name) => (name.startsWith('sizeof') ? `(int)${name}` : name),
      );
      const value = expressions(
        [...LITERALS.filter((it) => it !== '2L'), '2LL', ...names],
        ['-', '~', '!', '(unsigned char)', '(T)', '(short)', '(unsigned)', '(signed char)'],
      );
      const values = fc.sample(value, { seed: SEED, numRuns: 1_000 * SCALE });
      const text = `${header}\ntypedef unsigned short T; enum { E = -3, LAST };
        struct s { char a; int b; short c[3]; } table[] = {1, 2, 3, 4, 5, [2].b = 6, 7};
        ${values.map((one, index) => `const int v${index} = ((${one}) / 3 % 30011 ^ (${one}) >> 9) & 0x7FFF;`).join('\n')}`;
      const unit = await unitOf(text, '/a.c');
      const ours = [...scopesOf(unit).variables.keys()]
        .filter(({ name }) => name.startsWith('v'))
        .map(({ initializer }) => constantOf(unit, initializer!));
      const assembly = assemble(compiler, text);
      const theirs = new Map(
        [...assembly.matchAll(/^v(\d+):\n\s*\.(\w+)\s+(\d+)/gm)].map(([, index, kind, number]) => [
          Number(index),
          kind === 'zero' ? 0 : Number(number),
        ]),
      );
      assert.ok(theirs.size > values.length * 0.95);
      for (const [index, number] of theirs) assert.equal(ours[index], number, values[index]);
    });
  }
});
