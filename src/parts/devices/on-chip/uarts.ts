/**
 * The UARTs that have no fuller model: all is sent at once, and received bytes can be polled at 9600 baud. Sources: the
 * manuals of the TM4C123, LPC214x and LPC17xx, KL25, MSP432P4 and STM8S, and TivaWare's uart.c.
 * Not modelled: their rate registers. A FIFO is taken to be on. The interrupts are in targets/arm/uart-interrupts.ts.
 */
import type { Board } from '../../../board/board';
import { BufferedPort } from '../../../board/buffered-port';
import {
  action,
  AGAIN,
  type Builtin,
  constantsOf,
  each,
  entryOf,
  type Part,
  type PlainType,
  query,
  waiting,
} from '../../../board/part';
import type { RegisterModel } from '../../../board/register-map';

const INPUT = 'the serial port';
const FIFO_SIZE = 16;

/** A TM4C123's UARTs lie one after the other. */
const [FIRST_BASE, BASE_SPACING] = [0x4000c000, 0x1000];

function newPorts(): Map<string, BufferedPort> {
  return new Map();
}

/** By the name of one of its registers, or by the address that TivaWare takes. */
export function uartOf(board: Board, from: string | number): BufferedPort {
  const unit = typeof from === 'string' ? /\d/.exec(from)?.[0] : Math.max(0, from - FIRST_BASE) / BASE_SPACING;
  const [ports, name] = [board.stateOf(newPorts), `UART${unit ?? ''}`];
  if (!ports.has(name)) ports.set(name, new BufferedPort(board, name, FIFO_SIZE));
  return ports.get(name)!;
}

/** A person decides whether a byte comes, so a wait for one goes on. There is no value to list. */
function lookForByte({ serial }: Board, port: BufferedPort): boolean {
  serial.noteRead(port);
  serial.notePoll(INPUT);
  return port.bytes.length > 0;
}

/** What a status register holds at rest, the bit that turns round while a byte waits, and how many can wait. */
type Status = readonly [idle: number, received: number, depth: number];

function status(name: string, [idle, received, depth]: Status): RegisterModel {
  return {
    value: (board) => (uartOf(board, name).bytes.length > 0 ? idle ^ received : idle),
    onRead(board, mask) {
      const port = uartOf(board, name);
      port.size = depth;
      if (mask === received) lookForByte(board, port);
    },
  };
}

/** While no byte waits, it is an input that the user can set. */
function data(name: string): RegisterModel {
  return {
    value: (board) => uartOf(board, name).bytes.at(0) ?? board.registers.get(name),
    onRead(board) {
      const port = uartOf(board, name);
      board.serial.noteRead(port, name);
      const byte = port.takeOne(board);
      if (byte !== undefined) board.registers.set(name, byte);
      else board.inputs.read(board.inputs.get(name, 0, 'hardware'), board.origin);
    },
    write: () => undefined,
  };
}

const STATUS_REGISTERS: readonly [name: RegExp, status: Status][] = [
  [/^UART\d(_FR_R|->FR)$/, [0x90, 0x10, FIFO_SIZE]],
  [/^(U\dLSR|LPC_US?ART\d?->LSR)$/, [0x60, 0x01, FIFO_SIZE]],
  [/^UART\d(_|->)(S1|SR)$/, [0xc0, 0x20, 1]],
  [/^EUSCI_A\d->IFG$/, [0x02, 0x01, 1]],
];
const DATA_REGISTER = /^(UART\d(_DR_R|(_|->)DR?)|U\dRBR|LPC_US?ART\d?->RBR|EUSCI_A\d->RXBUF)$/;

function registerNamed(name: string): RegisterModel | undefined {
  if (DATA_REGISTER.test(name)) return data(name);
  const found = STATUS_REGISTERS.find(([pattern]) => pattern.test(name));
  return found && status(name, found[1]);
}

/** The calls of uartstdio.c take no address, and are taken to use UART0. */
const awaitByte: Builtin['run'] = (board, [base = FIRST_BASE], call) => {
  if (call.isAssumed) return call.standIn();
  const port = uartOf(board, base);
  if (lookForByte(board, port)) return port.takeOne(board);
  board.tasks.idleUntil(Infinity, `The program waits ${call.place.where} for a byte from ${INPUT}.`);
  return AGAIN;
};

function looking(returns: PlainType, result: (port: BufferedPort, board: Board) => number): Builtin {
  const run: Builtin['run'] = (board, [base], call) => {
    if (call.isAssumed) return call.standIn();
    const port = uartOf(board, base);
    lookForByte(board, port);
    return result(port, board);
  };
  return { ...query(returns, run), isInput: true };
}

/** How much of its line `UARTgets` has stored. */
function newLine(): { length: number; endedAtReturn: boolean } {
  return { length: 0, endedAtReturn: false };
}

/** A line ends at a carriage return, a line feed, or both. What does not fit is dropped. */
const readLine: Builtin['run'] = (board, args, call) => {
  const [[buffer, size], line] = [args, board.stateOf(newLine)];
  if (call.isAssumed) return call.standIn();
  for (;;) {
    const byte = awaitByte(board, [], call);
    if (byte === AGAIN) return AGAIN;
    const character = String.fromCharCode(Number(byte));
    const isSecondEnd = character === '\n' && line.endedAtReturn;
    line.endedAtReturn = character === '\r';
    if (isSecondEnd) continue;
    if (character === '\r' || character === '\n') break;
    if (line.length < size - 1) board.memory.writeNumber(buffer + line.length++, 1, Number(byte));
  }
  const { length } = line;
  board.memory.writeNumber(buffer + length, 1, 0);
  line.length = 0;
  return length;
};

const FLAGS = constantsOf(`
  FR_BUSY=0x08 FR_RXFE=0x10 FR_TXFF=0x20 FR_RXFF=0x40 FR_TXFE=0x80 S1_RDRF_MASK=0x20 S1_TC_MASK=0x40 S1_TDRE_MASK=0x80
  SR_RXNE=0x20 SR_TC=0x40 SR_TXE=0x80`);

export const IDLE_UARTS: Part = {
  isUsedBy: (_, { family }) => family.id === 'arm' || family.id === 'stm8',
  constants: {
    ...constantsOf('EUSCI_A_IFG_RXIFG=1 EUSCI_A_IFG_TXIFG=2'),
    ...Object.fromEntries(
      Array.from({ length: 8 }, (_, unit) => [`UART${unit}_BASE`, FIRST_BASE + unit * BASE_SPACING]),
    ),
  },
  constantNamed: (name) => entryOf(FLAGS, /^UART\d?_(.+)/.exec(name)?.[1] ?? ''),
  registerNamed,
  functions: {
    ...each('UARTCharGet UARTgetc', waiting('int', awaitByte)),
    UARTgets: waiting('int', readLine),
    UARTCharGetNonBlocking: looking('i32', (port, board) => port.takeOne(board) ?? -1),
    UARTCharsAvail: looking('bool', ({ bytes }) => Number(bytes.length > 0)),
    UARTConfigSetExpClk: action('void', (board, [base, , baud]) =>
      board.serial.setBaud(baud, uartOf(board, base).name),
    ),
    UARTStdioConfig: action('void', ({ serial }, [, baud]) => serial.setBaud(baud)),
  },
};
