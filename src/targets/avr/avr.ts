/** Microchip's 8-bit AVRs, with avr-gcc, CodeVision or the Arduino core. */
import { cyclesOf, delayOf } from '../../board/delays';
import { each, entryOf, type Part } from '../../board/part';
import type { PortRegister, PortRole } from '../../board/register-map';
import type { Family } from '../../board/target';
import { MS, US } from '../../text/units';
import { isWithin, portNames } from '../port-names';
import { registerNameAt } from './addresses';
import { CORE_FUNCTIONS, CORE_MACROS } from './arduino-core';
import { LOW_POWER } from './low-power';
import { bitNumber, fieldNamed, powerOn, registerNamed } from './peripherals';
import { SLEEP_FUNCTIONS, sleepModeNamed } from './sleep';
import { SPI_CONSTANTS, spiRegister } from './spi';
import { ATOMIC_BLOCKS, INTERRUPT_FUNCTIONS, INTERRUPT_MACROS, SREG_I } from './status-register';
import { TWI_CONSTANTS, twiRegister } from './twi';
import { CODEVISION_INPUT, SETBAUD_MACROS } from './usart';
import { WATCHDOG_CONSTANTS, WATCHDOG_FUNCTIONS } from './watchdog';
import { BARE_PORT_ADDRESS, deviceOf } from './which-device';

const ROLES: PortRole[] = ['input', 'direction', 'latch'];
/** The ATmega16 and 32 count down from port A; the ATmega328P counts up from port B. */
const OLD_PORTS = { start: 0x30, letters: 'DCBA' };
const NEW_PORTS = { start: 0x23, letters: 'BCD' };

function portIn({ start, letters }: typeof OLD_PORTS, address: number): PortRegister | undefined {
  if (!isWithin(address, start, 3 * letters.length)) return undefined;
  return { port: letters[Math.floor((address - start) / 3)], role: ROLES[(address - start) % 3] };
}

const UNO_MACROS = { __AVR__: '1', ARDUINO_ARCH_AVR: '1', ARDUINO_AVR_UNO: '1', __AVR_ATmega328P__: '1' };

export const AVR: Family = {
  id: 'avr',
  core: { label: 'AVR', wordSize: 1, defaultHz: 1e6, clocksPerCycle: 1, cyclesPerOperation: 2 },
  ports: { width: 8, latchSetsPullUp: true, inputPrefix: 'PIN' },
  hasHeader: (header) => /^(avr|util)\/|^(mega|tiny)\d|^io[mt]\d|^alcd/.test(header),
  isSuggestedBy: (text) => /\b(DDR[A-L]|DD[A-L][0-7]_bit|_delay_ms)\b/.test(text) || BARE_PORT_ADDRESS.test(text),
  predefinedMacros(text, isSketch): Record<string, string> | undefined {
    if (isSketch) return { ...UNO_MACROS, ...CORE_MACROS };
    return /#\s*include\s*<(avr|util)\//.test(text) ? { __AVR__: '1', __GNUC__: '7' } : undefined;
  },
  variantOf(program) {
    const { isSketch, headers } = program;
    const device = deviceOf(program);
    const isCodeVision = headers.some((header) => /^(mega|tiny|alcd|io\.h)/.test(header));
    const compiler = { charIsSigned: !isCodeVision, booleanBits: isCodeVision };
    return isSketch ? { compiler, device, core: { label: 'Arduino Uno' }, clockHz: 16e6 } : { compiler, device };
  },
  portRegisterNamed: portNames([
    ['PORT(?<port>[A-L])', 'latch'],
    ['PORT(?<port>[A-L])(?<bit>[0-7])_bit', 'latch'],
    ['PIN(?<port>[A-L])', 'input'],
    ['PIN(?<port>[A-L])(?<bit>[0-7])_bit', 'input'],
    ['DD(?<port>[A-L])(?<bit>[0-7])_bit', 'direction'],
    ['DDR(?<port>[A-L])', 'direction'],
  ]),
  portRegisterAt(address, used) {
    // Each layout overlaps with other registers of the other; a program that has used the old one keeps to it.
    const usesOld = [...used].some((each) => portIn(OLD_PORTS, each));
    return portIn(OLD_PORTS, address) ?? (usesOld ? undefined : portIn(NEW_PORTS, address));
  },
  constantNamed(name, target) {
    const bit = /^(?:P|PORT|PIN|DD)[A-L]?([0-7])$/.exec(name)?.[1];
    return bit === undefined ? (sleepModeNamed(name, target) ?? bitNumber(name, target)) : Number(bit);
  },
  constants: { SREG_I, ...WATCHDOG_CONSTANTS },
  functions: { ...INTERRUPT_FUNCTIONS, ...SLEEP_FUNCTIONS, ...WATCHDOG_FUNCTIONS },
  functionNamed: (name, { isSketch }) => (isSketch ? entryOf(CORE_FUNCTIONS, name) : undefined),
  registerNamed,
  registerNameAt,
  fieldNamed,
  powerOn,
  // avr-libc's exit turns interrupts off, and then stays in a loop.
  afterMain: ({ interrupts }) => interrupts.setEnabled(false),
};

/** avr-libc's names are known on any target, since a program may show its chip by nothing else. */
const AVR_LIBC: Part = {
  macros: {
    ...INTERRUPT_MACROS,
    ...SETBAUD_MACROS,
    'loop_until_bit_is_set(sfr,bit)': 'do {} while (!((sfr) & (1 << (bit))))',
    'loop_until_bit_is_clear(sfr,bit)': 'do {} while ((sfr) & (1 << (bit)))',
  },
  constants: { ...TWI_CONSTANTS, ...SPI_CONSTANTS },
  registerNamed: (name) => twiRegister(name) ?? spiRegister(name),
  functions: {
    _delay_ms: delayOf(MS, 'cycles', 0),
    _delay_us: delayOf(US, 'cycles', 0),
    ...each('__builtin_avr_delay_cycles', cyclesOf(1)),
    _delay_loop_1: cyclesOf(3),
    _delay_loop_2: cyclesOf(4),
  },
};

export const AVR_SDKS: readonly Part[] = [AVR_LIBC, ATOMIC_BLOCKS, CODEVISION_INPUT, LOW_POWER];
