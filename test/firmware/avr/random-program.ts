/** Random C with defined behaviour: it computes with every integer type, and sends each result. */
import fc from 'fast-check';

const TYPES = ['int8_t', 'uint8_t', 'int16_t', 'uint16_t', 'int32_t', 'uint32_t', 'char', 'int', 'unsigned', 'long'];
const SCALARS = TYPES.map((_, index) => `v${index}`);
const PLACES = [
  ...SCALARS,
  's.wide',
  's.narrow',
  's.three',
  's.signedFive',
  'u.whole',
  'u.bytes[1]',
  '(*p)',
  'p[1]',
  'q->narrow',
];

const literal = fc.oneof(
  fc.integer({ min: 0, max: 20 }).map(String),
  fc.constantFrom(
    '127',
    '128',
    '255',
    '256',
    '32767',
    '32768',
    '0x8000',
    '0xFFFF',
    '65536',
    '40000u',
    '70000L',
    '0xFFFFFFFF',
    "'a'",
    "'\\xF0'",
  ),
);

const { expression } = fc.letrec<{ expression: string }>((tie) => {
  const inner = tie('expression');
  const two = fc.tuple(inner, inner);
  return {
    expression: fc.oneof(
      { maxDepth: 4, depthSize: 'medium' },
      fc.oneof(literal, fc.constantFrom(...PLACES), fc.constantFrom(...PLACES)),
      {
        weight: 4,
        arbitrary: fc
          .tuple(inner, fc.constantFrom(...'+ - * & | ^ < <= > >= == != && ||'.split(' ')), inner)
          .map((parts) => `(${parts.join(' ')})`),
      },
      fc.tuple(two, fc.constantFrom('/', '%')).map(([[a, b], operator]) => `(${a} ${operator} ((${b} & 63) + 1))`),
      fc.tuple(two, fc.constantFrom('<<', '>>')).map(([[a, b], operator]) => `(${a} ${operator} (${b} & 15))`),
      fc
        .tuple(fc.constantFrom('-', '~', '!', ...TYPES.map((type) => `(${type})`)), inner)
        .map(([prefix, a]) => `(${prefix}${a})`),
      fc.tuple(inner, two).map(([condition, [a, b]]) => `(${condition} ? ${a} : ${b})`),
      inner.map((a) => `table[${a} & 7]`),
      two.map(([a, b]) => `mix(${a}, ${b})`),
      inner.map((a) => `(int)((int8_t)${a} * 2.5f / 3)`),
    ),
  };
});

const { statement } = fc.letrec<{ statement: string }>((tie) => {
  const block = fc.array(tie('statement'), { minLength: 1, maxLength: 3 }).map((body) => `{ ${body.join(' ')} }`);
  const place = fc.constantFrom(...PLACES);
  return {
    statement: fc.oneof(
      { maxDepth: 2 },
      { weight: 3, arbitrary: expression.map((value) => `emit(${value});`) },
      {
        weight: 3,
        arbitrary: fc
          .tuple(place, fc.constantFrom(...'= += -= *= &= |= ^='.split(' ')), expression)
          .map((parts) => `${parts.join(' ')};`),
      },
      fc
        .tuple(place, fc.constantFrom('++', '--'), fc.boolean())
        .map(([name, step, before]) => `emit(${before ? step + name : name + step});`),
      fc.tuple(expression, expression).map(([index, value]) => `table[${index} & 7] = ${value};`),
      fc.tuple(expression, block, block).map(([condition, a, b]) => `if (${condition}) ${a} else ${b}`),
      fc
        .tuple(fc.integer({ min: 1, max: 9 }), expression, block)
        .map(([count, skip, body]) => `for (int i = 0; i < ${count}; i++) { if (${skip} & i) continue; ${body} }`),
      fc
        .tuple(expression, block, block, block)
        .map(([value, a, b, c]) => `switch (${value} & 3) { case 0: ${a} case 1: ${b} break; default: ${c} }`),
      fc
        .tuple(fc.constantFrom('v1', 'v2', 'v3'), fc.integer({ min: 5, max: 250 }), fc.integer({ min: 1, max: 4 }))
        .map(([name, bound, step]) => `for (${name} = 0; ${name} < ${bound}; ${name} += ${step}); emit(${name});`),
    ),
  };
});

export const randomProgram = fc
  .tuple(
    fc.array(fc.integer(), { minLength: TYPES.length, maxLength: TYPES.length }),
    fc.array(statement, { minLength: 25, maxLength: 40 }),
  )
  .map(
    ([values, body]) => `#include "emit.h"
${TYPES.map((type, index) => `${type} v${index} = ${values[index]}L;`).join('\n')}
struct parts { int32_t wide; uint8_t narrow; unsigned three : 3; int signedFive : 5; } s = {-70000, 200, 5, -3}, *q = &s;
union { uint16_t whole; uint8_t bytes[2]; } u = {0xBEEF};
int16_t table[8] = {3, -1, 400, -32768, 7}, *p = table + 2;
static int8_t mix(uint8_t a, long b) { return a ^ b >> 3; }
int main(void) {
  start();
  ${body.join('\n  ')}
  ${PLACES.map((name) => `emit(${name});`).join(' ')}
  for (;;);
}`,
  );
