/**
 * An STM32's USARTs, by their registers and through LL and the Standard Peripheral Library. Sources: RM0008 (27),
 * RM0351 (40) for ISR, RDR and TDR, `stm32f10x_usart.c` and `stm32f1xx_ll_usart.h`.
 * Not modelled: errors, UE, FIFOs, and frames other than 8N1. TXE rises with TC, one byte later than on the chip.
 */
import type { Board } from '../../board/board';
import type { BoardEvent } from '../../board/events';
import { type Builtin, type Builtins, constantsOf, each, entryOf } from '../../board/part';
import type { RegisterModel } from '../../board/register-map';
import type { SerialPort } from '../../board/serial';
import { blockArgument, changing, fieldConstant, fieldsOf, modify, read, reading, switchBits, write } from './access';
import { busHz } from './rcc';
import { connectHandler, handlerFor } from './vectors';

/** The same bits are the flags in SR and their interrupt enables in CR1. */
export const FLAGS = { IDLE: 0x10, RXNE: 0x20, TC: 0x40, TXE: 0x80 };
export const [RE, TE] = [4, 8];
const SENT = FLAGS.TC | FLAGS.TXE;
const RECEIVED = FLAGS.RXNE | FLAGS.IDLE;
/** TEACK and REACK, which newer series raise once they are enabled. */
const ACKNOWLEDGED = 0x600000;
const STATUS_FIELDS = 'IDLE=4 RXNE=5 RXNE_RXFNE=5 TC=6 TXE=7 TXE_TXFNF=7 TEACK=21 REACK=22';
const FIELDS = {
  ...fieldsOf('USART_SR_', STATUS_FIELDS),
  ...fieldsOf('USART_ISR_', STATUS_FIELDS),
  ...fieldsOf('USART_ICR_', 'IDLECF=4 TCCF=6'),
  ...fieldsOf('USART_CR1_', 'RE=2 TE=3 IDLEIE=4 RXNEIE=5 RXNEIE_RXFNEIE=5 TCIE=6 TXEIE=7 TXEIE_TXFNFIE=7'),
};
const NAMES = 'USART1 USART2 USART3 USART4 USART5 USART6 UART4 UART5 UART7 UART8 LPUART1'.split(' ');
const ON_APB2 = ['USART1', 'USART6'];
const NEWER_NAMES = { ISR: 'SR', RDR: 'DR', TDR: 'DR' };
/** A rate outside these shows that the clock is not the one that the program expects. */
const LIKELY_BAUD = { lowest: 1200, highest: 2_000_000 };

export function isUsart(name: string): boolean {
  return NAMES.includes(name);
}

/** What takes the received bytes in place of DR, as DMA does. */
export interface Receiver {
  /** Gives whether it has taken the byte. */
  take(board: Board, byte: number): boolean;
  onIdle(board: Board): void;
  /** Whether it takes bytes while the program does other things. */
  readonly isInBackground: boolean;
}

export class Usart implements SerialPort, BoardEvent {
  receiver: Receiver | undefined = undefined;
  hasReceived = false;

  constructor(readonly name: string) {}

  setFlags({ registers }: Board, mask: number, high: boolean): void {
    registers.setBits({ register: `${this.name}->SR`, mask }, high);
  }

  isOnInterrupt(board: Board): boolean {
    const hasHandler = isEnabled(board, this.name, RECEIVED) && handlerFor(board, this.name) !== undefined;
    return isEnabled(board, this.name, RE) && (hasHandler || this.receiver?.isInBackground === true);
  }

  noteRead(board: Board, standIn = `${this.name}->DR`): void {
    if (isEnabled(board, this.name, RE)) board.serial.noteRead(this, standIn);
  }

  onReceived(board: Board, byte: number): void {
    const { registers, serial } = board;
    if (!(registers.get(`${this.name}->CR1`) & RE)) return;
    this.hasReceived = true;
    // The line is idle if no further byte comes in time.
    board.schedule(this, board.now + serial.incomingByteNs + 2);
    // In an overrun, the older byte stays.
    if (this.receiver?.take(board, byte) || registers.get(`${this.name}->SR`) & FLAGS.RXNE) return;
    registers.set(`${this.name}->DR`, byte);
    this.setFlags(board, FLAGS.RXNE, true);
  }

  onSent(board: Board): void {
    this.setFlags(board, SENT, true);
  }

  fire(board: Board): void {
    this.setFlags(board, FLAGS.IDLE, true);
    this.receiver?.onIdle(board);
    board.interrupts.review();
    board.tasks.wakeIdle();
  }
}

function newUsarts(): Map<string, Usart> {
  return new Map();
}

export function usartOf(board: Board, name: string): Usart {
  const usarts = board.stateOf(newUsarts);
  let usart = usarts.get(name);
  if (!usart) {
    usarts.set(name, (usart = new Usart(name)));
    usart.setFlags(board, SENT | ACKNOWLEDGED, true);
    board.serial.listeners.push(usart);
  }
  return usart;
}

function statusRegister(name: string): RegisterModel {
  return {
    size: 4,
    value(board) {
      usartOf(board, name);
      // A byte that the user gave is always there to be read.
      const isGiven = ['DR', 'RDR'].some((register) => board.inputs.isGiven(`${name}->${register}`));
      return board.registers.get(`${name}->SR`) | (isGiven ? FLAGS.RXNE : 0);
    },
    onRead(board, mask) {
      if (mask & RECEIVED && !(mask & SENT)) usartOf(board, name).noteRead(board);
      if (mask & SENT && board.serial.sentNs > board.now) board.awaitTime(board.serial.sentNs);
      else if (mask & RECEIVED) board.serial.notePoll(`${name}'s RXNE`);
    },
    write: (board, value) => usartOf(board, name).setFlags(board, ~value & (FLAGS.RXNE | FLAGS.TC), false),
  };
}

function dataRegister(name: string): RegisterModel {
  return {
    size: 4,
    onRead(board) {
      const usart = usartOf(board, name);
      usart.noteRead(board);
      usart.setFlags(board, RECEIVED, false);
      if (!usart.hasReceived) board.inputs.read(board.inputs.get(`${name}->DR`, 0, 'hardware'), board.origin);
    },
    write(board) {
      usartOf(board, name).setFlags(board, SENT, false);
      board.serial.transmit();
    },
  };
}

function control(board: Board, name: string, value: number): void {
  const request = { source: name, flags: `${name}->SR`, enables: `${name}->CR1`, mask: SENT | RECEIVED };
  usartOf(board, name);
  board.registers.set(request.enables, value);
  if (value & request.mask) connectHandler(board, request);
}

function divide(board: Board, name: string, divider: number): void {
  const baud = busHz(board, ON_APB2.includes(name) ? 2 : 1) / divider;
  board.registers.set(`${name}->BRR`, divider);
  if (baud >= LIKELY_BAUD.lowest && baud <= LIKELY_BAUD.highest) board.serial.setBaud(baud, name);
}

export function usartRegister(name: string, register: string): RegisterModel | undefined {
  switch (register) {
    case 'SR':
      return statusRegister(name);
    case 'DR':
      return dataRegister(name);
    case 'CR1':
      return { size: 4, write: (board, value) => control(board, name, value) };
    case 'BRR':
      return { size: 4, write: (board, divider) => divide(board, name, divider) };
    case 'ICR':
      return {
        size: 4,
        write: (board, mask) => usartOf(board, name).setFlags(board, mask & (FLAGS.IDLE | FLAGS.TC), false),
      };
    default: {
      // A handle's `Instance->RDR` asks for the register itself, and not for another name.
      const older = entryOf(NEWER_NAMES, register);
      const model = older === undefined ? undefined : usartRegister(name, older);
      return model && { value: (board) => board.registers.get(`${name}->${older}`), ...model };
    }
  }
}

/** The libraries' names for an interrupt stand for its flag here. */
export function usartConstant(name: string): number | undefined {
  if (!name.includes('ART_')) return undefined;
  const flag = /^US?ART_(?:IT|FLAG)_(\w+)$/.exec(name);
  return flag ? entryOf(FLAGS, flag[1]) : fieldConstant((each) => entryOf(FIELDS, each), name);
}

export const USART_CONSTANTS = constantsOf(`
  USART_Mode_Rx=4 USART_Mode_Tx=8 UART_MODE_RX=4 UART_MODE_TX=8 UART_MODE_TX_RX=12
  LL_USART_DIRECTION_RX=4 LL_USART_DIRECTION_TX=8 LL_USART_DIRECTION_TX_RX=12`);

export function initUsart(board: Board, name: string, baud: number | undefined, mode: number | undefined): void {
  board.serial.setBaud(baud ?? 0, name);
  modify(board, `${name}->CR1`, RE | TE, mode || RE | TE);
}

export function hasFlag(board: Board, name: string, mask: number): boolean {
  return (read(board, `${name}->SR`, mask) & mask) !== 0;
}

export function isEnabled({ registers }: Board, name: string, mask: number): boolean {
  return registers.has({ register: `${name}->CR1`, mask });
}

const usart = blockArgument(isUsart);

/** LL's functions that have a flag in their name. */
export function usartFunction(name: string): Builtin | undefined {
  const [, verb, flag] = /^LL_(?:US|LPU)ART_([A-Za-z]+)_(IDLE|RXNE|TC|TXE)(?:_[RT]XFN[EF])?$/.exec(name) ?? [];
  if (verb === undefined) return undefined;
  const mask = entryOf(FLAGS, flag)!;
  const functions = {
    EnableIT: changing(usart, (board, block) => switchBits(board, `${block}->CR1`, mask, true)),
    DisableIT: changing(usart, (board, block) => switchBits(board, `${block}->CR1`, mask, false)),
    IsEnabledIT: reading(usart, (board, block) => isEnabled(board, block, mask)),
    IsActiveFlag: reading(usart, (board, block) => hasFlag(board, block, mask)),
    ClearFlag: changing(usart, (board, block) => usartOf(board, block).setFlags(board, mask, false)),
  };
  return entryOf(functions, verb);
}

export const USART_FUNCTIONS: Builtins = {
  USART_Init: changing(usart, (board, name, _, call) =>
    initUsart(board, name, call.member(1, 'USART_BaudRate'), call.member(1, 'USART_Mode')),
  ),
  ...each(
    'LL_USART_Init LL_LPUART_Init',
    changing(usart, (board, name, _, call) =>
      initUsart(board, name, call.member(1, 'BaudRate'), call.member(1, 'TransferDirection')),
    ),
  ),
  LL_USART_SetTransferDirection: changing(usart, (board, name, [, mode]) => initUsart(board, name, undefined, mode)),
  LL_USART_EnableDirectionRx: changing(usart, (board, name) => switchBits(board, `${name}->CR1`, RE, true)),
  USART_ITConfig: changing(usart, (board, name, [, mask, state]) => switchBits(board, `${name}->CR1`, mask, state)),
  USART_GetFlagStatus: reading(usart, (board, name, [, mask]) => hasFlag(board, name, mask)),
  USART_GetITStatus: reading(
    usart,
    (board, name, [, mask]) => hasFlag(board, name, mask) && isEnabled(board, name, mask),
  ),
  ...each(
    'USART_ClearFlag USART_ClearITPendingBit',
    changing(usart, (board, name, [, mask]) => usartOf(board, name).setFlags(board, mask & ~FLAGS.TXE, false)),
  ),
  ...each(
    'USART_ReceiveData LL_USART_ReceiveData8 LL_LPUART_ReceiveData8',
    reading(usart, (board, name, _, call) => {
      usartOf(board, name).noteRead(board, call.inputName);
      return usartOf(board, name).hasReceived ? read(board, `${name}->DR`) : call.standIn();
    }),
  ),
  ...each(
    'USART_SendData LL_USART_TransmitData8 LL_LPUART_TransmitData8',
    changing(usart, (board, name, [, byte]) => write(board, `${name}->DR`, byte)),
  ),
};
