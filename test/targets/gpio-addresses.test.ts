import assert from 'node:assert/strict';
import { gpioRegisterAt } from '../../src/targets/arm/gpio-blocks';

describe("a Kinetis's port register at a bare address", () => {
  // KL25 Sub-Family Reference Manual, "GPIO memory map".
  const REGISTERS = [
    ['GPIOA_PDOR', 0x400ff000, 'A', 'latch'],
    ['GPIOB_PSOR', 0x400ff044, 'B', 'set'],
    ['GPIOC_PCOR', 0x400ff088, 'C', 'clear'],
    ['GPIOD_PTOR', 0x400ff0cc, 'D', 'toggle'],
    ['GPIOD_PDIR', 0x400ff0d0, 'D', 'input'],
    ['GPIOE_PDDR', 0x400ff114, 'E', 'direction'],
  ] as const;

  for (const [name, address, port, role] of REGISTERS) {
    it(`is found for ${name}`, () => assert.deepEqual(gpioRegisterAt(address), { port, role }));
  }

  it('is not found between two ports', () => assert.equal(gpioRegisterAt(0x400ff018), undefined));
});
