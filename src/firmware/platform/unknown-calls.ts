/** Calls of functions that have neither a body nor a model. They give a stand-in, and say what they were taken for. */
import { delay } from '../../board/delays';
import {
  givesStatus,
  isDelayName,
  mayDraw,
  sourceOf,
  standInFor,
  unitInName,
  waitsForPerson,
} from '../../board/guesses';
import { givenValue } from '../../board/inputs';
import { AGAIN, query, waiting } from '../../board/part';
import type { Expression, Node, Statement } from '../../c/ast';
import { FLOAT, foreignType, INT32, isText, STRING, type Type, VOID } from '../../c/types/types';
import { converterSetUp } from '../../parts/devices/on-chip/analog-results';
import { formatTime, MS, SECOND } from '../../text/units';
import { firstFew } from '../../text/words';
import { NOTHING } from '../language/builder';
import { type Context, originOf, perform } from '../language/context';
import { convert } from '../language/conversions';
import type { CallSite } from '../language/environment';
import { temporaryObject } from '../language/initializers';
import { isGivenDisplay, lacksSource } from '../language/objects';
import { derived, type Value } from '../language/value';
import type { Getter } from '../machine/code';
import type { Machine, MadeUp } from '../machine/machine';
import { callBuiltin, type InputNames } from './builtins';
import { reachesDisplay } from './call-graph';
import { healthyResult } from './healthy-results';

/** The vendors' set-up calls that take microseconds, so that a gap across one can still be judged. */
const QUICK =
  /^(__|(HAL|LL)_(Init|GPIO|RCC|NVIC|PWR|I2C_Init)|GPIO|RCC|gpio_|wdt_|CLRWDT|assert|analogWrite|Serial\d?\.begin)/;
const CALL_COST = 20;
const MOST_NAMED = 4;
/** How long a delay of unknown unit is shown to take at most. */
const LONGEST_GUESS_NS = 2 * SECOND;

/** A delay function whose body is missing. Without a unit in its name, no rule relies on its length. */
export function missingDelay(context: Context, call: CallSite): Value | undefined {
  const { name } = call.origin;
  if (!isDelayName(name) || waitsForPerson(name)) return undefined;
  const unitNs = unitInName(name);
  const length = unitNs === undefined ? 'shown as milliseconds' : `taken by its name to count in ${formatTime(unitNs)}`;
  const note = `${name}() has no body here and is ${length}; "@lcd delay ${name}=1ms" would settle it.`;
  const wait = query('void', (board, [count = 1], { place }) => {
    if (unitNs !== undefined || call.args.length === 1) board.notes.add(note);
    if (unitNs !== undefined) return delay(board, place, 'cycles', count * unitNs, unitNs);
    board.now += Math.round(Math.min(Math.max(count || 0, 0) * MS, LONGEST_GUESS_NS));
    board.tally.cutWaits++;
    board.display.noteUnknownDelay();
  });
  return callBuiltin(context, wait, call);
}

export function unknownCall(context: Context, call: CallSite, names: InputNames, returns?: Type): Value {
  const { origin, args, node } = call;
  const { inputName, guessName } = names;
  if (waitsForPerson(origin.name)) return callBuiltin(context, waitForPerson(inputName), call, names);
  // Here the user's name for an object counts too, since it only decides whether the call is reported.
  const isForDisplay = mayDraw(inputName) || mayDraw(guessName) || isGivenDisplay(context, args);
  const className = guessName === inputName ? '' : guessName.split('.')[0];
  const reason = className
    ? lacksSource(className)
    : `${inputName}(), which has no body here. Add its source with "@lcd build with=FILE"`;
  const isQuick = QUICK.test(inputName);
  const getters = args.map(({ get }, index) =>
    origin.kinds[index] === 'routine' ? noting(context, get, inputName) : get,
  );
  const noteIfLeftEmpty = emptyBufferNoter(call, inputName);
  const setUp = converterSetUp(inputName, context.target);
  const run: Getter = (m) => {
    for (let index = 0; index < getters.length; index++) {
      const value = getters[index](m);
      noteIfLeftEmpty(m, index, value);
      setUp?.(m, index, value);
    }
    if (isForDisplay) m.skip(origin, reason);
    else if (!isQuick) m.display.noteUnknownDelay();
    return 0;
  };
  const effect = derived(VOID, run, args, CALL_COST);
  if (context.discarded === node || returns?.kind === 'void') return effect;
  if (returns?.kind === 'record') return temporaryObject(context, returns, () => perform(context, effect));
  const value = inputValue(context, names, node, effect, returns);
  const isTyped = returns && returns.kind !== 'foreign' && returns.kind !== 'reference';
  return isTyped ? { ...convert(context, value, returns), uncertain: true } : value;
}

/** A buffer that holds no text when it is handed over is there to be filled, and here nothing does that. */
function emptyBufferNoter(
  { origin, args, node }: CallSite,
  name: string,
): (m: Machine, index: number, value: number) => void {
  const written = (node as Expression).kind === 'call' ? (node as Extract<Expression, { kind: 'call' }>).arguments : [];
  const buffers = args.map(({ type, literal }, index): MadeUp | undefined => {
    const isBuffer = isText(type) && type.kind !== 'string' && !literal && index < written.length;
    return isBuffer ? Object.freeze({ name, kind: 'call', filled: written[index] }) : undefined;
  });
  return (m, index, address) => {
    const buffer = buffers[index];
    if (buffer && m.memory.holds(address) && m.memory.bytes[address] === 0) m.madeUp.set(origin, buffer);
  };
}

/** A call such as a keypad's `waitForKey` does not return until the user says what it gives. */
function waitForPerson(name: string): ReturnType<typeof waiting> {
  return waiting('int', (board, _, call) => {
    const key = call.standIn();
    if (call.isAssumed || !board.mayPause) return key;
    board.tasks.idleUntil(Infinity, `The program waits ${call.place.where} for ${name} to give a key.`);
    return AGAIN;
  });
}

function newIdleCallbacks(): { names: string[]; note: string } {
  return { names: [], note: '' };
}

/** All such functions share one note, since a program may hand over dozens. */
function noteNeverCalled(m: Machine, name: string, receiver: string): void {
  const idle = m.stateOf(newIdleCallbacks);
  const { names } = idle;
  names.push(`${name}()`);
  m.notes.delete(idle.note);
  idle.note =
    names.length === 1
      ? `${name}() draws when ${receiver}() calls it back, which does not happen here.`
      : `${firstFew(names, MOST_NAMED)} draw when a library calls them back, which does not happen here.`;
  m.notes.add(idle.note);
}

/** Reads a function that is handed to a library, and says so if it draws, since it is never called. */
function noting({ program }: Context, get: Getter, receiver: string): Getter {
  return (m) => {
    const routine = get(m);
    const callback = program.callableAt(routine);
    if (!callback || m.neverCalled.has(routine)) return routine;
    m.neverCalled.add(routine);
    if (reachesDisplay(program, callback)) noteNeverCalled(m, callback.name, receiver);
    return routine;
  };
}

/** As in `Stepper motor = Stepper(200, 8, 9);`, where the call makes an object. */
function isDeclaredType({ top, statement }: Context, name: string): boolean {
  const local = statement?.node as Statement | undefined;
  const declarations = local?.kind === 'declarations' ? local.declarations : top.declarations;
  return declarations.some((each) => each.kind === 'variable' && each.type.kind === 'named' && each.type.name === name);
}

/** A value that the user gives, now or in an action. It tells the input's type. */
export function exampleOf({ program }: Context, name: string): number | string | undefined {
  const { foreseen, assumed } = program.options;
  return (foreseen && givenValue(foreseen, name)) ?? givenValue(assumed, name);
}

function typeOfStandIn(value: number | string, standIn: number | string, declared: Type | undefined): Type {
  if (declared?.kind === 'int') return INT32;
  if (declared?.kind === 'float') return FLOAT;
  if (typeof value === 'string') return STRING;
  return Number.isInteger(value) && Number.isInteger(Number(standIn)) ? foreignType() : FLOAT;
}

/** A value from outside, typed by its stand-in unless a prototype tells. `effect` is evaluated first. */
export function inputValue(context: Context, names: InputNames, node: Node, effect?: Value, declared?: Type): Value {
  const { inputName, guessName } = names;
  const source = sourceOf(guessName);
  const byName = standInFor(guessName);
  const guess = effect && source === 'hardware' ? healthyResult(context.body.syntax, node, byName) : byName;
  const standIn = declared?.kind === 'string' || declared?.kind === 'pointer' ? '' : guess;
  const type = typeOfStandIn(exampleOf(context, inputName) ?? standIn, guess, declared);
  const origin = originOf(context, node);
  const makesObject = effect !== undefined && isDeclaredType(context, inputName);
  const isListed = !makesObject && !(effect && givesStatus(guessName));
  const madeUp: MadeUp = Object.freeze({ name: inputName, kind: effect ? 'call' : 'name' });
  const get: Getter = (m) => {
    effect?.get(m);
    const input = m.inputs.get(inputName, standIn, source);
    const value = m.inputs.read(input, isListed || input.given ? origin : undefined);
    if (!input.given && !makesObject) m.madeUp.set(origin, madeUp);
    if (typeof value === 'string') return type.kind === 'string' ? m.texts.handleOf(value) : 0;
    if (type.kind === 'string') return m.texts.handleOf(input.given ? String(value) : '');
    return type.kind === 'float' ? Math.fround(value) : Math.trunc(value);
  };
  const place = effect ? undefined : { locate: NOTHING, load: NOTHING, store: NOTHING };
  return { ...derived(type, get, effect ? [effect] : [], 8), uncertain: true, path: inputName, place };
}
