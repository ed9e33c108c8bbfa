/** The printf family, variable arguments, and standard output where a program points it at its display. */
import { callByName, hasFunction } from '../language/calls';
import { invoke } from '../language/functions';
import { assign } from '../language/operators';
import type { Origin } from '../language/origin';
import { type Context, originOf } from '../language/scope';
import { INT32, isText, UINT8, VOID } from '../language/types';
import { derived, type Value } from '../language/value';
import type { Machine } from '../machine/machine';
import { format, type FormatArgument } from './format';
import { action, FORMAT_COST, each, identity, ignored, type Native, type Natives, query, textArgument } from './native';

/** What each C library calls to put a character on standard output. */
const OUTPUT_HOOKS = ['putch', '__io_putchar', 'putchar', 'fputc', '_user_putc'];

const argumentLists = new WeakMap<Machine, FormatArgument[][]>();
const streams = new WeakMap<Machine, number>();

function listsOf(m: Machine): FormatArgument[][] {
  if (!argumentLists.has(m)) argumentLists.set(m, []);
  return argumentLists.get(m)!;
}

/** The text of a call whose format is argument `at`. In the `v` forms, a `va_list` follows it. */
export function formatted(m: Machine, call: Origin, args: readonly number[], at: number): string {
  const own = call.args.slice(at + 1).map(({ type }, index) => ({ type, value: args[at + 1 + index] }));
  const text = format(
    m,
    textArgument(m, call, args, at),
    call.name.startsWith('v') ? (listsOf(m)[args[at + 1]] ?? []) : own,
  );
  m.spend(text.length >> 2);
  return text;
}

/** Gives a function that sends a text, a character a call, to the function of that name. */
export function characterSink(context: Context, name: string, call: Origin): (text: string) => void {
  let code = 0;
  const character = {
    ...derived(context.m.target.char, () => code, []),
    parameters: call.args.reduce((all, { parameters }) => all | parameters, 0),
  };
  const { get } = callByName(context, name, [character], call.node);
  return (text) => {
    for (let index = 0; index < text.length; index++) {
      code = text.charCodeAt(index);
      get();
    }
  };
}

function standardOutput(context: Context, call: Origin): (text: string) => void {
  const { m, program } = context;
  const hook = OUTPUT_HOOKS.find((name) => hasFunction(context, name));
  if (hook) return characterSink(context, hook, call);
  const origin = originOf(context, call.node, call.name, [derived(UINT8, () => 0, [])]);
  return (text) => {
    const put = program.functionAt.get(streams.get(m) ?? 0);
    if (!put?.declaration.body) return m.display.noteUnknownDelay();
    for (const character of text) invoke(program, put, origin, [character.charCodeAt(0)]);
  };
}

function printTo(formatAt: number): Native {
  return (context, call) => {
    const first = call.node as { arguments?: { kind: string; name?: string }[] };
    // CCS takes the function to print through as a first argument.
    const through =
      formatAt === 0 && call.args.length > 1 && !isText(call.args[0].type) ? first.arguments?.[0].name : undefined;
    const sink = through ? characterSink(context, through, call) : standardOutput(context, call);
    return action(
      'int',
      (m, args) => {
        const text = formatted(m, call, args, through ? 1 : formatAt);
        sink(text);
        return text.length;
      },
      FORMAT_COST,
    )(context, call);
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

function startArguments(context: Context, call: Origin): Value {
  const { m } = context;
  const [list, last] = call.args;
  if (!list?.place || !last) return ignored(context, call);
  const named = 32 - Math.clz32(last.parameters);
  const start = (): number => {
    const { call: caller, args, depth } = m.activation!;
    listsOf(m)[depth] = caller.args.slice(named).map(({ type }, index) => ({ type, value: args[named + index] }));
    return depth;
  };
  return assign(context, list, derived(INT32, start, []));
}

const openStream = query(INT32, (m, args, call) => {
  const put = call.args.findIndex(({ type }) => type.kind === 'function');
  // A program with two streams has the other on its serial port.
  if (put >= 0 && (!streams.has(m) || /lcd/i.test(call.statementText))) streams.set(m, args[put]);
  return 1;
});

export const STDIO: Natives = {
  ...each('sprintf sprintf_P vsprintf vsprintf_P sprinti sprintl siprintf', sprintf),
  ...each('snprintf snprintf_P vsnprintf vsnprintf_P', snprintf),
  ...each('printf printf_P vprintf', printTo(0)),
  ...each('fprintf fprintf_P vfprintf', printTo(1)),
  ...each('FDEV_SETUP_STREAM fdev_setup_stream fdevopen', openStream),
  ...each('puts puts_P', (context, call) => {
    const sink = standardOutput(context, call);
    return action(VOID, (m, args) => sink(`${textArgument(m, call, args, 0)}\n`))(context, call);
  }),
  ...each('va_start __builtin_va_start', startArguments),
  ...each('va_arg __builtin_va_arg', (context, call) =>
    query(call.args[1]?.type ?? 'int', (m, [list]) => listsOf(m)[list]?.shift()?.value)(context, call),
  ),
  ...each('va_end __builtin_va_end', ignored),
  ...each('F PSTR FPSTR __builtin_expect likely unlikely ESP_ERROR_CHECK', identity),
};
