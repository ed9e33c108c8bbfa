/** What a name in `set NAME=VALUE` or `press NAME=VALUE` stands for. */
import type { Written } from '../../../actions/parse';
import { type Assumed, lastWordOf } from '../../../board/inputs';
import { START_INPUT } from '../../../parts/clocks/clock';
import { RANGES } from '../../../parts/sensors/readings';
import { outlineOf, type OwnFunction } from '../../platform/readings/outline';
import { pressOn } from '../../platform/readings/study';
import type { Run } from '../../run';
import type { Bench } from '../finder';
import { channelCalled } from './channels';
import { namesIn } from './names';

export interface InputTarget {
  /** As a `Change` has it. */
  name: string;
  kind: 'channel' | 'input' | 'function' | 'call' | 'variable';
  own?: OwnFunction;
}

type Runs = Pick<Bench, 'run' | 'untouched'>;

/** Buses that are inputs as a whole, whichever call reads them. */
const BUSES = ['i2c.read', 'spi.read'];

function ownFunctionNamed({ program }: Run, name: string): InputTarget | undefined {
  const bare = lastWordOf(name);
  const { functions } = outlineOf(program);
  const className = name.includes('::') ? name.slice(0, name.indexOf('::')) : undefined;
  const named = functions.filter((each) => each.name === bare);
  const own = named.find(({ declaration }) => declaration.name === name) ?? named.at(0);
  if (!own) return undefined;
  const isOfObject = bare !== name && className === undefined;
  if (isOfObject && (program.functions.has(bare) || !isMentioned({ program }, name))) return undefined;
  if (className !== undefined && !outlineOf(program).classes.has(className)) return undefined;
  return { name: isOfObject ? bare : name, kind: 'function', own };
}

function isMentioned({ program }: Pick<Run, 'program'>, name: string): boolean {
  const { called, values } = namesIn(program);
  const words = name
    .replace(/\(.*/, '')
    .split(/\.|->|::|\[|]/)
    .filter(Boolean);
  return words.length > 0 && words.every((word) => called.has(word) || values.has(word) || /^\d+$/.test(word));
}

/** The names within the brackets of `digitalRead(BUTTON)` may also be macros. */
function hasKnownArguments({ program, job }: Run, name: string): boolean {
  const words = /\((.*)\)/.exec(name)?.[1].split(',') ?? [];
  const isKnown = (word: string): boolean =>
    /^\d/.test(word) || namesIn(program).values.has(word) || job.units.some(({ macros }) => macros.has(word));
  return words.every(isKnown);
}

export function targetCalled(runs: Runs, name: string): InputTarget | undefined {
  const { run, untouched } = runs;
  const pin = /^analogRead\((\w+)\)$/.exec(name)?.[1];
  const isRead = untouched.m.inputs.answersTo(name);
  const channel = isRead && pin === undefined ? undefined : channelCalled(runs, pin ?? name);
  if (channel !== undefined) return { name: channel, kind: 'channel' };
  const own = ownFunctionNamed(run, name);
  // `readTemperature` also stands for `dht.readTemperature`, which a function of that name may be there to call.
  const isOfLibrary = untouched.m.inputs.answering(name).some((input) => input.name.includes('.'));
  if (own && !isOfLibrary) return own;
  if (isRead) return { name, kind: 'input' };
  if (isMentioned(run, name) && hasKnownArguments(run, name)) {
    const last = lastWordOf(name);
    return { name, kind: namesIn(run.program).called.has(last) ? 'call' : 'variable' };
  }
  const isOfPart = Object.hasOwn(RANGES, name) || name === START_INPUT || BUSES.includes(name);
  return isOfPart || run.m.inputs.answersTo(name) ? { name, kind: 'input' } : undefined;
}

/** A whole number needs nothing from the compiled code, and neither does a value like the input's stand-in. */
function needsCompiling(untouched: Run, name: string, value: number | string): boolean {
  const { kind } = targetCalled({ run: untouched, untouched }, name) ?? {};
  if (kind === 'variable') return true;
  if (Number.isInteger(value) || (kind !== 'input' && kind !== 'call')) return false;
  const isLike = ({ value: own }: { value: unknown }): boolean => typeof own === typeof value && !Number.isInteger(own);
  const inputs = untouched.m.inputs.answering(name);
  return isMentioned(untouched, name) && (inputs.length === 0 || !inputs.every(isLike));
}

/** The channel of that name, unless it is known to have keys. Pressing one shows that it must rest where none is down. */
function unknownLadderCalled(untouched: Run, name: string): string | undefined {
  const target = targetCalled({ run: untouched, untouched }, name);
  const { analog } = untouched.m.inputs;
  const id = target?.kind === 'channel' ? target.name : untouched.m.inputs.answering(name).at(0)?.channel?.id;
  return id === undefined || analog.channels.get(id)?.ladder ? undefined : id;
}

/**
 * What the compiled code has to allow for, if these actions are to be played; mostly nothing. Only the kind of each
 * value counts, so that a further action seldom needs other code.
 */
export function foreseenFor(untouched: Run, actions: readonly Written[]): Assumed | undefined {
  const foreseen = new Map<string, number | string>();
  for (const action of actions) {
    const control = 'control' in action ? [action.control] : [];
    for (const { name, value } of control) {
      const id = value === undefined ? undefined : unknownLadderCalled(untouched, name);
      if (id !== undefined) foreseen.set(pressOn(id), 0);
    }
    for (const { name, value } of action.verb === 'set' ? action.inputs : control) {
      if (value === undefined || !needsCompiling(untouched, name, value)) continue;
      if (typeof value === 'string') foreseen.set(name, '');
      else if (!foreseen.get(name)) foreseen.set(name, Number.isInteger(value) ? 0 : 0.5);
    }
  }
  return foreseen.size > 0 ? foreseen : undefined;
}

/** Whether the run's code was compiled for just that. */
export function hasForeseen({ job }: Run, foreseen: Assumed | undefined): boolean {
  return JSON.stringify([...(job.foreseen ?? [])]) === JSON.stringify([...(foreseen ?? [])]);
}
