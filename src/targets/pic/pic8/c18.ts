/** The timer calls of Microchip's peripheral library for the PIC18 (timers.h), with its default masks, joined by `&`. */
import type { Board } from '../../../board/board';
import { action, type Builtins, constantsOf, type Part } from '../../../board/part';
import { bitOf, writeBits, writeRegister } from '../bit-names';
import { has } from '../chip';
import { BITS } from './sources';
import { countReader, countWriter, setCount } from './timers';

const INTERRUPT_ON = 0x80;
const WIDE_ACCESS = 0x40;

/** Each timer's enable bit, and how the rest of its control register follows from the masks. */
const CONTROLS = {
  0: { onBit: 7, valueOf: (config: number) => config & 0x7f },
  1: { onBit: 0, valueOf: (config: number) => (config & 0x3e) | ((config & WIDE_ACCESS) << 1) },
  2: { onBit: 2, valueOf: (config: number) => config & 0x7b },
  3: { onBit: 0, valueOf: (config: number) => (config & 0x36) | ((config & WIDE_ACCESS) << 1) },
};

function timerCalls(unit: keyof typeof CONTROLS): Builtins {
  const { onBit, valueOf } = CONTROLS[unit];
  const { flag, enable } = BITS[`TMR${unit}`];
  const on = bitOf(`T${unit}CON`, onBit);
  const open = (board: Board, [config]: readonly number[]): void => {
    writeRegister(board, on.register, valueOf(config) | on.mask);
    setCount(board, unit, 0);
    writeBits(board, flag, false);
    writeBits(board, enable, (config & INTERRUPT_ON) !== 0);
  };
  return {
    [`OpenTimer${unit}`]: action('void', open),
    [`CloseTimer${unit}`]: action('void', (board) => [on, enable].forEach((bits) => writeBits(board, bits, false))),
    [`ReadTimer${unit}`]: countReader(unit, 'u16'),
    [`WriteTimer${unit}`]: countWriter(unit),
  };
}

const CONSTANTS = constantsOf(`
  TIMER_INT_OFF=0x7f TIMER_INT_ON=0xff T0_16BIT=0xbf T0_8BIT=0xff T0_SOURCE_INT=0xdf T0_SOURCE_EXT=0xff
  T0_EDGE_RISE=0xef T0_EDGE_FALL=0xff T0_PS_1_1=0xff T1_OSC1EN_OFF=0xf7 T1_OSC1EN_ON=0xff
  T2_PS_1_1=0xfc T2_PS_1_4=0xfd T2_PS_1_16=0xfe T3_OSC1EN_OFF=0xf7 T3_OSC1EN_ON=0xff
  T1_SOURCE_CCP=0xff T3_SOURCE_CCP=0xff T1_CCP1_T3_CCP2=0xff`);
const ODD_TIMER_CONSTANTS = constantsOf(`
  8BIT_RW=0xbf 16BIT_RW=0xff SOURCE_INT=0xfd SOURCE_EXT=0xff SYNC_EXT_ON=0xfb SYNC_EXT_OFF=0xff
  PS_1_1=0xcf PS_1_2=0xdf PS_1_4=0xef PS_1_8=0xff`);

export const C18_TIMERS: Part = {
  // The newer chips' library takes other arguments.
  isUsedBy: (_, target) => has(target, 'pic18') && !has(target, 'enhanced') && !target.isCcs,
  constants: CONSTANTS,
  constantNamed(name) {
    const [, timer, rest] = /^T([0-3])_([A-Z\d_]+)$/.exec(name) ?? [];
    const ratio = Number(rest?.split('_').at(-1));
    if (timer === '0' && rest.startsWith('PS_1_')) return 0xf0 | (Math.log2(ratio) - 1);
    if (timer === '2' && rest.startsWith('POST_1_')) return 0x87 | ((ratio - 1) << 3);
    return timer === '1' || timer === '3' ? ODD_TIMER_CONSTANTS[rest] : undefined;
  },
  functions: { ...timerCalls(0), ...timerCalls(1), ...timerCalls(2), ...timerCalls(3) },
};
