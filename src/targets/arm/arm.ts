/** 32-bit chips with no file of their own, which is also what a program that shows no chip is taken to be for. */
import type { Family } from '../../board/target';
import { coreHz, noteClock } from './clocks';
import { variantOf } from './device';
import { gpioRegisterAt } from './gpio-blocks';

export const ARM: Family = {
  id: 'arm',
  core: { label: '32-bit MCU', wordSize: 4, defaultHz: 8e6, clocksPerCycle: 1, cyclesPerOperation: 3 },
  ports: { width: 32, inputPrefix: 'GPIO' },
  hasHeader: (header) => /^(stm32|lpc|tm4c|inc\/|driverlib|mk[l\d]|msp\.h|msp432|libopencm3|sam|nrf|gd32)/.test(header),
  // An Uno has no pin PA10.
  runsSketch: ({ headers, texts }) =>
    headers.some((header) => /^(pico|hardware)\//.test(header)) || /\bP[A-C]1[0-5]\b/.test(texts[0] ?? ''),
  variantOf,
  countingHz(board) {
    const hz = coreHz(board);
    if (hz !== board.target.clockHz) noteClock(board);
    return hz;
  },
  portRegisterAt: gpioRegisterAt,
};
