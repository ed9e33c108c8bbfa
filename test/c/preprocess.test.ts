import assert from 'node:assert/strict';
import { preprocess } from '../../src/c/preprocess/preprocessor';
import { readUnit } from '../../src/c/unit';
import { decodeSource } from '../../src/text/encoding';
import { sourceFromText } from '../../src/text/source';
import { memoryFiles, textAt, unitOf } from './helpers';
import { printUnit } from './print';

async function run(text: string, files: Record<string, string> = {}, defines?: Record<string, string>) {
  const result = await preprocess([sourceFromText('/p/a.c', text)], { files: memoryFiles(files), defines });
  return { ...result, text: result.tokens.map((token) => token.text).join(' ') };
}

describe('C preprocessor', () => {
  const expansions: [name: string, text: string, tokens: string][] = [
    ['a macro that names itself', '#define a a + b\n#define b a\na', 'a + a'],
    ['a call completed from outside', '#define f(x) x + g\n#define g(x) f(x)\nf(1)(2)', '1 + 2 + g'],
    ['a function macro without brackets', '#define f(x) x\nf + f(1)', 'f + 1'],
    ['a space before the bracket', '#define f (x)\nf', '( x )'],
    [
      'pasting',
      '#define P(a, b) a##b\n#define Q(a, b) P(a, b)\n#define L D\nP(PORT, L) Q(PORT, L) P(, 1) P(<, <)',
      'PORTL PORTD 1 <<',
    ],
    ['a paste that gives two tokens', '#define B(p, n) p##.##n\nB(PORTBbits, RB0)', 'PORTBbits . RB0'],
    ['stringifying', '#define S(x) #x\nS( a  +"b\\n" )', '"a +\\"b\\\\n\\""'],
    ['variadics', '#define L(f, ...) p(f, ##__VA_ARGS__)\nL(1) L(1, 2, 3)', 'p ( 1 ) p ( 1 , 2 , 3 )'],
    ['named variadics', '#define L(all...) p(all)\nL(1, 2)', 'p ( 1 , 2 )'],
    [
      'an empty variadic argument',
      '#define L(f, ...) p(f, ##__VA_ARGS__)\n#define M(...) p(0, ##__VA_ARGS__)\nL(1,) M()',
      'p ( 1 , ) p ( 0 )',
    ],
    ['__VA_OPT__', '#define L(...) p(0 __VA_OPT__(,) __VA_ARGS__)\nL() L(1)', 'p ( 0 ) p ( 0 , 1 )'],
    ['arguments across a conditional', '#define f(x) [x]\nf(\n#if 0\n1\n#else\n2\n#endif\n)', '[ 2 ]'],
    ['#undef', '#define A 1\nA\n#undef A\nA', '1 A'],
    ['#elif', '#define B 2\n#if B == 1\na\n#elif defined(B) && B << 1 == 4\nb\n#else\nc\n#endif', 'b'],
    [
      'the precedence of operators in a condition',
      ['1 || 0 && 0', '!(0 && 0 | 1)', '1 | 1 ^ 1', '1 ^ 1 & 0', '!(2 & 2 == 2)', '!(0 == 1 < 2)', '1 < 1 << 1']
        .concat('(1 << 1 + 1) == 4', '1 + 2 * 3 == 7', '8 - 4 - 2 == 2', '(0 ? 1 : 0 ? 2 : 3) == 3')
        .map((condition, index) => `#if ${condition}\n${index}\n#endif`)
        .join('\n'),
      '0 1 2 3 4 5 6 7 8 9 10',
    ],
    ['unsigned conditions', '#if -1 < 0u\na\n#else\nb\n#endif', 'b'],
    ['an inactive group', "#if 0\ndon't\n#if 1\na\n#else\nb\n#endif\n#bad\n#endif\nc", 'c'],
    ['an unknown function macro in a condition', '#if VERSION_AT_LEAST(1, 2) || 1 / F_CPU\na\n#endif\nb', 'b'],
    ['splices', '#define A 1 \\\r\n + 2\nA wh\\\nile // c \\\n d\ne', '1 + 2 while e'],
    ['CR line ends', '#define A 1 // one\rA\r__LINE__', '1 3'],
    ['spaces from a web page', '\u00A0#define\u00A0A\u00A01\nint\u00A0A\u200B;\x1A', 'int 1 ;'],
    ['a comment across lines in a directive', '#define A 1 /* a\nb */ + 2\nA', '1 + 2'],
    [
      'CCS, which ignores case',
      '#include <16F877A.h>\n#define RS pin_b0\nINT8 Count; VOID MAIN() { OUTPUT_HIGH(rs); COUNT; }',
      'int8 Count ; void main ( ) { output_high ( PIN_B0 ) ; Count ; }',
    ],
    ['CCS with #case', '#case\n#fuses HS\nint a, A;', 'int a , A ;'],
    ['directives in capitals', '#DEFINE A 1\n#IFDEF A\nA\n#ENDIF', '1'],
    ['#error, which an absent header may cause', '#ifndef F_CPU\n#error "no clock"\n#endif\na', 'a'],
  ];
  for (const [name, text, tokens] of expansions) {
    it(`handles ${name}`, async () => {
      const result = await run(text);
      assert.equal(result.text, tokens);
      assert.deepEqual(result.problems, []);
    });
  }

  const faults: [text: string, place: string, message: RegExp][] = [
    ['#ifdef A\na', 'ifdef', /no #endif/],
    ['#endif', 'endif', /no #if/],
    ['#if 1 +\n#endif', 'if', /incomplete/],
    ['#define', 'define', /needs a name/],
    ['#include <lcd', 'include', /needs/],
    ['#include “lcd.h”', '“lcd.h”', /Curly quotes/],
    ['\x1B[1;32mint a;', '\x1B[1;32m', /colour code/],
    ['int a; /* b', '/*', /never closed/],
    ['#define f(a, b) a\nint x = f(1);', 'f(1)', /takes 2 arguments, not 1/],
  ];
  for (const [text, place, message] of faults) {
    it(`reports ${JSON.stringify(text)}`, async () => {
      const unit = await unitOf(text);
      assert.deepEqual(
        unit.problems.map(({ span }) => textAt(unit, span)),
        [place],
      );
      assert.match(unit.problems[0].message, message);
    });
  }

  it('keeps expanding after a call that is not closed', async () => {
    const unit = await unitOf('#define f(a) a\n#define N 2\nvoid g() {\n  f(1;\n  h(N);\n}');
    assert.equal(printUnit(unit), 'g() void {?; h(2)}');
    assert.equal(unit.problems.length, 1);
  });

  it('takes defines from the caller', async () => {
    assert.equal((await run('_BV(N)', {}, { '_BV(b)': '(1 << b)', N: '2' })).text, '( 1 << 2 )');
  });

  it('finds includes in any case, with backslashes and in angle brackets', async () => {
    const files = { '/p/Inc/LCD.h': '#pragma once\n#include "../pins.h"\na', '/p/pins.h': 'b' };
    const result = await run(
      '#include "inc\\lcd.H"\n#include <Inc/LCD.h>\n#include <avr/io.h>\n#if __has_include("pins.h")\nc\n#endif',
      files,
    );
    assert.equal(result.text, 'b a c');
    assert.deepEqual(result.missingIncludes, ['avr/io.h']);
  });

  it('lists macros, directives and the annotations of active code', async () => {
    const result = await run(
      '#define F_CPU 8000000UL // @lcd a\n#pragma config WDT = OFF\n#use delay(clock=F_CPU)\n#if 0\n// @lcd b\n#else // @lcd c\n/* @lcd d */\n#endif',
    );
    assert.equal(result.macros.get('F_CPU'), '8000000UL');
    assert.deepEqual(result.directives, ['pragma config WDT = OFF', 'use delay(clock=8000000UL)']);
    assert.deepEqual(
      result.annotations.map(({ text }) => text),
      ['// @lcd a', '/* @lcd d */'],
    );
  });

  it('gives a string the bytes that the compiler sees', async () => {
    const text = 'char s[] = "°";';
    const bytesOf = async (source: Parameters<typeof readUnit>[0][0]) =>
      printUnit(await readUnit([source], { files: memoryFiles({}) }));
    assert.equal(await bytesOf(decodeSource('/a.c', Buffer.from(text, 'utf8'))), 's: []char = "\xC2\xB0"');
    assert.equal(await bytesOf(decodeSource('/a.c', Buffer.from(text, 'latin1'))), 's: []char = "\xB0"');
    assert.equal(
      await bytesOf(decodeSource('/a.c', Buffer.from(`\uFEFF${text}`, 'utf16le'))),
      's: []char = "\xC2\xB0"',
    );
    const gbk = {
      path: '/a.c',
      text,
      encoding: 'windows-1252' as const,
      bom: false,
      codePage: new Map([['°', '\xA1\xE3']]),
    };
    assert.equal(await bytesOf(gbk), 's: []char = "\xA1\xE3"');
  });
});
