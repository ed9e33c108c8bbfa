/**
 * The receive interrupts of the UARTs of the LPC21xx (UM10139), the LPC17xx (UM10360) and the TM4C123, also through TivaWare.
 * Not modelled: the FIFO's trigger level, so each byte interrupts at once; the NVIC's enable bit; the other causes.
 */
import type { Board } from '../../board/board';
import type { BufferedPort } from '../../board/buffered-port';
import { action, constantsOf, type Part, query } from '../../board/part';
import type { RegisterModel } from '../../board/register-map';
import { uartOf } from '../../parts/devices/on-chip/uarts';
import { chipOf } from './device';

/** The bits of an LPC's IER, and the values of its IIR. */
const [RBR_ENABLE, RECEIVED, NONE_PENDING] = [0x01, 0x04, 0x01];
const TIVA = constantsOf('UART_INT_RX=0x10 UART_INT_TX=0x20 UART_INT_RT=0x40 UART_IM_RXIM=0x10 UART_IM_RTIM=0x40');
const TIVA_RECEIVING = TIVA.UART_INT_RX | TIVA.UART_INT_RT;
const HANDLER_NAMES = ['UART#_IRQHandler', 'UART#_Handler'];

function enable(board: Board, port: BufferedPort, causes: number, receiving: number): void {
  port.hasOtherCauses = (causes & ~receiving) !== 0;
  port.setInterrupts(board, (causes & receiving) !== 0);
  if (!port.interrupts || port.hasHandler) return;
  const names = HANDLER_NAMES.map((name) => name.replace('#', port.name.slice('UART'.length)));
  const handler = names.map((name) => board.code.functionNamed(name)).find(Boolean);
  if (handler) port.setHandler(board, { routine: handler.routine, args: [] });
}

function enableRegister(name: string, receiving: number): RegisterModel {
  return {
    size: 4,
    write(board, causes) {
      board.registers.set(name, causes);
      enable(board, uartOf(board, name), causes, receiving);
    },
  };
}

function isPending(board: Board, name: string): boolean {
  const { interrupts, bytes } = uartOf(board, name);
  return interrupts && bytes.length > 0;
}

function registerNamed(name: string): RegisterModel | undefined {
  const register = /^(?:U\d|LPC_UART\d->|UART\d_|UART\d->)(IER|IIR|IM|MIS)(?:_R)?$/.exec(name)?.[1];
  if (register === 'IER') return enableRegister(name, RBR_ENABLE);
  if (register === 'IM') return enableRegister(name, TIVA_RECEIVING);
  if (register === 'IIR') return { value: (board) => (isPending(board, name) ? RECEIVED : NONE_PENDING) };
  return register === 'MIS' ? { value: (board) => (isPending(board, name) ? TIVA.UART_INT_RX : 0) } : undefined;
}

export const UART_INTERRUPTS: Part = {
  isUsedBy: (_, target) => chipOf(target) === 'lpc' || chipOf(target) === 'tiva',
  constants: TIVA,
  registerNamed,
  functions: {
    UARTIntEnable: action('void', (board, [base, causes]) =>
      enable(board, uartOf(board, base), causes, TIVA_RECEIVING),
    ),
    UARTIntRegister: action('void', (board, [base, routine]) =>
      uartOf(board, base).setHandler(board, { routine, args: [] }),
    ),
    UARTIntStatus: query('u32', (board, [base]) => (uartOf(board, base).bytes.length > 0 ? TIVA.UART_INT_RX : 0)),
  },
};
