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
export type Use = (
  board: Board,
  text: string,
  args: readonly number[],
  call: Call,
) => [result: number, used: number] | undefined;

export function addTyped(board: Board, byte: number): void {
  board.stateOf(newTyped).text += String.fromCharCode(byte);
}

/** The call's result; undefined while it needs more. */
export function useTyped(board: Board, use: Use, args: readonly number[], call: Call): number | undefined {
  const typed = board.stateOf(newTyped);
  const [result, used = 0] = use(board, typed.text, args, call) ?? [];
  typed.text = typed.text.slice(used);
  board.spend(typed.text.length);
  return result;
}

function reading({ take, channelOf }: Console, returns: PlainType, use: Use): Builtin {
  const run: Builtin['run'] = (board, args, call) => {
    if (call.isAssumed || !board.mayPause) return call.standIn();
    for (;;) {
      const result = useTyped(board, use, args, call);
      if (result !== undefined) return result;
      const byte = take(board, call);
      if (byte === undefined) break;
      addTyped(board, byte);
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

function line(keepsEnd: boolean, endsAtReturn = false): Use {
  return ({ memory }, text, [buffer, size = Infinity]) => {
    const end = [...text].findIndex((each) => each === '\n' || (endsAtReturn && each === '\r'));
    const used = Math.min(end < 0 ? Infinity : end + 1, Math.max(0, size - 1));
    if (used > text.length) return undefined;
    memory.writeText(buffer, text.slice(0, keepsEnd || used !== end + 1 ? used : end));
    return [buffer, used];
  };
}

/** A format has all that it wants once no further character would be used. */
function scan(formatAt: number): Use {
  return (_, text, __, call) => {
    const wouldUse = (next = ''): boolean => call.scan(formatAt, text + next).length > text.length;
    if (text === '' || wouldUse('0') || wouldUse(text.at(-1))) return undefined;
    const { count, length } = call.scan(formatAt, text);
    return count < 0 ? undefined : [count, length];
  };
}

export const USES = { character, line, scan };

export function consoleMethods(console: Console): Record<'getc' | 'gets' | 'fgets' | 'scanf', Builtin> {
  return {
    getc: reading(console, 'int', character),
    gets: reading(console, 'text', line(false, console.endsAtReturn)),
    fgets: reading(console, 'text', line(true, console.endsAtReturn)),
    scanf: reading(console, 'int', scan(0)),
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
