/** The libraries whose callbacks run only when the program polls them. Expected orders follow from their sources. */
import assert from 'node:assert/strict';
import { runSketch, sketch } from '../firmware/run';
import { assertCopyRunsOn, rowsOf, startRun } from '../firmware/session';

const MS = 1e6;
const LETTERS = ['a', 'b', 'c'].map((letter) => `void ${letter}() { lcd.print("${letter}"); }`).join(' ');

function program(header: string, globals: string, setup: string, loop: string) {
  return `#include <${header}>\n${sketch(setup, loop, `${LETTERS} ${globals}`)}`;
}

/** The first row at that time. The display takes about 125 ms to start, so `setup` goes on from there. */
async function shownAt(ms: number, text: string) {
  const run = await startRun({ 'sketch.ino': text });
  assertCopyRunsOn(run, (ms / 2) * MS, ms * MS);
  return rowsOf(run)[0];
}

describe('ArduinoThread', () => {
  const threads = (globals: string, setup: string, loop = 'all.run();') =>
    program('ThreadController.h', `Thread one(a, 400), two = Thread(); ${globals}`, setup, loop);
  const both = 'two.onRun(b); two.setInterval(1000); all.add(&one); all.add(&two);';

  it("runs a controller's threads at their intervals", async () => {
    assert.equal(await shownAt(1900, threads('ThreadController all;', both)), 'aabaa');
  });

  it('runs nothing unless it is polled', async () => {
    assert.equal(await shownAt(1900, threads('ThreadController all;', both, '')), '');
  });

  it('heeds the member "enabled"', async () => {
    const loop = 'all.run(); if (one.enabled && millis() > 900) one.enabled = false;';
    assert.equal(await shownAt(2500, threads('ThreadController all;', both, loop)), 'aabb');
  });

  it('runs a thread by shouldRun, and at once by run', async () => {
    assert.equal(await shownAt(1200, threads('', 'one.run();', 'if (one.shouldRun()) one.run();')), 'aaa');
  });

  it('runs a static controller within another', async () => {
    const globals = 'StaticThreadController<1> inner(&one); ThreadController all;';
    assert.equal(await shownAt(1300, threads(globals, 'all.add(&inner);')), 'aaa');
  });

  it("calls a subclass's own run", async () => {
    const globals = `class Counter : public Thread { public: int n; void run() { lcd.print(++n); runned(); } };
      Counter counter; ThreadController all;`;
    assert.equal(await shownAt(1700, threads(globals, 'counter.setInterval(500); all.add(&counter);')), '123');
  });

  it('waits for a slow thread behind one that runs in every pass and one that is far off', async () => {
    const globals = 'int key; void scan() { key = digitalRead(7); } Thread fast(scan), slow(b, 20000), far(c, 600000);';
    const text = threads(`${globals} StaticThreadController<3> all(&fast, &slow, &far);`, '');
    assert.equal((await runSketch(text)).text[0], 'b');
  });
});

describe('TaskScheduler', () => {
  const tasks = (globals: string, setup: string) =>
    program('TaskScheduler.h', `Scheduler runner; ${globals}`, setup, 'runner.execute();');

  it('runs a task at once, and then for its iterations', async () => {
    const globals = 'Task one(300, 3, &a), two(TASK_SECOND, TASK_FOREVER, &b);';
    const setup = 'runner.init(); runner.addTask(one); runner.addTask(two); one.enable(); two.enable();';
    assert.equal(await shownAt(2500, tasks(globals, setup)), 'abaabb');
  });

  it('enables a task in its constructor, but not one without a scheduler', async () => {
    const globals = 'Task one(500, TASK_FOREVER, &a, &runner, true), two(500, TASK_FOREVER, &b);';
    assert.equal(await shownAt(1200, tasks(globals, 'two.enable();')), 'aaa');
  });

  it('calls onEnable and onDisable', async () => {
    const globals = 'bool yes() { b(); return true; } Task one(100, 2, &a, &runner, false, &yes, &c);';
    assert.equal(await shownAt(1000, tasks(globals, 'one.enable(); lcd.print(one.isEnabled());')), 'b1aac');
  });

  it('stays disabled when onEnable refuses', async () => {
    const globals = 'bool no() { return false; } Task one(100, 2, &a, &runner, false, &no);';
    assert.equal(await shownAt(1000, tasks(globals, 'one.enable(); lcd.print(one.isEnabled());')), '0');
  });

  it('restarts a task after a delay, from another task', async () => {
    const globals = `Task one(TASK_IMMEDIATE, TASK_ONCE, &a, &runner);
      void kick() { b(); one.restartDelayed(700); } Task two(1000, 2, &kick, &runner, true);`;
    const text = tasks(globals, '');
    assert.deepEqual([await shownAt(1600, text), await shownAt(3000, text)], ['bab', 'baba']);
  });

  it('tells a callback its iteration', async () => {
    const globals = `void show() { Task &t = runner.currentTask(); lcd.print(t.getRunCounter()); if (t.isLastIteration()) c(); }
      Task one(200, 3, &show, &runner, true);`;
    assert.equal(await shownAt(1500, tasks(globals, '')), '123c');
  });

  it('counts microseconds with _TASK_MICRO_RES', async () => {
    const text = tasks('Task one(500000, TASK_FOREVER, &a, &runner, true);', 'lcd.print(TASK_SECOND);');
    assert.equal(await shownAt(1200, `#define _TASK_MICRO_RES\n${text}`), '1000000aaa');
  });
});

describe('tables of timers', () => {
  for (const [header, name] of [
    ['SimpleTimer.h', 'SimpleTimer'],
    ['BlynkSimpleEsp32.h', 'BlynkTimer'],
  ]) {
    it(`${name} has intervals, timeouts and counted timers`, async () => {
      const setup = 't.setInterval(1000L, a); t.setTimeout(1500, b); t.setTimer(300, c, 2);';
      assert.equal(await shownAt(3500, program(header, `${name} t;`, setup, 't.run();')), 'ccabaa');
    });
  }

  it('SimpleTimer disables and deletes by number', async () => {
    const globals =
      'SimpleTimer t; int x, y; void off() { t.disable(x); t.deleteTimer(y); lcd.print(t.getNumTimers()); }';
    const setup = 'x = t.setInterval(400, a); y = t.setInterval(500, b); t.setInterval(900, off);';
    assert.equal(await shownAt(1700, program('SimpleTimer.h', globals, setup, 't.run();')), 'aba2');
  });

  it('the other SimpleTimer is ready after its interval', async () => {
    const loop = 'if (t.isReady()) { a(); t.reset(); }';
    assert.equal(await shownAt(1700, program('SimpleTimer.h', 'SimpleTimer t(500);', '', loop)), 'aaa');
  });

  it('Timer has every, with a count, and after', async () => {
    const setup = 't.every(400, a, 3); t.after(1000, b); t.stop(t.every(100, c));';
    assert.equal(await shownAt(3000, program('Timer.h', 'Timer t;', setup, 't.update();')), 'aaba');
  });

  for (const [declaration, perMs] of [
    ['auto t = timer_create_default();', 1],
    ['Timer<4> t;', 1],
    ['Timer<4, micros> t;', 1000],
  ] as const) {
    it(`arduino-timer repeats while its handler returns true, with ${declaration}`, async () => {
      const globals = `${declaration} int n; bool say(void *text) { lcd.print((char *)text); return ++n < 4; }`;
      const setup = `t.every(${400 * perMs}L, say, (void *)"e"); t.in(${1000 * perMs}L, say, (void *)"i");`;
      assert.equal(await shownAt(3000, program('arduino-timer.h', globals, setup, 't.tick();')), 'eeie');
    });
  }

  it('TimeAlarms runs its timers during Alarm.delay', async () => {
    const setup = 'Alarm.timerRepeat(2, a); Alarm.timerOnce(0, 0, 3, b); Alarm.delay(4500); c();';
    assert.equal(await shownAt(6500, program('TimeAlarms.h', '', setup, 'Alarm.delay(0);')), 'abaca');
  });

  it("takes setInterval on an unknown class for a timer, and leaves a servo's attach alone", async () => {
    const setup = 'servo.attach(9, 544, 2400); t.setInterval(500, a); while (true) t.run();';
    assert.equal(await shownAt(1700, program('Some.h', 'SomeTimer t; Servo servo;', setup, '')), 'aaa');
  });
});

describe('single polled timers', () => {
  for (const [header, name] of [
    ['TickTwo.h', 'TickTwo'],
    ['Ticker.h', 'Ticker'],
  ]) {
    it(`${name} runs as often as its constructor says`, async () => {
      const globals = `${name} one(a, 400, 3), two(b, 1000, 0, MILLIS), never(c, 100);`;
      const loop = 'one.update(); two.update(); never.update();';
      assert.equal(await shownAt(2500, program(header, globals, 'one.start(); two.start();', loop)), 'aabab');
    });
  }

  it('Metro is true once in each interval', async () => {
    assert.equal(await shownAt(1700, program('Metro.h', 'Metro m = Metro(500);', '', 'if (m.check()) a();')), 'aaa');
  });

  it('Chrono tells when a time has passed, in its own unit', async () => {
    const loop = 'if (fast.hasPassed(600)) { fast.restart(); a(); } if (slow.hasPassed(2, true)) b();';
    assert.equal(await shownAt(2500, program('Chrono.h', 'Chrono fast, slow(Chrono::SECONDS);', '', loop)), 'aaaba');
  });
});
