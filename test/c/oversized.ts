import { LIMITS } from '../../src/text/limits';

const times = (count: number, line: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => line(index)).join('\n');
const DEEP = 20_000;
const nest = (open: string, middle: string, close: string) => open.repeat(DEEP) + middle + close.repeat(DEEP);
const doubling = (first: string, line: (index: number) => string) => `${first}\n${times(40, line)}\n`;

/** C that is past a limit: what follows a first screen in a.c, and any other files. */
export const OVERSIZED: Record<string, () => [text: string, others?: Record<string, string>]> = {
  'a long header': () => ['#include "b.h"', { '/p/b.h': ' '.repeat(LIMITS.fileCharacters + 1) }],
  'many tokens': () => [`char big[] = {${'1,'.repeat(1_900_000)}};`],
  'nested brackets': () => [`int x = ${nest('(', '1', ')')};`],
  'nested lists': () => [`int x[] = ${nest('{', '1', '}')};`],
  'nested blocks': () => [`void f() ${nest('{', '', '}')}`],
  'nested ifs': () => [`void f() { ${nest('if (a) ', ';', '')} }`],
  'a chain of else ifs': () => [`void f() { ${nest('if (a) ; else ', ';', '')} }`],
  'nested structs': () => [nest('struct a {', 'int b;', '} c;')],
  'nested parameters': () => [`void f${nest('(void (*g)', '()', ')')};`],
  'many pointers': () => [`int ${nest('* ', 'a', '')};`],
  'a chain of operators': () => [`int x = ${nest('1 + ', '1', '')};`],
  'a chain of signs': () => [`int x = ${nest('- ', '1', '')};`],
  'a chain of assignments': () => [`int x = ${nest('a = ', '1', '')};`],
  'a chain of conditions': () => [`int x = ${nest('a ? 1 : ', '1', '')};`],
  'a chain of calls': () => [`int x = f${nest('()', '', '')};`],
  'a chain of casts': () => [`int x = ${nest('(int)', '1', '')};`],
  'chains within chains': () => [`int x = ${'('.repeat(50)}1${`${' + 1'.repeat(500)})`.repeat(50)};`],
  'many arguments': () => [`int x = f(${'1, '.repeat(60_000)}1);`],
  'nested declarators': () => [`int ${nest('(*', 'a', ')')};`],
  'a nested #if': () => [`#if ${nest('(', '1', ')')}\n#endif`],
  'nested macro calls': () => [`#define F(x) x\nint x = ${nest('F(', '1', ')')};`],
  'macros that double': () => [`${doubling('#define M0 1,', (n) => `#define M${n + 1} M${n} M${n}`)}char b[] = {M40};`],
  'empty macros that double': () => [`${doubling('#define M0', (n) => `#define M${n + 1} M${n} M${n}`)}M40`],
  'pastes that double': () => [`#define P(x) x##x\n#define D(x) P(x)\nint ${'D('.repeat(40)}a${')'.repeat(40)};`],
  'strings that double': () => [`#define S(x) #x\n#define D(x) S(x)\nchar *s = ${'D('.repeat(40)}a${')'.repeat(40)};`],
  'a header that includes itself': () => ['#include "b.h"', { '/p/b.h': '#include "b.h"\n#include "b.h"' }],
  'headers that double': () => [
    '#include "h0.h"',
    Object.fromEntries(Array.from({ length: 30 }, (_, n) => [`/p/h${n}.h`, `#include "h${n + 1}.h"\n`.repeat(2)])),
  ],
  'a constant that is itself': () => ['const int n = n + 1;\n// @lcd text\nchar b[] = {n};'],
  'a function that calls itself': () => [
    'int f(int n) { return n ? f(n - 1) + f(n - 1) : 1; }\n// @lcd text\nchar b[] = {f(60)};',
  ],
  'a huge index': () => ['// @lcd text\nchar b[] = {[2000000000] = 1};'],
  'arrays that point at each other': () => ['// @lcd text\nvoid *b[] = {b, b};'],
  'strings named over and over': () => [
    `char s[] = "${'a'.repeat(50_000)}";\n// @lcd text\nchar *b[] = {${'s,'.repeat(50_000)}};`,
  ],
};

export const FIRST_SCREEN = '// @lcd text\nchar a[] = "so far";\n';
