/**
 * What the UARTs of all PICs share: a receive buffer, and the time that sending takes. Overruns are not modelled, since
 * code runs slower here than on the chip, and nor is the second byte that a transmitter can hold.
 */
import type { Board } from '../../board/board';
import type { Call } from '../../board/call';
import type { RegisterModel } from '../../board/register-map';

function newBuffer(): number[] {
  return [];
}

/** The bytes that have arrived and were not read yet. */
export function receivedBytes(board: Board): number[] {
  return board.stateOf(newBuffer);
}

export function keepReceived(board: Board, byte: number): void {
  receivedBytes(board).push(byte);
  // A handler may wait for a whole line.
  const handler = board.interrupts.running;
  if (handler?.state === 'idle') board.tasks.makeReady(handler);
}

/** The register that gives received bytes. While there is none, it is an input that the user can set. */
export function receiveRegister(name: string, size: 1 | 2, take: (board: Board) => void): RegisterModel {
  return {
    size,
    value: (board) => receivedBytes(board).at(0) ?? board.registers.get(name),
    onRead(board) {
      const byte = receivedBytes(board).at(0);
      if (byte === undefined) board.inputs.read(board.inputs.get(name, 0, 'hardware'), board.origin);
      else {
        board.registers.set(name, byte);
        take(board);
      }
    },
  };
}

/** A library's test for a received byte, which stays an input that the user can set. */
export function hasReceived(board: Board, call: Call): number {
  return receivedBytes(board).length > 0 ? 1 : call.standIn();
}

export function isSending(board: Board): boolean {
  return board.now < board.serial.sentNs;
}

/** A byte that is written while another is still waiting takes its place. */
export function sendByte(board: Board): void {
  const { serial } = board;
  if (serial.sentNs - board.now <= serial.byteNs) serial.transmit();
}

/** The program has looked at a bit that rises when sending ends. */
export function awaitSent(board: Board): void {
  if (isSending(board)) board.awaitTime(board.serial.sentNs);
}
