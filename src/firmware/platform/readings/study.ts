/** What the program does with an analog reading, starting from a read that a run has come to. */
import type { ReadingUse } from '../../../board/analog';
import type { Board } from '../../../board/board';
import type { Place } from '../../../board/call';
import type { Input } from '../../../board/inputs';
import type { Expression, TopLevel } from '../../../c/ast';
import { takesChannel } from '../../../parts/devices/on-chip/analog-results';
import { hasKeypadShield } from '../../../parts/displays/liquid-crystal';
import { analogPinId, pinNamed } from '../../../targets/arduino/arduino';
import { wordSet } from '../../../text/words';
import type { Program } from '../../language/program';
import { summaryOf, walk } from '../../language/syntax';
import type { Machine } from '../../machine/machine';
import { type Activation, Origin } from '../../machine/origin';
import { nameWritten } from './constants';
import { Flow } from './flow';
import { ladderOf } from './ladder';
import { isCalledIn, nameIn, outlineOf, type OwnFunction } from './outline';
import type { Source } from './scope';
import { mapped, Term } from './terms';

type Call = Extract<Expression, { kind: 'call' }>;

interface Study extends ReadingUse {
  /** It followed every function that reads the pin, and so holds for each of them. */
  hasAllReads: boolean;
}

/** A finer scale is followed in this many steps. */
const MOST_READINGS = 1024;
export const SEEDING = wordSet('randomSeed srand srandom');
const HALVES: Readonly<Record<string, string>> = { ADCH: 'ADCL', ADCL: 'ADCH', ADRESH: 'ADRESL', ADRESL: 'ADRESH' };
const MOST_CALLERS = 4;
const readingsByScale = new Map<number, Float64Array>();

/** How a press on that channel stands among what is foreseen. No input has such a name. */
export function pressOn(channelId: string): string {
  return `press ${channelId}`;
}

/** A function that only reads the converter is used for many things, so the call of it tells them apart. */
export function readerOf(board: Board): Place | undefined {
  const { activation, origin } = board as Machine;
  return activation?.args.length ? activation.call : origin;
}

export function studyReading(board: Board, input: Input, place: Place): ReadingUse {
  const m = board as Machine;
  const program = m.program as Program;
  const own = place instanceof Origin ? outlineOf(program).around(place.placement.top, place.node) : undefined;
  if (!own) return { pinName: undefined, ladder: undefined, isNoise: false };
  const calls = callsInProgress(m.activation);
  const studies = program.untilEdit(newStudies);
  const pin = [input.channel!.id, input.channel!.scale, input.converter?.shiftOf?.(m)].join();
  const isFixed = isOfFixedPin(program, place as Origin);
  const key = [
    pin,
    ...[place, ...calls.map(({ call }) => call)].map(({ span }) => `${span.start} ${span.file}`),
  ].join();
  const found =
    (isFixed ? studies.get(pin) : undefined) ?? studies.get(key) ?? study(m, input, place as Origin, own, calls);
  studies.set(isFixed && found.hasAllReads ? pin : key, found);
  return found;
}

/** As in `analogRead(A0)`, whoever calls the function that it stands in. */
function isOfFixedPin(program: Program, { name, node }: Origin): boolean {
  return (
    takesChannel(name) && (node as Expression).kind === 'call' && hasSameArguments(program, node as Call, node as Call)
  );
}

function newStudies(): Map<string, Study> {
  return new Map();
}

function callsInProgress(innermost: Activation | undefined): Activation[] {
  const calls: Activation[] = [];
  for (let each = innermost; each && calls.length < MOST_CALLERS; each = each.parent) calls.push(each);
  return calls;
}

function study(m: Machine, input: Input, place: Origin, own: OwnFunction, calls: readonly Activation[]): Study {
  const program = m.program as Program;
  const { scale, id } = input.channel!;
  const readings = readingsOf(scale);
  const reading = new Term(readings, false, scale === 1);
  const made = [place, ...calls.map(({ call }) => call)].filter(({ node }) => (node as Expression).kind === 'call');
  const isSameRead = (call: Call): boolean => {
    const first = made.find(({ name }) => name === nameIn(call))?.node as Call | undefined;
    return !first || first === call || hasSameArguments(program, first, call);
  };
  const flow = new Flow(outlineOf(program), isSameRead);
  const name = place.name || (/\w+$/.exec(input.name)?.[0] ?? '');
  let hasAllReads = false;
  if (takesChannel(name) && made[0] === place) {
    const source: Source = (node) =>
      node.kind === 'call' && nameIn(node) === name && isSameRead(node) ? reading : undefined;
    flow.follow(own, source);
    // Menus that have not been opened may test more keys. A measurement is not worth that search.
    const mayHaveKeys = !flow.isMeasured || program.options.foreseen?.has(pressOn(id)) === true;
    hasAllReads = mayHaveKeys && !hasParameterIn(own, place.node as Call);
    for (const other of hasAllReads ? flow.outline.functions : [])
      if (other !== own && isCalledIn(other, name)) flow.follow(other, source);
  } else flow.follow(own, sourceAt(m, input, place, own, name, reading));
  const pinName = pinNameOf(program, input, place, calls);
  const isOnShield = id === 'A0' && hasKeypadShield(m);
  const isNoise = !flow.isKept && flow.receivers.size > 0 && [...flow.receivers].every((each) => SEEDING.has(each));
  const isPressed = program.options.foreseen?.has(pressOn(id)) === true;
  return Object.freeze({
    hasAllReads,
    pinName,
    isNoise,
    ladder: ladderOf({ program, flow, readings, pinName, isOnShield, isPressed }),
  });
}

function readingsOf(scale: number): Float64Array {
  const known = readingsByScale.get(scale);
  if (known) return known;
  const isFraction = scale === 1;
  const values = new Float64Array(isFraction ? MOST_READINGS : Math.min(scale + 1, MOST_READINGS));
  const last = values.length - 1;
  for (let index = 0; index <= last; index++) {
    values[index] = isFraction ? Math.round((1000 * index) / last) / 1000 : Math.round((scale * index) / last);
  }
  readingsByScale.set(scale, values);
  return values;
}

function hasParameterIn({ declaration }: OwnFunction, call: Call): boolean {
  return declaration.type.parameters.some(({ name = '' }) => summaryOf(call).mentions.has(name));
}

function hasSameArguments(program: Program, first: Call, second: Call): boolean {
  const { target } = program;
  const spelling = (node: Expression | undefined): string | undefined => {
    const value = node?.kind === 'name' ? (outlineOf(program).values.get(node.name)?.initializer ?? node) : node;
    let number = value?.kind === 'integer' ? Number(value.value) : undefined;
    if (value?.kind === 'name') number = pinNamed(value.name);
    if (number !== undefined) return nameIn(first) === 'analogRead' ? analogPinId(target, number) : String(number);
    return node?.kind === 'name' && outlineOf(program).values.has(node.name) ? node.name : undefined;
  };
  return first.arguments.every(
    (node, at) => spelling(node) !== undefined && spelling(node) === spelling(second.arguments[at]),
  );
}

/** A register or a call gives another channel the next time, so only this read counts, with that of the other byte. */
function sourceAt(
  m: Machine,
  input: Input,
  { node: from }: Origin,
  { body }: OwnFunction,
  name: string,
  reading: Term,
): Source {
  const reads = new Map<Expression, Term>();
  for (const each of [name, HALVES[name]].filter(Boolean)) {
    const converter = each === name ? input.converter : m.inputs.analog.converterNamed(each);
    const term = converter?.shiftOf
      ? mapped(reading, (counts) => m.inputs.analog.partOf({ ...input, converter }, counts))
      : reading;
    let read: Expression | undefined;
    walk(body, (node) => {
      const isRead = ['call', 'name', 'member'].includes(node.kind) && nameIn(node as Expression) === each;
      if (isRead && node.from >= from.from) read ??= node as Expression;
    });
    if (read) reads.set(read, term);
  }
  return (node) => reads.get(node);
}

/** The constant or global that gave the channel's number, in the read itself or in a call that led to it. */
function pinNameOf(
  program: Program,
  { channel }: Input,
  place: Origin,
  calls: readonly Activation[],
): string | undefined {
  const nameOf = (node: Expression | undefined, top: TopLevel): string | undefined => {
    const name = node && nameWritten(program, { node, top });
    const isVariable = node?.kind === 'name' && node.name === name && pinNamed(name) === undefined;
    return isVariable && !outlineOf(program).isFixed(name) ? undefined : name;
  };
  const argumentsOf = ({ node }: Origin): Expression[] => (node as Partial<Call>).arguments ?? [];
  const own = takesChannel(place.name) ? nameOf(argumentsOf(place)[0], place.placement.top) : undefined;
  const passed = calls.map(({ call, args }) =>
    nameOf(argumentsOf(call)[args.indexOf(channel!.number ?? NaN)], call.placement.top),
  );
  const isPassedOn = !takesChannel(place.name) || argumentsOf(place)[0]?.kind === 'name';
  return own ?? (isPassedOn ? passed.slice(0, 2).find(Boolean) : undefined);
}
