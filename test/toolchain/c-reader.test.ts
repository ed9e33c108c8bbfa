import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import fc from 'fast-check';
import { lexText } from '../../src/c/preprocess/lexer';
import { preprocess } from '../../src/c/preprocess/preprocessor';
import { sourceFromText } from '../../src/text/source';
import { memoryFiles } from '../c/helpers';
import { constantsIn, MODELS } from '../c/models';
import { randomPrograms } from '../c/random-constants';
import { CASES } from '../c/type-cases';

const SCALE = Number(process.env.FUZZ_SCALE ?? 1);
const SEED = 44780;
/** The sizes, alignments and `char` of the Arm procedure call standard. */
const LIKE_ARM = ['-m32', '-malign-double', '-funsigned-char', '-msse2', '-mfpmath=sse'];

function compile(compiler: string, flags: string[], input: string) {
  return execFileSync(compiler, ['-w', '-xc', ...flags, '-'], {
    input,
    encoding: 'utf8',
    stdio: 'pipe',
    maxBuffer: 1 << 28,
  });
}

/** Without the lines that the compiler refuses, as it does a signed overflow. */
function assemble(compiler: string, own: readonly string[], text: string) {
  const flags = [...own, '-S', '-fwrapv', '-o', '-'];
  const { stderr } = spawnSync(compiler, ['-w', '-xc', ...flags, '-'], {
    input: text,
    encoding: 'utf8',
    maxBuffer: 1 << 28,
  });
  const accepted = text.split('\n').filter((_, index) => !stderr.includes(`<stdin>:${index + 1}:`));
  return compile(compiler, flags, accepted.join('\n'));
}

/** The number in each variable `v0`, `v1` and so on. */
function valuesIn(assembly: string) {
  const found = [...assembly.matchAll(/^v(\d+):\n\s*\.(\w+)\s+(\d+)/gm)];
  return new Map(found.map(([, index, kind, number]) => [Number(index), kind === 'zero' ? 0 : Number(number)]));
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

  for (const [compiler, model, flags] of [
    ['gcc', MODELS.arm, LIKE_ARM],
    ['avr-gcc', MODELS.avr, []],
  ] as const) {
    it(`computes random constants as ${compiler} does`, async () => {
      const names = ['(E)', 'LAST', 'sizeof(int)', 'sizeof(struct s)', 'sizeof table', 'sizeof(table[0].b)'].map(
        (name) => (name.startsWith('sizeof') ? `(int)${name}` : name),
      );
      const value = expressions(
        [...LITERALS.filter((it) => it !== '2L'), '2LL', ...names],
        ['-', '~', '!', '(unsigned char)', '(T)', '(short)', '(unsigned)', '(signed char)'],
      );
      const values = fc.sample(value, { seed: SEED, numRuns: 1_000 * SCALE });
      const text = `typedef unsigned short T; enum { E = -3, LAST };
        struct s { char a; int b; short c[3]; } table[] = {1, 2, 3, 4, 5, [2].b = 6, 7};
        ${values.map((one, index) => `const int v${index} = ((${one}) / 3 % 30011 ^ (${one}) >> 9) & 0x7FFF;`).join('\n')}`;
      const ours = await constantsIn(text, model);
      const theirs = valuesIn(assemble(compiler, flags, text));
      assert.ok(theirs.size > values.length * 0.95);
      for (const [index, number] of theirs) assert.equal(ours[`v${index}`], number, values[index]);
    });

    for (const language of ['c', 'cpp'] as const) {
      it(`lays out random structs and reads their members as ${compiler} does, in ${language}`, async () => {
        // An unnamed bit field aligns its struct on Arm, but not on x86.
        const options = { cpp: language === 'cpp', readsMembers: language === 'cpp', unnamedBits: compiler !== 'gcc' };
        const allFlags = [...flags, ...(options.cpp ? ['-xc++', '-std=gnu++14', '-Wno-narrowing'] : [])];
        for (const { declarations, values } of randomPrograms(SEED, 40 * SCALE, options)) {
          const lines = values.map((value, index) => `extern const int v${index} = (${value}) & 0x7FFF;`);
          const text = `${declarations.replaceAll('const struct', options.cpp ? 'constexpr struct' : 'const struct')}\n${lines.join('\n')}`;
          const ours = await constantsIn(text, model, `/a.${language}`);
          const theirs = valuesIn(assemble(compiler, allFlags, text));
          assert.ok(theirs.size > values.length * 0.8, text);
          for (const [index, number] of theirs)
            assert.equal(ours[`v${index}`], number, `${declarations}\n${values[index]}`);
        }
      });
    }
  }
});

describe('the expected values of the type tests', () => {
  for (const [title, { file, code, values, compiler }] of Object.entries(CASES)) {
    if (!compiler) continue;
    it(`are ${compiler}'s for ${title}`, () => {
      const flags = [...(compiler === 'gcc' ? LIKE_ARM : []), ...(file === 'a.c' ? [] : ['-xc++', '-std=gnu++14'])];
      const lines = Object.keys(values).map((value, index) => `extern const int v${index} = ${value};`);
      const assembly = compile(compiler, [...flags, '-S', '-o', '-'], [code, ...lines].join('\n'));
      assert.deepEqual(valuesIn(assembly), new Map(Object.values(values).entries()));
    });
  }
});
