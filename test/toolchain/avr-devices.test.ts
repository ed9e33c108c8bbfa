/** The tables of the AVR devices, against avr-libc's headers. */
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { constantsOf } from '../../src/board/part';
import { ADDRESSES } from '../../src/targets/avr/addresses';
import { chipNamed } from '../../src/targets/avr/chip';
import { DEVICES } from '../../src/targets/avr/devices';
import { usualSpelling } from '../../src/targets/avr/vector-names';

/** The small devices share one table of the ADC's input selection, which is not modelled. */
const INPUT_SELECTION = ['ADLAR'];

function macrosOf(device: string) {
  const input = '#define __AVR_LIBC_DEPRECATED_ENABLE__\n#include <avr/io.h>';
  const text = execFileSync('avr-gcc', [`-mmcu=${device.toLowerCase()}`, '-dM', '-E', '-'], {
    input,
    encoding: 'utf8',
  });
  return new Map([...text.matchAll(/^#define (\w+) (.*)$/gm)].map(([, name, body]) => [name, body]));
}

function addressIn(body: string) {
  const [, space, address] = /_SFR_(IO|MEM)\d+ ?\((\w+)\)/.exec(body)!;
  return Number(address) + (space === 'IO' ? 0x20 : 0);
}

describe("avr-libc's headers", () => {
  for (const { name } of DEVICES) {
    it(`agree with the bits, vectors and addresses of the ${name}`, () => {
      const [chip, macros] = [chipNamed(name), macrosOf(name)];
      const bits = chip.bitNames.filter((bit) => /^\d$/.test(macros.get(bit) ?? '') && !INPUT_SELECTION.includes(bit));
      assert.ok(bits.length > 40, `only ${bits.length} bits`);
      assert.deepEqual(
        bits.filter((bit) => chip.bit(bit)!.bit !== Number(macros.get(bit))),
        [],
      );

      // Each spelling of a modelled vector must be understood, and each modelled vector must exist.
      const found = new Set<string>();
      for (const [spelling, body] of macros) {
        const vector = chip.vectors[Number(/^_VECTOR\((\d+)\)/.exec(body)?.[1]) - 1] ?? '-';
        if (vector === '-') continue;
        assert.equal(usualSpelling(spelling), vector, spelling);
        found.add(vector);
      }
      assert.deepEqual(
        chip.vectors.filter((vector) => vector !== '-' && !found.has(vector)),
        [],
      );

      for (const [register, address] of name in ADDRESSES ? Object.entries(constantsOf(ADDRESSES[name])) : []) {
        const body = macros.get(register.replace('[0]', 'L').replace('[1]', 'H'));
        if (body?.includes('_SFR_')) assert.equal(address, addressIn(body), register);
      }
    });
  }
});
