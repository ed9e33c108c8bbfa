/** Tells which AVR a program is for. avr-gcc is told on its command line, so the source shows it only by its names. */
import type { Evidence } from '../../board/target';
import { type Chip, chipNamed, wordsIn } from './chip';
import { type Device, DEVICES } from './devices';
import { vectorNamed } from './vector-names';

/** The registers and vectors that some devices have and others lack. */
const HARDWARE_NAME =
  /\b(?:(?:TCCR|TCNT|TC4H|E?TIMSK|E?TIFR|OCR|ICR|UCSR|UDR|PCMSK|EICR)\d?[A-D]?|EIMSK|EIFR|GI(?:CR|MSK|FR)|PCICR|SMCR|WDTCS?R|__vector_\d+|[A-Z][A-Z\d_]+_vect)\b/g;
const PORT_NAME = /\bDDR[A-L]\b/g;
const MODEL_NAME = /(?:mega|tiny) ?\d+(?:u4)?/gi;
/** A cast of a port's address, as in a hand-made register map of an ATmega8, 16 or 32. */
export const BARE_PORT_ADDRESS = /\b(unsigned char|u(int)?8(_t)?)\s*\*\s*\)\s*\(?0x3[0-9A-B]\b/i;

function deviceOfModel(text: string): Device | undefined {
  const model = text.toLowerCase().replace(' ', '');
  return DEVICES.find(({ models }) => wordsIn(models).includes(model));
}

/** From `<mega16.h>`, `<avr/iom328p.h>` or `#define __AVR_ATmega8__`. */
function statedDevice({ headers, macroValues, isSketch }: Evidence): Device | undefined {
  for (const header of headers) {
    const model = /^(mega|tiny)\d+(u4)?/.exec(header.replace(/^(avr\/)?iom/, 'mega').replace(/^(avr\/)?iotn?/, 'tiny'));
    if (model && deviceOfModel(model[0])) return deviceOfModel(model[0]);
  }
  // A sketch has the Uno's macro only because nothing else is known when it is read.
  return isSketch ? undefined : DEVICES.find(({ name }) => macroValues(`__AVR_${name}__`).length > 0);
}

function namesIn(texts: readonly string[], pattern: RegExp): string[] {
  return [...new Set(texts.flatMap((text) => text.match(pattern) ?? []))];
}

function has(chip: Chip, name: string): boolean {
  if (name.startsWith('DDR')) return chip.device.ports.includes(name[3]);
  return chip.register(name) !== undefined || (name.includes('_vect') && vectorNamed(chip, name) !== undefined);
}

/** The device that lacks the fewest of the names. Among equals, one that the text speaks of goes first. */
function bestFit(names: readonly string[], texts: readonly string[], isSketch: boolean): Device {
  const mentioned = namesIn(texts, MODEL_NAME).flatMap((model) => deviceOfModel(model) ?? []);
  // A sketch that mentions several boards runs on an Uno too.
  const candidates = isSketch && new Set(mentioned).size > 1 ? DEVICES : [...mentioned, ...DEVICES];
  let [best, fewest] = [DEVICES[0], Infinity];
  for (const device of candidates) {
    const missing = names.filter((name) => !has(chipNamed(device.name), name)).length;
    if (missing < fewest) [best, fewest] = [device, missing];
    if (missing === 0) break;
  }
  return best;
}

/** Empty for a program that names no timer, interrupt or USART of these devices. */
export function deviceOf(program: Evidence): string {
  const stated = statedDevice(program);
  if (stated) return stated.name;
  const { texts, isSketch } = program;
  // A program with its own register map defines the names as macros.
  const isUsed = (name: string): boolean => program.usesName(name) || program.macroValues(name).length > 0;
  const names = namesIn(texts, HARDWARE_NAME).filter(isUsed);
  if (!isSketch && texts.some((text) => BARE_PORT_ADDRESS.test(text))) names.push('GICR');
  if (names.length === 0) return '';
  const { name } = bestFit([...names, ...namesIn(texts, PORT_NAME).filter(isUsed)], texts, isSketch);
  return names.some((each) => has(chipNamed(name), each)) ? name : '';
}
