/** Each vendor's timers, delays, clocks and I2C rates, against the formulas of its datasheet or reference. */
import assert from 'node:assert/strict';
import { runC, runSketch, sketch } from './run';

const MS = 1e6;
const AVR = '#define F_CPU 16000000UL\n#include <avr/io.h>';
const KEIL = '#include <reg51.h>\n// @lcd build clock=12MHz';
const PIC = '#include <xc.h>\n#define _XTAL_FREQ 4000000';
const C18 = '#include <p18f4550.h>\n// @lcd build clock=4MHz';
const HAL = '#include "stm32f1xx_hal.h"';
const PICO = '#include "pico/stdlib.h"';
const ESP = '#include "driver/gpio.h"';

/** The marks and the code around what is measured take time too. */
function assertAbout(ns: number, expectedMs: number, share = 0.03) {
  assert.ok(Math.abs(ns / MS - expectedMs) <= expectedMs * share, `${ns / MS} ms, not ${expectedMs}`);
}

/** The time from `mark(65)` to `mark(66)`. */
async function between(header: string, code: string, globals = '') {
  const { analysis, text } = await runC(`${header}\n// @lcd driver data=mark\n${globals}\nint main(void) { ${code} }`);
  assert.equal(text, 'AB');
  const { count, timeNs } = analysis.trace.transfers;
  return timeNs[count - 1] - timeNs[count - 2];
}

describe('timer interrupts', () => {
  const timeOf = (ticks: number, header: string, setUp: string, handler: string, reload = '') =>
    between(
      header,
      `${setUp} while (count < 2); mark(65); while (count < ${ticks + 2}); mark(66);`,
      `volatile int count; ${handler} { ${reload} count++; }`,
    );

  // ATmega328P datasheet, the Clock Select tables of TCCR0B, TCCR1B and TCCR2B.
  for (const [timer, prescalers] of [
    [0, { 3: 64, 4: 256, 5: 1024 }],
    [1, { 3: 64, 4: 256, 5: 1024 }],
    [2, { 3: 32, 4: 64, 5: 128, 6: 256, 7: 1024 }],
  ] as const) {
    for (const [bits, prescaler] of Object.entries(prescalers)) {
      it(`divide by ${prescaler} for clock select ${bits} of an AVR's timer ${timer}`, async () => {
        const mode = timer === 1 ? `TCCR1B = 8 | ${bits};` : `TCCR${timer}A = 2; TCCR${timer}B = ${bits};`;
        const setUp = `${mode} OCR${timer}A = 249; TIMSK${timer} = 2; sei();`;
        assertAbout(await timeOf(100, AVR, setUp, `ISR(TIMER${timer}_COMPA_vect)`), (100 * 250 * prescaler) / 16_000);
      });
    }
  }

  it("overflow after 256 counts of an AVR's timer 0, and 65,536 of timer 1 less its preload", async () => {
    assertAbout(await timeOf(100, AVR, 'TCCR0B = 3; TIMSK0 = 1; sei();', 'ISR(TIMER0_OVF_vect)'), 102.4);
    const preload = 'TCNT1 = 65536 - 2500;';
    assertAbout(
      await timeOf(10, AVR, `${preload} TCCR1B = 3; TIMSK1 = 1; sei();`, 'ISR(TIMER1_OVF_vect)', preload),
      100,
    );
  });

  for (const [timer, vector] of [
    [0, 1],
    [1, 3],
  ]) {
    const start = `ET${timer} = 1; EA = 1; TR${timer} = 1;`;
    const handler = `void tick() interrupt ${vector}`;

    it(`count 16 bits in mode 1 of an 8051's timer ${timer}`, async () => {
      const load = `TH${timer} = 0xD8; TL${timer} = 0xF0;`;
      assertAbout(await timeOf(10, KEIL, `TMOD = 1 << ${4 * timer}; ${load} ${start}`, handler, load), 100);
    });

    it(`reload 8 bits in mode 2 of an 8051's timer ${timer}`, async () => {
      const setUp = `TMOD = 2 << ${4 * timer}; TH${timer} = TL${timer} = 6; ${start}`;
      assertAbout(await timeOf(400, KEIL, setUp, handler), 100);
    });
  }

  it("come each millisecond from the HAL's SysTick", async () => {
    assertAbout(await timeOf(100, HAL, 'HAL_Init();', 'void SysTick_Handler(void)'), 100);
  });
});

describe('delays', () => {
  for (const [header, call, ms] of [
    [AVR, '_delay_ms(20)', 20],
    [AVR, '_delay_us(20000)', 20],
    [AVR, '_delay_loop_2(60000)', 15],
    [AVR, '__builtin_avr_delay_cycles(320000)', 20],
    [PIC, '__delay_ms(20)', 20],
    [PIC, '__delay_us(20000)', 20],
    [PIC, '_delay(20000)', 20],
    [C18, 'Delay100TCYx(200)', 20],
    [C18, 'Delay1KTCYx(20)', 20],
    [C18, 'Delay10KTCYx(2)', 20],
    // mikroC's.
    [PIC, 'Delay_10ms()', 10],
    [PIC, 'Delay_1sec()', 1000],
    // It waits one tick more than it is asked for.
    [HAL, 'HAL_Delay(9)', 10],
    [HAL, 'osDelay(20)', 20],
    [PICO, 'sleep_ms(20)', 20],
    [PICO, 'sleep_us(20000)', 20],
    // ESP-IDF ticks at 100 Hz unless a project says otherwise.
    [ESP, 'vTaskDelay(5)', 50],
    [ESP, 'vTaskDelay(pdMS_TO_TICKS(50))', 50],
    [ESP, 'vTaskDelay(50 / portTICK_PERIOD_MS)', 50],
    [ESP, 'usleep(20000)', 20],
  ] as const) {
    it(`${call} takes ${ms} ms`, async () => assertAbout(await between(header, `mark(65); ${call}; mark(66);`), ms));
  }
});

describe('clocks', () => {
  for (const [header, clock, perMs] of [
    [HAL, 'HAL_GetTick()', 1],
    [PICO, 'time_us_32()', 1000],
    [PICO, 'to_ms_since_boot(get_absolute_time())', 1],
    [ESP, 'esp_timer_get_time()', 1000],
  ] as const) {
    it(`${clock} counts ${perMs} in a millisecond`, async () => {
      const code = `long start = ${clock}; mark(65); while (${clock} - start < ${230 * perMs}); mark(66);`;
      const ns = await between(header, code);
      assert.ok(Math.abs(ns - 230 * MS) < 2 * MS, `${ns / MS} ms`);
    });
  }

  it('millis() and micros() count the same delay', async () => {
    const code = 'long ms = millis(), us = micros(); delay(250); lcd.print((micros() - us) / 1000);';
    assert.match((await runSketch(sketch(`${code} lcd.print((millis() - ms) / 10);`))).text, /^25025$/);
  });
});

describe('I2C rates', () => {
  // An address and 99 bytes, of nine clocks each.
  const twi = `void go(char bits) { TWCR = 1 << TWINT | 1 << TWEN | bits; while (!(TWCR & 1 << TWINT)); }
    void send() { go(1 << TWSTA); for (int i = 0; i < 100; i++) { TWDR = 0xA0; go(0); } go(1 << TWSTO); }`;
  const mssp = 'void send() { SEN = 1; for (int i = 0; i < 100; i++) SSPBUF = 0xA0; PEN = 1; }';
  const pico = 'uint8_t bytes[99]; void send() { i2c_write_blocking(i2c0, 0x50, bytes, 99, false); }';

  for (const [header, setUp, send, khz] of [
    [AVR, 'TWBR = 152', twi, 16_000 / (16 + 2 * 152)],
    [AVR, 'TWBR = 198; TWSR = 1', twi, 16_000 / (16 + 2 * 198 * 4)],
    [PIC, 'SSPADD = 99', mssp, 4000 / (4 * (99 + 1))],
    [PICO, 'i2c_init(i2c0, 20000)', pico, 20],
  ] as const) {
    it(`${setUp} gives ${khz} kHz`, async () => {
      assertAbout(await between(header, `${setUp}; mark(65); send(); mark(66);`, send), 900 / khz, 0.1);
    });
  }
});
