import fc from 'fast-check';
import assert from 'node:assert/strict';
import { lostBytes, restoreBytes } from '../../src/service/code-page';
import { compilerBytes } from '../../src/text/encoding';

const asUtf8 = (bytes) => new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes);

describe('bytes that an editor could not read', () => {
  const saved = Buffer.from('print "25\xB0C \xDF"', 'latin1');

  it('come back as their Windows-1252 characters, also after an edit elsewhere', () => {
    assert.equal(restoreBytes(`clear\n${asUtf8(saved)}`, lostBytes(saved)).text, 'clear\nprint "25°C ß"');
  });

  it('are not guessed once one has been deleted', () => {
    assert.equal(restoreBytes(asUtf8(saved).replace('\uFFFD', ''), lostBytes(saved)), undefined);
  });

  it('give the compiler every byte of any file, at the offsets of the editor', () => {
    const byte = fc.oneof(
      fc.integer({ min: 0, max: 255 }),
      fc.constantFrom(0xc2, 0xb0, 0xe2, 0xf0, 0x9f, 0xef, 0xbf, 0xbd),
    );
    const property = fc.property(fc.array(byte, { maxLength: 30 }), (values) => {
      const bytes = Uint8Array.from(values);
      const { text, codePage } = restoreBytes(asUtf8(bytes), lostBytes(bytes));
      assert.equal(text.length, asUtf8(bytes).length);
      const spelled = [...text].map((character) => codePage.get(character) ?? character).join('');
      assert.deepEqual([...compilerBytes(spelled, 'windows-1252')], values);
    });
    fc.assert(property, { seed: 44780, numRuns: 2000 * Number(process.env.FUZZ_SCALE ?? 1) });
  });
});
