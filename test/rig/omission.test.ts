import assert from 'node:assert/strict';
import { BOUNDS } from '../../src/rig/recorder';
import { positionAt, statesAt } from '../../src/rig/seek';
import { strictView } from '../../src/rig/strict';
import { driven, runC, runSketch, sketch } from '../firmware/run';

const GLYPH = 'byte rows[8] = {1, 2, 3, 4, 5, 6, 7, 8}; long count;';

const PROGRAMS = {
  'text that is overwritten in place': sketch(
    '',
    `if (++count == 1500) { lcd.setCursor(0, 0); lcd.print("Once"); lcd.blink(); }
     lcd.setCursor(4, 1); lcd.print(100000 + count); delay(5);`,
    GLYPH,
  ),
  'glyphs, clears and a shift that change on the way': sketch(
    '',
    `if (++count % 700 == 0) { rows[0] = count / 700; lcd.createChar(count / 700 % 8, rows); lcd.clear(); }
     if (count % 90 == 0) lcd.scrollDisplayRight();
     lcd.setCursor(count % 9, count % 2); lcd.print("abcdef"); delay(5);`,
    GLYPH,
  ),
};

const OWN_DRIVER = driven(
  `#define F_CPU 16000000UL\n#include <avr/io.h>\n#include <util/delay.h>
  void ms(int n) { while (n--) _delay_ms(1); }
  void put(char c) { PORTD = c; PORTB |= 2; _delay_us(1); PORTB &= ~2; _delay_us(400); }
  void cmd(char c) { PORTB &= ~1; put(c); } void dat(char c) { PORTB |= 1; put(c); }`,
  'DDRB = 3; DDRD = 255; cmd(0x38);',
  'for (long n = 0;; n++) { cmd(0x88); text(n / 999 % 2 ? "odd " : "even"); dat(\'0\' + n % 10); }',
);

describe('the trace of a long Live run', () => {
  const runs = [
    ...Object.entries(PROGRAMS).map(([name, text]) => ({ name, text, run: runSketch })),
    { name: 'a driver of its own on eight wires', text: OWN_DRIVER, run: runC },
  ];
  for (const { name, text, run } of runs) {
    it(`leaves its middle out, and is the same elsewhere, with ${name}`, async () => {
      const whole = await run(text, { actions: 'wait 25s' });
      const bounded = await run(text, { actions: 'wait 25s after 0ms' });
      const [all, kept] = [whole.analysis.trace, bounded.analysis.trace];
      assert.ok(
        all.transfers.count > 1.6 * BOUNDS.most && kept.transfers.count <= BOUNDS.most,
        `${all.transfers.count} ${whole.firmware.ending}`,
      );
      const { fromNs, toNs } = kept.omission!;
      for (const timeNs of [1e9, fromNs, toNs, toNs + 1e6, toNs + 3e9, 25e9]) {
        const [expected, actual] = [all, kept].map((trace) =>
          statesAt(trace, positionAt(trace, timeNs)).map((state) => ({ ...state, dataRegister: 0 })),
        );
        assert.deepEqual(actual, expected, `at ${timeNs}`);
      }
      for (const { position, timeNs } of kept.passes) assert.equal(position, positionAt(kept, timeNs));
      assert.equal(strictView(kept).lost.length, 0);
      assert.deepEqual([bounded.problems, bounded.hints], [whole.problems, whole.hints]);
    });
  }
});
