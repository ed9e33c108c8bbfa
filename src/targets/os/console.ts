/**
 * The C library's standard input on a chip, where it comes from a serial port byte by byte: C11 7.21.
 * Not modelled: echo, line editing, and other streams than `stdin`.
 */
import type { Board } from '../../board/board';
import type { Call } from '../../board/call';
import { AGAIN, type Builtin, type Builtins, each, type PlainType } from '../../board/part';
import type { Channel } from '../../board/task';

/** Notes a read of the port, and takes a byte if one has come. */
export type TakeByte = (board: Board, call: Call) => number | undefined;

export interface Console {
  take: TakeByte;
  /** What a task blocks on, where there may be other tasks. */
  channelOf?(board: Board): Channel;
  /** What ends a line, beside a line feed. */
  endsAtReturn?: boolean;
}

/** What has been taken from the port and not yet used. */
function newTyped(): { text: string } {
  return { text: '' };
}

/** Gives the result, and how much of the text it has used; or undefined while it needs more. */
type Use = (
  board: Board,
  text: string,
  args: readonly number[],
  call: Call,
) => [result: number, used: number] | undefined;

function reading({ take, channelOf }: Console, returns: PlainType, use: Use): Builtin {
  const run: Builtin['run'] = (board, args, call) => {
    if (call.isAssumed || !board.mayPause) return call.standIn();
    const typed = board.stateOf(newTyped);
    for (;;) {
      const [result, used] = use(board, typed.text, args, call) ?? [];
      if (used !== undefined) {
        typed.text = typed.text.slice(used);
        return result;
      }
      const byte = take(board, call);
      if (byte === undefined) break;
      typed.text += String.fromCharCode(byte);
    }
    const { tasks, serial } = board;
    serial.notePoll(call.inputName);
    if (!(channelOf && tasks.hasSeveral && tasks.waitFor(channelOf(board), Infinity, call.place)))
      tasks.idleUntil(Infinity, `The program waits ${call.place.where} for a byte on the serial port.`);
    return AGAIN;
  };
  return { returns, run, mayWait: true, isInput: true };
}

const character: Use = (_, text) => (text === '' ? undefined : [text.charCodeAt(0), 1]);

function line(keepsEnd: boolean, { endsAtReturn }: Console): Use {
  return ({ memory }, text, [buffer, size = Infinity]) => {
    const end = [...text].findIndex((each) => each === '\n' || (endsAtReturn && each === '\r'));
    const used = Math.min(end < 0 ? Infinity : end + 1, Math.max(0, size - 1));
    if (used > text.length) return undefined;
    memory.writeText(buffer, text.slice(0, keepsEnd || used !== end + 1 ? used : end));
    return [buffer, used];
  };
}

/** A format has all that it wants once no further character would be used. */
const scan: Use = (_, text, __, call) => {
  if (text === '' || ['0', text.at(-1)].some((next) => call.scan(0, text + next).length > text.length))
    return undefined;
  const { count, length } = call.scan(0, text);
  return count < 0 ? undefined : [count, length];
};

export function consoleMethods(console: Console): Record<'getc' | 'gets' | 'fgets' | 'scanf', Builtin> {
  return {
    getc: reading(console, 'int', character),
    gets: reading(console, 'text', line(false, console)),
    fgets: reading(console, 'text', line(true, console)),
    scanf: reading(console, 'int', scan),
  };
}

/** The C library's value for `stdin`. */
const STDIN = 3;

/** A call on another stream is left to its stand-in. */
function onStdin(builtin: Builtin, streamAt: number): Builtin {
  const run: Builtin['run'] = (board, args, call) => {
    if (args[streamAt] === STDIN) return builtin.run(board, args, call);
    if (streamAt > 0) board.skip(call.place, `${call.name}(), which stores nothing here`);
    return call.standIn();
  };
  return { ...builtin, run, fits: (kinds) => kinds.length === streamAt + 1 };
}

export function consoleFunctions(console: Console): Builtins {
  const { getc, gets, fgets, scanf } = consoleMethods(console);
  return { getchar: getc, gets, scanf, fgets: onStdin(fgets, 2), ...each('getc fgetc', onStdin(getc, 0)) };
}
