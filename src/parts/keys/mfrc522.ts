/**
 * Miguel Balboa's MFRC522 library, from its MFRC522.cpp, with a MIFARE Classic 1K card. As ISO 14443-3 has it, a card that
 * is not halted answers every second request. Not modelled: what a card stores, its keys, and the reader's registers.
 */
import type { Board } from '../../board/board';
import type { Call } from '../../board/call';
import { constantsOf, each, type Layout, type Part } from '../../board/part';
import { MS } from '../../text/units';
import {
  asking,
  giving,
  libraryClass,
  libraryFunctions,
  type Methods,
  NO_EFFECT,
  stateless,
  SUCCEEDS,
} from '../library/methods';
import { fit, Fitting } from './fittings';
import { poll, result, stir } from './results';

export const LONGEST_UID = 10;
const UID: Layout = {
  name: 'Uid',
  size: 12,
  offsets: { size: 0, uidByte: 1, sak: 11 },
  lengths: { uidByte: LONGEST_UID },
  types: { size: 'u8', uidByte: 'u8', sak: 'u8' },
};
const CLASSIC_1K = { sak: 0x08, type: 4, name: 'MIFARE 1KB' };
/** How long the reader waits for an answer that does not come. */
const TIMEOUT_NS = 25 * MS;

/** What lies on a reader. A card can be put there before the program has set the reader up. */
export class Field {
  uid: readonly number[] | undefined = undefined;
  state: 'idle' | 'ready' | 'active' | 'halted' = 'idle';

  put(uid: readonly number[] | undefined): void {
    this.uid = uid;
    this.state = 'idle';
  }
}

function newFields(): Map<string, Field> {
  return new Map();
}

export function fieldOf(board: Board, id: string): Field {
  const fields = board.stateOf(newFields);
  if (!fields.has(id)) fields.set(id, new Field());
  return fields.get(id)!;
}

export class CardReader extends Fitting {
  readonly fitting = this;
  /** The public member: its address. */
  uid = 0;

  constructor(
    id: string,
    readonly field: Field,
  ) {
    super(id);
  }

  request(board: Board): boolean {
    const { field } = this;
    board.hand?.noteRead(field);
    if (!field.uid || field.state === 'halted') return false;
    const answers = field.state === 'idle';
    field.state = answers ? 'ready' : 'idle';
    if (!answers) board.now += TIMEOUT_NS;
    stir(board);
    return answers;
  }

  select(board: Board): boolean {
    const { field } = this;
    if (!field.uid || field.state !== 'ready') return false;
    field.state = 'active';
    board.memory.writeBytes(this.uid, [field.uid.length, ...field.uid]);
    board.memory.writeBytes(this.uid + UID.offsets.sak, [CLASSIC_1K.sak]);
    stir(board);
    return true;
  }
}

function newUnwired(): { count: number } {
  return { count: 0 };
}

/** A reader is known by its select pin. One that gets that later, as in an array, goes by its turn. */
function create(board: Board, [select]: readonly number[], call: Call): CardReader {
  const id = select === undefined ? `reader ${board.stateOf(newUnwired).count++}` : `reader on ${select}`;
  const reader = fit(board, new CardReader(id, fieldOf(board, id)), undefined, call);
  reader.owner = reader;
  reader.uid ||= board.memory.allocate(UID.size);
  return reader;
}

const TYPE_METHODS: Methods<object> = {
  PICC_GetType: asking('u8', (_, __, [sak]) => (sak === CLASSIC_1K.sak ? CLASSIC_1K.type : 0)),
  PICC_GetTypeName: giving('text', (_, [type]) => (type === CLASSIC_1K.type ? CLASSIC_1K.name : 'Unknown type')),
};

const METHODS: Methods<CardReader> = {
  ...TYPE_METHODS,
  ...each('PCD_Init PCD_StopCrypto1 PCD_DumpVersionToSerial PICC_DumpDetailsToSerial', NO_EFFECT),
  PCD_PerformSelfTest: SUCCEEDS,
  PICC_IsNewCardPresent: result('bool', (reader, board) => reader.request(board)),
  PICC_ReadCardSerial: result('bool', (reader, board) => reader.select(board)),
  ...each(
    'PICC_HaltA PICC_DumpToSerial',
    poll<CardReader>((_, { field }) => {
      if (field.state === 'active') field.state = 'halted';
    }),
  ),
};

export const MFRC522: Part = {
  constants: constantsOf(`MFRC522::PICC_TYPE_UNKNOWN=0 MFRC522::PICC_TYPE_MIFARE_MINI=3 MFRC522::PICC_TYPE_MIFARE_1K=4
    MFRC522::PICC_TYPE_MIFARE_4K=5 MFRC522::PICC_TYPE_MIFARE_UL=6`),
  layouts: { 'MFRC522::Uid': UID },
  functions: libraryFunctions('MFRC522::', stateless, TYPE_METHODS),
  classes: [
    libraryClass('MFRC522', create, METHODS, { fields: ['uid'], fieldTypes: { uid: { layout: 'MFRC522::Uid' } } }),
  ],
};
