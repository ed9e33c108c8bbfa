/** Analog pins by their names. The pins of channels are from the datasheets of the chips that are named. */
import type { Channel } from '../../../board/analog';
import { wordsOf } from '../../../board/guesses';
import type { Target } from '../../../board/target';
import { channelId } from '../../../parts/devices/on-chip/analog-results';
import { analogPinId, pinNamed as arduinoPinNamed } from '../../../targets/arduino/arduino';
import { wordSet } from '../../../text/words';
import { lineNamed } from '../../named-pins';
import { nameIn, outlineOf } from '../../platform/readings/outline';
import type { Run } from '../../run';
import type { Bench } from '../finder';
import { namesIn } from './names';

const CHANNEL = /^(?:A|AN|ADC|IN|ADC1?_CHANNEL_|ADC_Channel_|ADC1_IN|channel_AN)(\d\d?)$/;
const PIN_WORDS = wordSet('pin adc ch chan channel analog');
const MOST_ALIASES = 4;
const PINS_OF_CHANNELS: Readonly<Record<string, readonly string[]>> = {
  // The PIC16F877A and its successors.
  pic: 'A0 A1 A2 A3 A5 E0 E1 E2 B2 B3 B1 B4 B0 B5'.split(' '),
  // The STM32F0, F1, F2 and F4.
  arm: 'A0 A1 A2 A3 A4 A5 A6 A7 B0 B1 C0 C1 C2 C3 C4 C5'.split(' '),
  // ADC1 of the ESP32, and the RP2040.
  esp: '36 37 38 39 32 33 34 35'.split(' '),
  pico: '26 27 28 29'.split(' '),
};
/** An ATmega has its converter on one of these, with channel n at bit n. */
const AVR_PORTS = ['A', 'C', 'F'];

export function nameOfChannel({ pinName, id }: Channel): string {
  return pinName ?? id;
}

export function channelsOf({ run, untouched }: Pick<Bench, 'run' | 'untouched'>): Channel[] {
  return [run, untouched].flatMap(({ m }) => [...m.inputs.analog.channels.values()]);
}

/** What a macro or a global that keeps its value stands for, in the end. */
function spelledOut({ job, program }: Run, name: string): string {
  const outline = outlineOf(program);
  let text = name;
  for (let depth = 0; depth < MOST_ALIASES; depth++) {
    const macro = job.units.find(({ macros }) => macros.has(text))?.macros.get(text);
    const value = outline.isFixed(text) ? outline.values.get(text)?.initializer : undefined;
    const written = value?.kind === 'integer' ? String(value.value) : value && nameIn(value);
    text = macro?.replace(/[\s()]/g, '') ?? written ?? text;
  }
  return text;
}

function channelOfPin({ family }: Target, text: string): number | undefined {
  const line = lineNamed(text);
  if (!line) return undefined;
  if (family.id === 'avr') return AVR_PORTS.includes(line.port) ? line.bit : undefined;
  const pin = line.port.startsWith('pin') ? String(32 * Number(line.port.slice(3)) + line.bit) : line.port + line.bit;
  const number = PINS_OF_CHANNELS[family.id]?.indexOf(pin) ?? -1;
  return number < 0 ? undefined : number;
}

/** The id of the channel that a vendor's name or a number stands for. */
function idOf(target: Target, text: string): string | undefined {
  const plain = /^\d+$/.test(text) ? Number(text) : undefined;
  const pin = target.isSketch ? (plain ?? arduinoPinNamed(text.replace(/^GPIO(_NUM_)?|^GP/, 'D'))) : undefined;
  if (pin !== undefined && !(target.family.id === 'avr' && text.startsWith('P'))) return analogPinId(target, pin);
  const named = CHANNEL.exec(text);
  const number = named ? Number(named[1]) : (channelOfPin(target, text) ?? plain);
  return number === undefined ? undefined : channelId({ target }, number);
}

/**
 * The id of the analog channel that has this name. A name that may as well be a digital pin's or a variable's counts
 * only if the program reads that channel, in a run so far or by its text.
 */
export function channelCalled(bench: Pick<Bench, 'run' | 'untouched'>, name: string): string | undefined {
  const { run } = bench;
  const { target } = run.job;
  const known = channelsOf(bench);
  const spelled = spelledOut(run, name);
  const exact = known.find((channel) => channel.pinName === name || channel.id === name || channel.id === spelled);
  if (exact) return exact.id;
  const id = idOf(target, spelled);
  if (id === undefined) return undefined;
  const { analogArguments, readsConverter } = namesIn(run.program);
  // A name for a plain number mostly stands for something else: a limit, or the digital pin of that number.
  const isPlain = /^\d+$/.test(spelled);
  const isGiven = analogArguments.has(name) || (analogArguments.has(spelled) && !namesIn(run.program).values.has(name));
  if (isPlain && spelled !== name && !isGiven && !wordsOf(name).some((word) => PIN_WORDS.has(word))) return undefined;
  if (known.some((channel) => channel.id === id)) return id;
  if ([...analogArguments].some((each) => idOf(target, spelledOut(run, each)) === id)) return id;
  if (isPlain) return undefined;
  // Where the run cannot tell which channel is selected, the one result is that of any analog pin.
  const [only] = known;
  if (only && known.every(({ id: own, number }) => own === only.id && number === undefined))
    return only.scale === 1 ? undefined : only.id;
  return readsConverter && CHANNEL.test(spelled) ? id : undefined;
}

/** Whether `set` is for an analog pin. 0 and 1 may as well be the levels of a digital one with that name or number. */
export function isAnalogSetting(bench: Bench, name: string, value: number | string): boolean {
  const id = channelCalled(bench, name);
  if (id === undefined || (value !== 0 && value !== 1)) return id !== undefined;
  const { run } = bench;
  const { analogArguments } = namesIn(run.program);
  const read = channelsOf(bench).filter((channel) => channel.id === id && !channel.isNoise);
  if (read.some(({ pinName }) => pinName === name)) return true;
  const spelled = spelledOut(run, name);
  // On an Uno, `analogRead(2)` is A2, and pin 2 is another one.
  if (id.startsWith('A') && Number(spelled) < arduinoPinNamed('A0')!)
    return name !== spelled && analogArguments.has(name);
  return read.length > 0 || [...analogArguments].some((each) => idOf(run.job.target, spelledOut(run, each)) === id);
}
