/** The printf family, variable arguments, and standard output where a program points it at its display. */
import { each } from '../../board/part';
import { pointerTo } from '../../c/types/type-names';
import { foreignType, INT32, isText, VOID } from '../../c/types/types';
import { newLabel } from '../language/builder';
import { callByName, callValue, hasFunction, valuesOf } from '../language/calls';
import { type Context, held, perform } from '../language/context';
import type { CallSite } from '../language/environment';
import { assign } from '../language/operators';
import { derived, type Value } from '../language/value';
import type { Getter } from '../machine/code';
import type { Machine } from '../machine/machine';
import type { Origin } from '../machine/origin';
import { textArgument } from '../machine/texts';
import { format, type FormatArgument } from './format';
import { action, FORMAT_COST, identity, ignored, type Native, type Natives, query } from './native';

/** What each C library calls to put a character on standard output. */
const OUTPUT_HOOKS = ['putch', '__io_putchar', 'putchar', 'fputc', '_user_putc'];

/** Each `va_list`, by the frame of the function that began it. */
function newArgumentLists(): Map<number, FormatArgument[]> {
  return new Map();
}

/** The text of a call whose format is argument `at`. In the `v` forms, a `va_list` follows it. */
export function formatted(m: Machine, call: Origin, args: readonly number[], at: number): string {
  const own = call.args.slice(at + 1).map(({ type }, index) => ({ type, value: args[at + 1 + index] }));
  const list = call.name.startsWith('v') ? (m.stateOf(newArgumentLists).get(args[at + 1]) ?? []) : own;
  const text = format(m, textArgument(m, call, args, at), list);
  m.spend(text.length >> 2);
  return text;
}

export type TextOfCall = (m: Machine, args: number[]) => string;

/**
 * Adds a loop that hands each character of a call's text to a function of the program, whose call `send` adds.
 * Gives the length of the text.
 */
export function sendEachCharacter(
  context: Context,
  { args }: CallSite,
  textOf: TextOfCall,
  send: (character: Value) => Value,
  cost = 0,
): Value {
  const { code, model } = context;
  const thing = code.newThing();
  const getters = args.map((argument) => argument.get);
  const text = (m: Machine): string => m.frame.thing<string>(thing) ?? '';
  const start: Getter = (m) => {
    m.tally.effects++;
    return m.frame.keep(thing, textOf(m, valuesOf(m, getters))).length;
  };
  code.repeat(start, (index) => {
    const character = derived(model.char, (m) => text(m).charCodeAt(index(m)), args);
    perform(context, { ...send({ ...character, cost: 0 }), cost: 0 });
  });
  return derived(model.int, (m) => text(m).length, args, cost);
}

/** A stream of avr-libc holds the function that it sends characters to. This is the first that was set up. */
function newStreams(): { firstPut: number } {
  return { firstPut: 0 };
}

/** `stream` is undefined for standard output. */
function sendToStream(
  context: Context,
  call: CallSite,
  textOf: TextOfCall,
  stream: Value | undefined,
  cost: number,
): Value {
  const { code } = context;
  const hook = OUTPUT_HOOKS.find((name) => hasFunction(context, name));
  const viaHook = (character: Value): Value => callByName(context, hook!, [character], call.node);
  if (hook) return sendEachCharacter(context, call, textOf, viaHook, cost);

  const findPut: Getter = (m) => {
    const address = stream ? stream.get(m) : m.registers.get('stdout');
    const put = m.memory.readNumber(address, 4) || m.stateOf(newStreams).firstPut;
    if (m.routineName(put) !== undefined) return put;
    // The text goes somewhere else, such as a serial port, and takes its time.
    m.display.noteUnknownDelay();
    return 0;
  };
  const put = { ...held(context, derived(foreignType(), findPut, [])), path: call.origin.name };
  const viaPut = (character: Value): Value => {
    const skip = newLabel();
    code.jumpUnless(put.get, skip);
    const sent = callValue(context, put, [character], call.node);
    code.place(skip);
    return sent;
  };
  return sendEachCharacter(context, call, textOf, viaPut, cost);
}

function printTo(formatAt: number): Native {
  return (context, call) => {
    const { args, node, origin } = call;
    const [first] = (node as { arguments?: { name?: string }[] }).arguments ?? [];
    // CCS takes the function to print through as a first argument.
    const through = formatAt === 0 && args.length > 1 && !isText(args[0].type) ? first?.name : undefined;
    const textOf: TextOfCall = (m, values) => formatted(m, origin, values, through ? 1 : formatAt);
    if (!through) return sendToStream(context, call, textOf, formatAt === 1 ? args[0] : undefined, FORMAT_COST);
    return sendEachCharacter(
      context,
      call,
      textOf,
      (character) => callByName(context, through, [character], node),
      FORMAT_COST,
    );
  };
}

const sprintf = action(
  'int',
  (m, args, call) => {
    const text = formatted(m, call, args, 1);
    m.memory.writeText(args[0], text);
    return text.length;
  },
  FORMAT_COST,
);

const snprintf = action(
  'int',
  (m, args, call) => {
    const text = formatted(m, call, args, 2);
    if (args[1] > 0) m.memory.writeText(args[0], text.slice(0, args[1] - 1));
    return text.length;
  },
  FORMAT_COST,
);

function startArguments(context: Context, call: CallSite): Value {
  const [list, last] = call.args;
  if (!list?.place || !last) return ignored(context, call);
  const named = 32 - Math.clz32(last.parameters);
  const start: Getter = (m) => {
    const { call: caller, args } = m.activation!;
    const rest = caller.args.slice(named).map(({ type }, index) => Object.freeze({ type, value: args[named + index] }));
    m.stateOf(newArgumentLists).set(m.fp, rest);
    return m.fp;
  };
  return assign(context, list, derived(INT32, start, []));
}

function notePut(m: Machine, put: number): number {
  const streams = m.stateOf(newStreams);
  if (m.routineName(put) !== undefined) streams.firstPut ||= put;
  return put;
}

/** The first stream that it opens becomes standard output. */
const openStream: Native = (context, call) =>
  action(pointerTo(context, VOID), (m, [put]) => {
    const stream = m.memory.allocate(4);
    m.memory.writeNumber(stream, 4, notePut(m, put));
    if (!m.registers.isWritten('stdout')) m.registers.set('stdout', stream);
    return stream;
  })(context, call);

export const STDIO: Natives = {
  ...each('sprintf sprintf_P vsprintf vsprintf_P sprinti sprintl siprintf', sprintf),
  ...each('snprintf snprintf_P vsnprintf vsnprintf_P', snprintf),
  ...each('printf printf_P vprintf', printTo(0)),
  ...each('fprintf fprintf_P vfprintf', printTo(1)),
  FDEV_SETUP_STREAM: query(INT32, (m, [put]) => notePut(m, put)),
  fdev_setup_stream: action(VOID, (m, [stream, put]) => m.memory.writeNumber(stream, 4, notePut(m, put))),
  fdevopen: openStream,
  ...each<Native>('puts puts_P', (context, call) =>
    sendToStream(context, call, (m, args) => `${textArgument(m, call.origin, args, 0)}\n`, undefined, 8),
  ),
  ...each('va_start __builtin_va_start', startArguments),
  ...each<Native>('va_arg __builtin_va_arg', (context, call) => {
    const next = action(
      call.args[1]?.type ?? 'int',
      (m, [list]) => m.stateOf(newArgumentLists).get(list)?.shift()?.value,
    );
    return next(context, call);
  }),
  ...each('va_end __builtin_va_end', ignored),
  ...each('F PSTR FPSTR __builtin_expect likely unlikely ESP_ERROR_CHECK', identity),
};
