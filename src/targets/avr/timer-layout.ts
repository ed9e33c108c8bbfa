/** Where one timer of a device has its bits. A program may restart a timer all the time, so each is looked up once. */
import type { Chip, Field, NamedBit } from './chip';

export const TIMER_NUMBERS = [0, 1, 2, 3, 4, 5];
/** As the names of the vectors end. */
const EVENTS = ['OVF', 'CAPT', 'COMPA', 'COMPB', 'COMPC', 'COMPD'];

export interface TimerInterrupt {
  event: string;
  vector: string;
  enable: NamedBit;
  flag: NamedBit;
}

export interface TimerLayout {
  is16Bit: boolean;
  /** Timer 1 of the ATtiny85 and timer 4 of the ATmega32U4, which count up to OCRnC. */
  isHighSpeed: boolean;
  clockSelect: Field;
  waveformMode: Field;
  /** The bit that clocks it from a watch crystal. */
  asynchronous: NamedBit | undefined;
  /** By channel. A timer with one channel has `OCR0`, and not `OCR0A`. */
  compareRegisters: Record<string, string>;
  interrupts: TimerInterrupt[];
}

const layouts = new Map<Chip, TimerLayout[]>();

export function layoutOf(chip: Chip, timer: number): TimerLayout {
  let known = layouts.get(chip);
  if (!known) layouts.set(chip, (known = []));
  return (known[timer] ??= findLayout(chip, timer));
}

function findLayout(chip: Chip, timer: number): TimerLayout {
  const compareRegister = (channel: string): string => chip.register(`OCR${timer}${channel}`) ?? `OCR${timer}`;
  return {
    is16Bit: chip.register(`ICR${timer}`) !== undefined,
    isHighSpeed: chip.bit(`CS${timer}3`) !== undefined,
    clockSelect: chip.field(`CS${timer}`),
    waveformMode: chip.field(`WGM${timer}`),
    asynchronous: chip.bit(`AS${timer}`),
    compareRegisters: Object.fromEntries([...'ABCD'].map((channel) => [channel, compareRegister(channel)])),
    interrupts: EVENTS.flatMap((event) => findInterrupt(chip, timer, event) ?? []),
  };
}

/** Undefined if the timer has no such interrupt. */
function findInterrupt(chip: Chip, timer: number, event: string): TimerInterrupt | undefined {
  const find = (prefix: string): NamedBit | undefined =>
    chip.bit(`${prefix}${timer}${event.at(-1)}`, event === 'COMPA' ? `${prefix}${timer}` : '');
  let [enable, flag] = [find('OCIE'), find('OCF')];
  if (event === 'OVF') [enable, flag] = [chip.bit(`TOIE${timer}`), chip.bit(`TOV${timer}`)];
  if (event === 'CAPT') [enable, flag] = [chip.bit(`ICIE${timer}`, `TICIE${timer}`), chip.bit(`ICF${timer}`)];
  return enable && flag && { event, vector: `TIMER${timer}_${event}`, enable, flag };
}
