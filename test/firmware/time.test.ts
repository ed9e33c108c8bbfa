import assert from 'node:assert/strict';
import { driven, runC, runSketch, sketch } from './run';

const driver = (delays: string) => `#include <reg51.h>\nsbit r = P2^0; sbit e = P2^1; ${delays}
  void put(char c, char m) { P1 = c; r = m; e = 1; e = 0; ms(1); } void cmd(char c) { put(c, 0); } void dat(char c) { put(c, 1); }`;
const seconds = (ns: number) => Math.round(ns / 1e8) / 10;

describe('simulated time', () => {
  it('fires a millis() timer on time', async () => {
    const { frames } = await runSketch(
      sketch(
        '',
        'if (millis() - last >= 1500) { last += 1500; lcd.home(); lcd.print(millis()); }',
        'unsigned long last;',
      ),
    );
    // home() takes 2.2 ms.
    assert.deepEqual(
      frames
        .filter(({ blank }) => !blank)
        .slice(0, 3)
        .map(({ rows }) => rows[0]),
      ['1502', '3002', '4502'],
    );
  });

  it('waits for a timer that is longer than the settling time', async () => {
    const { frames } = await runSketch(
      sketch('lcd.print("wait");', 'if (millis() > 20000) { lcd.home(); lcd.print("done"); }'),
    );
    assert.deepEqual([frames.at(-1)!.rows[0], seconds(frames.at(-1)!.timeNs)], ['done', 20]);
  });

  it('gets through a wait on the clock', async () => {
    const { frames } = await runSketch(sketch('while (millis() < 3000) {} lcd.print("up");'));
    assert.equal(seconds(frames.at(-1)!.timeNs), 3);
  });

  it('follows a loop until its screens repeat, a pass at a time', async () => {
    const { analysis, frames, firmware } = await runSketch(
      sketch(
        '',
        'lcd.home(); lcd.print(page); page = (page + 1) % 8; delay(1000); uptime++;',
        'int page; long uptime;',
      ),
    );
    assert.equal(frames.map(({ rows }) => rows[0]).join(''), '012345670');
    assert.equal(analysis.trace.passes.length, 10);
    assert.match(firmware.ending, /screens repeat/);
  });

  for (const [name, setup, loop] of [
    ['counts for ever', '', 'static long n; n++;'],
    ['prints for ever', '', 'static long n; lcd.home(); lcd.print(n++);'],
    [
      'never leaves a loop with a condition',
      'int n = 0; while (n >= 0 || n < 0) { lcd.home(); lcd.print(n++ & 7); delay(10); }',
      '',
    ],
    ['never leaves a loop whose counter wraps', 'for (byte n = 0; n < 300; n++) {}', ''],
    ['loops by goto', 'long n = 0; again: lcd.home(); lcd.print(n++); delay(100); goto again;', ''],
  ]) {
    it(`ends a program that ${name}, with no complaint`, async () => {
      assert.deepEqual((await runSketch(sketch(setup, loop))).problems, []);
    });
  }

  it('summarises counting loops, and leaves their counters as they would be', async () => {
    const { text } = await runSketch(
      sketch(
        'long i; int j; for (i = 0; i < 2000000; i += 3) for (j = 30000; j > 7; j--); lcd.print(i); lcd.print(j);',
      ),
    );
    assert.equal(text, '20000017');
  });

  it('runs every pass of a loop that does more than count', async () => {
    assert.equal(
      (await runSketch(sketch('long sum = 0; for (int i = 0; i < 1000; i++) sum += 2; lcd.print(sum);'))).text,
      '2000',
    );
  });

  it('believes the name of a delay that waits on hardware which is not simulated, and says so', async () => {
    const timer = 'void delay_ms(int n) { while (n--) { WKTCH = 0x80; while (!WKTF); } }\n#define ms delay_ms\n';
    const { problems, analysis } = await runC(driven(driver(timer)));
    assert.deepEqual(problems, []);
    assert.match(analysis.assumptions.join(), /delay_ms\(\) waits on hardware that is not simulated.* 1 ms/);
    assert.deepEqual((await runC(driven(driver(timer)).replace('ms(3);', ''))).problems, ['busy-wait:7']);
  });

  it('times a delay by its timer, whatever its name says', async () => {
    // Mode 0 overflows every 8,192 machine cycles, which is 8.9 ms at 11.0592 MHz.
    const timer = 'void delay_us(int n) { while (n--) { TR0 = 1; while (!TF0); TF0 = 0; } }\n#define ms delay_us\n';
    const { problems, frames } = await runC(driven(driver(timer), undefined, 'ms(900); dat(33);'));
    assert.deepEqual([problems, seconds(frames.at(-1)!.timeNs - frames.at(-2)!.timeNs)], [[], 8]);
  });

  it('does not judge a gap whose length is unknown, until an annotation gives it', async () => {
    const text = driven(driver('\n#define ms Pause\n')).replace('ms(3);', '');
    assert.deepEqual((await runC(text)).problems, []);
    assert.deepEqual((await runC(`${text}\n// @lcd delay Pause=1ms`)).problems, ['busy-wait:7']);
  });

  it('counts the time of an I2C bus that is set slow', async () => {
    const text = (hz: number) => `#include <Wire.h>
      void out(byte v) { Wire.beginTransmission(0x27); Wire.write(v); Wire.endTransmission(); }
      void nib(byte n, byte r) { out(n | r | 4); out(n | r); } void put(byte c, byte r) { nib(c & 0xF0, r); nib(c << 4, r); }
      void setup() { Wire.setClock(${hz}); delay(50); nib(0x20, 0); put(0x28, 0); put(0x0C, 0); put(1, 0); put('O', 1); put('K', 1); }`;
    assert.deepEqual((await runSketch(text(100_000))).problems, ['busy-wait:4']);
    assert.deepEqual((await runSketch(text(10_000))).problems, []);
  });

  it('wraps delayMicroseconds as an Uno does', async () => {
    assert.deepEqual((await runSketch(sketch('delayMicroseconds(20000);'))).problems, ['delay-overflow:2']);
  });

  it("runs an AVR timer's interrupt at the rate that its registers give", async () => {
    const setup = 'TCCR1A = 0; TCCR1B = 1 << WGM12 | 1 << CS12; OCR1A = 31249; TIMSK1 |= 1 << OCIE1A;';
    const loop = 'if (due) { due = false; lcd.home(); lcd.print(++ticks); }';
    const { frames } = await runSketch(
      sketch(setup, loop, 'volatile bool due; int ticks; ISR(TIMER1_COMPA_vect) { due = true; }'),
    );
    // 31,250 ticks of 16 MHz / 256 are half a second.
    const [first, second] = frames.filter(({ blank }) => !blank);
    assert.deepEqual([first.rows[0], seconds(second.timeNs - first.timeNs)], ['1', 0.5]);
  });

  it("ends a wait on a variable through the 8051's timer", async () => {
    const timer = `volatile int left; void tick() interrupt 1 { TH0 = 0xFC; TL0 = 0x66; if (left) left--; }
      void ms(int n) { TMOD = 1; TH0 = 0xFC; TL0 = 0x66; EA = ET0 = TR0 = 1; left = n + 1; while (left); }`;
    const { rows, problems, frames } = await runC(driven(driver(timer), undefined, 'ms(2000); dat(33);'));
    assert.deepEqual([rows[1], problems, Math.round(frames.at(-1)!.timeNs / 1e9)], ['  12.5 ok', [], 2]);
  });

  for (const start of [
    'timer.setInterval(500L, tick);',
    'ticker.attach(0.5, &tick);',
    'add_repeating_timer_ms(-500, tick, NULL, &t);',
  ]) {
    it(`runs the software timer of ${start}`, async () => {
      const globals = 'int ticks; bool tick() { lcd.home(); lcd.print(++ticks); return true; }';
      const { frames } = await runSketch(sketch(start, 'timer.run();', globals));
      const [first, second] = frames.filter(({ blank }) => !blank);
      assert.deepEqual([first.rows[0], second.rows[0], seconds(second.timeNs - first.timeNs)], ['1', '2', 0.5]);
    });
  }

  it('names a callback that draws and is never run', async () => {
    const globals = 'void pressed() { lcd.print("down"); } void counted() { tone(3, 440); }';
    const { analysis } = await runSketch(sketch('Wire.onReceive(pressed); Wire.onRequest(counted);', '', globals));
    const notes = analysis.assumptions.filter((note) => note.includes('calls it back'));
    assert.deepEqual(notes, ['pressed() draws when Wire.onReceive() calls it back, which does not happen here.']);
  });

  it('knows a handler by the attribute on its prototype', async () => {
    const handler = `volatile char done; void __vector_10(void) __attribute__((signal)); void __vector_10(void) { done = 1; }
      void ms(int n) { _delay_ms(n); }`;
    const { text } = await runC(driven(driver(handler), undefined, 'while (!done); dat(33);'));
    assert.match(text, /ok!$/);
  });

  it('gives a call that takes a callback its usual stand-in, or the assumed value', async () => {
    const text = sketch('lcd.print(esp_now_register_recv_cb(got));', '', 'void got() {}');
    assert.equal((await runSketch(text)).text, '0');
    assert.equal((await runSketch(text, { assume: { esp_now_register_recv_cb: '7' } })).text, '7');
  });

  it('runs a task that is handed the display', async () => {
    const globals = 'void show(void *own) { ((LiquidCrystal *)own)->print("task"); }';
    const { text, hints } = await runSketch(sketch('xTaskCreate(show, "", 99, &lcd, 1, NULL);', '', globals));
    assert.deepEqual([text, hints], ['task', []]);
  });

  it('runs an RTOS task that draws', async () => {
    const { rows } = await runSketch(
      sketch(
        'xTaskCreate(blink, "", 99, NULL, 1, NULL); xTaskCreate(show, "", 99, NULL, 1, NULL);',
        '',
        'void blink(void *) { for (;;) vTaskDelay(9); } void show(void *) { for (;;) { lcd.home(); lcd.print("task"); vTaskDelay(100); } }',
      ),
    );
    assert.equal(rows[0], 'task');
  });
});

describe('tasks', () => {
  it('start from a static method', async () => {
    const globals =
      'struct A { static void run(void *) { lcd.print("ran"); vTaskDelete(NULL); } void go() { xTaskCreate(run, "", 99, 0, 1, 0); } } a;';
    assert.equal(
      (await runSketch(sketch('a.go(); xTaskCreate(A::run, "", 99, 0, 1, 0);', '', globals))).text,
      'ranran',
    );
  });

  it('finish a long computation while others wait', async () => {
    const globals = `byte table[4000]; void tick(void *) { for (;;) vTaskDelay(5); }
      void sum(void *) { long n = 0; byte *p = table; while (p < table + 4000) n += 1 + *p++; lcd.print(n); vTaskDelete(NULL); }`;
    const setUp = 'xTaskCreate(sum, "", 99, 0, 2, 0); xTaskCreate(tick, "", 99, 0, 1, 0);';
    assert.equal((await runSketch(sketch(setUp, '', globals))).text, '4000');
  });
});
