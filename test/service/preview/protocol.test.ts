import assert from 'node:assert/strict';
import fc from 'fast-check';
import { parseAssumed } from '../../../src/actions/values';
import { isHostMessage, isInputValue, isPageMessage, isSavedState } from '../../../src/service/preview/protocol';
import { script, snapshotAt } from './fixtures';

describe('preview messages', () => {
  const request = { place: { kind: 'stop', unit: 'frame', index: 2 }, strict: false, inspect: true };

  it("takes the page's messages only when every field is sound", () => {
    assert.ok(isPageMessage({ kind: 'show', serial: 1, request }));
    for (const message of [
      null,
      { kind: 'constructor' },
      { kind: 'show', serial: 1, request: { ...request, place: { kind: 'stop', unit: 'frame', index: -1 } } },
      { kind: 'film', run: 1, fromNs: 0, toNs: Infinity },
      { kind: 'insert', code: 256 },
      { kind: 'insert', code: '65' },
      { kind: 'export', contrast: 0.5, backlight: '"/><a>' },
    ]) {
      assert.equal(isPageMessage(message), false, JSON.stringify(message));
    }
  });

  it("takes the editor's snapshot, but not one with a colour that is none", async () => {
    const snapshot = snapshotAt(await script('print "a"'));
    const message = { kind: 'snapshot', serial: 1, run: 1, name: 'a', subject: { uri: 'a', assume: {} }, snapshot };
    assert.ok(isHostMessage(message));
    const light = { on: true, look: { glass: 'url(x)' } };
    assert.equal(isHostMessage({ ...message, snapshot: { ...snapshot, light } }), false);
  });

  it('takes no input value that could break out of its comment', () => {
    for (const value of ['512', '-21.5', '0x3F', 'HIGH', "'k'", '1e3', '"two words"', '"a\\"b"', '""'])
      assert.ok(isInputValue(value) && parseAssumed(value) !== undefined, value);
    for (const value of ['', '1\n', '1 b=2', 'abc', '-0x1', '"a //"', '"a', '"a\nb"', '"*/"', '"a" "b"'])
      assert.ok(!isInputValue(value), value);
  });

  it('restores state of its own version only', () => {
    const subject = { uri: 'file:///a.ino', assume: { level: '3' } };
    assert.deepEqual(
      [1, 2, undefined].map((version) => isSavedState({ version, subject })),
      [true, false, false],
    );
  });

  it('never throws, whatever arrives', () => {
    const kinds = fc.constantFrom('show', 'snapshot', 'film', 'log', 'assume');
    const property = fc.property(kinds, fc.anything(), (kind, value) => {
      const message = { kind, serial: 1, run: 1, request: value, snapshot: value, shots: value, rows: value };
      for (const check of [isPageMessage, isHostMessage, isSavedState])
        assert.equal(check(message) || check(value), false);
    });
    fc.assert(property, { seed: 1 });
  });
});
