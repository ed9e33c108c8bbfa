import fc from 'fast-check';
import assert from 'node:assert/strict';
import { compilerBytes, decodeSource, encodeSource } from '../../src/text/encoding';
import { lineEndOf, LineIndex } from '../../src/text/lines';
import { extensionOf, folderOf, joinPath, nameOf } from '../../src/text/paths';
import { countUpTo } from '../../src/text/sorted';
import { nearest } from '../../src/text/suggest';
import { formatTime, hex, parseTime } from '../../src/text/units';

describe('encodings', () => {
  const cases = [
    ['utf-8', false, [0x61, 0xe2, 0x82, 0xac, 0x62]],
    ['utf-8', true, [0xef, 0xbb, 0xbf, 0x61, 0xe2, 0x82, 0xac, 0x62]],
    ['utf-16le', true, [0xff, 0xfe, 0x61, 0, 0xac, 0x20, 0x62, 0]],
    ['utf-16be', true, [0xfe, 0xff, 0, 0x61, 0x20, 0xac, 0, 0x62]],
    ['utf-16le', false, [0x61, 0, 0xac, 0x20, 0x62, 0]],
    ['windows-1252', false, [0x61, 0x80, 0x62]],
  ] as const;
  for (const [encoding, bom, bytes] of cases) {
    it(`reads and writes ${encoding}${bom ? ' with a BOM' : ''}`, () => {
      const source = decodeSource('a', Uint8Array.from(bytes));
      assert.deepEqual(source, { path: 'a', text: 'a€b', encoding, bom });
      assert.deepEqual([...encodeSource(source)], bytes);
    });
  }

  it('gives back every byte of a file that is not UTF-16', () => {
    const bytes = fc.uint8Array({ min: 1 }).map((rest) => Uint8Array.of(0x20, ...rest));
    fc.assert(
      fc.property(bytes, (saved) => assert.deepEqual(encodeSource(decodeSource('a', saved)), saved)),
      { seed: 1 },
    );
  });

  it("gives a compiler the file's own bytes, or UTF-8 for UTF-16", () => {
    assert.deepEqual([...compilerBytes('°', 'windows-1252')], [0xb0]);
    assert.deepEqual([...compilerBytes('°', 'utf-16le')], [0xc2, 0xb0]);
  });
});

describe('lines', () => {
  it('end with LF, CRLF or CR', () => {
    const lines = new LineIndex('a\r\nbc\rd\n\ne');
    assert.deepEqual(lines.starts, [0, 3, 6, 8, 9]);
    assert.deepEqual(
      [0, 1, 2, 3, 4].map((line) => lines.endOf(line)),
      [1, 5, 7, 8, 10],
    );
    assert.deepEqual(lines.positionAt(4), { line: 1, column: 1 });
    assert.deepEqual(['a\r\nb', 'a\rb', 'a'].map(lineEndOf), ['\r\n', '\r', '\n']);
  });

  it('are found by counting', () =>
    assert.deepEqual(
      [0, 1, 3, 9].map((limit) => countUpTo([1, 3, 3, 5], limit)),
      [0, 1, 3, 4],
    ));
});

describe('paths', () => {
  it('come apart', () => {
    assert.deepEqual(['/a/b.c', '/b.c', 'b.c', 'C:/a/b.c'].map(folderOf), ['/a', '/', '', 'C:/a']);
    assert.deepEqual([nameOf('/a/b.c'), extensionOf('/a/B.LCD'), extensionOf('/a.b/c')], ['b.c', 'lcd', '']);
  });

  it('join, also with backslashes and dots', () => {
    assert.equal(joinPath('/a/b', '..\\Inc\\./lcd.h'), '/a/Inc/lcd.h');
    assert.equal(joinPath('/', '../a'), '/a');
    assert.equal(joinPath('', '../../a'), '../../a');
    assert.equal(joinPath('/a', '..'), '/');
  });
});

describe('units', () => {
  it('reads times as whole nanoseconds', () => {
    const times = ['4.1ms', '4.1 MS', '.5s', '37µs', '37μs', '37us', '600ns'].map(parseTime);
    assert.deepEqual(times, [4_100_000, 4_100_000, 5e8, 37_000, 37_000, 37_000, 600]);
    for (const text of ['', '5', 'ms', '-1ms', '1e3ms', '1min']) assert.equal(parseTime(text), undefined);
  });

  it('writes three digits in the best unit', () => {
    assert.deepEqual([0, 999, 18_500, 999_900, 1_520_000, 2e9].map(formatTime), [
      '0 ns',
      '999 ns',
      '18.5 µs',
      '1 ms',
      '1.52 ms',
      '2 s',
    ]);
    assert.equal(hex(10), '0x0A');
  });
});

describe('suggestions', () => {
  it('name a near word, and no far one', () => {
    const words = ['print', 'controller', 'on'];
    assert.deepEqual(
      ['PRNT', 'contr', 'zebra', 'xy'].map((word) => nearest(word, words)),
      ['print', 'controller', undefined, undefined],
    );
  });
});
