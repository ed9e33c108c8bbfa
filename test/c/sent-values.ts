/** The low 32 bits of expressions, as a display receives them from an annotated array and from firmware. */
import assert from 'node:assert/strict';
import { runFiles } from '../firmware/run';

const SHIFTS = [28, 24, 20, 16, 12, 8, 4, 0];
const DRIVER = '// @lcd driver cmd=command data=put\nvoid command(unsigned char c) {}\nvoid put(unsigned char c) {}';
const SEND = 'command(0x38); for (unsigned long i = 0; i < sizeof digits; i++) put(digits[i]);';

/** A letter for each nibble, since a driver may take other bytes for control characters. */
function arrayOf(expressions: string[]) {
  const letters = expressions.flatMap((value) => SHIFTS.map((shift) => `'A' + (((${value}) + 0LL) >> ${shift} & 15)`));
  return `// @lcd text\nconst unsigned char digits[] = {${letters.join(',\n')}};`;
}

async function valuesSent(kind: string, file: string, code: string, expressions: string[]) {
  const { analysis, text } = await runFiles({ [file]: code });
  assert.equal(analysis.kind, kind);
  assert.equal(text.length, expressions.length * SHIFTS.length, code);
  const valueAt = (index: number) =>
    SHIFTS.reduce((sum, shift, digit) => sum | ((text.charCodeAt(index * SHIFTS.length + digit) - 65) << shift), 0);
  return Object.fromEntries(expressions.map((expression, index) => [expression, valueAt(index)]));
}

export function valuesInArray(file: string, code: string, expressions: string[]) {
  return valuesSent('arrays', file, `${code}\n${arrayOf(expressions)}`, expressions);
}

export function valuesInFirmware(file: string, code: string, expressions: string[]) {
  const start = file.endsWith('.ino') ? `void setup() { ${SEND} }\nvoid loop() {}` : `int main(void) { ${SEND} }`;
  return valuesSent('firmware', file, `${code}\n${arrayOf(expressions)}\n${DRIVER}\n${start}`, expressions);
}
