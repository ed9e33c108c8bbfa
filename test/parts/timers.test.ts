/** The libraries and cores that call a sketch's function from a timer's interrupt. */
import assert from 'node:assert/strict';
import { runSketch, sketch } from '../firmware/run';
import { assertCopyRunsOn, rowsOf, startRun } from '../firmware/session';

const MS = 1e6;
const COUNTER = 'volatile int n; void tick() { n++; }';

describe('timer libraries', () => {
  // Each starts a timer of 100 ms, and then stops it.
  for (const [header, globals, start, stop] of [
    ['TimerOne.h', '', 'Timer1.initialize(100000); Timer1.attachInterrupt(tick);', 'Timer1.detachInterrupt();'],
    ['TimerThree.h', '', 'Timer3.initialize(); Timer3.attachInterrupt(tick, 100000);', 'Timer3.stop();'],
    ['MsTimer2.h', '', 'MsTimer2::set(100, tick); MsTimer2::start();', 'MsTimer2::stop();'],
    ['FlexiTimer2.h', '', 'FlexiTimer2::set(200, 1.0 / 2000, tick); FlexiTimer2::start();', 'FlexiTimer2::stop();'],
    ['Ticker.h', 'Ticker t;', 't.attach(0.1, tick);', 't.detach();'],
    ['ESP8266WiFi.h', 'Ticker t;', 't.attach_ms(100, tick);', 't.detach();'],
    ['TimerInterrupt.h', '', 'ITimer1.init(); ITimer1.attachInterruptInterval(100, tick);', 'ITimer1.stopTimer();'],
    ['TimerInterrupt.h', '', 'ITimer2.init(); ITimer2.attachInterrupt(10, tick);', 'ITimer2.detachInterrupt();'],
    ['ESP32TimerInterrupt.h', 'ESP32Timer t(0);', 't.attachInterruptInterval(100000, tick);', 't.stopTimer();'],
    ['DueTimer.h', '', 'Timer3.attachInterrupt(tick).setFrequency(10).start();', 'Timer3.stop();'],
    ['Arduino.h', 'IntervalTimer t;', 't.begin(tick, 100000);', 't.end();'],
    [
      'Arduino.h',
      'HardwareTimer *t = new HardwareTimer(TIM2);',
      't->setOverflow(10, HERTZ_FORMAT); t->attachInterrupt(tick); t->resume();',
      't->pause();',
    ],
    [
      'Arduino.h',
      'HardwareTimer t(TIM2);',
      't.setPrescaleFactor(7200); t.setOverflow(1000); t.attachInterrupt(tick); t.resume();',
      't.detachInterrupt();',
    ],
  ]) {
    it(`${start} runs ten times in 1,050 ms, and not after ${stop}`, async () => {
      const setup = `${start} delay(1050); lcd.print(n); ${stop} delay(500); lcd.print(n);`;
      const run = await startRun({ 'sketch.ino': `#include <${header}>\n${sketch(setup, '', COUNTER + globals)}` });
      assertCopyRunsOn(run, 600 * MS, 2000 * MS);
      assert.equal(rowsOf(run)[0], '1010');
    });
  }

  const textOf = async (header: string, setup: string, loop = '', globals = '') =>
    (await runSketch(`#include <${header}>\n${sketch(setup, loop, COUNTER + globals)}`)).text;

  it('TimerOne keeps counting from initialize, and goes on where it stopped', async () => {
    const setup = `Timer1.initialize(100000); delay(160); Timer1.attachInterrupt(tick); delay(50); lcd.print(n);
      delay(50); Timer1.stop(); delay(500); Timer1.resume(); delay(50); lcd.print(n);`;
    assert.equal(await textOf('TimerOne.h', setup), '12');
  });

  it("TimerOne's period is at most 8.39 s on an Uno", async () => {
    const setup =
      'Timer1.initialize(20000000); Timer1.attachInterrupt(tick); delay(17000); lcd.print(n); Timer1.stop();';
    assert.equal(await textOf('TimerOne.h', setup), '2');
  });

  it('a timer that each pass restarts never runs out', async () => {
    const setup = 'Timer1.initialize(50000); Timer1.attachInterrupt(tick); lcd.print("ok");';
    assert.equal(await textOf('TimerOne.h', setup, 'Timer1.restart(); if (n) lcd.print("!");'), 'ok');
  });

  it('Ticker.once runs once, with its argument', async () => {
    const globals = 'Ticker t; void add(int k) { n += k; }';
    const setup = 't.once_ms(100, add, 7); lcd.print(t.active()); delay(500); lcd.print(n); lcd.print(t.active());';
    assert.equal(await textOf('Ticker.h', setup, '', globals), '170');
  });

  it('Ticker waits for the end of a pass on an ESP8266, but not on an ESP32', async () => {
    const loop = 'static int pass; if (++pass > 2) return; delayMicroseconds(15000); lcd.print(n);';
    assert.equal(await textOf('ESP8266WiFi.h', 't.once_ms(5, tick);', loop, 'Ticker t;'), '01');
    assert.equal(await textOf('WiFi.h', 't.once_ms(5, tick);', loop, 'Ticker t;'), '11');
  });
});
