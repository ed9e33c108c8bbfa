/** The expected values follow from the datasheets' formulas. The ATmega328P is also compared with avr8js. */
import assert from 'node:assert/strict';
import { assertTakes, MS, program, shown } from '../firmware/avr/showing';
import { runC, runSketch, sketch } from '../firmware/run';
import { assertCopyRunsOn, startRun } from '../firmware/session';

const counting = (vector: string) => `ISR(${vector}) { count++; }`;

/** The time of one period, as the mean of ten. */
function assertPeriod(ms: number, setUp: string, handler: string, header?: string) {
  return assertTakes(10 * ms, `${setUp} sei(); while (count < 1);`, 'while (count < 11);', handler, header);
}

describe("an AVR's timers", () => {
  for (const [device, setUp, vector, cycles] of [
    ['ATmega32', 'OCR0 = 99; TCCR0 = 1 << WGM01 | 1 << CS02; TIMSK = 1 << OCIE0;', 'TIMER0_COMP', 100 * 256],
    ['ATmega32', 'TCCR2 = 0x40 | 5; TIMSK = 0x40;', 'TIMER2_OVF', 510 * 128],
    ['ATmega8', 'OCR1AH = 3; OCR1AL = 0xE7; TCCR1B = 0x0B; TIMSK = 0x10;', 'TIMER1_COMPA', 1000 * 64],
    ['ATmega128', 'TCCR0 = 5; TIMSK = 1; DDRF = 0;', 'TIMER0_OVF', 256 * 128],
    ['ATmega128', 'OCR3A = 999; TCCR3B = 0x0B; ETIMSK = 1 << OCIE3A;', 'TIMER3_COMPA', 1000 * 64],
    ['ATmega2560', 'OCR5A = 499; OCR5C = 9; TCCR5B = 0x0C; TIMSK5 = 8;', 'TIMER5_COMPC', 500 * 256],
    ['ATmega328P', 'ICR1 = 999; TCCR1B = 0x1B; TIMSK1 = 1 << ICIE1;', 'TIMER1_CAPT', 1000 * 64],
    ['ATmega32U4', 'TC4H = 1; OCR4C = 0xF3; TCCR4B = 8; TIMSK4 = 1 << TOIE4;', 'TIMER4_OVF', 500 * 128],
    ['ATtiny85', 'OCR1A = OCR1C = 99; TCCR1 = 1 << CTC1 | 11; TIMSK = 0x40;', 'TIMER1_COMPA', 100 * 1024],
    ['ATtiny2313', 'OCR0A = 99; TCCR0A = 2; TCCR0B = 4; TIMSK = 1; DDRD = 0;', 'TIMER0_COMPA', 100 * 256],
    ['ATtiny13', 'TCCR0B = 4; TIMSK0 = 2; GIMSK = 0; PCMSK = 0;', 'TIM0_OVF', 256 * 256],
  ] as const) {
    it(`run ${vector} of an ${device} every ${cycles} cycles`, () =>
      assertPeriod(cycles / 16_000, setUp, counting(`${vector}_vect`)));
  }

  it('count a watch crystal, whatever the clock', () =>
    assertPeriod(1000, 'ASSR = 1 << AS2; TCCR2B = 5; while (ASSR & 1); TIMSK2 = 1;', counting('TIMER2_OVF_vect')));

  for (const [head, header] of [
    ['SIGNAL(SIG_OVERFLOW0)', 'avr/io.h'],
    ['void __vector_11(void) __attribute__((signal)); void __vector_11(void)', 'avr/io.h'],
    ['/* ATmega16 */ void __vector_9(void) __attribute__((signal)); void __vector_9(void)', 'avr/io.h'],
    ['interrupt [TIM0_OVF] void tick(void)', 'mega16.h'],
    ['interrupt [10] void tick(void)', 'mega8.h'],
    ['void tick() iv IVT_ADDR_TIMER0_OVF', 'avr/io.h'],
  ]) {
    it(`run a handler that is spelled ${head}`, () =>
      assertPeriod(4.096, 'TCCR0 = 4; TIMSK = 1;', `${head} { count++; }`, header));
  }

  it("are reached through a program's own register map", async () => {
    const map = `#define AT(a) (*(volatile unsigned char *)a)
      #define DIRECTION (*(volatile unsigned char *)0x3A)
      void __vector_7(void) __attribute__((signal)); void __vector_7(void) { count++; }`;
    const start = 'AT(0x4E) = 0x0B; AT(0x59) |= 0x10; AT(0x5F) |= 0x80; while (count < 1);';
    for (const top of ['*(volatile unsigned *)0x4A = 999;', 'AT(0x4B) = 3; AT(0x4A) = 0xE7;']) {
      await assertTakes(40, top + start, 'while (count < 11);', map);
    }
  });

  it('clear only the flags that are written as one', async () => {
    const code =
      'TCCR0 = TCCR2 = 3; _delay_ms(2); TCCR0 = TCCR2 = 0; TIFR = 0; show(TIFR); TIFR = 1 << TOV0; show(TIFR);';
    assert.equal(await shown(code), `${0xc3} ${0xc2}`);
  });

  it('run no handler before sei, or after main returns', async () => {
    const handler = 'ISR(TIMER0_OVF_vect) { show(++count); }';
    assert.equal(await shown('TCCR0B = 5; TIMSK0 = 1; _delay_ms(40); show(0); sei(); _delay_ms(1);', handler), '0 1');
  });

  it('do not hang a wait for a handler whose set-up code is missing', async () => {
    assert.equal(await shown('timer_setup(); sei(); while (!count); show(1);', counting('TIMER0_OVF_vect')), '1');
  });

  it('list a count that comes from a pin, and take an assumed one', async () => {
    const text = program('TCCR1B = 7; _delay_ms(10); show(TCNT1);');
    const { firmware } = await runC(text);
    assert.deepEqual(
      firmware.inputs.map(({ name }) => name),
      ['TCNT1'],
    );
    assert.equal((await runC(text, { assume: { TCNT1: '440' } })).text, '440 ');
  });

  it('are told by the names in active code alone', async () => {
    const globals = `// TCCR0B\n#ifdef OTHER\nvoid f() { TIMSK5 = TCCR4A = TCCR3A = 0; }\n#endif\n`;
    const { analysis } = await runC(program('TCCR0 = 1; show(OCIE1A);', globals));
    assert.ok(analysis.assumptions.includes('The registers are taken to be those of the ATmega32.'));
  });

  it('of a device that is not modelled are taken for no other', async () => {
    const code = 'TCA0.SINGLE.INTCTRL = 1; sei(); while (!count); show(1);';
    const { analysis, text } = await runC(program(code, counting('TCA0_OVF_vect')));
    assert.equal(text, '1 ');
    assert.ok(!analysis.assumptions.some((note) => note.includes('registers are taken')));
  });

  it('go on alike in a copy of the run', async () => {
    const code = 'TCCR0B = 4; TIMSK0 = 1; sei(); for (;;) { sleep_mode(); show(count); }';
    assertCopyRunsOn(await startRun({ 'main.c': program(code, counting('TIMER0_OVF_vect')) }), 10 * MS, 50 * MS);
  });
});

describe('the timers that the Arduino core has started', () => {
  const counted = async (setUp: string, vector: string) => {
    const code = `${setUp} delay(10); count = 0; delay(1024); lcd.print(count);`;
    return Number((await runSketch(sketch(code, '', `volatile int count; ${counting(vector)}`))).text);
  };

  it('match on timer 0 every 1.024 ms', async () => {
    assert.equal(await counted('OCR0A = 0xAF; TIMSK0 |= _BV(OCIE0A);', 'TIMER0_COMPA_vect'), 1000);
  });

  it('overflow at 490 Hz on timers 1 and 2', async () => {
    assert.equal(await counted('TIMSK1 = 1;', 'TIMER1_OVF_vect'), 502);
    assert.equal(await counted('TIMSK2 = 1;', 'TIMER2_OVF_vect'), 502);
  });

  it('say that millis() does not follow a change to timer 0', async () => {
    const { analysis } = await runSketch(sketch('TCCR0B = 1;'));
    assert.ok(analysis.assumptions.some((note) => note.includes('changes timer 0')));
  });
});

describe("an AVR's watchdog", () => {
  const handler = counting('WDT_vect');

  it('interrupts after 2048 cycles of 128 kHz, times a power of two', async () => {
    await assertPeriod(16, 'WDTCSR = 1 << WDCE | 1 << WDE; WDTCSR = 1 << WDIE;', handler);
    await assertPeriod(4096, 'WDTCSR = 1 << WDIE | 1 << WDP3;', `${handler}\n// @lcd build clock=16MHz`);
  });

  it('stays quiet while an idle loop feeds it', async () => {
    const code = 'WDTCSR = 1 << WDIE | 1 << WDP2; sei(); show(1); for (;;) wdt_reset();';
    assert.equal(await shown(code, 'ISR(WDT_vect) { show(2); }'), '1');
  });

  it('starts again at wdt_reset, and interrupts once where it would reset next', async () => {
    const fed = 'for (int i = 0; i < 9; i++) { _delay_ms(20); wdt_reset(); } show(count);';
    const code = `wdt_enable(WDTO_30MS); WDTCSR |= 1 << WDIE; sei(); ${fed} _delay_ms(40); show(count); show(WDTCSR);`;
    assert.equal(await shown(code, handler), '0 1 9');
  });
});

describe('a sleeping AVR', () => {
  const timer = 'TCCR0B = 5; TIMSK0 = 1;';
  const watchdog = 'WDTCSR = 1 << WDIE | 1 << WDP2;';
  const handlers = `${counting('TIMER0_OVF_vect')} EMPTY_INTERRUPT(WDT_vect);`;

  it('wakes at the next interrupt', () => assertTakes(16.384, `${timer} sei();`, 'sleep_mode();', handlers));

  it('stops its timers in power-down', async () => {
    const setUp = `${timer} ${watchdog} set_sleep_mode(SLEEP_MODE_PWR_DOWN); sei();`;
    await assertTakes(256, setUp, 'sleep_mode();', handlers);
    assert.equal(await shown(`${setUp} sleep_mode(); show(count); _delay_ms(20); show(count);`, handlers), '0 1');
  });

  it('wakes at once for an interrupt that was pending at sei', async () => {
    const code = `${timer} _delay_ms(20); TCCR0B = 0; sleep_enable(); sei(); sleep_cpu(); show(count);`;
    assert.equal(await shown(code, counting('TIMER0_OVF_vect')), '1');
  });

  it('stays asleep where nothing wakes it, but only with sleep enabled', async () => {
    const { text, firmware } = await runC(program('sleep_cpu(); show(1); sleep_enable(); sleep_cpu(); show(2);'));
    assert.equal(text, '1 ');
    assert.match(firmware.ending, /sleeps at main.c:8, and no interrupt comes/);
  });

  it('is taken to be woken by hardware that is not modelled', async () => {
    assert.equal(await shown('sei(); sleep_mode(); show(1);', counting('ANALOG_COMP_vect')), '1');
  });

  it("is woken by the Arduino core's tick, and stops millis() in power-down", async () => {
    const idle = 'long t = millis(); for (int i = 0; i < 500; i++) sleep_mode(); lcd.print((millis() - t + 5) / 10);';
    const deep = `${watchdog} set_sleep_mode(SLEEP_MODE_PWR_DOWN); t = millis(); sleep_mode(); lcd.print((millis() - t) / 2);`;
    assert.equal((await runSketch(sketch(idle + deep, '', 'ISR(WDT_vect) {}'))).text, '510');
  });
});
