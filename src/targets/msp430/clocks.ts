/**
 * MCLK, SMCLK and ACLK, from the registers of each generation's clock system.
 * Sources: the user's guides named in generations.ts.
 * Not modelled: fast crystals and an uncalibrated DCO, which count as the stated clock or else 1 MHz;
 * an FLL reference other than 32768 Hz; start-up times and fault flags.
 */
import type { Board } from '../../board/board';
import type { Evidence } from '../../board/target';
import { CALIBRATED_RANGES, constantIn } from './constants';
import { type Generation, generationOf } from './generations';
import { writtenValues } from '../written-values';

/** In hertz. */
export interface Clocks {
  mclk: number;
  smclk: number;
  aclk: number;
}

/** What was written to a register; undefined if nothing was. */
type Written = (name: string) => number | undefined;

const MHZ = 1e6;
export const RESET_HZ = MHZ;
const WATCH_CRYSTAL_HZ = 32768;
const EARLY_VLO_HZ = 12_000;
export const VLO_HZ = 10_000;
/** LFXT1 has a fast crystal. */
const XTS = 0x40;
const MODOSC_HZ = 5 * MHZ;
/** By DCORSEL and DCOFSEL, in MHz. */
const FR5XX_DCO = [
  [1, 2.67, 3.5, 4, 5.33, 7, 8, 8],
  [1, 5.33, 7, 8, 16, 21, 24, 24],
];
const FR57XX_DCO = [
  [5.33, 6.67, 5.33, 8],
  [16, 20, 16, 24],
];

export const CLOCK_REGISTERS = `BCSCTL1 BCSCTL2 BCSCTL3 SCFQCTL SCFI0 FLL_CTL0 UCSCTL2 UCSCTL4 UCSCTL5
  CSCTL1 CSCTL2 CSCTL3 CSCTL4 CSCTL5`.split(/\s+/);

export const RESET_VALUES: Readonly<Record<Generation, Readonly<Record<string, number>>>> = {
  '2xx': { BCSCTL1: 0x87, BCSCTL3: 0x04 },
  '4xx': { SCFQCTL: 0x1f, SCFI0: 0x40 },
  '5xx': { UCSCTL2: 0x101f, UCSCTL4: 0x44 },
  fr2xx: { CSCTL2: 0x101f, CSCTL4: 0x100 },
  fr57xx: { CSCTL1: 0x07, CSCTL2: 0x33, CSCTL3: 0x330 },
  fr5xx: { CSCTL1: 0x0c, CSCTL2: 0x33, CSCTL3: 0x33 },
};

function field(value: number, lowestBit: number, width: number): number {
  return (value >> lowestBit) & ((1 << width) - 1);
}

/** The later generations choose each clock's source and divider in the same places of two registers. */
function selected(sources: readonly number[], selection: number, dividers: number, otherHz: number): Clocks {
  const clockAt = (bit: number): number =>
    (sources[field(selection, bit, 3)] ?? otherHz) / 2 ** field(dividers, bit, 3);
  return { mclk: clockAt(0), smclk: clockAt(4), aclk: clockAt(8) };
}

function basicClocks(get: (name: string) => number, otherHz: number): Clocks {
  const [first, second] = [get('BCSCTL1'), get('BCSCTL2')];
  const calibrated = Object.keys(CALIBRATED_RANGES).find((mhz) => CALIBRATED_RANGES[mhz] === field(first, 0, 4));
  const dco = calibrated ? Number(calibrated) * MHZ : otherHz;
  const crystal = first & XTS ? otherHz : WATCH_CRYSTAL_HZ;
  const slow = field(get('BCSCTL3'), 4, 2) === 2 && !(first & XTS) ? EARLY_VLO_HZ : crystal;
  return {
    mclk: [dco, dco, otherHz, slow][field(second, 6, 2)] / 2 ** field(second, 4, 2),
    smclk: (field(second, 3, 1) ? otherHz : dco) / 2 ** field(second, 1, 2),
    aclk: slow / 2 ** field(first, 4, 2),
  };
}

/** `otherHz` stands for a source whose rate the registers do not tell. */
function clocksFrom(generation: Generation, written: Written, otherHz: number): Clocks {
  const get = (name: string): number => written(name) ?? RESET_VALUES[generation][name] ?? 0;
  const lockedHz = (name: string, width: number): number => (field(get(name), 0, width) + 1) * WATCH_CRYSTAL_HZ;
  switch (generation) {
    case '2xx':
      return basicClocks(get, otherHz);
    case '4xx': {
      const dco = lockedHz('SCFQCTL', 7) * (field(get('FLL_CTL0'), 7, 1) ? 2 ** field(get('SCFI0'), 6, 2) : 1);
      return { mclk: dco, smclk: dco, aclk: WATCH_CRYSTAL_HZ };
    }
    case '5xx': {
      const divided = lockedHz('UCSCTL2', 10);
      const sources = [
        WATCH_CRYSTAL_HZ,
        VLO_HZ,
        WATCH_CRYSTAL_HZ,
        divided * 2 ** field(get('UCSCTL2'), 12, 3),
        divided,
      ];
      return selected(sources, get('UCSCTL4'), get('UCSCTL5'), otherHz);
    }
    case 'fr2xx': {
      const sources = [lockedHz('CSCTL2', 10), WATCH_CRYSTAL_HZ, WATCH_CRYSTAL_HZ, VLO_HZ];
      const mclk = sources[field(get('CSCTL4'), 0, 2)] / 2 ** field(get('CSCTL5'), 0, 3);
      const aclk = field(get('CSCTL4'), 8, 2) === 2 ? VLO_HZ : WATCH_CRYSTAL_HZ;
      return { mclk, smclk: mclk / 2 ** field(get('CSCTL5'), 4, 2), aclk };
    }
    default: {
      const control = get('CSCTL1');
      const mhz =
        generation === 'fr57xx'
          ? FR57XX_DCO[field(control, 7, 1)][field(control, 1, 2)]
          : FR5XX_DCO[field(control, 6, 1)][field(control, 1, 3)];
      const sources = [WATCH_CRYSTAL_HZ, VLO_HZ, MODOSC_HZ / 128, mhz * MHZ, MODOSC_HZ];
      return selected(sources, get('CSCTL2'), get('CSCTL3'), otherHz);
    }
  }
}

/** MCLK as the text sets it up, which is what the time of code goes by. */
export function mclkIn({ texts, usesName }: Evidence, generation: Generation): number | undefined {
  const written = writtenValues(
    texts,
    CLOCK_REGISTERS,
    (name) => constantIn(generation, name),
    RESET_VALUES[generation],
  );
  // A program that switches between calibrated clocks counts at the slowest.
  const slowest = Object.keys(CALIBRATED_RANGES).find((mhz) => usesName(`CALBC1_${mhz}MHZ`));
  if (slowest) written.set('BCSCTL1', CALIBRATED_RANGES[slowest]);
  const { mclk } = clocksFrom(generation, (name) => written.get(name), NaN);
  return written.size > 0 && mclk > 0 ? mclk : undefined;
}

export function clocksOf({ registers, target }: Board): Clocks {
  const written: Written = (name) => (registers.isWritten(name) ? registers.get(name) : undefined);
  const clocks = clocksFrom(generationOf(target), written, target.clockIsKnown ? target.clockHz : RESET_HZ);
  // A library that is not here may have set up the clock that the program states.
  const isSetElsewhere = target.clockIsKnown && !CLOCK_REGISTERS.some((name) => registers.isWritten(name));
  return isSetElsewhere ? { ...clocks, mclk: target.clockHz, smclk: target.clockHz } : clocks;
}
