/** Microchip's PICs, with XC8, XC16, XC32, C18, CCS or mikroC. */
import { cyclesOf, delayOf } from '../../board/delays';
import { each, type Part } from '../../board/part';
import type { PortRole } from '../../board/register-map';
import type { Family } from '../../board/target';
import { MS, US } from '../../text/units';
import { portLetter } from '../pin-calls';
import { commonPortRegister, isWithin, portNames } from '../port-names';
import { BUS_LIBRARIES } from './bus-libraries';
import { CCS } from './ccs';
import { picVariant } from './chip';
import { msspRegister } from './mssp';
import { PARALLEL_PORT } from './parallel-port';
import { PIC24 } from './pic24/pic24';
import { PIC32 } from './pic32';
import { C18_TIMERS } from './pic8/c18';
import { CCS_PIC8 } from './pic8/ccs';
import { PIC8 } from './pic8/pic8';

const BIT = String.raw`(?:bits)?(?:\.[A-Z]*?(?<bit>\d\d?))?`;
const portRegister = portNames([
  [`PORT(?<port>[A-J])${BIT}`, 'pins'],
  [`LAT(?<port>[A-J])${BIT}`, 'latch'],
  [`(?:TRIS|DDR)(?<port>[A-J])${BIT}`, 'tristate'],
  ['(?:LAT|PORT)(?<port>[A-G])SET', 'set'],
  ['(?:LAT|PORT)(?<port>[A-G])CLR', 'clear'],
  ['(?:LAT|PORT)(?<port>[A-G])INV', 'toggle'],
  [String.raw`_?R(?<port>[A-J])(?<bit>\d\d?)(?:_bit)?`, 'pins'],
  [String.raw`_?LAT(?<port>[A-J])(?<bit>\d\d?)(?:_bit)?`, 'latch'],
  [String.raw`_?TRIS(?<port>[A-J])(?<bit>\d\d?)(?:_bit)?`, 'tristate'],
]);

/** The registers of ports A to E, on a PIC16 and on a PIC18. */
const BANKS: [start: number, role: PortRole][] = [
  [0x05, 'pins'],
  [0x85, 'tristate'],
  [0xf80, 'pins'],
  [0xf89, 'latch'],
  [0xf92, 'tristate'],
];

/** mikroC for the AVR has the same names for the display's pins, and puts their directions at `DDA1_bit` and the like. */
const SIGNS =
  /\b(TRIS[A-E]|tris[a-e]\b|(R|LAT)[A-E]\d+_bit|LCD_RS_Direction(?!\s+at\s+DD)|output_high|setup_timer_\d)|#(use delay|USE DELAY|fuses|FUSES)/;

export const PIC: Family = {
  id: 'pic',
  core: { label: 'PIC', wordSize: 1, defaultHz: 4e6, clocksPerCycle: 4, cyclesPerOperation: 2 },
  ports: { width: 16, inputPrefix: 'PORT' },
  hasHeader: (header) => /^(xc|htc|pic\w*|p(1[0268]|24|3[023])\w+|libpic30|1[0268](l?[fc]|hv)\w+)\.h/.test(header),
  isSuggestedBy: (text) => SIGNS.test(text),
  predefinedMacros(text): Record<string, string> | undefined {
    if (/#\s*include\s*[<"]p18/i.test(text)) return { __18CXX: '1' };
    return /#\s*include\s*<xc\.h>/.test(text) ? { __XC: '1', __XC8: '1' } : undefined;
  },
  variantOf: picVariant,
  portRegisterNamed(name) {
    // mikroC does not mind case.
    const spelled = name.toUpperCase().replace('BITS', 'bits').replace('_BIT', '_bit');
    return portRegister(spelled) ?? commonPortRegister(spelled);
  },
  portRegisterAt(address) {
    const bank = BANKS.find(([start]) => isWithin(address, start, 5));
    return bank && { port: portLetter(address - bank[0]), role: bank[1] };
  },
};

/** The functions of XC8, C18 and mikroC. */
const PIC_LIBRARIES: Part = {
  // XC16's marks for a handler.
  macros: each('_ISR _ISRFAST', '__attribute__((interrupt))'),
  registerNamed: msspRegister,
  functions: {
    __delay_ms: delayOf(MS, 'cycles', 0),
    __delay_us: delayOf(US, 'cycles', 0),
    ...each('delay_ms Delay_ms Vdelay_ms', delayOf(MS, 'cycles')),
    ...each('delay_us Delay_us', delayOf(US, 'cycles')),
    ...each('_delay Delay1TCY', cyclesOf(1)),
    ...each('Delay10TCYx Delay_Cyc', cyclesOf(10)),
    Delay100TCYx: cyclesOf(100),
    Delay1KTCYx: cyclesOf(1000),
    Delay10KTCYx: cyclesOf(10_000),
  },
};

export const PIC_SDKS: readonly Part[] = [
  PIC_LIBRARIES,
  BUS_LIBRARIES,
  CCS,
  CCS_PIC8,
  C18_TIMERS,
  PIC8,
  PIC24,
  PIC32,
  PARALLEL_PORT,
];
