/** The 8051's timers, interrupts and serial port, against the formulas of Intel's manual and the datasheets. */
import assert from 'node:assert/strict';
import type { Run } from '../../src/firmware/run';
import { runC } from '../firmware/run';
import { assertCopyRunsOn, rowsOf, startRun } from '../firmware/session';

const MS = 1e6;
/** One machine cycle takes 1 µs. */
const KEIL = '#include <reg52.h>\n// @lcd build clock=12MHz';

function program(code: string, globals = '', header = KEIL) {
  return `${header}\n// @lcd driver data=mark\nvolatile int count; ${globals}\nvoid main(void) { ${code} }`;
}

async function textOf(code: string, globals = '', header = KEIL) {
  return (await runC(program(code, globals, header))).text;
}

/** Checks the time from `mark(65)` to `mark(66)`. */
async function assertTakes(expectedMs: number, code: string, globals = '', header = KEIL) {
  const { analysis, text } = await runC(program(code, globals, header));
  assert.equal(text, 'AB');
  const { count, timeNs } = analysis.trace.transfers;
  const ms = (timeNs[count - 1] - timeNs[count - 2]) / MS;
  assert.ok(Math.abs(ms - expectedMs) <= expectedMs * 0.02, `${ms} ms, not ${expectedMs}`);
}

const polls = (flag: string, times: number) =>
  `while (!${flag}); ${flag} = 0; mark(65); for (count = 0; count < ${times}; count++) { while (!${flag}); ${flag} = 0; } mark(66);`;
const ticks = (times: number) => `while (count < 1); mark(65); while (count < ${times + 1}); mark(66);`;
const start = (code: string, globals = '', header = KEIL) => startRun({ 'main.c': program(code, globals, header) });

/** Holds the pins low for 1 ms, and lets another pass. */
function pulse(run: Run, mask: number, port = '3') {
  for (const level of [false, undefined]) {
    run.m.pins.force({ port: run.m.pins.port(port), mask }, level);
    run.runUntil(run.m.now + MS);
  }
}

describe("the 8051's timers", () => {
  for (const [title, setUp, flag, periodMs] of [
    ['13 bits in mode 0', 'TR0 = 1;', 'TF0', 8.192],
    ['16 bits in mode 1', 'TMOD = 0x10; TR1 = 1;', 'TF1', 65.536],
    ['up from TH in mode 2', 'TMOD = 2; TH0 = 56; TR0 = 1;', 'TF0', 0.2],
    ['TL0 alone in mode 3', 'TMOD = 3; TR0 = 1;', 'TF0', 0.256],
    ['TH0 with TR1 and TF1 in mode 3', 'TMOD = 3; TR1 = 1;', 'TF1', 0.256],
    ['up from RCAP2', 'RCAP2H = 0xD8; RCAP2L = 0xF0; TR2 = 1;', 'TF2', 10],
    ['all 16 bits of timer 2 in capture mode', 'RCAP2H = 0xD8; T2CON = 5;', 'TF2', 65.536],
    ["each clock with STC's T0x12", 'AUXR |= 0x80; TMOD = 1; TR0 = 1;', 'TF0', 65.536 / 12],
    ["up from the hidden reload in the STC15's mode 0", 'AUXR &= 0x7F; TL0 = 0x18; TH0 = 0xFC; TR0 = 1;', 'TF0', 1],
  ] as const) {
    it(`count ${title}`, () => assertTakes(100 * periodMs, `${setUp} ${polls(flag, 100)}`));
  }

  it('give a delay that polls TF0 its true time, whatever its name', async () => {
    const delay = 'void delay_us() { TMOD = 1; TH0 = 0x3C; TL0 = 0xB0; TR0 = 1; while (TF0 == 0); TR0 = 0; TF0 = 0; }';
    await assertTakes(1000, 'char i; mark(65); for (i = 0; i < 20; i++) delay_us(); mark(66);', delay);
  });

  it('say so where they take the chip for an STC15', async () => {
    const run = await start('AUXR = 0x80; TR0 = 1; while (1);');
    run.runUntil(MS);
    assert.match([...run.m.notes].join(), /mode 0 of timer 0 .* STC15/);
  });

  it('can be read, and keep their count while stopped', async () => {
    const code = 'TMOD = 1; TR0 = 1; while (TH0 < 65); TR0 = 0; for (count = 0; count < 999; count++); mark(TH0);';
    assert.equal(await textOf(code), 'A');
  });

  it('count pulses and not time in counter mode', async () => {
    const run = await start("TMOD = 0x15; TR0 = TR1 = 1; while (!TF1); mark('0' + TL0); while (1);");
    run.runUntil(MS);
    for (let pulses = 0; pulses < 3; pulses++) pulse(run, 0x10);
    run.runUntil(100 * MS);
    assert.equal(rowsOf(run)[0], '3');
  });

  it('stand still while a gate is low', async () => {
    const run = await start('TMOD = 9; ET0 = EA = TR0 = 1; while (1);', 'void over() interrupt 1 { mark(65); }');
    run.runUntil(MS);
    const gate = { port: run.m.pins.port('3'), mask: 4 };
    run.m.pins.force(gate, false);
    run.runUntil(101 * MS);
    run.m.pins.force(gate, undefined);
    run.runUntil(165 * MS);
    assert.equal(rowsOf(run)[0], '');
    run.runUntil(166 * MS);
    assert.equal(rowsOf(run)[0], 'A');
  });

  it('take a count that the user gives', async () => {
    assert.equal(await textOf('TMOD = 5; TL0 = 0; TR0 = 1; mark(TL0);', '\n// @lcd assume TL0=65'), 'A');
  });

  for (const [title, declarations, run, flag] of [
    ["SDCC's declarations", '__sbit __at(0x8C) TR0; __sbit __at(0x8D) TF0;', 'TR0', 'TF0'],
    ['addresses', 'sfr CONTROL = 0x88; sbit go = CONTROL^4; sbit done = 0x8D;', 'go', 'done'],
    ["mikroC's names", '', 'TR0_bit', 'TCON.B5'],
    ["the EFM8's names", '', 'TCON_TR0', 'TCON_TF0'],
  ]) {
    it(`are reached by ${title}`, () => assertTakes(81.92, `${run} = 1; ${polls(flag, 10)}`, declarations));
  }
});

describe("the 8051's interrupts", () => {
  for (const head of [
    '__interrupt(1)',
    '__interrupt TF0_VECTOR',
    'iv IVT_ADDR_ET0 ilevel 0 ics ICS_AUTO',
    'iv 0x000B',
  ]) {
    it(`run a handler marked ${head}`, () =>
      assertTakes(81.92, `IE = 0x82; TR0 = 1; ${ticks(10)}`, `void tick() ${head} { count++; }`));
  }

  it('wait for EA, and then run once and clear TF0', async () => {
    const code = "ET0 = TR0 = 1; while (!TF0); TR0 = 0; mark('a'); EA = 1; mark('0' + TF0);";
    assert.equal(await textOf(code, "void tick() interrupt 1 { mark('i'); }"), 'ai0');
  });

  it('leave TF2 for the handler to clear', async () => {
    const handler = "void tick() interrupt 5 { mark('0' + count); if (++count == 3) TF2 = 0; }";
    assert.equal(await textOf('ET2 = EA = 1; TF2 = 1;', handler), '012');
  });

  const nested = "void slow() interrupt 1 { mark('('); TF1 = 1; mark(')'); } void fast() interrupt 3 { mark('!'); }";
  it('nest only from the high level', async () => {
    assert.equal(await textOf('IE = 0x8A; TF0 = 1;', nested), '()!');
    assert.equal(await textOf('IE = 0x8A; PT1 = 1; TF0 = 1;', nested), '(!)');
  });

  it('run INT0 once for an edge, and for as long as a level lasts', async () => {
    const handler = "void key() interrupt 0 { if (count < 3) mark('0' + count++); }";
    for (const [onEdge, shown] of [
      [1, '0'],
      [0, '012'],
    ]) {
      const run = await start(`mark('>'); IT0 = ${onEdge}; EX0 = EA = 1; while (1);`, handler);
      run.runUntil(MS);
      pulse(run, 4);
      run.runUntil(10 * MS);
      assert.equal(rowsOf(run)[0], `>${shown}`);
    }
  });

  it('end idle mode', () => {
    const code = 'IE = 0x82; TR0 = 1; mark(65); while (1) { PCON |= 1; if (++count == 50) break; } mark(66); EA = 0;';
    return assertTakes(50 * 8.192, code, 'void tick() interrupt 1 {}');
  });

  it('do not keep a program waiting whose set-up is missing', async () => {
    assert.equal(await textOf('set_up(); while (!count); mark(65);', 'void tick() interrupt 1 { count = 1; }'), 'A');
  });

  it('go on alike in a copy of the run', async () => {
    const handlers = 'void tick() interrupt 1 { mark(65 + count++); } void line() interrupt 4 { RI = 0; mark(SBUF); }';
    const run = await start('SCON = 0x50; IT0 = 1; IE = 0x93; TR0 = 1; while (1) PCON |= 1;', handlers);
    run.runUntil(19 * MS);
    run.m.serial.receive([120, 121]);
    assertCopyRunsOn(run, 20 * MS, 35 * MS);
    assert.equal(rowsOf(run)[0], 'ABxyCD');
  });
});

describe("the 8051's serial port", () => {
  const crystal = '#include <reg52.h>';
  const send = 'mark(65); for (count = 0; count < 48; count++) { SBUF = 85; while (!TI); TI = 0; } mark(66);';
  for (const [setUp, baud] of [
    ['TMOD = 0x20; TH1 = 0xF4; TR1 = 1;', 2400],
    ['TMOD = 0x20; TH1 = 0xF4; TR1 = 1; PCON |= 0x80;', 4800],
    ['RCAP2H = 0xFE; RCAP2L = 0xE0; T2CON = 0x34;', 1200],
  ] as const) {
    it(`sends at ${baud} baud`, () => assertTakes(480_000 / baud, `SCON = 0x50; ${setUp} ${send}`, '', crystal));
  }

  it('lets a poll clear TI while a handler that only takes RI is enabled', async () => {
    const handler = 'void line() interrupt 4 { if (RI) RI = 0; }';
    assert.equal(await textOf(`SCON = 0x50; ES = EA = 1; ${send}`, handler), 'AB');
  });

  it('waits for RI until a byte comes', async () => {
    const run = await start("SCON = 0x50; mark('>'); while (1) { while (!RI); RI = 0; mark(SBUF); }");
    run.runUntil(50 * MS);
    assert.equal(rowsOf(run)[0], '>');
    run.m.serial.receive([111, 107]);
    run.runUntil(60 * MS);
    assert.equal(rowsOf(run)[0], '>ok');
  });
});

describe("the 8051's faster descendants", () => {
  const F380 = '#include <C8051F380.h>';
  for (const [title, header, setUp, flag, periodMs] of [
    ['the C8051F380 from 1.5 MHz after reset', F380, 'TMOD = 2; TR0 = 1;', 'TF0', 2.048],
    ['SCA', F380, 'CLKSEL = 3; CKCON = 2; TMOD = 1; TR0 = 1;', 'TF0', 65.536],
    ['T2ML', F380, 'CLKSEL = 3; CKCON = 0x10; TMR2RL = -48000; TR2 = 1;', 'TF2H', 1],
    ['SYSCLK', '#include <EFM8LB1.h>\n#define SYSCLK 72000000L', 'TMR2RL = -6000; TMR2CN0 = 4;', 'TMR2CN0_TF2H', 1],
    ["Nuvoton's T0M", '#include "N76E003.h"', 'CKCON |= 8; TMOD = 1; TR0 = 1;', 'TF0', 4.096],
  ] as const) {
    it(`time ${title}`, () => assertTakes(50 * periodMs, `${setUp} ${polls(flag, 50)}`, '', header));
  }

  it('run the handler of timer 3, which start-up code has set up', () => {
    const globals = `char _c51_external_startup(void) { OSCICN |= 3; TMR3RL = -10000; TMR3CN = 4; EIE1 |= 0x80; return 0; }
      INTERRUPT(tick, INTERRUPT_TIMER3) { TMR3CN &= ~0x80; count++; }`;
    return assertTakes(100, `EA = 1; ${ticks(10)} EA = 0;`, globals, F380);
  });
});
