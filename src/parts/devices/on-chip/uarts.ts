/**
 * The UARTs that have no fuller model: all is sent at once, and received bytes can be polled at 9600 baud. Sources: the
 * manuals of the TM4C123, LPC214x and LPC17xx, KL25, MSP432P4 and STM8S, and TivaWare's uart.c.
 * Not modelled: their interrupts and rate registers. A FIFO is taken to be on, and a chip's UARTs to be one port.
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
  query,
  waiting,
} from '../../../board/part';
import type { RegisterModel } from '../../../board/register-map';

const INPUT = 'the serial port';
const FIFO_SIZE = 16;

function newPort(board: Board): BufferedPort {
  return new BufferedPort(board, 'UART', FIFO_SIZE);
}

/** A person decides whether a byte comes, so a wait for one goes on. There is no value to list. */
function lookForByte(board: Board): boolean {
  const port = board.stateOf(newPort);
  board.serial.noteRead(port);
  board.serial.notePoll(INPUT);
  return port.bytes.length > 0;
}

/** The bit `received` is the other way round while a byte waits. */
function status(idle: number, received: number, depth: number): RegisterModel {
  return {
    value: (board) => (board.stateOf(newPort).bytes.length > 0 ? idle ^ received : idle),
    onRead(board, mask) {
      board.stateOf(newPort).size = depth;
      if (mask === received) lookForByte(board);
    },
  };
}

/** While no byte waits, it is an input that the user can set. */
function data(name: string): RegisterModel {
  return {
    value: (board) => board.stateOf(newPort).bytes.at(0) ?? board.registers.get(name),
    onRead(board) {
      const port = board.stateOf(newPort);
      board.serial.noteRead(port, name);
      const byte = port.takeOne(board);
      if (byte !== undefined) board.registers.set(name, byte);
      else board.inputs.read(board.inputs.get(name, 0, 'hardware'), board.origin);
    },
    write: () => undefined,
  };
}

const STATUS_REGISTERS: readonly [name: RegExp, model: RegisterModel][] = [
  [/^UART\d(_FR_R|->FR)$/, status(0x90, 0x10, FIFO_SIZE)],
  [/^(U\dLSR|LPC_US?ART\d?->LSR)$/, status(0x60, 0x01, FIFO_SIZE)],
  [/^UART\d(_|->)(S1|SR)$/, status(0xc0, 0x20, 1)],
  [/^EUSCI_A\d->IFG$/, status(0x02, 0x01, 1)],
];
const DATA_REGISTER = /^(UART\d(_DR_R|(_|->)DR?)|U\dRBR|LPC_US?ART\d?->RBR|EUSCI_A\d->RXBUF)$/;

const awaitByte: Builtin['run'] = (board, _, call) => {
  if (call.isAssumed) return call.standIn();
  if (lookForByte(board)) return board.stateOf(newPort).takeOne(board);
  board.tasks.idleUntil(Infinity, `The program waits ${call.place.where} for a byte from ${INPUT}.`);
  return AGAIN;
};

/** How much of its line `UARTgets` has stored. */
function newLine(): { length: number; endedAtReturn: boolean } {
  return { length: 0, endedAtReturn: false };
}

/** A line ends at a carriage return, a line feed, or both. What does not fit is dropped. */
const readLine: Builtin['run'] = (board, args, call) => {
  const [[buffer, size], line] = [args, board.stateOf(newLine)];
  if (call.isAssumed) return call.standIn();
  for (;;) {
    const byte = awaitByte(board, args, call);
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
  constants: constantsOf('EUSCI_A_IFG_RXIFG=1 EUSCI_A_IFG_TXIFG=2'),
  constantNamed: (name) => entryOf(FLAGS, /^UART\d?_(.+)/.exec(name)?.[1] ?? ''),
  registerNamed: (name) =>
    DATA_REGISTER.test(name) ? data(name) : STATUS_REGISTERS.find(([pattern]) => pattern.test(name))?.[1],
  functions: {
    ...each('UARTCharGet UARTgetc', waiting('int', awaitByte)),
    UARTgets: waiting('int', readLine),
    UARTCharGetNonBlocking: {
      ...query('i32', (board, _, call) => {
        if (call.isAssumed) return call.standIn();
        return lookForByte(board) ? board.stateOf(newPort).takeOne(board) : -1;
      }),
      isInput: true,
    },
    UARTCharsAvail: {
      ...query('bool', (board, _, call) => (call.isAssumed ? call.standIn() : lookForByte(board))),
      isInput: true,
    },
    UARTConfigSetExpClk: action('void', ({ serial }, [, , baud]) => serial.setBaud(baud)),
    UARTStdioConfig: action('void', ({ serial }, [, baud]) => serial.setBaud(baud)),
  },
};
