/** How a run gets through waits, what it waits for, and when it ends. */
import assert from 'node:assert/strict';
import { analyze } from '../../src/cli/library';
import { driven, runC, runSketch, sketch } from './run';

const C51 = `#include <reg51.h>\nsbit r = P2^0; sbit e = P2^1; sbit a = P3^4; sbit b = P3^5;
  void ms(int n) { int i; while (n--) for (i = 0; i < 120; i++); }
  void put(char c, char m) { P1 = c; r = m; e = 1; e = 0; ms(1); } void cmd(char c) { put(c, 0); } void dat(char c) { put(c, 1); }`;
const TIMER = 'TCCR1A = 0; TCCR1B = _BV(WGM12) | _BV(CS11); TIMSK1 = _BV(OCIE1A);';

async function firstTimeOf(text: string, program: string) {
  const { frames } = await runSketch(program);
  const frame = frames.find(({ rows }) => rows[0].includes(text));
  return frame && Math.round(frame.timeNs / 1e8) / 10;
}

describe('deadlines', () => {
  const blink =
    'static unsigned long blinked; if (millis() - blinked >= 70) { blinked = millis(); digitalWrite(13, !digitalRead(13)); }';
  const show = '{ lcd.home(); lcd.print("due"); }';

  for (const [how, check, globals] of [
    ['by a difference', `if (millis() - start >= 23450) ${show}`, 'unsigned long start;'],
    ['against an end', `if (millis() > end) ${show}`, 'unsigned long end = 23450;'],
    ['in microseconds', `if (micros() > 23450000) ${show}`, ''],
    [
      'in another function',
      `if (isOver(millis(), 23450)) ${show}`,
      'bool isOver(unsigned long now, unsigned long span) { return now - 0 >= span; }',
    ],
    ['through a global', 'now = millis(); check();', `unsigned long now; void check() { if (now >= 23450) ${show} }`],
    ['through a function of its own', `if (uptime() >= 23450) ${show}`, 'unsigned long uptime() { return millis(); }'],
    [
      'in a table',
      `for (int i = 0; i < 2; i++) if (millis() - last[i] >= spans[i]) { last[i] = millis(); if (i) ${show} }`,
      'unsigned long last[2], spans[] = {300, 23450};',
    ],
  ]) {
    it(`fire beside a faster one, when they are checked ${how}`, async () => {
      assert.equal(await firstTimeOf('due', sketch('', `${blink} ${check}`, globals)), 23.5);
    });
  }

  it('fire when they are counted in seconds', async () => {
    assert.equal(await firstTimeOf('due', sketch('', `${blink} if (millis() / 1000 >= 17) ${show}`)), 17);
  });

  it('fire one after the other', async () => {
    const loop = `if (step == 0 && millis() - since > 8000) { step = 1; since = millis(); } if (step == 1 && millis() - since > 9000) ${show}`;
    assert.equal(await firstTimeOf('due', sketch('', loop, 'int step; unsigned long since;')), 17);
  });

  it('go on firing for as long as they bring new screens', async () => {
    const loop = 'if (millis() - since >= 15000) { since += 15000; lcd.home(); lcd.print(++count); }';
    assert.equal(await firstTimeOf('3', sketch('', loop, 'int count; unsigned long since;')), 45);
  });

  it('are named in the ending if they lie past the first minute', async () => {
    const { firmware } = await runSketch(sketch('lcd.print("on");', `if (millis() > 600000) ${show}`));
    assert.match(firmware.ending, /timer of more than a minute/);
  });

  it('leave a count of passes true, where a delay paces them', async () => {
    const loop = `if (millis() > 50000) digitalWrite(13, 1); if (++passes == 200) ${show} delay(10);`;
    // LiquidCrystal sets the display up twice, which takes 0.12 s.
    assert.equal(await firstTimeOf('due', sketch('', loop, 'int passes;')), 2.1);
  });
});

describe('the screen at a given time', () => {
  const rowAt = async (at: string, text: string) => {
    const { screen, diagnostics } = await analyze({ path: 'a.ino', text }, { at });
    return [
      screen.rows[0].trimEnd(),
      ...diagnostics.filter(({ severity }) => severity === 'error').map(({ rule }) => rule),
    ].join();
  };

  it('follows a clock that is redrawn all the time', async () => {
    assert.equal(await rowAt('600.5s', sketch('', 'lcd.home(); lcd.print(millis() / 1000);')), '600');
  });

  it('takes minutes and hours', async () => {
    const text = sketch('', 'lcd.home(); lcd.print(millis() / 7000); delay(1000);');
    assert.deepEqual([await rowAt('10min', text), await rowAt('2h', text)], ['85', '1028']);
  });

  it('counts every tick of a timer', async () => {
    const globals = 'volatile long ticks; ISR(TIMER1_COMPA_vect) { ticks++; } long shown = -1;';
    const loop = 'if (ticks / 100 != shown) { shown = ticks / 100; lcd.home(); lcd.print(shown); }';
    assert.equal(await rowAt('180.5s', sketch(`${TIMER} OCR1A = 19999;`, loop, globals)), '180');
  });

  it('keeps the phase of screens that take turns', async () => {
    // LiquidCrystal's home() and one character take 2.408 ms, and the code around them about 0.04 ms.
    const text = sketch('', 'lcd.home(); lcd.print("A"); delay(9998); lcd.home(); lcd.print("B"); delay(9998);');
    assert.deepEqual([await rowAt('7205s', text), await rowAt('7215s', text)], ['A', 'B']);
  });

  it('is the last screen of a program that has stopped', async () => {
    assert.equal(await rowAt('10min', sketch('lcd.print("done");')), 'done');
  });
});

describe('a wait on a pin', () => {
  const goesOn = async (code: string, globals = '') =>
    (await runC(driven(C51 + globals, undefined, `${code} dat('!');`))).text.endsWith('!');

  it('is for a person, unless something shows a device', async () => {
    assert.equal(await goesOn('while (a);'), false);
    assert.equal(await goesOn('b = 0; while (a);'), false);
  });

  it('is for a person after a beep', async () => {
    assert.equal(await goesOn('b = 0; ms(200); b = 1; while (a);'), false);
  });

  it('is for a device that was just triggered on another pin', async () => {
    assert.equal(await goesOn('b = 0; b = 1; while (a);'), true);
  });

  it('is for a device that was just called on the same pin', async () => {
    assert.equal(await goesOn('a = 0; ms(100); a = 1; while (a);'), true);
  });

  it('is for a device whose bits are then clocked in', async () => {
    const reader =
      '\nlong weigh() { long n = 0; char i; while (a); for (i = 0; i < 24; i++) { b = 1; b = 0; n = n << 1 | a; } return n; }';
    assert.equal(await goesOn('weigh();', reader), true);
  });

  it('is for a person if the pin has a pull-up, whatever came before', async () => {
    const setUp =
      'pinMode(7, INPUT_PULLUP); pinMode(8, OUTPUT); lcd.print("Go"); digitalWrite(8, 1); digitalWrite(8, 0);';
    assert.equal((await runSketch(sketch(`${setUp} while (digitalRead(7)); lcd.print("!");`))).text, 'Go');
  });

  it('lets handlers go on drawing', async () => {
    const globals = 'int n; ISR(TIMER1_COMPA_vect) { lcd.home(); lcd.print(++n); }';
    const setUp = `pinMode(7, INPUT_PULLUP); lcd.print("0"); ${TIMER} OCR1A = 59999; while (digitalRead(7));`;
    assert.equal(await firstTimeOf('100', sketch(setUp, '', globals)), 3.1);
  });

  it('is no error if the loop draws meanwhile', async () => {
    const wait = "{ char key = 0; while (key <= 0) { key = !a; cmd(0xC0); dat('?'); } }";
    const { problems, rows } = await runC(driven(C51, undefined, wait));
    assert.deepEqual([problems, rows[1]], [[], '? 12.5 ok']);
  });
});

describe('an analog input', () => {
  const valueOf = async (use: string, text = sketch(`int v = analogRead(A0); lcd.print(v); ${use}`)) =>
    (await runSketch(text)).text;

  it('rests at full scale if it is sorted into the bands of a resistor ladder', async () => {
    assert.equal(await valueOf('if (v < 50) tone(1); else if (v < 250) tone(2); else if (v < 650) tone(3);'), '1023');
    assert.equal(await valueOf('if (v < 300) tone(1); else if (v > 700) tone(2);'), '512');
  });

  it("rests at full scale on the keypad shield's pins", async () => {
    assert.equal(
      await valueOf('', sketch('lcd.print(analogRead(0));').replace('12, 11, 5, 4, 3, 2', '8, 9, 4, 5, 6, 7')),
      '1023',
    );
  });
});

describe('an interrupt that comes too often', () => {
  it('ends the run and is named, with the screen so far', async () => {
    const setUp = 'lcd.print("so far"); TCCR1A = 0; TCCR1B = _BV(WGM12) | 1; OCR1A = 1; TIMSK1 = _BV(OCIE1A);';
    const source = sketch(setUp, '', 'volatile long n; ISR(TIMER1_COMPA_vect) { n++; }');
    const { analysis, rows } = await runSketch(source);
    assert.equal(rows[0], 'so far');
    const { message, span } = analysis.diagnostics.find(({ rule }) => rule === 'limit')!;
    assert.match(message, /Interrupt storm: TIMER1_COMPA_vect/);
    assert.equal(source.slice(span.start, span.end), 'TIMER1_COMPA_vect');
  });

  it('is no error if it only makes a tone, and the run says that it was slowed', async () => {
    const setUp = `${TIMER} OCR1A = 49; TCNT1 = 0; delay(20000); lcd.print("after");`;
    const { analysis, problems, text } = await runSketch(sketch(setUp, '', 'ISR(TIMER1_COMPA_vect) { PORTC ^= 1; }'));
    assert.deepEqual([text, problems], ['after', []]);
    assert.match(analysis.assumptions.join(), /runs about 40,000 times a second/);
  });
});
