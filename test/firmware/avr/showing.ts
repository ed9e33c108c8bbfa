/** Small AVR programs that show numbers, for the tests of its peripherals. */
import assert from 'node:assert/strict';
import { runC } from '../run';

export const MS = 1e6;

/** In `code`, `show(number)` prints a number and a space. The clock is 16 MHz. */
export function program(code: string, globals = '', header = 'avr/io.h') {
  return `#define F_CPU 16000000UL
#include <${header}>
// @lcd driver data=put
void digits(unsigned long n) { if (n > 9) digits(n / 10); put('0' + n % 10); }
void show(unsigned long n) { digits(n); put(' '); }
volatile unsigned count;
${globals}
int main(void) { ${code} }`;
}

export async function shown(code: string, globals?: string, header?: string) {
  return (await runC(program(code, globals, header))).text.trim();
}

/** Asserts how long `measured` takes, within a share that leaves room for the code around it. */
export async function assertTakes(
  expectedMs: number,
  setUp: string,
  measured: string,
  globals?: string,
  header?: string,
  share = 0.02,
) {
  const { analysis, text } = await runC(program(`${setUp} put(65); ${measured} put(66);`, globals, header));
  assert.equal(text, 'AB');
  const { count, timeNs } = analysis.trace.transfers;
  const ms = (timeNs[count - 1] - timeNs[count - 2]) / MS;
  assert.ok(Math.abs(ms - expectedMs) <= share * expectedMs, `${ms} ms, not ${expectedMs}`);
}
