/**
 * The results of the ADCs of the LPC214x, LPC17xx, TM4C123, MSP430 and MSP432, from their manuals and TivaWare's
 * adc.c. A conversion has always ended. Not modelled: channels, interrupts, and other resolutions than the usual one.
 */
import type { Board } from '../../../board/board';
import { action, type Part } from '../../../board/part';
import type { RegisterModel } from '../../../board/register-map';
import { clamp } from '../../../text/numbers';

const INPUT = 'ADC';
const LPC_DONE = 0x80000000;

function counts({ inputs, origin }: Board, bits: number): number {
  const channel = inputs.analog.channel(INPUT, undefined, 2 ** bits - 1);
  const value = inputs.measureOn(channel, INPUT, 2 ** (bits - 1), 'hardware', origin);
  return clamp(Math.round(value), 0, 2 ** bits - 1);
}

function result(bits: number): RegisterModel {
  return { size: 2, value: (board) => counts(board, bits) };
}

/** The result ends at bit 15. */
function lpcResult(bits: number): RegisterModel {
  return { size: 4, value: (board) => LPC_DONE + counts(board, bits) * 2 ** (16 - bits) };
}

const RESULTS: readonly [name: RegExp, model: RegisterModel][] = [
  [/^AD[01]?(GDR|DR[0-7]?)$/, lpcResult(10)],
  [/^LPC_ADC->(AD)?(GDR|DR\d)$/, lpcResult(12)],
  [/^ADC[01](_SSFIFO\d_R|->SSFIFO\d)$/, result(12)],
  [/^ADC(10)?MEM0?$/, result(10)],
  [/^ADC12MEM\d+$/, result(12)],
  [/^ADC14->MEM\[\d*]$/, result(14)],
];

/** For programs that define the registers themselves: an LPC21xx's global results, and a TM4C123's FIFOs. */
const NAMES_BY_ADDRESS: Record<number, string> = {
  0xe0034004: 'AD0GDR',
  0xe0060004: 'AD1GDR',
  0x40038048: 'ADC0_SSFIFO0_R',
  0x40038068: 'ADC0_SSFIFO1_R',
  0x40038088: 'ADC0_SSFIFO2_R',
  0x400380a8: 'ADC0_SSFIFO3_R',
  0x40039048: 'ADC1_SSFIFO0_R',
  0x40039068: 'ADC1_SSFIFO1_R',
  0x40039088: 'ADC1_SSFIFO2_R',
  0x400390a8: 'ADC1_SSFIFO3_R',
};

function newSteps(): Map<string, number> {
  return new Map();
}

export const ON_CHIP_CONVERTERS: Part = {
  isUsedBy: (_, { family, isSketch }) => !isSketch && (family.id === 'arm' || family.id === 'msp430'),
  registerNamed: (name) => RESULTS.find(([pattern]) => pattern.test(name))?.[1],
  registerNameAt: (address) => NAMES_BY_ADDRESS[address],
  functions: {
    ADCSequenceStepConfigure: action('void', (board, [base, sequence, step]) => {
      const steps = board.stateOf(newSteps);
      const key = `${base} ${sequence}`;
      steps.set(key, Math.max(steps.get(key) ?? 0, (step & 7) + 1));
    }),
    ADCSequenceDataGet: action('i32', (board, [base, sequence, buffer]) => {
      const steps = board.stateOf(newSteps).get(`${base} ${sequence}`) ?? 1;
      if (!board.memory.holds(buffer, 4 * steps)) return 0;
      for (let step = 0; step < steps; step++) board.memory.writeNumber(buffer + 4 * step, 4, counts(board, 12));
      return steps;
    }),
  },
};
