import assert from 'node:assert/strict';
import { followDrive } from '../../../src/module/drawing/response';
import { previewFilm } from '../../../src/service/preview/film';
import { cellOrigin, stepOrigin } from '../../../src/service/preview/origins';
import { FILM_SHOTS } from '../../../src/service/preview/protocol';
import { MS, SECOND } from '../../../src/text/units';
import { cFile, script, snapshotAt, textOf } from './fixtures';

const stop = (unit, index) => ({ kind: 'stop', unit, index });

describe('preview timeline', () => {
  const THREE_SCREENS = 'print "one"\nwait 1s\nclear\nprint "two"\nwait 1s\ngoto 0, 1\nprint "three"\n';

  it('stands at the end of a script by default, and stays within the run', async () => {
    const analysis = await script(THREE_SCREENS);
    for (const place of [undefined, stop('instruction', 1e9), stop('frame', 99), { kind: 'time', timeNs: 1e15 }]) {
      assert.equal(textOf(snapshotAt(analysis, place)), 'two|three');
    }
  });

  it('shows the blocks of the first row at power-on', async () => {
    const { screen } = snapshotAt(await script(THREE_SCREENS), stop('instruction', 0));
    assert.deepEqual(screen.blocks, [...Array(16).keys()]);
  });

  it('steps by frame, and says where an instruction stands among frames', async () => {
    const analysis = await script(THREE_SCREENS);
    const { count } = snapshotAt(analysis).stops.frame;
    const frames = Array.from({ length: count }, (_, index) => snapshotAt(analysis, stop('frame', index)));
    assert.deepEqual(frames.map(textOf).slice(-3), ['one|', 'two|', 'two|three']);
    frames.forEach(({ stops }, index) => assert.deepEqual(stops.frame, { count, index, exact: true }));
    const between = snapshotAt(analysis, stop('instruction', frames.at(-1)!.moment.position - 1));
    assert.equal(textOf(between), 'two|thre');
    assert.deepEqual(between.stops.frame, { count, index: count - 2, exact: false });
  });

  it('counts the default screen of a sketch as the pass that drew it, in the light that it stands in', async () => {
    const sketch = `#include <LiquidCrystal_I2C.h>
LiquidCrystal_I2C lcd(0x27, 16, 2);
int count;
void setup() { lcd.init(); }
void loop() { lcd.home(); lcd.print(++count); lcd.backlight(); delay(1000); }`;
    const analysis = await cFile(sketch, '/a/a.ino');
    const first = snapshotAt(analysis);
    assert.deepEqual([textOf(first), first.stops.pass.index, first.stops.pass.exact], ['1|', 1, true]);
    assert.ok(first.light.on);
    assert.equal(textOf(snapshotAt(analysis, stop('pass', 3))), '3|');
  });

  it('counts the lost writes, and shows the screen without them', async () => {
    // 1.52 ms pass between the third and the fourth write.
    const analysis = await script('pace 500us\ncmd 0x01\ndata "abcdef"\n');
    assert.deepEqual(snapshotAt(analysis).strict, { lost: 3 });
    assert.equal(textOf(snapshotAt(analysis)), 'abcdef|');
    assert.equal(textOf(snapshotAt(analysis, undefined, { strict: true })), 'def|');
    assert.equal(snapshotAt(await script('print "a"')).strict, undefined);
  });

  describe('following the caret', () => {
    const lines = [
      '// top',
      'print "a"',
      '',
      'repeat 3',
      '  print "b"',
      '  print "c"',
      'end',
      'backlight off',
      'print "d"',
    ];
    const screens = ['', 'a', 'a', 'a', 'ab', 'abc', 'abcbcbc', 'abcbcbc', 'abcbcbcd'];
    lines.forEach((line, index) => {
      it(`shows "${screens[index]}" after line ${index + 1}`, async () => {
        const start = lines.slice(0, index).reduce((sum, each) => sum + each.length + 1, 0);
        const caret = { file: '/a.lcd', start, end: start + line.length };
        const snapshot = snapshotAt(await script(lines.join('\n')), { kind: 'caret' }, {}, caret);
        assert.equal(textOf(snapshot), `${screens[index]}|`);
        assert.deepEqual(snapshot.screen.blocks, []);
        if (index !== 6) assert.equal(snapshot.light.on, index < 7);
      });
    });
  });

  describe('from a cell to its code', () => {
    async function origin(text, column, row, back = 0) {
      const analysis = await script(text);
      const span = cellOrigin(analysis, false, { position: analysis.trace.steps.count - back, column, row });
      return span && text.slice(span.start, span.end);
    }

    it('finds the last write before the moment shown', async () => {
      const text = 'print "ab"\ngoto 1, 0\ndata 0x5A\n';
      assert.deepEqual(
        [await origin(text, 0, 0), await origin(text, 1, 0), await origin(text, 1, 0, 1)],
        ['a', '0x5A', 'b'],
      );
    });

    it('allows for a shift, a second controller, and CGRAM writes to the same address', async () => {
      assert.equal(await origin('print "ab"\nshift display left\n', 0, 0), 'b');
      assert.equal(await origin('module 40x4\ngoto 0, 2\nprint "y"\ngoto 0, 0\nprint "x"\n', 0, 2), 'y');
      assert.equal(await origin('print "a"\ncmd 0x40\ndata 31\n', 0, 0), 'a');
    });

    it("names the user's clear, and nothing for a cell that nobody wrote", async () => {
      assert.equal(await origin('print "a"\nclear\n', 0, 0), 'clear');
      assert.equal(await origin('print "a"\n', 5, 0), undefined);
      assert.equal(await origin('print "a"\n', 30, 3), undefined);
      assert.equal(stepOrigin(await script('print "a"'), false, 999), undefined);
    });
  });

  describe('playing', () => {
    it('films each screen and each change of the light at its time', async () => {
      const analysis = await script('wait 1s\nprint "a"\nwait 100ms\nbacklight off\nwait 100ms\nprint "b"\n');
      const shots = previewFilm(analysis, false, SECOND, SECOND + 250 * MS);
      const litCells = ({ screen }) => [0, 1].filter((cell) => screen.dots[cell * 8 + 6]).length;
      const seen = shots.map((shot) => [
        Math.round((shot.timeNs - shots[1].timeNs) / (100 * MS)),
        litCells(shot),
        shot.light.on,
      ]);
      assert.deepEqual(seen.slice(1), [
        [0, 1, true],
        [1, 1, false],
        [2, 2, false],
      ]);
    });

    it('thins a busy stretch to screens that seeking also gives', async () => {
      const analysis = await script('repeat 5000\nprint "abc"\nend\n');
      const shots = previewFilm(analysis, false, 0, analysis.trace.endNs);
      assert.ok(shots.length <= FILM_SHOTS && shots.length > FILM_SHOTS / 2);
      for (const { timeNs, screen } of shots) {
        assert.deepEqual(screen.dots, snapshotAt(analysis, { kind: 'time', timeNs }).screen.dots);
      }
    });

    it('turns a dot nine tenths of the way in the rise or fall time, however the time is cut up', () => {
      const glass = { riseMs: 160, fallMs: 100 };
      const [rising, falling] = [Float32Array.of(0), Float32Array.of(1)];
      for (let part = 0; part < 10; part++) followDrive(rising, Float32Array.of(1), 16, glass);
      followDrive(falling, Float32Array.of(0), 100, glass);
      assert.deepEqual([rising[0].toFixed(3), falling[0].toFixed(3)], ['0.900', '0.100']);
    });
  });
});
