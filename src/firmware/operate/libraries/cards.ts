/** The cards for a reader: those whose UIDs stand in the program, and one that it does not know. */
import type { Board } from '../../../board/board';
import type { Switch } from '../../../board/control';
import type { Expression, TopLevel, TranslationUnit } from '../../../c/ast';
import { type CardReader, fieldOf } from '../../../parts/keys/mfrc522';
import type { Key } from '../../../rig/controls';
import { type Syntax, walk } from '../../language/syntax';
import { Refusal } from '../finder';

const UID_LENGTHS = [4, 7, 10];
const MOST_CARDS = 12;
const UNKNOWN_UID = [0x5a, 0x17, 0xc3, 0x9e];
const HEX_BYTES = /^[\da-f]{2}(?:[ :-]?[\da-f]{2})+$/i;
const DECIMAL_BYTES = /^\d{1,3}(?:[ ,:-]+\d{1,3})+$/;

type Uid = readonly number[];

interface Card {
  uid: Uid;
  /** The variable that holds it. */
  name: string | undefined;
}

function spelled(uid: Uid): string {
  return uid.map((byte) => byte.toString(16).toUpperCase().padStart(2, '0')).join(' ');
}

function checked(bytes: Uid): Uid | undefined {
  return UID_LENGTHS.includes(bytes.length) && bytes.every((byte) => byte >= 0 && byte <= 0xff) ? bytes : undefined;
}

/** In hexadecimal, unless it can only be decimal. */
function uidInText(written: string): Uid | undefined {
  const text = written.trim();
  if (HEX_BYTES.test(text)) return checked(text.match(/[\da-f]{2}/gi)!.map((pair) => parseInt(pair, 16)));
  return DECIMAL_BYTES.test(text) ? checked(text.split(/\D+/).map(Number)) : undefined;
}

/** The first byte is the highest. */
function uidInNumber(value: number): Uid | undefined {
  if (!Number.isSafeInteger(value) || value < 0) return undefined;
  return uidInText(value.toString(16).padStart(value > 0xffffffff ? 14 : 8, '0'));
}

function numberIn(node: Expression): number {
  return node.kind === 'integer' ? Number(node.value) : NaN;
}

/** A list of pins or an IP address has four bytes too, and a text such as "00000000" eight digits. */
function looksRandom(uid: Uid): boolean {
  const isAddress = (uid[0] === 192 && uid[1] === 168) || (uid[0] === 255 && uid[1] === 255);
  return new Set(uid).size >= 3 && Math.max(...uid) >= 0x40 && !isAddress;
}

function uidIn(node: Syntax): Uid | undefined {
  let uid: Uid | undefined;
  if (node.kind === 'string')
    uid = uidInText(String.fromCharCode(...node.bytes.slice(0, 50).map(({ value }) => value)));
  if (node.kind === 'list') uid = checked(node.items.map(({ value }) => numberIn(value)));
  if (node.kind === 'binary' && node.operator === '==' && numberIn(node.right) > 0xffffff)
    uid = uidInNumber(numberIn(node.right));
  return uid && looksRandom(uid) ? uid : undefined;
}

/** As in `rfid.uid.uidByte[2] == 0xBE`. */
function byteTestedIn(node: Syntax): { index: number; value: number } | undefined {
  if (node.kind !== 'binary' || !['==', '!='].includes(node.operator) || node.left.kind !== 'index') return undefined;
  const { array, index } = node.left;
  if (array.kind !== 'member' || array.name !== 'uidByte') return undefined;
  return { index: numberIn(index), value: numberIn(node.right) };
}

function findCards({ declarations }: TopLevel): Card[] {
  const cards: Card[] = [];
  const tested: number[][] = [];
  for (const declaration of declarations) {
    const variable = declaration.kind === 'variable' ? declaration : undefined;
    walk(declaration, (node) => {
      const [uid, byte] = [uidIn(node), byteTestedIn(node)];
      if (uid) cards.push({ uid, name: variable?.initializer === node ? variable.name : undefined });
      if (byte?.index === 0) tested.push([]);
      if (byte && byte.index === tested.at(-1)?.length) tested.at(-1)!.push(byte.value);
    });
  }
  return [...cards, ...tested.filter(checked).map((uid) => ({ uid, name: undefined }))];
}

/** A declaration's tree outlives the edits of others. */
const cardsByDeclaration = new WeakMap<TopLevel, Card[]>();

function cardsIn(top: TopLevel): Card[] {
  if (!cardsByDeclaration.has(top)) cardsByDeclaration.set(top, findCards(top));
  return cardsByDeclaration.get(top)!;
}

export function cardKeys(units: readonly TranslationUnit[], name: string): Key[] {
  const labels = new Map<string, string>();
  for (const card of units.flatMap(({ items }) => items.flatMap(cardsIn))) {
    const uid = spelled(card.uid);
    if (!labels.has(uid) && labels.size < MOST_CARDS) labels.set(uid, card.name ?? uid);
  }
  if (!labels.has(spelled(UNKNOWN_UID))) labels.set(spelled(UNKNOWN_UID), 'Unknown card');
  return [...labels].map(([uid, label]) => ({ label, control: `${name}="${uid}"` }));
}

class HeldCard implements Switch {
  /** `id` is the reader's. */
  constructor(
    readonly id: string,
    private readonly uid: Uid,
  ) {}

  isReadBy(board: Board, source: object): boolean {
    return source === fieldOf(board, this.id);
  }

  move(board: Board, isDown: boolean): void {
    fieldOf(board, this.id).put(isDown ? this.uid : undefined);
  }
}

/** Without a UID, it is the unknown card. */
export function cardSwitch(name: string, { id }: CardReader, value: number | string | undefined): Switch {
  const given = typeof value === 'string' ? uidInText(value) : uidInNumber(value ?? NaN);
  const uid = value === undefined ? UNKNOWN_UID : given;
  if (!uid) throw new Refusal(`A card's UID has 4, 7 or 10 bytes. Write: press ${name}="DE AD BE EF"`);
  return new HeldCard(id, uid);
}
