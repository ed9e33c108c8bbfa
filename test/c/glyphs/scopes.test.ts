import assert from 'node:assert/strict';
import { glyphsOf } from '../../service/glyphs/helpers';

/** In decimal, so that only a load makes it a glyph. Its first row tells it from the others. */
const rows = (first: number | string) => `rows[8] = {${first}, 10, 31, 31, 14, 4, 0, 0};`;
const LOAD = 'lcd.createChar(0, rows);';

/** Each case is a sketch, then the first rows of the arrays that C++ would load. */
const CASES: Record<string, [code: string, ...firstRows: number[]]> = {
  'a local hides a global': [`byte ${rows(1)} void setup() { byte ${rows(2)} ${LOAD} }`, 2],
  'a local hides nothing above it': [`byte ${rows(1)} void setup() { ${LOAD} byte ${rows(2)} }`, 1],
  'a local ends with its block': [`byte ${rows(1)} void setup() { { byte ${rows(2)} } ${LOAD} }`, 1],
  'a parameter hides a global': [
    `byte ${rows(1)} void put(byte *rows) { ${LOAD} } void setup() { byte ${rows(2)} put(rows); }`,
    2,
  ],
  'a qualified name': [
    `namespace a { byte ${rows(1)} } namespace b { byte ${rows(2)} } void setup() { lcd.createChar(0, b::rows); }`,
    2,
  ],
  'the namespace around a function': [
    `byte ${rows(1)} namespace a { byte ${rows(2)} namespace b { void f() { ${LOAD} } } }`,
    2,
  ],
  'a function defined outside its namespace': [
    `byte ${rows(1)} namespace a { byte ${rows(2)} void f(); } void a::f() { ${LOAD} }`,
    2,
  ],
  "a namespace's name that comes later": [`byte ${rows(1)} namespace a { void f() { ${LOAD} } byte ${rows(2)} }`, 1],
  'using namespace, for one block': [
    `namespace a { byte ${rows(1)} } namespace b { byte ${rows(2)} } void f() { using namespace a; } void setup() { using namespace b; ${LOAD} }`,
    2,
  ],
  'using one name hides a global': [
    `byte ${rows(1)} namespace a { byte ${rows(2)} } void setup() { using a::rows; ${LOAD} }`,
    2,
  ],
  'a member hides a global': [`byte ${rows(1)} struct S { byte ${rows(2)} void f(); }; void S::f() { ${LOAD} }`, 2],
  "a base's member hides a global": [
    `byte ${rows(1)} struct B { static constexpr byte ${rows(2)} }; struct D : B { void f() { ${LOAD} } };`,
    2,
  ],
  'a field is no global': [`byte ${rows(1)} struct S { byte *rows; } s; void setup() { lcd.createChar(0, s.rows); }`],
  'static members of one name': [
    `struct A { static byte rows[8]; }; struct B { static byte rows[8]; }; byte A::${rows(1)} byte B::${rows(2)} void setup() { lcd.createChar(0, B::rows); }`,
    2,
  ],
  'a static member through an object': [
    `struct A { static byte rows[8]; } a; byte A::${rows(1)} void setup() { lcd.createChar(0, a.rows); }`,
    1,
  ],
  'functions of one name': [
    `namespace a { void put(byte *rows) { ${LOAD} } } namespace b { void put(byte *rows) {} }
     void f() { byte ${rows(1)} b::put(rows); } void g() { byte ${rows(2)} a::put(rows); }`,
    2,
  ],
  'a constant in a row': [
    `const int top = 1; namespace a { const int top = 2; byte ${rows('top')} void f() { ${LOAD} } }`,
    2,
  ],
  "the target's sizes in a row": [`byte ${rows('sizeof(int)')} void setup() { ${LOAD} }`, 2],
};

describe('names in the glyph finder', () => {
  for (const [title, [code, ...firstRows]] of Object.entries(CASES)) {
    it(title, async () => {
      const glyphs = await glyphsOf('a.ino', code);
      assert.deepEqual(
        glyphs.map((glyph) => glyph.rows[0]),
        firstRows,
      );
    });
  }

  it('takes a slot from the nearest constant', async () => {
    const code = `const int slot = 1; byte ${rows(0)} void setup() { const int slot = 5; lcd.createChar(slot, rows); }`;
    assert.deepEqual(
      (await glyphsOf('a.ino', code)).map(({ slot }) => slot),
      [5],
    );
  });

  for (const [title, own, other, firstRows] of [
    ['keeps the static arrays of two files apart', `static char ${rows(1)}`, `static char ${rows(2)}`, []],
    ['follows extern to the file with the definition', `char ${rows(1)}`, 'extern char rows[8];', [1]],
  ] as const) {
    it(title, async () => {
      const glyphs = await glyphsOf('main.c', `#include "icons.h"\n${own} int main(void) { load(); }`, {
        'icons.h': 'void load(void);',
        'icons.c': `${other} void load(void) { lcd_create_char(0, rows); }`,
      });
      assert.deepEqual(
        glyphs.map((glyph) => glyph.rows[0]),
        firstRows,
      );
    });
  }
});
