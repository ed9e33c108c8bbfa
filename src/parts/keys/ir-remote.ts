/**
 * IRremote with an NEC remote, from IRReceive.hpp and ir_NEC.hpp of version 4; `decode(&results)` is that of version 2 and
 * of IRremoteESP8266. Not modelled: other protocols, the raw timings, the receiver's pin, and sending.
 */
import type { Board } from '../../board/board';
import type { Call } from '../../board/call';
import type { BoardEvent } from '../../board/events';
import { constantsOf, each, type Part } from '../../board/part';
import { MS } from '../../text/units';
import { getter, libraryClass, method, type Methods, NO_EFFECT } from '../library/methods';
import { setMembers, structOf } from '../library/structs';
import { fit, Fitting } from './fittings';
import { poll, result, setter, stir } from './results';

const NAMES = constantsOf(`UNKNOWN=0 PANASONIC=10 DENON=4 JVC=5 LG=6 NEC=7 RC5=16 RC6=17 SAMSUNG=19 SHARP=22 SONY=23
  REPEAT=0xffffffff IRDATA_FLAGS_EMPTY=0 IRDATA_FLAGS_IS_REPEAT=1 IRDATA_FLAGS_IS_AUTO_REPEAT=2 IRDATA_FLAGS_PARITY_FAILED=4
  IRDATA_FLAGS_WAS_OVERFLOW=0x40 DISABLE_LED_FEEDBACK=0 ENABLE_LED_FEEDBACK=1 USE_DEFAULT_FEEDBACK_LED_PIN=0xff`);
/** From the press: when the code has come in, and when the first repeat has. Further ones follow at the period. */
const TIMES = { codeNs: 68 * MS, repeatNs: 122 * MS, periodNs: 110 * MS };
const CODE_BITS = 32;

const DATA = structOf('IRData', {
  protocol: 'u8',
  flags: 'u8',
  address: 'u16',
  command: 'u16',
  extra: 'u16',
  decodedRawData: 'u32',
  numberOfBits: 'u16',
});
const RESULTS = structOf('decode_results', {
  value: 'u32',
  decode_type: 'u8',
  bits: 'u8',
  address: 'u16',
  command: 'u16',
  isRepeat: 'u8',
  repeat: 'u8',
  overflow: 'u8',
  rawlen: 'u8',
});

/** All of a program's `IRrecv` objects share one receiver, as in the library. */
export class Remote extends Fitting implements BoardEvent {
  readonly fitting = this;
  /** The public member: its address. */
  decodedIRData = 0;
  isEnabled = false;
  /** What has come in. Until `resume`, nothing else does. */
  frame: { code: number; isRepeat: boolean } | undefined = undefined;
  private sending: { code: number; isRepeat: boolean } | undefined = undefined;
  private isHeld = false;

  get isListening(): boolean {
    return this.isEnabled && !this.frame;
  }

  press(board: Board, code: number): void {
    this.isHeld = true;
    this.sending = { code, isRepeat: false };
    board.schedule(this, board.now + TIMES.codeNs);
  }

  /** A code that has begun is sent whole. */
  release(board: Board): void {
    this.isHeld = false;
    if (this.sending?.isRepeat) board.cancel(this);
  }

  fire(board: Board): void {
    const { code, isRepeat } = this.sending!;
    if (this.isListening) this.frame = this.sending;
    this.sending = { code, isRepeat: true };
    if (this.isHeld) board.schedule(this, board.now + (isRepeat ? TIMES.periodNs : TIMES.repeatNs - TIMES.codeNs));
    board.tasks.wakeIdle();
  }

  hasFrame(board: Board): boolean {
    if (this.isListening) board.hand?.noteRead(this);
    return this.frame !== undefined;
  }
}

function newRemote(): Remote {
  return new Remote('remote');
}

export function remoteOf(board: Board): Remote {
  return board.stateOf(newRemote);
}

/** A code of one byte is a command to address 0. A longer one is the frame as the program reads it. */
function fieldsOf(code: number): { raw: number; address: number; command: number } {
  if (code <= 0xff) return { raw: ((~code << 24) | (code << 16) | 0xff00) >>> 0, address: 0, command: code };
  if (code <= 0xffff) return { raw: code, address: 0, command: code };
  const [address, command] = [code & 0xffff, code >>> 16].map((word) =>
    ((word >> 8) ^ (word & 0xff)) === 0xff ? word & 0xff : word,
  );
  return { raw: code, address, command };
}

/** The members that the user gave, as in `results.value=0xFFA25D`. */
function fillAssumed({ code, inputs }: Board, call: Call): void {
  for (const name of code.assumed.keys()) {
    const member = name.slice(name.lastIndexOf('.') + 1);
    if (Object.hasOwn(RESULTS.offsets, member)) call.setMember(0, member, Number(inputs.setting(name, 0, call.place)));
  }
}

function decode(remote: Remote, board: Board, args: readonly number[], call: Call): boolean {
  const fillsResults = args.length > 0;
  if (fillsResults && call.isAssumed) fillAssumed(board, call);
  if (!remote.hasFrame(board)) return false;
  const { code, isRepeat } = remote.frame!;
  const { raw, address, command } = fieldsOf(code);
  const [bits, repeat] = isRepeat ? [0, 1] : [CODE_BITS, 0];
  const { offsets } = DATA;
  const write = (offset: number, size: number, value: number): void =>
    board.memory.writeNumber(remote.decodedIRData + offset, size, value);
  write(offsets.protocol, 1, NAMES.NEC);
  write(offsets.flags, 1, repeat);
  write(offsets.address, 2, address);
  write(offsets.command, 2, command);
  write(offsets.decodedRawData, 4, isRepeat ? 0 : raw);
  write(offsets.numberOfBits, 2, bits);
  const value = isRepeat ? NAMES.REPEAT : code;
  if (fillsResults)
    setMembers(call, 0, { value, decode_type: NAMES.NEC, bits, address, command, repeat, isRepeat: repeat });
  return true;
}

const METHODS: Methods<Remote> = {
  ...each(
    'begin enableIRIn start restartTimer restartAfterSend',
    method<Remote>('void', (board, remote, _, call) => {
      Object.assign(fit(board, remote, remote, call), { isEnabled: true, frame: undefined });
    }),
  ),
  ...each(
    'stop end disableIRIn stopTimer',
    setter<Remote>((remote) => (remote.isEnabled = false)),
  ),
  resume: poll((board, remote) => {
    if (remote.frame) stir(board);
    remote.frame = undefined;
  }),
  decode: result('bool', decode),
  available: result('bool', (remote, board) => remote.hasFrame(board)),
  isIdle: getter('bool', () => true),
  ...each('blink13 printIRResultShort printIRSendUsage printIRResultRawFormatted printIRResultMinimal', NO_EFFECT),
};

function create(board: Board): Remote {
  const remote = remoteOf(board);
  remote.decodedIRData ||= board.memory.allocate(DATA.size);
  return remote;
}

export const IR_REMOTE: Part = {
  objects: { IrReceiver: 'IRrecv' },
  layouts: { IRData: DATA, decode_results: RESULTS },
  classes: [
    libraryClass('IRrecv', create, METHODS, {
      fields: ['decodedIRData'],
      fieldTypes: { decodedIRData: { layout: 'IRData' } },
    }),
  ],
};

export const IR_REMOTE_CONSTANTS: Part = {
  isUsedBy: ({ headers }) => headers.some((header) => header.startsWith('irremote') || header === 'irrecv.h'),
  constants: NAMES,
};
