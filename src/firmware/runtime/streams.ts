/**
 * Where the text for a stream goes: to the `put` function of a stream of avr-libc (its stdio.h and fdevopen.c), or to
 * the function that the toolchain's library calls for its output. Buffering is not modelled.
 */
import type { Target } from '../../board/target';
import { pointerTo } from '../../c/types/type-names';
import { isText, type Type, VOID } from '../../c/types/types';
import { boundCall, callValue } from '../language/calls';
import { type Context, held, perform } from '../language/context';
import type { CallSite } from '../language/environment';
import { type Callable, overloadsNamed } from '../language/functions';
import { derived, type Value } from '../language/value';
import type { Getter } from '../machine/code';
import type { Machine } from '../machine/machine';
import { STANDARD_STREAMS, standardStream } from './library-names';
import { libraryRecord, Struct } from './library-types';
import { action, type Natives, query, taking } from './native';
import { heldText, onlyIf, sendText, type TextOfCall } from './sending';
import { cLibraryOf } from './toolchain';

const FLAGS = { read: 1, write: 2 };

/** A function that a C library calls for its output. */
interface Hook {
  name: string;
  parameters: number;
  /** It takes a file number, a buffer and a length, and not one character. */
  takesBuffer?: boolean;
  /** The library has one of its own, so a prototype says nothing. */
  isInLibrary?: boolean;
  isUsedOn?(target: Target): boolean;
}

/** These bring their own output, so a function of such a name is just one of the program's. */
export function isBareMetal({ isSketch, family, isCcs }: Target): boolean {
  return !isSketch && !isCcs && !['esp', 'pico', 'linux', 'mbed', 'zephyr'].includes(family.id);
}

/** The first that the program has is used. */
const HOOKS: readonly Hook[] = [
  // newlib, IAR and XC16.
  {
    name: '_write',
    parameters: 3,
    takesBuffer: true,
    isInLibrary: true,
    isUsedOn: (target) => cLibraryOf(target) === 'newlib',
  },
  { name: '__write', parameters: 3, takesBuffer: true, isInLibrary: true },
  {
    name: 'write',
    parameters: 3,
    takesBuffer: true,
    isInLibrary: true,
    isUsedOn: ({ family, wordSize }) => family.id === 'pic' && wordSize > 1,
  },
  // XC8, XC32, C18 and STM32Cube.
  { name: 'putch', parameters: 1 },
  { name: '_mon_putc', parameters: 1 },
  { name: '_user_putc', parameters: 1 },
  { name: '__io_putchar', parameters: 1 },
  // Keil's ARM compiler and TI's; Keil C51, SDCC, IAR and CodeVision.
  { name: 'fputc', parameters: 2, isInLibrary: true },
  { name: 'putchar', parameters: 1, isInLibrary: true },
];

/** One with a body comes first. One without may still be known by its name, unless the library has it too. */
function hookOf(context: Context): { hook: Hook; callable: Callable } | undefined {
  const declared = HOOKS.filter((hook) => (hook.isUsedOn ?? isBareMetal)(context.target)).flatMap((hook) =>
    overloadsNamed(context, hook.name)
      .filter(({ type }) => type.parameters.length === hook.parameters)
      .map((callable) => ({ hook, callable })),
  );
  return (
    declared.find(({ callable }) => callable.declaration.body) ??
    declared.find(({ hook }) => !hook.isInLibrary || context.program.options.driver.has(hook.name))
  );
}

function streamType(context: Context): Type {
  return pointerTo(context, libraryRecord(context.target, 'FILE'));
}

function putOf(m: Machine, stream: number): number {
  const file = new Struct(m, 'FILE', stream);
  const put = file.get('put');
  return file.get('flags') & FLAGS.write && m.routineName(put) !== undefined ? put : 0;
}

function sendToHook(context: Context, call: CallSite, text: (m: Machine) => string, stream: Value): void {
  const { model, code } = context;
  const { hook, callable } = hookOf(context) ?? {};
  const isToAnyFile = callable?.name === 'fputc' || callable?.name === '_user_putc';
  const goesToHook: Getter = (m) => {
    const address = stream.get(m);
    const isStandard = address === standardStream(m, 'stdout') || address === standardStream(m, 'stderr');
    if (callable && (isStandard || isToAnyFile)) return text(m).length;
    // The text goes somewhere else, such as a serial port, and takes its time.
    m.display.noteUnknownDelay();
    return 0;
  };
  if (!hook || !callable) return code.emit(goesToHook);
  const callWith = (args: Value[]): Value =>
    boundCall(context, callable, undefined, args.slice(0, hook.parameters), call.node);
  onlyIf(context, goesToHook, () => {
    if (!hook.takesBuffer) return sendText(context, text, call.args, (character) => callWith([character, stream]));
    const { stdout, stderr } = STANDARD_STREAMS;
    const file = derived(model.int, (m) => (stream.get(m) === stderr ? stderr : stdout), []);
    const buffer = derived(pointerTo(context, model.char), (m) => m.memory.scratchText(text(m)), call.args);
    perform(context, callWith([file, { ...buffer, cost: 0 }, derived(model.int, (m) => text(m).length, [])]));
  });
}

/** Adds the code that sends a call's text to the stream among its arguments, or to standard output. Reads that text. */
export function sendToStream(
  context: Context,
  call: CallSite,
  textOf: TextOfCall,
  streamAt?: number,
): (m: Machine) => string {
  const slot = context.code.newSlot();
  const text = heldText(context, call, (m, args) => {
    m.frame.slots[slot] = streamAt === undefined ? standardStream(m, 'stdout') : (args[streamAt] ?? 0);
    return textOf(m, args);
  });
  const stream = derived(streamType(context), (m) => m.frame.slots[slot], []);
  if (context.target.family.id !== 'avr' && !context.target.isSketch && hookOf(context)) {
    sendToHook(context, call, text, stream);
    return text;
  }
  const { type } = libraryRecord(context.target, 'FILE').fields.find(({ name }) => name === 'put')!;
  const put = {
    ...held(
      context,
      derived(type, (m) => putOf(m, stream.get(m)), []),
    ),
    path: call.origin.name,
  };
  onlyIf(context, put.get, () =>
    sendText(context, text, call.args, (character) => callValue(context, put, [character, stream], call.node)),
  );
  onlyIf(
    context,
    (m) => Number(put.get(m) === 0),
    () => sendToHook(context, call, text, stream),
  );
  return text;
}

/** The first stream that can write becomes standard output, and the first that can read standard input. */
function openStream(m: Machine, [put = 0, get = 0]: number[]): number {
  if (put === 0 && get === 0) return 0;
  const stream = m.memory.allocate(libraryRecord(m.target, 'FILE').size);
  new Struct(m, 'FILE', stream).set({ put, get, flags: (put ? FLAGS.write : 0) | (get ? FLAGS.read : 0) });
  const isFree = (name: string): boolean => m.registers.get(name) === 0;
  if (get && isFree('stdin')) m.registers.set('stdin', stream);
  if (put && isFree('stdout')) {
    m.registers.set('stdout', stream);
    if (isFree('stderr')) m.registers.set('stderr', stream);
  }
  return stream;
}

const succeeds = query('int', () => 0);

export const STREAMS: Natives = {
  fdevopen: (context, call) => action(streamType(context), openStream)(context, call),
  fdev_setup_stream: action(VOID, (m, [stream, put, get, flags]) =>
    new Struct(m, 'FILE', stream).set({ put, get, flags, udata: 0 }),
  ),
  fdev_set_udata: action(VOID, (m, [stream, udata]) => new Struct(m, 'FILE', stream).set({ udata })),
  fdev_get_udata: query('pointer', (m, [stream]) => new Struct(m, 'FILE', stream).get('udata')),
  fdev_close: succeeds,
  fflush: succeeds,
  setbuf: taking([2], succeeds),
  setvbuf: succeeds,
  setlinebuf: succeeds,
};

/** CCS takes the function to print through as a first argument. */
export function functionBeforeFormat({ args, node }: CallSite): string | undefined {
  const [first] = (node as { arguments?: { name?: string }[] }).arguments ?? [];
  return args.length > 1 && !isText(args[0].type) ? first?.name : undefined;
}
