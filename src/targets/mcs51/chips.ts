/**
 * Tells the 8051's descendants apart, as far as their timers and clocks differ.
 * Sources: the datasheets of the AT89S52, STC12C5A60S2, STC15F2K60S2, N76E003, C8051F020, F120, F300, F330 and F380,
 * and the reference manuals of the EFM8BB1, LB1 and UB2.
 * Not modelled: a clock that changes while the program runs, and the faster cores of STC and Nuvoton.
 */
import type { Evidence, Target, Variant } from '../../board/target';
import { writtenValues } from '../written-values';
import { efm8Constant } from './names';

export interface Chip {
  /** The register and bits with which timers 0 and 1 count every clock, and not every twelfth. */
  fastClock: { register: string; masks: readonly [number, number] };
  /** Whether CKCON's SCA bits choose the divider of timers 0 and 1. */
  hasPrescaler?: boolean;
  /** Whether mode 0 has 16 bits and reloads itself. Undefined if the headers do not tell. */
  reloadsInMode0?: boolean;
  /** `pipelined` is Silicon Labs' kind, which comes with their UART and with IT01CF. Undefined if it is not modelled. */
  timer2?: '8052' | 'pipelined';
  /** The bit of CKCON with which timer 2 counts every clock. */
  timer2FastMask?: number;
  hasTimer3?: boolean;
}

const STC_AUXR = { register: 'AUXR', masks: [0x80, 0x40] } as const;
const CKCON_BITS_3_4 = { register: 'CKCON', masks: [0x08, 0x10] } as const;
const CKCON_BITS_2_3 = { register: 'CKCON', masks: [0x04, 0x08] } as const;

const CHIPS = {
  /** Programs for STC's chips often include reg52.h, and declare AUXR themselves. Others leave its top bits 0. */
  '8052': { fastClock: STC_AUXR, timer2: '8052' },
  named8052: { fastClock: STC_AUXR, timer2: '8052', reloadsInMode0: false },
  stc15: { fastClock: STC_AUXR, reloadsInMode0: true },
  nuvoton: { fastClock: CKCON_BITS_3_4, reloadsInMode0: false },
  c8051f02x: { fastClock: CKCON_BITS_3_4, reloadsInMode0: false, timer2: '8052', timer2FastMask: 0x20 },
  c8051f12x: { fastClock: CKCON_BITS_3_4, reloadsInMode0: false, hasPrescaler: true },
  c8051f30x: {
    fastClock: CKCON_BITS_3_4,
    reloadsInMode0: false,
    hasPrescaler: true,
    timer2: 'pipelined',
    timer2FastMask: 0x20,
  },
  c8051f3xx: {
    fastClock: CKCON_BITS_2_3,
    reloadsInMode0: false,
    hasPrescaler: true,
    timer2: 'pipelined',
    timer2FastMask: 0x10,
    hasTimer3: true,
  },
} satisfies Record<string, Chip>;

type ChipName = keyof typeof CHIPS;

export function chipOf({ device }: Target): Chip {
  return CHIPS[device as ChipName];
}

/** A part of a header's name, and the chip that it shows. The first that fits counts. */
const HEADER_MARKS: readonly [marks: string, chip: ChipName][] = [
  ['c8051f00 c8051f01 c8051f02 c8051f2', 'c8051f02x'],
  ['c8051f04 c8051f06 c8051f1', 'c8051f12x'],
  ['c8051f30', 'c8051f30x'],
  ['c8051 efm8', 'c8051f3xx'],
  ['n76e ms51 ml51', 'nuvoton'],
  ['stc15 stc8a stc8c stc8f stc8g stc8h stc8.', 'stc15'],
  ['stc89 stc90 stc1 at89 regx5', 'named8052'],
];

const COMPILER = { charIsSigned: true, booleanBits: true };
const CLOCK_MACROS = ['SYSCLK', 'SYSTEMCLOCK', 'MAIN_Fosc'];
const NUVOTON_HZ = 16e6;
const EARLY_C8051_HZ = 2e6;
const C8051_HZ = 24.5e6;
const USB_HZ = 48e6;

export function variantOf(program: Evidence): Variant {
  const names = [...program.headers, ...program.files];
  const mentions = (marks: string): boolean =>
    marks.split(' ').some((mark) => names.some((name) => name.includes(mark)));
  const device = HEADER_MARKS.find(([marks]) => mentions(marks))?.[1] ?? '8052';
  const variant = { device, compiler: COMPILER, clockHz: clockInMacros(program) };
  if (device === 'nuvoton') return { ...variant, core: { defaultHz: NUVOTON_HZ } };
  if (!device.startsWith('c8051')) return variant;
  const isEarly = device === 'c8051f02x';
  const defaultHz = isEarly ? EARLY_C8051_HZ : selectedClock(program, mentions);
  // Most instructions take one or two clocks.
  return { ...variant, core: { label: 'CIP-51', defaultHz, clocksPerCycle: 1, cyclesPerOperation: 2 } };
}

function clockInMacros({ macroValues }: Evidence): number | undefined {
  const clocks = CLOCK_MACROS.flatMap(macroValues).map((text) => {
    // Silicon Labs' examples write `24500000 / 8`.
    const [hz, divider = 1] = text.split('/').map((part) => Number(part.replace(/[()ul\s]/gi, '')));
    return hz / divider;
  });
  const plausible = clocks.filter((hz) => hz >= 1e4 && hz <= 1e8);
  return plausible.length > 0 ? Math.min(...plausible) : undefined;
}

/** What the program's writes to CLKSEL and OSCICN make of the internal oscillator. */
function selectedClock({ texts }: Evidence, mentions: (marks: string) => boolean): number {
  const written = writtenValues(texts, ['CLKSEL', 'OSCICN', 'HFO0CN'], efm8Constant);
  const selection = written.get('CLKSEL');
  const source = (selection ?? 0) & 7;
  const ifcnDivider = 8 >> ((written.get('OSCICN') ?? written.get('HFO0CN') ?? 0) & 3);
  if (mentions('c8051f32 c8051f34 c8051f38 efm8ub2')) {
    if (source === 3) return USB_HZ;
    return source === 2 ? USB_HZ / 2 : USB_HZ / 4 / ifcnDivider;
  }
  if (!mentions('efm8 c8051f85 c8051f86 c8051f9')) return C8051_HZ / ifcnDivider;
  const divider = selection === undefined ? 8 : 1 << ((selection >> 4) & 7);
  if (source !== 3) return C8051_HZ / divider;
  if (mentions('efm8lb')) return 72e6 / divider;
  return (mentions('efm8ub') ? USB_HZ : 2 * C8051_HZ) / divider;
}
