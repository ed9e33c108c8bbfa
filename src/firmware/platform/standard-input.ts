/**
 * Standard input that the program supplies itself, a character at a time: through the `get` function of a stream of
 * avr-libc, or through the function that the toolchain's library calls for its input.
 */
import { action, entryOf } from '../../board/part';
import { isCodeVision } from '../../board/target';
import { pointerTo } from '../../c/types/type-names';
import { addTyped, type Use, USES, useTyped } from '../../targets/os/console';
import { newLabel } from '../language/builder';
import { boundCall, callValue } from '../language/calls';
import { type Context, held } from '../language/context';
import type { CallSite } from '../language/environment';
import { overloadsNamed } from '../language/functions';
import { derived, type Value } from '../language/value';
import type { Getter } from '../machine/code';
import type { Machine } from '../machine/machine';
import { standardStream } from '../runtime/library-names';
import { libraryRecord, Struct } from '../runtime/library-types';
import { isBareMetal } from '../runtime/streams';
import { callBuiltin } from './builtins';

const EOF = -1;
/** A function whose hardware is not modelled may give the same character for ever. */
const LONGEST_LINE = 256;

interface Reader {
  use: Use;
  /** Which argument is the stream, if any is. */
  streamAt?: number;
  givesText?: boolean;
}

const READERS: Readonly<Record<string, Reader>> = {
  getchar: { use: USES.character },
  getc: { use: USES.character, streamAt: 0 },
  fgetc: { use: USES.character, streamAt: 0 },
  gets: { use: USES.line(false), givesText: true },
  fgets: { use: USES.line(true), streamAt: 2, givesText: true },
  scanf: { use: USES.scan(0) },
  scanf_P: { use: USES.scan(0) },
  fscanf: { use: USES.scan(1), streamAt: 0 },
};

/** Keil C51's, XC8's, STM32Cube's, Keil's for ARM, and that of SDCC and CodeVision. */
const HOOKS = ['_getkey', 'getch', '__io_getchar', 'fgetc', 'getchar'];

/** `isThere` tells whether there is a function to call, and `next` adds its call. */
interface Source {
  isThere: Getter;
  next(): Value;
}

function sourceOf(context: Context, call: CallSite, stream: Value): Source | undefined {
  const { target } = context;
  // A node of its own, since the character is needed also where the call's result is not.
  const node = { ...call.node };
  const hook = HOOKS.flatMap((name) => (isBareMetal(target) ? overloadsNamed(context, name) : [])).find(
    ({ declaration, type, name }) => declaration.body && type.parameters.length === Number(name === 'fgetc'),
  );
  if (hook) {
    const args = [stream].slice(0, hook.type.parameters.length);
    return { isThere: () => 1, next: () => boundCall(context, hook, undefined, args, node) };
  }
  if (target.family.id !== 'avr' || isCodeVision(target)) return undefined;
  const { type } = libraryRecord(target, 'FILE').fields.find(({ name }) => name === 'get')!;
  const get: Getter = (m) => new Struct(m, 'FILE', stream.get(m)).get('get');
  return {
    isThere: (m) => Number(stream.get(m) !== 0 && m.routineName(get(m)) !== undefined),
    next: () => callValue(context, { ...derived(type, get, []), path: 'get' }, [stream], node),
  };
}

/** Undefined for any other call, and where the program cannot have such a function. */
export function readThroughProgram(context: Context, written: CallSite): Value | undefined {
  const { code, model, target } = context;
  const { origin } = written;
  const reader = entryOf(READERS, origin.name);
  if (!reader || written.args.length <= (reader.streamAt ?? -1)) return undefined;
  const { use, streamAt, givesText } = reader;
  const slot = code.newSlot();
  const stream = derived(pointerTo(context, libraryRecord(target, 'FILE')), (m) => m.frame.slots[slot], []);
  const source = sourceOf(context, written, stream);
  if (!source) return undefined;

  const call = { ...written, args: written.args.map((argument) => held(context, argument)) };
  const [result, count, end] = [code.newSlot(), code.newSlot(), newLabel()];
  const giveUp = (m: Machine, value: number): number => {
    if (use !== USES.character) m.skip(origin, `${origin.name}(), which stores nothing here`);
    m.frame.slots[result] = value;
    return 1;
  };
  const isDone = action('bool', (board, args, invocation) => {
    const m = board as Machine;
    const isInVain = !source.isThere(m) || m.frame.slots[count]++ > LONGEST_LINE;
    if (isInVain || invocation.isAssumed) return giveUp(m, invocation.standIn());
    const value = useTyped(m, use, args, invocation);
    m.frame.slots[result] = value ?? (givesText ? 0 : EOF);
    return value !== undefined;
  });
  code.emit((m) => {
    m.frame.slots[slot] = streamAt === undefined ? standardStream(m, 'stdin') : call.args[streamAt].get(m);
    m.frame.slots[count] = 0;
  });
  const start = code.place();
  code.jumpIf(callBuiltin(context, isDone, call).get, end);
  const character = held(context, source.next());
  if (character.type.size > 1) code.jumpIf((m) => Number(character.get(m) < 0), end);
  code.emit((m) => addTyped(m, character.get(m) & 0xff));
  code.jump(start);
  code.place(end);
  const type = givesText ? pointerTo(context, model.char) : model.int;
  return { ...derived(type, (m) => m.frame.slots[result], []), uncertain: true };
}
