/** An infrared remote, with a key for each code that the program compares with. */
import type { Board } from '../../../board/board';
import type { Switch } from '../../../board/control';
import type { Expression } from '../../../c/ast';
import { remoteOf } from '../../../parts/keys/ir-remote';
import type { Key } from '../../../rig/controls';
import type { Program } from '../../language/program';
import { constantsComparedWith } from '../../platform/readings/constants';
import { Refusal } from '../finder';

/** The members that hold a code. */
export const CODE_MEMBERS = ['value', 'command', 'decodedRawData'];
/** A repeat gives one of these, and no key does. */
const REPEATS = [0, 0xffffffff];

interface Code {
  value: number;
  name: string | undefined;
}

function spelled(code: number): string {
  return `0x${code.toString(16).toUpperCase()}`;
}

function findCodes(program: Program): Code[] {
  const codes = new Map<number, Code>();
  for (const member of CODE_MEMBERS) {
    const isCode = (node: Expression): boolean => node.kind === 'member' && node.name === member;
    for (const { value: written, name } of constantsComparedWith(program, isCode)) {
      const value = written >>> 0;
      const isRepeat = member !== 'command' && REPEATS.includes(value);
      if (!isRepeat && !codes.has(value)) codes.set(value, { value, name });
    }
  }
  return [...codes.values()];
}

export function remoteKeys(program: Program, name: string): Key[] {
  return program
    .untilEdit(findCodes)
    .map((code) => ({ label: code.name ?? spelled(code.value), control: `${name}=${spelled(code.value)}` }));
}

export function codeCalled(program: Program, wanted: string): number | undefined {
  return program.untilEdit(findCodes).find(({ name }) => name === wanted)?.value;
}

export function remoteSwitch(board: Board, name: string, code: number | string | undefined): Switch {
  if (typeof code !== 'number' || !Number.isInteger(code) || code < 0 || code > 0xffffffff)
    throw new Refusal(`A key of a remote is a code of up to 32 bits. Write: press ${name}=0x45`);
  const remote = remoteOf(board);
  return {
    id: remote.id,
    isReadBy: (_, source) => source === remote,
    isOnInterrupt: () => remote.isListening,
    move: (_, isDown) => (isDown ? remote.press(board, code) : remote.release(board)),
  };
}
