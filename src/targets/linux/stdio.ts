/**
 * The streams of stdio.h, on the simulated files. What is written to one stays in its buffer until it is flushed, as
 * in glibc. Standard output goes nowhere. Not modelled: `freopen`, `fmemopen` and wide characters.
 */
import type { Board } from '../../board/board';
import type { Call } from '../../board/call';
import { type Builtin, each, type Part, type PlainType, type Result } from '../../board/part';
import { asking, blocking, changing, withArguments } from '../../parts/rtos/core/calls';
import { bytesOfText, textOfBytes } from '../../text/bytes';
import { giving, logging, setWords, taking, wordsAt } from '../os/calls';
import { addFile, awaitInput, closeFile, ERRORS, fail, fileAt, type OpenFile } from './descriptors';
import { ACCESS_NS, OPEN_NS, writeText } from './files';
import { openPath, SEEK, TextFile } from './paths';
import { textOfCommand } from './system-texts';

const EOF = -1;
const BUFFER_SIZE = 4096;
/** A whole file, so that no line or field is cut in two. */
const LONGEST_READ = 0x10000;
const FULLY_BUFFERED = 0;
/** A `FILE *` is its descriptor and this. The C library's own values for the three standard streams are lower. */
const FIRST_STREAM = 0x100;
const STDIN = 3;
const STDOUT = 1;

function descriptorOf(stream: number): number {
  if (stream === STDIN) return 0;
  return stream >= FIRST_STREAM ? stream - FIRST_STREAM : stream || -1;
}

function streamOf(descriptor: number): number {
  return descriptor < 0 ? 0 : FIRST_STREAM + descriptor;
}

function flush(board: Board, stream: number, call: Call): number {
  const file = fileAt(board, descriptorOf(stream));
  if (!file || file.unwritten === '') return 0;
  const text = file.unwritten;
  file.unwritten = '';
  return writeText(board, descriptorOf(stream), text, call) < 0 ? EOF : 0;
}

/** Gives the text's length. */
function putText(board: Board, stream: number, text: string, call: Call): number {
  const file = fileAt(board, descriptorOf(stream));
  if (!file) return EOF;
  file.unwritten += text;
  if (!file.isBuffered || file.unwritten.length >= BUFFER_SIZE) flush(board, stream, call);
  return text.length;
}

/** `mode` is as for `fopen`. */
function openStream(board: Board, path: string, mode: string, call: Call): number {
  const opening = { creates: mode[0] !== 'r', truncates: mode[0] === 'w', appends: mode[0] === 'a' };
  const device = openPath(board, path, opening, call);
  board.now += OPEN_NS;
  return streamOf(device ? addFile(board, device) : fail(board, ERRORS.ENOENT));
}

function closeStream(board: Board, stream: number, call: Call): number {
  return flush(board, stream, call) | closeFile(board, descriptorOf(stream));
}

function seek(board: Board, [stream, offset = 0, whence = SEEK.fromStart]: readonly number[], call: Call): number {
  const file = fileAt(board, descriptorOf(stream));
  if (!file) return EOF;
  flush(board, stream, call);
  const ahead = whence === SEEK.fromHere ? file.unread.length : 0;
  file.unread = '';
  file.isAtEnd = false;
  return file.device.seek?.(board, offset - ahead, whence, call) ?? 0;
}

export function take(file: OpenFile, count: number): string {
  const text = file.unread.slice(0, count);
  file.unread = file.unread.slice(text.length);
  return text;
}

export function takeLine(file: OpenFile, most: number): string {
  return take(file, Math.min(file.unread.indexOf('\n') + 1 || Infinity, most));
}

/** Reads ahead if nothing is left, or only space where that is skipped. Gives false if input has yet to come. */
export function isFilled(board: Board, file: OpenFile, call: Call, skipsSpace: boolean): boolean {
  if ((skipsSpace ? file.unread.trim() : file.unread) !== '') return true;
  board.now += ACCESS_NS;
  const text = file.device.read(board, LONGEST_READ, call);
  file.unread += text ?? '';
  return text !== undefined;
}

type Reader = (board: Board, file: OpenFile, args: readonly number[], call: Call) => number;

/** A function that reads the stream at `streamAt` among its arguments. `atEnd` is its result where there is nothing. */
function reading(
  returns: PlainType,
  streamAt: number | 'stdin',
  atEnd: number,
  use: Reader,
  skipsSpace = false,
): Builtin {
  return blocking(returns, (board, args, call): Result => {
    const file = fileAt(board, streamAt === 'stdin' ? 0 : descriptorOf(args[streamAt]));
    if (!file) return atEnd;
    if (!isFilled(board, file, call, skipsSpace)) return awaitInput(board, call, file.device, file.patienceNs) ?? atEnd;
    file.isAtEnd = file.unread === '';
    return file.isAtEnd ? atEnd : use(board, file, args, call);
  });
}

function scanning(streamAt: number | 'stdin', formatAt: number): Builtin {
  const scan: Reader = (_, file, __, call) => {
    const { count, length } = call.scan(formatAt, file.unread);
    take(file, count === EOF ? Infinity : length);
    file.isAtEnd = file.unread === '' && file.device.awaits === undefined;
    return count;
  };
  return reading('int', streamAt, EOF, scan, true);
}

const getLine: Reader = (board, file, [line, size]) => {
  const text = takeLine(file, Infinity);
  let [[buffer = 0], [room = 0]] = [wordsAt(board, line, 1), wordsAt(board, size, 1)];
  if (buffer === 0 || room <= text.length) {
    room = text.length + 1;
    buffer = board.memory.allocate(room);
  }
  setWords(board, line, [buffer]);
  setWords(board, size, [room]);
  board.memory.writeText(buffer, text);
  return text.length;
};

const getCharacter: Reader = (_, file) => take(file, 1).charCodeAt(0);

const putCharacter = changing('int', (board, [code, stream], call) => {
  return putText(board, stream, String.fromCharCode(code & 0xff), call) < 0 ? EOF : code & 0xff;
});

function setBuffered(board: Board, stream: number, isBuffered: boolean): void {
  const file = fileAt(board, descriptorOf(stream));
  if (file) file.isBuffered = isBuffered;
}

export const STDIO: Part = {
  functions: {
    fopen: changing('pointer', (board, _, call) => openStream(board, call.text(0), call.text(1), call)),
    fdopen: asking('pointer', (_, [descriptor]) => streamOf(descriptor)),
    fileno: asking('int', (_, [stream]) => descriptorOf(stream)),
    popen: taking(
      100 * OPEN_NS,
      changing('pointer', (board, _, call) => {
        const output = call.text(1)[0] === 'r' ? textOfCommand(board, call.text(0), call.place) : '';
        return streamOf(addFile(board, new TextFile('', false, output)));
      }),
    ),
    ...each(
      'fclose pclose',
      changing('int', (board, [stream], call) => closeStream(board, stream, call)),
    ),
    fflush: changing('int', (board, [stream], call) => flush(board, stream, call)),
    setbuf: changing('void', (board, [stream, buffer]) => setBuffered(board, stream, buffer !== 0)),
    setvbuf: changing('int', (board, [stream, , mode]) => setBuffered(board, stream, mode === FULLY_BUFFERED)),
    ...each(
      'fseek rewind',
      changing('int', (board, args, call) => Math.min(0, seek(board, args, call))),
    ),
    ftell: changing('i32', (board, [stream], call) => seek(board, [stream, 0, SEEK.fromHere], call)),
    feof: asking('int', (board, [stream]) => fileAt(board, descriptorOf(stream))?.isAtEnd ?? true),

    ...each(
      'fprintf vfprintf',
      changing('int', (board, [stream], call) => putText(board, stream, call.formatted(1), call)),
    ),
    fputs: changing('int', (board, [, stream], call) => putText(board, stream, call.text(0), call)),
    ...each('fputc putc', putCharacter),
    putchar: withArguments(putCharacter, ([code]) => [code, STDOUT]),
    fwrite: changing('size', (board, [data, size, count, stream], call) => {
      return putText(board, stream, textOfBytes(board.memory.readBytes(data, size * count)), call) > 0 ? count : 0;
    }),

    ...each('fgetc getc', reading('int', 0, EOF, getCharacter)),
    ...each('getchar getch', reading('int', 'stdin', EOF, getCharacter)),
    ungetc: changing('int', (board, [code, stream]) => {
      const file = fileAt(board, descriptorOf(stream));
      if (file && code !== EOF) file.unread = String.fromCharCode(code & 0xff) + file.unread;
      return code;
    }),
    fgets: reading('text', 2, 0, ({ memory }, file, [buffer, size]) => {
      memory.writeText(buffer, takeLine(file, Math.max(0, size - 1)));
      return buffer;
    }),
    gets: reading('text', 'stdin', 0, ({ memory }, file, [buffer]) => {
      memory.writeText(buffer, takeLine(file, Infinity).replace('\n', ''));
      return buffer;
    }),
    getline: { ...reading('int', 2, EOF, getLine), fits: (kinds) => kinds.length === 3 && kinds[0] === 'pointer' },
    fread: reading('size', 3, 0, ({ memory }, file, [buffer, size, count]) => {
      const text = take(file, size * count);
      memory.writeBytes(buffer, bytesOfText(text));
      file.isAtEnd = text.length < size * count;
      return size > 0 ? Math.floor(text.length / size) : 0;
    }),
    fscanf: scanning(0, 1),
    scanf: scanning('stdin', 0),
    ...logging('perror syslog'),
    ...giving(0, 'ferror clearerr openlog closelog setlogmask'),
  },
};
