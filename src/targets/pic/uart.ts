/**
 * What the UARTs of all PICs share: a receive buffer, and the time that sending takes. The second byte that a
 * transmitter can hold is not modelled.
 */
import type { Board } from '../../board/board';
import type { RegisterModel } from '../../board/register-map';

function newBuffer(): number[] {
  return [];
}

/** The bytes that have arrived and were not read yet. */
export function receivedBytes(board: Board): number[] {
  return board.stateOf(newBuffer);
}

/** The register that gives received bytes. While there is none, it is an input that the user can set. */
export function receiveRegister(
  name: string,
  size: 1 | 2,
  noteRead: (board: Board, standIn: string) => void,
  take: (board: Board) => void,
): RegisterModel {
  return {
    size,
    value: (board) => receivedBytes(board).at(0) ?? board.registers.get(name),
    onRead(board) {
      noteRead(board, name);
      const byte = receivedBytes(board).at(0);
      if (byte === undefined) board.inputs.read(board.inputs.get(name, 0, 'hardware'), board.origin);
      else {
        board.registers.set(name, byte);
        take(board);
      }
    },
  };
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
