/**
 * What a sketch's serial ports receive (Stream.cpp and HardwareSerial.cpp of the AVR core). Until a byte has come, each call
 * finds nothing, unless the user gives its result. From then on, one that waits gives up when none has come for its timeout.
 */
import type { Board } from '../../board/board';
import { BufferedPort } from '../../board/buffered-port';
import type { Call } from '../../board/call';
import { AGAIN, constantsOf, type Method, type PlainType } from '../../board/part';
import { MS, SECOND } from '../../text/units';
import { method, type Methods } from '../timers/classes';

const NOTHING = -1;
const CALL_COST = 20;

export class Stream extends BufferedPort {
  isOpen = false;
  hasReceived = false;
  timeoutNs = SECOND;
  /** What the call in progress has read so far, and when it gives up. */
  taken = '';
  givesUpNs: number | undefined = undefined;

  override onReceived(board: Board, byte: number): void {
    if (!this.isOpen) return;
    this.hasReceived = true;
    super.onReceived(board, byte);
  }

  override noteRead(board: Board, call: Call): void {
    if (this.isOpen) super.noteRead(board, call);
  }

  close(): void {
    this.isOpen = false;
    this.bytes.length = 0;
  }
}

/** What `parseInt` and `parseFloat` may skip before the number. */
export const LOOKAHEAD = constantsOf('SKIP_ALL=0 SKIP_NONE=1 SKIP_WHITESPACE=2');

/** What a method does with the next byte. `last` takes it and ends, `end` drops it and ends, and `leave` ends before it. */
type Step = 'take' | 'skip' | 'last' | 'end' | 'leave';

interface Reading {
  returns: PlainType;
  step(character: string, taken: string, args: readonly number[], call: Call): Step;
  /** The most bytes that it takes. */
  most?(args: readonly number[]): number;
  result(board: Board, taken: string, args: readonly number[], call: Call): number;
}

function until(character: string, _: string, [terminator]: readonly number[]): Step {
  return character.charCodeAt(0) === (terminator & 0xff) ? 'end' : 'take';
}

function numberOf(returns: 'i32' | 'float'): Reading {
  return {
    returns,
    step(character, taken, [lookahead = LOOKAHEAD.SKIP_ALL, ignored]) {
      const isPoint = returns === 'float' && character === '.' && !taken.includes('.');
      if ((character >= '0' && character <= '9') || isPoint || (character === '-' && taken === '')) return 'take';
      if (taken !== '') return character.charCodeAt(0) === ignored ? 'skip' : 'leave';
      const isBlank = ' \t\r\n'.includes(character);
      return lookahead === LOOKAHEAD.SKIP_ALL || (lookahead === LOOKAHEAD.SKIP_WHITESPACE && isBlank)
        ? 'skip'
        : 'leave';
    },
    result: (_, taken) => Number(taken) || 0,
  };
}

/** The length follows the buffer among the arguments. */
function intoBuffer(bufferAt: number, step: Reading['step']): Reading {
  return {
    returns: 'size',
    step,
    most: (args) => args[bufferAt + 1],
    result({ memory }, taken, args) {
      memory.writeText(args[bufferAt], taken, false);
      return taken.length;
    },
  };
}

/** The texts that `find` and `findUntil` look for, the target first. Each is a character, or a text with or without its length. */
function soughtBy(args: readonly number[], call: Call): string[] {
  return call.kinds.flatMap((kind, index) => {
    if (kind !== 'text') return index === 0 ? [String.fromCharCode(args[0] & 0xff)] : [];
    return [call.text(index).slice(0, call.kinds[index + 1] === 'integer' ? args[index + 1] : undefined)];
  });
}

const FINDING: Reading = {
  returns: 'bool',
  step(character, taken, args, call) {
    const sought = soughtBy(args, call);
    if (sought.includes('')) return 'leave';
    return sought.some((text) => (taken + character).endsWith(text)) ? 'last' : 'take';
  },
  result: (_, taken, args, call) => Number(taken.endsWith(soughtBy(args, call)[0])),
};

const asString: Reading['result'] = (_, taken, __, call) => call.textResult(taken);

/** Takes what has come. Gives whether the call has all that it wants. */
function advance({ now }: Board, stream: Stream, reading: Reading, args: readonly number[], call: Call): boolean {
  const most = reading.most?.(args) ?? Infinity;
  stream.givesUpNs ??= now + stream.timeoutNs;
  while (stream.bytes.length > 0 && stream.taken.length < most) {
    const character = String.fromCharCode(stream.bytes[0]);
    const step = reading.step(character, stream.taken, args, call);
    if (step === 'leave') return true;
    stream.bytes.shift();
    if (step === 'take' || step === 'last') stream.taken += character;
    if (step === 'end' || step === 'last') return true;
    stream.givesUpNs = now + stream.timeoutNs;
  }
  return stream.taken.length >= most;
}

function methodOf(reading: Reading): Method<Stream> {
  const { returns } = reading;
  const run: Method<Stream>['run'] = (board, stream, args, call) => {
    // What is sent while a call has half its text would run into that.
    if (stream.taken === '') stream.noteRead(board, call);
    const isAwaited = stream.hasReceived || (board.serial.isReceiving && board.serial.reader?.name === stream.name);
    if (!isAwaited || call.isAssumed) {
      board.display.noteUnknownDelay();
      return returns === 'String' ? call.textStandIn() : call.standIn();
    }
    if (!advance(board, stream, reading, args, call) && board.now < stream.givesUpNs! && board.mayPause) {
      board.tasks.idleUntil(stream.givesUpNs!);
      return AGAIN;
    }
    const { taken } = stream;
    [stream.taken, stream.givesUpNs] = ['', undefined];
    return reading.result(board, taken, args, call);
  };
  return { returns, run, cost: CALL_COST, mayWait: true, isInput: true };
}

/** The stand-in is read even where it is not given back, since the program now waits for a person. */
function looking(look: (stream: Stream, board: Board) => number | undefined, ifEmpty: number): Method<Stream> {
  const run: Method<Stream>['run'] = (board, stream, _, call) => {
    stream.noteRead(board, call);
    if (stream.bytes.length > 0 && !call.isAssumed) return look(stream, board);
    const standIn = board.inputs.measure(call.inputName, ifEmpty, 'person', call.place);
    return call.isAssumed ? standIn : ifEmpty;
  };
  return { returns: 'int', run, cost: CALL_COST, isQuery: true, isInput: true };
}

export const STREAM_METHODS: Methods<Stream> = {
  begin: method('void', ({ serial }, stream, [baud], call) => {
    stream.nameAfter(call);
    stream.isOpen = true;
    if (call.kinds[0] === 'integer') serial.setBaud(baud, stream.name);
  }),
  end: method('void', (_, stream) => stream.close()),
  setRxBufferSize: method('size', (_, stream, [size]) => (stream.size = size)),
  setTimeout: method('void', (_, stream, [ms]) => void (stream.timeoutNs = Math.max(0, ms) * MS)),
  available: looking(({ bytes }) => bytes.length, 0),
  peek: looking(({ bytes }) => bytes[0], NOTHING),
  read: looking((stream, board) => stream.takeOne(board), NOTHING),
  readString: methodOf({ returns: 'String', step: () => 'take', result: asString }),
  readStringUntil: methodOf({ returns: 'String', step: until, result: asString }),
  readBytes: methodOf(intoBuffer(0, () => 'take')),
  readBytesUntil: methodOf(intoBuffer(1, until)),
  find: methodOf(FINDING),
  findUntil: methodOf(FINDING),
  parseInt: methodOf(numberOf('i32')),
  parseFloat: methodOf(numberOf('float')),
};
