/** Random records, a constant of each, and expressions about them. */
import fc from 'fast-check';

export interface Options {
  cpp: boolean;
  /** A C compiler does not take a member of a `const` struct as a constant. */
  readsMembers: boolean;
  unnamedBits: boolean;
}

/** Each with a width that it has on every target. */
const INTEGERS: [name: string, bits: number][] = [
  ['char', 8],
  ['signed char', 8],
  ['unsigned char', 8],
  ['short', 8],
  ['unsigned short', 8],
  ['int', 8],
  ['unsigned', 8],
  ['long', 15],
  ['unsigned long', 15],
];
const OTHERS = ['float', 'double', 'long long', 'char *', 'enum level'];
const LITERALS = "0 1 7 255 0x80 0xFFFF 40000 017 3u 2L 0xFFFFFFFF 'A' '\\xDF' LOWEST HIGHEST".split(' ');
const RECORDS = 4;
const EXPRESSIONS = 12;

const memberShapes = fc.record({
  kind: fc.constantFrom(
    'integer',
    'integer',
    'bits',
    'bits',
    'bits',
    'unnamed',
    'other',
    'array',
    'record',
    'anonymous',
  ),
  integer: fc.constantFrom(...INTEGERS),
  other: fc.constantFrom(...OTHERS),
  size: fc.nat(100),
  value: fc.integer({ min: -300, max: 300 }),
});

const recordShapes = fc.record({
  keyword: fc.constantFrom('struct', 'struct', 'struct', 'union'),
  hasEmptyBase: fc.boolean(),
  members: fc.array(memberShapes, { minLength: 1, maxLength: 6 }),
});

type ShapeOf<Arbitrary> = Arbitrary extends fc.Arbitrary<infer Shape> ? Shape : never;

interface Member {
  text: string;
  /** Its part of the initialiser. */
  initial?: string;
  /** What follows the dot, to read an integer from it. */
  path?: string;
}

function member(shape: ShapeOf<typeof memberShapes>, name: string, earlier: string[], options: Options): Member {
  const { kind, size, other } = shape;
  const [type, bits] = shape.integer;
  const value = String(shape.value);
  if (kind === 'bits') return { text: `${type} ${name} : ${1 + (size % bits)};`, initial: value, path: name };
  if (kind === 'unnamed' && options.unnamedBits) return { text: `${type} : ${size % 4};` };
  if (kind === 'other') return { text: `${other} ${name};`, initial: other === 'enum level' ? 'LOWEST' : '0' };
  if (kind === 'array')
    return { text: `${type} ${name}[${2 + (size % 3)}];`, initial: `{1, ${value}}`, path: `${name}[1]` };
  if (kind === 'record' && earlier.length > 0)
    return { text: `${earlier[size % earlier.length]} ${name};`, initial: '{0}' };
  if (kind === 'anonymous')
    return { text: `union { ${type} ${name}; ${other} ${name}b; };`, initial: `{${value}}`, path: name };
  return { text: `${type} ${name};`, initial: value, path: name };
}

function declareRecords(shapes: ShapeOf<typeof recordShapes>[], options: Options) {
  const lines = ['enum level { LOWEST = -3, HIGHEST = 0x7FFF }; struct empty {};'];
  const types: string[] = [];
  const sizes: string[] = [];
  const reads: string[] = [];
  shapes.forEach(({ keyword, hasEmptyBase, members: memberList }, index) => {
    const type = `${keyword} r${index}`;
    const members = memberList.map((shape, place) => member(shape, `m${place}`, types, options));
    const body = `{ unsigned char first; ${members.map(({ text }) => text).join(' ')} }`;
    lines.push(`${type} ${body};`);
    types.push(type);
    sizes.push(`sizeof(${type})`);
    if (keyword === 'union') return;
    if (options.cpp && hasEmptyBase) {
      lines.push(`struct d${index} : empty ${body};`);
      sizes.push(`sizeof(d${index})`);
    }
    lines.push(`const ${type} c${index} = {9, ${members.flatMap(({ initial }) => initial ?? []).join(', ')}};`);
    if (options.readsMembers) reads.push(...members.flatMap(({ path }) => (path ? `(+c${index}.${path})` : [])));
  });
  return { declarations: lines.join('\n'), facts: [...sizes, ...reads] };
}

/** Divisors and shift counts are safe. */
function expressionsOver(leaves: string[]) {
  const infix = fc.constantFrom(...'+ - * & | ^ < > <= >= == != && ||'.split(' '));
  const prefix = fc.constantFrom('-', '~', '!', '(char)', '(unsigned char)', '(short)', '(unsigned)', '(long)');
  const suffix = fc.constantFrom('/ 3', '% 5', '/ 2u', '>> 1', '>> 7');
  return fc.letrec<{ value: string }>((tie) => ({
    value: fc.oneof(
      { maxDepth: 3, depthSize: 'large' },
      fc.constantFrom(...leaves),
      fc.tuple(tie('value'), infix, tie('value')).map((parts) => `(${parts.join(' ')})`),
      fc.tuple(prefix, tie('value')).map((parts) => `(${parts.join(' ')})`),
      fc.tuple(tie('value'), suffix).map((parts) => `(${parts.join(' ')})`),
      tie('value').map((value) => `((${value} + 0u) << 3)`),
      tie('value').map((value) => `((long)((${value} & 63) * 1.1 + 0.5f))`),
      tie('value').map((value) => `sizeof(${value} + 0)`),
      fc.tuple(tie('value'), tie('value'), tie('value')).map(([a, b, c]) => `(${a} ? ${b} : ${c})`),
    ),
  })).value;
}

export function randomPrograms(seed: number, count: number, options: Options) {
  const shapes = fc.sample(fc.array(recordShapes, { minLength: RECORDS, maxLength: RECORDS }), {
    seed,
    numRuns: count,
  });
  return shapes.map((records, index) => {
    const { declarations, facts } = declareRecords(records, options);
    const expressions = fc.sample(expressionsOver([...LITERALS, ...facts]), {
      seed: seed + index,
      numRuns: EXPRESSIONS,
    });
    return { declarations, values: [...facts, "sizeof('a')", 'sizeof(1 < 2)', ...expressions] };
  });
}
