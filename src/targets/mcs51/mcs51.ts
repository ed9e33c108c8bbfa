/** The 8051 and its descendants, with Keil C51, SDCC or mikroC. */
import type { Board } from '../../board/board';
import type { PortRegister } from '../../board/register-map';
import type { Family } from '../../board/target';
import { isWithin, portNames } from '../port-names';
import { variantOf } from './chips';
import { addHandlers } from './interrupts';
import { efm8Constant, fieldNamed, MASKS, sfrNameAt } from './names';
import { registerNamed } from './registers';
import { STANDARD_INPUT } from './uart';

const P0_ADDRESS = 0x80;
const PORT_SPACING = 0x10;
/** What reg51.h calls the pins of port 3. */
const P3_PINS = ['RXD', 'TXD', 'INT0', 'INT1', 'T0', 'T1', 'WR', 'RD'];
/** Start-up code calls these before `main`. */
const START_UP_HOOKS = ['_sdcc_external_startup', '__sdcc_external_startup', '_c51_external_startup', 'SiLabs_Startup'];

/** Silicon Labs' compiler_defs.h and si_toolchain.h, as they are for Keil. */
const SILICON_LABS_MACROS = {
  'INTERRUPT(name,vector)': 'void name(void) interrupt vector',
  'SI_INTERRUPT(name,vector)': 'void name(void) interrupt vector',
  'INTERRUPT_PROTO(name,vector)': 'void name(void)',
  'SI_INTERRUPT_PROTO(name,vector)': 'void name(void)',
};

const numberedPort = portNames([['P(?<port>[0-7])(?:_?B?(?<bit>[0-7])(?:_bit)?)?', 'pins']]);

function portRegisterNamed(name: string): PortRegister | undefined {
  return P3_PINS.includes(name) ? { port: '3', role: 'pins', bit: P3_PINS.indexOf(name) } : numberedPort(name);
}

function powerOn(board: Board): void {
  addHandlers(board);
  for (const name of START_UP_HOOKS) {
    const hook = board.code.functionNamed(name);
    if (hook) board.callBack(hook.routine);
  }
}

export const MCS51: Family = {
  id: '8051',
  core: { label: '8051', wordSize: 1, defaultHz: 11.0592e6, clocksPerCycle: 12, cyclesPerOperation: 1 },
  ports: { width: 8, isOpenDrain: true, inputPrefix: 'P' },
  hasHeader: (header) =>
    /^(\w+\/)?(regx?5\d|reg_?[a-z]*\d|at89|80[35][12]|stc|mcs51|p89|n76|ms51|intrins|(si_)?(c8051|efm8))/.test(header),
  isSuggestedBy: (text) => /\b(sbit|__sbit|sfr|TMOD)\b/.test(text),
  predefinedMacros: (text) => (/#\s*include\s*[<"](si_)?(c8051|efm8)/i.test(text) ? SILICON_LABS_MACROS : undefined),
  variantOf,
  portRegisterNamed,
  portRegisterAt(address) {
    const isPort = isWithin(address, P0_ADDRESS, 4 * PORT_SPACING) && address % PORT_SPACING === 0;
    return isPort ? { port: String((address - P0_ADDRESS) / PORT_SPACING), role: 'pins' } : undefined;
  },
  constants: MASKS,
  constantNamed: efm8Constant,
  functions: STANDARD_INPUT,
  registerNamed,
  fieldNamed,
  registerNameAt: sfrNameAt,
  powerOn,
};
