import assert from 'node:assert/strict';
import { settledFrame } from '../../src/rig/frames';
import { positionAt, screenAt } from '../../src/rig/seek';
import { strictView } from '../../src/rig/strict';
import type { View } from '../../src/rig/trace';
import { rowsOf, run } from '../script/harness';

const topRows = (view: View) => view.frames.map(({ position }) => screenAt(view, position).rows[0].trimEnd());

describe('the strict view', () => {
  it('loses the writes of the 1.52 ms after Clear, which the default view accepts', () => {
    const trace = run('pace 500us', 'cmd 1', 'data "abcde"');
    assert.deepEqual(
      [rowsOf(trace)[0], rowsOf(strictView(trace))[0], strictView(trace).lost.length],
      ['abcde', 'de', 3],
    );
  });

  it('counts a byte once on four wires', () => {
    const strict = strictView(run('bus 4bit', 'pace 500us', 'cmd 1', 'data "abcde"'));
    assert.deepEqual([rowsOf(strict)[0], strict.lost.length], ['de', 3]);
  });

  it('loses what comes during the internal reset', () => {
    assert.deepEqual(rowsOf(strictView(run('cmd 0x38 0x0C', 'wait 20ms', 'data "a"'))), ['', '']);
  });

  it('stays out of phase where the default view follows the bytes as sent', () => {
    const trace = run('bus pcf8574', 'init', 'nibble 4 rs=1', 'data 0x16 0x27');
    assert.deepEqual(
      [rowsOf(strictView(trace))[0], [...screenAt(trace, Infinity).codes[0].slice(0, 2)]],
      ['Ab', [0x16, 0x27]],
    );
  });

  it('is the trace itself when nothing is lost', () => {
    const trace = run('print "a"');
    assert.equal(strictView(trace), trace);
  });
});

describe('frames', () => {
  it('are the screens that stand for 20 ms, come before a clear, or end the run', () => {
    const trace = run('print "a"', 'wait 19ms', 'print "b"', 'wait 20ms', 'print "cd"', 'clear', 'print "e"');
    assert.deepEqual(topRows(trace), ['', 'ab', 'abcd', 'e']);
  });

  it('go on through writes that change nothing seen', () => {
    const trace = run(
      'print "a"',
      'wait 15ms',
      'goto 0,0',
      'print "a"',
      'goto 20,0',
      'print "x"',
      'glyph 0',
      '1',
      'end',
      'wait 15ms',
      'goto 0,0',
      'print "b"',
    );
    assert.deepEqual(topRows(trace), ['', 'a', 'b']);
  });

  it('change with a shift, the cursor, and a glyph that is shown', () => {
    const changes = ['shift display right', 'display on cursor', 'shift cursor right', 'glyph 0\n1\nend'];
    assert.deepEqual(topRows(run('print 0', ...changes.flatMap((line) => ['wait 1s', line]))), [
      '',
      '⓪',
      ' ⓪',
      ' ⓪',
      ' ⓪',
      ' ⓪',
    ]);
  });

  it('settle on the first that lasts and is not blank', () => {
    const trace = run('wait 1s', 'print "a"', 'wait 0.4s', 'print "b"', 'wait 0.5s', 'print "c"');
    assert.equal(screenAt(trace, settledFrame(trace.frames).position).rows[0].trim(), 'ab');
  });

  it('show no blocks on a display that was set up and left blank', () => {
    const trace = run('init');
    assert.deepEqual(
      trace.frames.map(({ position }) => screenAt(trace, position).blocks),
      [[]],
    );
  });

  it('are found by time', () => {
    const trace = run('print "a"', 'wait 1s', 'print "b"');
    assert.deepEqual(
      [0, 1e9, 2e9].map((ns) => screenAt(trace, positionAt(trace, ns)).rows[0].trim()),
      ['', 'a', 'ab'],
    );
  });
});
