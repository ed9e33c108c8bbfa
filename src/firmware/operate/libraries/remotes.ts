/** An infrared remote, with a key for each code that the program compares with. */
import type { Board } from '../../../board/board';
import type { Switch } from '../../../board/control';
import type { Expression, TypeName } from '../../../c/ast';
import { remoteOf } from '../../../parts/keys/ir-remote';
import type { Key } from '../../../rig/controls';
import type { Program } from '../../language/program';
import { walk } from '../../language/syntax';
import { constantsComparedWith } from '../../platform/readings/constants';
import { Refusal } from '../finder';

/** The members that hold a code. */
export const CODE_MEMBERS = ['value', 'command', 'decodedRawData'];
const CODE_TYPES = ['decode_results', 'IRData', 'auto'];
/** A repeat gives one of these, and no key does. */
const REPEATS = [0, 0xffffffff];
const LONGEST_LABEL = 12;

interface Code {
  value: number;
  /** The program's constant, or the text that its `case` starts with. */
  name: string | undefined;
}

function spelled(code: number): string {
  return `0x${code.toString(16).toUpperCase()}`;
}

/** As in `case 0xFFA25D: Serial.println("POWER");`. */
function textsOfCases(program: Program): Map<number, string> {
  const texts = new Map<number, string>();
  const bodies = [...program.functions.values()].flat().map(({ declaration }) => declaration.body);
  walk(bodies, (node) => {
    if (node.kind !== 'switch') return;
    node.body.forEach((label, index) => {
      const next = node.body[index + 1];
      if (label.kind !== 'case' || label.value?.kind !== 'integer' || !['return', 'expression'].includes(next?.kind))
        return;
      const code = Number(label.value.value);
      walk(next, (inner) => {
        if (inner.kind !== 'string' || inner.bytes.length > LONGEST_LABEL || code <= 0xff) return;
        texts.set(code, String.fromCharCode(...inner.bytes.map(({ value }) => value)).trim());
      });
    });
  });
  return texts;
}

/** Other structs have a `value` or a `command` too. */
function globalsOfOtherTypes({ tops }: Program): Set<string> {
  const isOther = (type: TypeName): boolean =>
    type.kind === 'record' || (type.kind === 'named' && !CODE_TYPES.includes(type.name));
  const globals = tops.flatMap(({ declarations }) => declarations);
  return new Set(globals.flatMap((each) => (each.kind === 'variable' && isOther(each.type) ? each.name : [])));
}

function findCodes(program: Program): Code[] {
  const codes = new Map<number, Code>();
  const texts = textsOfCases(program);
  const others = globalsOfOtherTypes(program);
  for (const member of CODE_MEMBERS) {
    const isCode = (node: Expression): boolean =>
      node.kind === 'member' && node.name === member && !(node.object.kind === 'name' && others.has(node.object.name));
    for (const { value: written, name } of constantsComparedWith(program, isCode)) {
      const value = written >>> 0;
      const isRepeat = member !== 'command' && REPEATS.includes(value);
      if (!isRepeat && !codes.has(value)) codes.set(value, { value, name: name || texts.get(value) || undefined });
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

/** Whether a variable of that name is one that the older API decodes into. */
export function holdsResults({ tops }: Program, name: string): boolean {
  const declared = tops.flatMap(({ declarations }) => declarations);
  walk([...declared], (node) => node.kind === 'declarations' && declared.push(...node.declarations));
  return declared.some(
    (each) =>
      each.kind === 'variable' &&
      each.name === name &&
      each.type.kind === 'named' &&
      each.type.name === 'decode_results',
  );
}

class RemoteKey implements Switch {
  readonly id = 'remote';
  /** The receiver keeps what was sent, and never hears of a release. So neither has to wait for a read. */
  private isSent = false;

  constructor(private readonly code: number) {}

  isReadBy(board: Board, source: object): boolean {
    return source === remoteOf(board);
  }

  isOnInterrupt(board: Board): boolean {
    return this.isSent || remoteOf(board).isListening;
  }

  move(board: Board, isDown: boolean): void {
    this.isSent = true;
    if (isDown) remoteOf(board).press(board, this.code);
    else remoteOf(board).release(board);
  }
}

export function remoteSwitch(name: string, code: number | string | undefined): Switch {
  if (typeof code !== 'number' || !Number.isInteger(code) || code < 0 || code > 0xffffffff)
    throw new Refusal(`A key of a remote is a code of up to 32 bits. Write: press ${name}=0x45`);
  return new RemoteKey(code);
}
