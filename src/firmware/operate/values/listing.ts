/** The analog pins, sensors and other inputs that are worth a control of their own. */
import type { Channel } from '../../../board/analog';
import { standInFor, wordsOf } from '../../../board/guesses';
import { type Input, lastWordOf } from '../../../board/inputs';
import { entryOf } from '../../../board/part';
import { RANGES } from '../../../parts/sensors/readings';
import type { Control, Key } from '../../../rig/controls';
import { PAD_READING } from '../../../targets/esp/touch';
import { wordSet } from '../../../text/words';
import type { Program } from '../../language/program';
import { constantsComparedWith, type NamedConstant } from '../../platform/readings/constants';
import { nameIn } from '../../platform/readings/outline';
import type { Run } from '../../run';
import type { Taken } from '../finder';
import { nameOfChannel } from './channels';

const FRACTION_STEP = 0.001;
const KEYS_IN_ROW = 4;
const MOST_KEYS = 32;
const [SPACE, TILDE] = [0x20, 0x7e];
/** The calls of buses, memories, networks and clocks, and those that only tell how things stand. */
const NOT_WORKED = wordSet(
  'serial uart usart wire i2c spi eeprom eep preferences prefs nvs json wifi http client ethernet midi file sd ' +
    'available begin init status flag config state tick ticks time timer clock freq heap datetime year month mon date ' +
    'mday day hour hours minute minutes second seconds gpio pin digital rtc dma rcc cal storage address',
);
const READING_WORDS = wordSet('read measure');
const KEYPAD_WORDS = wordSet('key getkey keypad kpd');
const PRESS_WORDS = wordSet('key getkey button btn press pressed click clicked touch touched');

function spelled(value: number | string): string {
  return typeof value === 'string' ? JSON.stringify(value) : String(value);
}

function analogControl({ m }: Run, channel: Channel): Control {
  const { ladder, scale, shares, place } = channel;
  const name = nameOfChannel(channel);
  const lastRead = shares.get('') ?? Math.floor([...shares.values()].reduce((sum, share) => sum + share, 0));
  const value = m.inputs.changeOf({ name: '', channel })?.value ?? Math.min(lastRead, scale);
  const control: Control = { name, kind: 'analog', span: place?.span, value: spelled(value) };
  if (ladder?.keys.length)
    return { ...control, keys: [ladder.keys.map(({ label, counts }) => ({ label, control: `${name}=${counts}` }))] };
  return { ...control, range: { least: 0, most: scale, step: scale === 1 ? FRACTION_STEP : 1 } };
}

function newConstants(): Map<string, NamedConstant[]> {
  return new Map();
}

/** The values that the program looks for in the call's result, but for that at rest. */
function pressedValues(program: Program, { name, usual, value }: Input): NamedConstant[] {
  const bare = lastWordOf(name);
  const known = program.untilEdit(newConstants);
  if (!known.has(bare))
    known.set(
      bare,
      constantsComparedWith(program, (node) => node.kind === 'call' && nameIn(node) === bare),
    );
  return known
    .get(bare)!
    .filter((each) => each.value !== (usual ?? value))
    .slice(0, MOST_KEYS);
}

/** For a call with neither source nor model, as `pad.getKey`. */
export function isKeypadCall({ name, source }: Input): boolean {
  return source === 'person' && wordsOf(name).some((word) => KEYPAD_WORDS.has(word)) && !name.includes('(');
}

/** A key gives its character, unless the program looks only for small numbers. */
export function keypadValueOf(program: Program, input: Input, character: string): number {
  const pressed = pressedValues(program, input);
  const givesNumbers = pressed.length > 0 && pressed.every(({ value }) => value < SPACE);
  return givesNumbers && /\d/.test(character) ? Number(character) : character.charCodeAt(0);
}

/** A key for each of those values. A plain yes has one. */
function keysOf(program: Program, input: Input): Key[][] {
  const { name } = input;
  const pressed = pressedValues(program, input);
  const areCharacters = pressed.every((each) => each.value > SPACE && each.value <= TILDE);
  const keys = pressed.map((each) => ({
    label: each.name ?? (areCharacters ? String.fromCharCode(each.value) : String(each.value)),
    control: `${name}=${each.value}`,
    character: areCharacters && isKeypadCall(input) ? String.fromCharCode(each.value) : undefined,
  }));
  if (keys.length === 0) return [[{ label: name, control: `${name}=1` }]];
  return Array.from({ length: Math.ceil(keys.length / KEYS_IN_ROW) }, (_, row) =>
    keys.slice(row * KEYS_IN_ROW, (row + 1) * KEYS_IN_ROW),
  );
}

function valueControl({ program, m }: Run, input: Input): Control | undefined {
  const { name, value, place, source } = input;
  const control: Control = { name, kind: 'value', span: place!.span, value: spelled(value) };
  const [least, most, step] = entryOf(RANGES, name) ?? [];
  if (step !== undefined) return { ...control, range: { least: least!, most: most!, step } };
  if (wordsOf(name).some((word) => NOT_WORKED.has(word))) return undefined;
  // The program's own functions and variables are inputs only by an annotation.
  if (name.startsWith('pulseIn') || program.assumed.has(name)) return control;
  if (name.startsWith('touchRead('))
    return { ...control, keys: [[{ label: name, control: `${name}=${PAD_READING.touched}` }]] };
  if (name.includes('(')) return undefined;
  const isCall =
    place!.name !== '' || [...m.madeUp.values()].some((each) => each.name === name && each.kind === 'call');
  const method = wordsOf(lastWordOf(name));
  const isKey = isCall && method.some((word) => PRESS_WORDS.has(word));
  if (source === 'person') return isKey ? { ...control, keys: keysOf(program, input) } : undefined;
  const isQuantity = ![0, 1, ''].includes(standInFor(name));
  // A bare `read` is mostly that of a stream or a memory.
  const isReading = method.length > 1 && (READING_WORDS.has(method[0]) || method.includes('value'));
  return isQuantity || (isCall && isReading && name.includes('.')) ? control : undefined;
}

export function listValues(run: Run, taken: Taken): Control[] {
  const { inputs, pins } = run.m;
  const controls: Control[] = [];
  for (const channel of inputs.analog.channels.values()) {
    const key = `channel ${channel.id}`;
    if (channel.isNoise || taken.inputs.has(key)) continue;
    taken.inputs.add(key);
    controls.push(analogControl(run, channel));
  }
  const ofPins = new Set(pins.ownPorts.flatMap((port) => [...port.pinsByInput.keys()]));
  for (const input of inputs.all) {
    const isListed = input.channel !== undefined || ofPins.has(input) || taken.inputs.has(input.name);
    const control = isListed ? undefined : valueControl(run, input);
    // A button of an unknown library is one thing, by whichever methods it is asked.
    const thing = control?.keys && input.name.includes('.') ? `keys ${input.name.replace(/\.\w+$/, '')}` : input.name;
    const quantity = inputs.quantitiesOfCalls.get(input.name);
    if (!control || taken.inputs.has(thing) || (quantity && controls.some(({ name }) => name === quantity))) continue;
    taken.inputs.add(thing).add(quantity ?? thing);
    controls.push(control);
  }
  return controls;
}
