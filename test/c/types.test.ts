import assert from 'node:assert/strict';
import { runFiles } from '../firmware/run';
import { valuesInArray, valuesInFirmware } from './sent-values';
import { CASES } from './type-cases';

for (const [reader, valuesIn] of Object.entries({ 'an annotated array': valuesInArray, firmware: valuesInFirmware })) {
  describe(`types and names in ${reader}`, () => {
    for (const [title, { file, code, values }] of Object.entries(CASES)) {
      it(title, async () => assert.deepEqual(await valuesIn(file, code, Object.keys(values)), values));
    }
  });
}

describe('the elements of an annotated array', () => {
  for (const [title, code, value, message] of [
    [
      'a struct with a member of unknown type',
      'struct s { handle_t h; };',
      'sizeof(struct s)',
      /size of this is not known/,
    ],
    ['a bit field of unknown width', 'struct s { int a : WIDTH; };', 'sizeof(struct s)', /size of this is not known/],
    ['a struct that holds itself', 'struct s { struct s a[2]; };', 'sizeof(struct s)', /size of this is not known/],
    ['typedefs of each other', 'typedef b a; typedef a b;', 'sizeof(a)', /defined in terms of itself/],
    ['enumerators of each other', 'enum { A = B, B = A };', 'A', /defined in terms of itself/],
    ['the other member of a union', 'const union { char a; int b; } u = {1};', 'u.b', /Another member/],
    ['the complement of a float', '', '~1.5', /needs whole numbers/],
  ] as const) {
    it(`reports ${title}`, async () => {
      const { text, analysis } = await runFiles({ 'a.c': `${code}\n// @lcd text\nchar bytes[] = {${value}, 'a'};` });
      assert.equal(text, 'a');
      assert.equal(analysis.diagnostics.length, 1);
      assert.match(analysis.diagnostics[0].message, message);
    });
  }

  it('takes the local that is declared above the array, and not the one below', async () => {
    const code =
      "const char c = 'a';\nvoid f(void) {\n// @lcd text\nchar a[] = {c};\nconst char c = 'b';\n// @lcd text\nchar b[] = {c};\n}";
    assert.equal((await runFiles({ 'a.c': code })).text, 'ab');
  });

  it('reads a std::array with its double braces', async () => {
    const { rows } = await runFiles({ 'a.cpp': '// @lcd screen\nstd::array<const char *, 2> s = {{"one", "two"}};' });
    assert.deepEqual(rows, ['one', 'two']);
  });

  it('reports a byte that its bit field cannot hold', async () => {
    const code = 'struct s { unsigned rs : 1, b : 7; };\n// @lcd table fields=rs,byte\nstruct s t[] = {{0, 0x80}};';
    const { analysis } = await runFiles({ 'a.c': code });
    assert.deepEqual(
      analysis.diagnostics.map(({ message }) => message),
      ['0x80 does not fit in a field of 7 bits.'],
    );
  });
});
