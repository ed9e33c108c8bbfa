/** Every controller's timing, each figure once. All times are nanoseconds. */
import { MS, US } from '../text/units';
import type { Operation } from './instructions';

export const CONTROLLER_NAMES = ['hd44780', 'splc780d', 'splc780d1', 'st7066u', 'ks0066u', 'rw1063'] as const;
export type ControllerName = (typeof CONTROLLER_NAMES)[number];

export const CORNERS = ['typical', 'slow', 'extreme'] as const;
export type Corner = (typeof CORNERS)[number];

export interface ExecutionTimes {
  ordinary: number;
  data: number;
  /** Clear Display and Return Home. */
  long: number;
}

/** The minimum of each time on the parallel bus. */
export interface BusTiming {
  source: string;
  cycle: number;
  writePulse: number;
  readPulse: number;
  addressSetup: number;
  dataSetup: number;
}

export interface Profile {
  name: ControllerName;
  label: string;
  /** Where the execution times come from. */
  source: string;
  clockKHz: number;
  typical: ExecutionTimes;
  /** Only where a sheet prints the times at 190 kHz. */
  slow?: ExecutionTimes;
  /** How long each phase of the blink lasts, where known. */
  blinkNs?: number;
  powerOn: { high: number; low: number };
  /** Whether the first two wake-up writes need `WAKE_UP_GAPS`, and not just an instruction's time. */
  needsWakeUpGaps: boolean;
  /** A table that the sheets lack is the HD44780U's, by convention. */
  bus: { high?: BusTiming; low?: BusTiming };
  nativeSerial: boolean;
  /** Has the older shapes at six codes of ROM A00. */
  cloneShapes: boolean;
}

/** The internal reset holds the busy flag this long. */
export const RESET_NS = 10 * MS;
/** After the first and the second wake-up write. */
export const WAKE_UP_GAPS = [4100 * US, 100 * US] as const;
/** The RW1063's flow for I2C and SPI waits this long after an instruction, and after Clear. */
export const SERIAL_INIT_GAPS = { ordinary: 100 * US, clear: 10 * MS } as const;
/** RW1063, the shortest SPI clock period. */
export const SPI_CLOCK_NS = 480;
/** Below this supply, the low-voltage figures hold. */
const HIGH_SUPPLY_VOLTS = 4.5;

/** TC1604A-04, note 2 of the command table: the SPLC780D1 over -20 to 75 °C. */
const EXTREME: ExecutionTimes = { ordinary: 100 * US, data: 100 * US, long: 4100 * US };
const SLOW_CLOCK_RATIO = 270 / 190;

function bus(source: string, cycle: number, pulse: number, addressSetup: number, dataSetup: number): BusTiming {
  return { source, cycle, writePulse: pulse, readPulse: pulse, addressSetup, dataSetup };
}

const HITACHI_BUS = {
  high: bus('HD44780U at 5 V', 500, 230, 40, 80),
  low: bus('HD44780U at 3 V', 1000, 450, 60, 195),
};

const HITACHI: Profile = {
  name: 'hd44780',
  label: 'HD44780U',
  source: 'HD44780U datasheet',
  clockKHz: 270,
  typical: { ordinary: 37 * US, data: 37 * US, long: 1520 * US },
  blinkNs: 379 * MS,
  powerOn: { high: 15 * MS, low: 40 * MS },
  needsWakeUpGaps: true,
  bus: HITACHI_BUS,
  nativeSerial: false,
  cloneShapes: false,
};

const SUNPLUS: Profile = {
  ...HITACHI,
  typical: { ordinary: 38 * US, data: 38 * US, long: 1520 * US },
  slow: { ordinary: 53 * US, data: 53 * US, long: 2160 * US },
  blinkNs: 400 * MS,
  cloneShapes: true,
};

export const PROFILES: Record<ControllerName, Profile> = {
  hd44780: HITACHI,
  splc780d: {
    ...SUNPLUS,
    name: 'splc780d',
    label: 'SPLC780D',
    source: 'C1601B datasheet',
    bus: { high: bus('C1601B at 5 V', 500, 230, 40, 80) },
  },
  splc780d1: {
    ...SUNPLUS,
    name: 'splc780d1',
    label: 'SPLC780D1',
    source: 'TC1604A-04 and LC162E datasheets',
    bus: { high: bus('TC1604A-04 and LC162E at 5 V', 400, 150, 30, 40), low: bus('LC162E at 3 V', 1000, 450, 60, 195) },
  },
  st7066u: {
    ...HITACHI,
    name: 'st7066u',
    label: 'ST7066U',
    source: 'RC2004A datasheet',
    blinkNs: undefined,
    powerOn: { high: 40 * MS, low: 40 * MS },
    needsWakeUpGaps: false,
    bus: { low: { ...bus('RC2004A at 3.3 V', 1200, 460, 0, 80), readPulse: 480 } },
    cloneShapes: true,
  },
  ks0066u: {
    ...HITACHI,
    name: 'ks0066u',
    label: 'KS0066U',
    source: 'drivers and reports',
    typical: { ordinary: 39 * US, data: 43 * US, long: 1530 * US },
    blinkNs: undefined,
    powerOn: { high: 30 * MS, low: 30 * MS },
    needsWakeUpGaps: false,
    bus: {},
    cloneShapes: true,
  },
  rw1063: {
    ...HITACHI,
    name: 'rw1063',
    label: 'RW1063',
    source: 'RC1604A datasheet',
    clockKHz: 540,
    typical: { ordinary: 18.5 * US, data: 18.5 * US, long: 760 * US },
    blinkNs: 185 * MS,
    powerOn: { high: 40 * MS, low: 40 * MS },
    bus: { high: bus('RC1604A at 5 V', 500, 230, 40, 80), low: bus('RC1604A at 2.7 V', 1000, 450, 60, 195) },
    nativeSerial: true,
  },
};

export function executionNs(profile: Profile, operation: Operation, corner: Corner): number {
  if (operation === 'read-status' || operation === 'none') return 0;
  const isData = operation === 'write-data' || operation === 'read-data';
  const kind = operation === 'clear' || operation === 'home' ? 'long' : isData ? 'data' : 'ordinary';
  if (corner === 'typical') return profile.typical[kind];
  if (corner === 'extreme') return EXTREME[kind];
  return profile.slow?.[kind] ?? Math.ceil((profile.typical[kind] * SLOW_CLOCK_RATIO) / US) * US;
}

export function powerOnNs(profile: Profile, vdd: number): number {
  return vdd >= HIGH_SUPPLY_VOLTS ? profile.powerOn.high : profile.powerOn.low;
}

export function busTiming(profile: Profile, vdd: number): BusTiming {
  const supply = vdd >= HIGH_SUPPLY_VOLTS ? 'high' : 'low';
  return profile.bus[supply] ?? HITACHI_BUS[supply];
}

/** Where a controller's own blink rate is unknown, the HD44780U's. */
export function blinkPhaseNs(profile: Profile): number {
  return profile.blinkNs ?? HITACHI.blinkNs!;
}

/** tADD: after a data transfer, the address counter moves 1.5 clocks after the busy flag falls. */
export function addressDelayNs(profile: Profile): number {
  return Math.ceil((1.5 * MS) / profile.clockKHz);
}
