/** Small programs for each PIC compiler, and ways to run them. */
import assert from 'node:assert/strict';
import type { Run } from '../../src/firmware/run';
import { runC } from '../firmware/run';
import { rowsOf, startRun } from '../firmware/session';

export const MS = 1e6;
/** Each runs one instruction cycle in a microsecond. */
export const XC8 = '#include <xc.h>\n#define _XTAL_FREQ 4000000';
export const C18 = '#include <p18f4550.h>\n// @lcd build clock=4MHz';
export const MIKROC = 'sbit led at RB7_bit;\n// @lcd build clock=4MHz';
export const CCS = '#include <16F877A.h>\n#use delay(clock=4000000)';
export const CCS18 = '#include <18F4550.h>\n#use delay(clock=4000000)';
export const XC16 = '#define FCY 1000000UL\n#include <xc.h>\n#include <libpic30.h>';
export const DSPIC30 = '#define FCY 1000000UL\n#include <p30f4011.h>';
export const ISR = 'void __interrupt() isr(void)';

/** `mark` puts a character on the display. */
export function program(header: string, main: string, globals = '') {
  return `${header}\n// @lcd driver data=mark\nvolatile unsigned long count;\n${globals}\nvoid main(void) { ${main} }`;
}

export async function textOf(header: string, main: string, globals = '') {
  return (await runC(program(header, main, globals))).text;
}

/** Checks the time from `mark(65)` to `mark(66)`. */
export async function assertTakes(expectedMs: number, header: string, main: string, globals = '') {
  const { analysis, text } = await runC(program(header, main, globals));
  assert.equal(text, 'AB');
  const { count, timeNs } = analysis.trace.transfers;
  const ms = (timeNs[count - 1] - timeNs[count - 2]) / MS;
  assert.ok(Math.abs(ms - expectedMs) <= expectedMs * 0.01, `${ms} ms, not ${expectedMs}`);
}

const TEN_PERIODS = 'while (count < 2); mark(65); while (count < 12); mark(66);';

export function itTicks(what: string, periodMs: number, header: string, setUp: string, handler: string) {
  it(`${what} interrupts every ${periodMs} ms`, () =>
    assertTakes(10 * periodMs, header, `${setUp} ${TEN_PERIODS}`, handler));
}

export function clearing(flag: string, head = ISR, reload = '') {
  return `${head} { if (${flag}) { ${reload} ${flag} = 0; count++; } }`;
}

/** A live run that has had 100 ms to set itself up and to show ">". */
export async function started(header: string, setUp: string, globals: string, loop = '') {
  const run = await startRun({ 'main.c': program(header, `${setUp} mark(62); while (1) { ${loop} }`, globals) });
  run.runUntil(100 * MS);
  return run;
}

export function shownAfter(run: Run, ms = 20) {
  run.runUntil(run.m.now + ms * MS);
  return rowsOf(run)[0].slice(1);
}

export function drive(run: Run, port: string, bit: number, level: boolean | undefined) {
  run.m.pins.force({ port: run.m.pins.port(port), mask: 1 << bit }, level);
  return shownAfter(run);
}

export function send(run: Run, text: string) {
  run.m.serial.receive(Buffer.from(text));
  return shownAfter(run);
}
