import assert from 'node:assert/strict';
import { applyEdits, fixAll } from '../../src/lint/fix-all';
import { diagnose } from './cases';

const edit = (start: number, end: number, text: string, file = 'a') => ({ span: { file, start, end }, text });
const withFix = (safe: boolean, ...edits: ReturnType<typeof edit>[]) => ({ fixes: [{ title: 'Fix', edits, safe }] });

describe('fixAll', () => {
  it('takes only safe fixes, in the order of the text', () => {
    const fixes = [withFix(true, edit(5, 6, 'b')), withFix(false, edit(3, 4, 'x')), withFix(true, edit(0, 0, 'a'))];
    assert.deepEqual(fixAll(fixes), [edit(0, 0, 'a'), edit(5, 6, 'b')]);
  });

  it('takes one of two edits of the same place, but not for the same place in two files', () => {
    const fixes = [withFix(true, edit(2, 2, 'a')), withFix(true, edit(2, 2, 'a')), withFix(true, edit(2, 2, 'a', 'b'))];
    assert.deepEqual(fixAll(fixes), [edit(2, 2, 'a'), edit(2, 2, 'a', 'b')]);
  });

  it('drops the whole of a fix that overlaps another', () => {
    const fixes = [withFix(true, edit(0, 0, '{'), edit(6, 6, '}')), withFix(true, edit(4, 8, 'x'))];
    assert.deepEqual(fixAll(fixes), [edit(4, 8, 'x')]);
  });

  it('mends every wait of a script, and leaves the rest', async () => {
    const text = 'cmd 0x30 0x30 0x30 0x38 0x0C 0x01 0x06\ndata "21°C"';
    const waits =
      'wait 15ms\ncmd 0x30\nwait 4.1ms\ncmd 0x30\nwait 100us\ncmd 0x30 0x38 0x0C 0x01\nwait 2.2ms\ncmd 0x06';
    assert.equal(applyEdits(text, fixAll(await diagnose(text))), `${waits}\ndata "21°C"`);
  });
});
