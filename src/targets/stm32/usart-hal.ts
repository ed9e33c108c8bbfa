/**
 * Reception through the HAL's UART calls: blocking, by interrupt and by DMA. Source: `stm32f4xx_hal_uart.c`.
 * Not modelled: the time of sending, errors, half-transfer callbacks, and the handle's state and counts.
 */
import type { Board } from '../../board/board';
import type { Call } from '../../board/call';
import type { Interrupt } from '../../board/interrupts';
import { action, AGAIN, type Builtin, type Builtins, constantsOf, each, type Result, waiting } from '../../board/part';
import { MS, SECOND } from '../../text/units';
import { blockOfHandle, callBack, changing, reading, switchBits } from './access';
import { FLAGS, hasFlag, initUsart, isEnabled, isUsart, RE, type Receiver, usartOf } from './usart';
import { sendOnLine, setUpLine, takeEcho } from './usart-one-wire';
import { connectCallback, handlerFor, presumeEnabled, type Request } from './vectors';

const uart = blockOfHandle(isUsart);

export const UART_HAL_CONSTANTS = constantsOf(
  'HAL_OK=0 HAL_BUSY=2 HAL_TIMEOUT=3 HAL_MAX_DELAY=0xFFFFFFFF hdmatx=0 hdmarx=1',
);
const { HAL_OK, HAL_BUSY, HAL_TIMEOUT, HAL_MAX_DELAY, hdmarx } = UART_HAL_CONSTANTS;
/** `DMA_CIRCULAR`, as adc.ts has it. */
const CIRCULAR = 0x100;
const [COMPLETE, EVENT] = ['HAL_UART_RxCpltCallback', 'HAL_UARTEx_RxEventCallback'];

/** With `direct`, which stands for the missing handler, and with `dma`, the bytes go straight to the buffer. */
type Way = 'blocking' | 'handler' | 'direct' | 'dma';

/** One call's reception. It is the interrupt of its DMA channel too, which is taken to be enabled. */
class Reception implements Receiver, Interrupt {
  count = 0;
  isDone = false;
  routine = 0;
  args: readonly number[] = [];
  private isPending = false;

  constructor(
    private readonly usart: string,
    readonly way: Way,
    private readonly handle: number,
    private readonly buffer: { address: number; size: number },
    readonly endsWhenIdle: boolean,
  ) {}

  get name(): string {
    return `${this.callback}()`;
  }

  get callback(): string {
    return this.endsWhenIdle ? EVENT : COMPLETE;
  }

  get isInBackground(): boolean {
    return !this.isDone && this.way !== 'blocking';
  }

  take(board: Board, byte: number): boolean {
    if (this.isDone || this.way === 'handler') return false;
    this.store(board, byte);
    return true;
  }

  /** Takes the byte that waits in DR, if there is one. */
  fetch(board: Board): void {
    const { registers } = board;
    if (this.isDone || !(registers.get(`${this.usart}->SR`) & FLAGS.RXNE)) return;
    usartOf(board, this.usart).setFlags(board, FLAGS.RXNE, false);
    this.store(board, registers.get(`${this.usart}->DR`));
  }

  onIdle(board: Board): void {
    if (this.way !== 'handler') this.endIfAny(board);
  }

  endIfAny(board: Board): void {
    if (this.endsWhenIdle && this.count > 0 && !this.isDone) this.end(board);
  }

  isDue(): boolean {
    return this.isPending;
  }

  onEnter(board: Board): void {
    this.isPending = false;
    board.interrupts.remove(this);
  }

  private store(board: Board, byte: number): void {
    board.memory.writeNumber(this.buffer.address + this.count++, 1, byte);
    if (this.count >= this.buffer.size) this.end(board);
  }

  private end(board: Board): void {
    const wasPending = this.isPending;
    this.isDone = this.way !== 'dma' || !board.stateOf(newCircular).has(this.usart);
    this.args = [this.handle, this.count];
    if (!this.isDone) this.count %= this.buffer.size;
    this.routine = board.code.functionNamed(this.callback)?.routine ?? 0;
    if (this.way === 'handler') switchBits(board, `${this.usart}->CR1`, FLAGS.RXNE | FLAGS.IDLE, false);
    if (this.way === 'direct') board.registers.set(doneRegister(this.usart), doneBit(this.endsWhenIdle));
    this.isPending = this.way === 'dma' && this.routine !== 0;
    if (this.isPending && !wasPending) board.interrupts.add(this);
    board.interrupts.review();
  }
}

/** The USARTs whose DMA channel starts again at the end of its buffer. */
function newCircular(): Set<string> {
  return new Set();
}

const linkDma = changing(uart, (board, name, [, member], call) => {
  if (member === hdmarx && call.member(2, 'Init.Mode') === CIRCULAR) board.stateOf(newCircular).add(name);
});

/** Where a direct reception flags its end. */
function doneRegister(usart: string): string {
  return `${usart} received`;
}

function doneBit(endsWhenIdle: boolean): number {
  return endsWhenIdle ? 2 : 1;
}

function receptionOf(board: Board, name: string): Reception | undefined {
  return usartOf(board, name).receiver as Reception | undefined;
}

function acknowledge(board: Board, { source, flags }: Request): readonly number[] {
  board.registers.set(flags, 0);
  return receptionOf(board, source)?.args ?? [];
}

/** Undefined while an earlier one is going on. */
function begin(board: Board, name: string, way: Way, args: readonly number[], toIdle: boolean): Reception | undefined {
  if (receptionOf(board, name)?.isDone === false) return undefined;
  const [handle, address, size] = args;
  const reception = new Reception(name, way, handle, { address, size }, toIdle);
  usartOf(board, name).receiver = reception;
  switchBits(board, `${name}->CR1`, RE, true);
  usartOf(board, name).noteRead(board);
  if (way !== 'handler') reception.fetch(board);
  return reception;
}

function receiveByInterrupt(endsWhenIdle: boolean): Builtin {
  return changing(uart, (board, name, args) => {
    const way = handlerFor(board, name) ? 'handler' : 'direct';
    const reception = begin(board, name, way, args, endsWhenIdle);
    if (!reception) return HAL_BUSY;
    const done = doneRegister(name);
    const request = { source: name, flags: done, enables: done, mask: doneBit(endsWhenIdle) };
    connectCallback(board, request, { name: reception.callback, acknowledge });
    if (way === 'direct') return HAL_OK;
    usartOf(board, name).setFlags(board, FLAGS.IDLE, false);
    switchBits(board, `${name}->CR1`, FLAGS.RXNE | (endsWhenIdle ? FLAGS.IDLE : 0), true);
    return HAL_OK;
  });
}

function receiveByDma(endsWhenIdle: boolean): Builtin {
  return changing(uart, (board, name, args) => {
    const reception = begin(board, name, 'dma', args, endsWhenIdle);
    if (!reception) return HAL_BUSY;
    const callback = board.code.functionNamed(reception.callback);
    if (callback) board.interrupts.connected.add(callback.routine);
    return HAL_OK;
  });
}

function receiveBlocking(board: Board, args: readonly number[], call: Call): Result {
  const { task } = board;
  const name = uart(board, args, call);
  const given = call.standIn();
  if (name === undefined || call.isAssumed || !board.mayPause) return given;
  const echo = args[2] === 1 ? takeEcho(board, name) : undefined;
  if (echo !== undefined) {
    board.memory.writeNumber(args[1], 1, echo);
    return HAL_OK;
  }
  if (task.timeoutAtNs === undefined) {
    if (!begin(board, name, 'blocking', args, false)) return HAL_BUSY;
    usartOf(board, name).noteRead(board, call.inputName);
    const ms = args[3] >>> 0;
    task.timeoutAtNs = ms === HAL_MAX_DELAY ? Infinity : board.now + ms * MS;
  }
  // Nobody starts to type into a call that is about to give up.
  if (task.timeoutAtNs - board.now >= SECOND) usartOf(board, name).noteRead(board, call.inputName);
  if (receptionOf(board, name)?.isDone) return HAL_OK;
  if (board.now >= task.timeoutAtNs) {
    usartOf(board, name).receiver = undefined;
    return HAL_TIMEOUT;
  }
  board.tasks.idleUntil(task.timeoutAtNs, `The program waits ${call.place.where} for ${name} to receive.`);
  return AGAIN;
}

function serveInterrupt(board: Board, name: string): void {
  const reception = receptionOf(board, name);
  if (reception?.way !== 'handler' || reception.isDone) return;
  reception.fetch(board);
  if (reception.endsWhenIdle && board.registers.has({ register: `${name}->SR`, mask: FLAGS.IDLE })) {
    usartOf(board, name).setFlags(board, FLAGS.IDLE, false);
    reception.endIfAny(board);
  }
  board.callBack(reception.routine, reception.args);
}

function initialiser(isHalfDuplex: boolean): Builtin {
  return changing(uart, (board, name, [handle], call) => {
    const baud = call.member(0, 'Init.BaudRate');
    initUsart(board, name, baud, call.member(0, 'Init.Mode'));
    setUpLine(board, name, baud ?? 0, isHalfDuplex);
    if (board.code.functionNamed('HAL_UART_MspInit')) callBack(board, 'HAL_UART_MspInit', [handle]);
    else presumeEnabled(board, name);
  });
}

export const UART_HAL_FUNCTIONS: Builtins = {
  HAL_UART_Init: initialiser(false),
  HAL_HalfDuplex_Init: initialiser(true),
  HAL_UART_Transmit: action('int', (board, args, call) => {
    const [name, [, buffer, length]] = [uart(board, args, call), args];
    board.display.noteUnknownDelay();
    if (name && board.memory.holds(buffer, length)) sendOnLine(board, name, board.memory.readBytes(buffer, length));
    return call.isAssumed ? call.standIn() : HAL_OK;
  }),
  HAL_UART_Receive: { ...waiting('int', receiveBlocking), isInput: true },
  HAL_UART_Receive_IT: receiveByInterrupt(false),
  HAL_UARTEx_ReceiveToIdle_IT: receiveByInterrupt(true),
  HAL_UART_Receive_DMA: receiveByDma(false),
  HAL_UARTEx_ReceiveToIdle_DMA: receiveByDma(true),
  HAL_UART_IRQHandler: changing(uart, serveInterrupt),
  ...each(
    'HAL_UART_Abort HAL_UART_AbortReceive HAL_UART_AbortReceive_IT HAL_UART_DMAStop HAL_UART_DeInit',
    changing(uart, (board, name) => {
      usartOf(board, name).receiver = undefined;
      switchBits(board, `${name}->CR1`, FLAGS.RXNE | FLAGS.IDLE, false);
    }),
  ),
  __HAL_LINKDMA: { ...linkDma, byReference: [2] },
  __HAL_UART_ENABLE_IT: changing(uart, (board, name, [, mask]) => switchBits(board, `${name}->CR1`, mask, true)),
  __HAL_UART_DISABLE_IT: changing(uart, (board, name, [, mask]) => switchBits(board, `${name}->CR1`, mask, false)),
  __HAL_UART_GET_FLAG: reading(uart, (board, name, [, mask]) => hasFlag(board, name, mask)),
  __HAL_UART_GET_IT_SOURCE: reading(uart, (board, name, [, mask]) => isEnabled(board, name, mask)),
  __HAL_UART_CLEAR_FLAG: changing(uart, (board, name, [, mask]) => usartOf(board, name).setFlags(board, mask, false)),
  __HAL_UART_CLEAR_IDLEFLAG: changing(uart, (board, name) => usartOf(board, name).setFlags(board, FLAGS.IDLE, false)),
};
