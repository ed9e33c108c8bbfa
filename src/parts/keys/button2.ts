/**
 * Lennart Hennigs' Button2, from its Button2.cpp.
 * Not modelled: `setButtonStateFunction`, and the calls that wait for a click.
 */
import type { Board } from '../../board/board';
import type { Call } from '../../board/call';
import { constantsOf, type Method, type Part } from '../../board/part';
import { asking, getter, giving, includes, libraryClass, method, type Methods } from '../library/methods';
import { fitButton, levelOf, type PushButton, readsDown, restAt } from './push-button';
import { hasCome, millisOf, poll, result, setter, stir } from './results';

const TYPES = constantsOf('single_click=0 double_click=1 triple_click=2 long_click=3 empty=4');
const TYPE_NAMES = ['single click', 'double click', 'triple click', 'long click'];
const HANDLERS = [
  'Changed',
  'Pressed',
  'Released',
  'Tap',
  'Click',
  'DoubleClick',
  'TripleClick',
  'LongClick',
  'LongClickDetected',
] as const;
const HANDLE_SIZE = 4;
const VIRTUAL_PIN = 254;

type Handler = (typeof HANDLERS)[number];

class Button2 {
  fitting: PushButton | undefined = undefined;
  isActiveHigh = false;
  debounceMs = 50;
  longMs = 200;
  doubleMs = 300;
  /** How often a long click is told again; 0 is at the time of one. Undefined if it is told once. */
  againMs: number | undefined = undefined;
  readonly handlers = new Map<Handler, number>();
  isDown = false;
  downForMs = 0;
  longClicks = 0;
  /** What the last clicks came to, and whether the program has yet to read that. */
  last = { type: TYPES.empty, count: 0, isNew: false };
  private clicks = 0;
  private downMs = 0;
  private isCounted = false;
  private isLong = false;
  private address = 0;

  constructor(public id: number) {}

  begin(board: Board, [number, , activeLow = 1]: readonly number[], call: Call): this {
    const pin = (this.fitting = fitButton(board, number === VIRTUAL_PIN ? undefined : number, this, call))?.pin;
    this.isActiveHigh = activeLow === 0;
    if (pin) restAt(board, pin, !this.isActiveHigh);
    this.isDown = pin !== undefined && levelOf(board, pin) === this.isActiveHigh;
    return this;
  }

  loop(board: Board, call: Call): void {
    const wasDown = this.isDown;
    this.isDown = readsDown(board, this.fitting, this.isActiveHigh);
    if (this.isDown !== wasDown) stir(board);
    if (this.isDown && wasDown) this.goOnPressing(board, call);
    else if (this.isDown) Object.assign(this, { downMs: millisOf(board), isCounted: false });
    else if (wasDown) this.release(board, call);
    else if (this.clicks > 0 && hasCome(board, this.downMs + this.doubleMs + 1)) this.report(board, call);
  }

  forget(): void {
    this.last = { type: TYPES.empty, count: 0, isNew: false };
    Object.assign(this, { clicks: 0, longClicks: 0, isLong: false });
  }

  private goOnPressing(board: Board, call: Call): void {
    if (!this.isCounted && hasCome(board, this.downMs + this.debounceMs)) {
      this.isCounted = true;
      if (this.clicks++ === 0) this.longClicks = 0;
      this.tell(board, call, 'Changed', 'Pressed');
    }
    const { againMs, longMs, longClicks } = this;
    if (this.clicks !== 1 || !this.handlers.has('LongClickDetected') || (longClicks > 0 && againMs === undefined))
      return;
    if (!hasCome(board, this.downMs + longMs + longClicks * (againMs || longMs))) return;
    this.last = { ...this.last, type: TYPES.long_click, count: 1 };
    this.longClicks++;
    this.tell(board, call, 'LongClickDetected');
  }

  private release(board: Board, call: Call): void {
    this.downForMs = millisOf(board) - this.downMs;
    if (this.downForMs < this.debounceMs) return;
    this.isLong ||= this.downForMs >= this.longMs;
    this.tell(board, call, 'Changed', 'Released', 'Tap');
  }

  private report(board: Board, call: Call): void {
    const { clicks } = this;
    const type = clicks === 1 && this.isLong ? TYPES.long_click : Math.min(clicks - 1, TYPES.triple_click);
    Object.assign(this, { last: { type, count: clicks, isNew: true }, clicks: 0, isLong: false });
    this.tell(board, call, (['Click', 'DoubleClick', 'TripleClick', 'LongClick'] as const)[type]);
  }

  private tell(board: Board, call: Call, ...handlers: Handler[]): void {
    this.address ||= addressHolding(board, call.handleOf({ create }, this));
    for (const handler of handlers) board.callBack(this.handlers.get(handler) ?? 0, [this.address]);
    stir(board);
  }
}

/** A handler gets its button by reference, and may compare the address with that of a global. */
function addressHolding({ memory }: Board, handle: number): number {
  for (const { from, to } of memory.data) {
    for (let at = from; at + HANDLE_SIZE <= to; at++) if (memory.readNumber(at, HANDLE_SIZE) === handle) return at;
  }
  const address = memory.allocate(HANDLE_SIZE);
  memory.writeNumber(address, HANDLE_SIZE, handle);
  return address;
}

function newIds(): { next: number } {
  return { next: 0 };
}

function create(board: Board, args: readonly number[], call: Call): Button2 {
  return new Button2(board.stateOf(newIds).next++).begin(board, args, call);
}

function attaching(handler: Handler): [string, Method<Button2>] {
  return [`set${handler}Handler`, setter(({ handlers }, routine) => handlers.set(handler, routine))];
}

const METHODS: Methods<Button2> = {
  ...Object.fromEntries(HANDLERS.map(attaching)),
  begin: method('void', (board, button, args, call) => void button.begin(board, args, call)),
  loop: poll((board, button, _, call) => button.loop(board, call)),
  setDebounceTime: setter((button, ms) => (button.debounceMs = ms)),
  setLongClickTime: setter((button, ms) => (button.longMs = ms)),
  setDoubleClickTime: setter((button, ms) => (button.doubleMs = ms)),
  setLongClickDetectedRetriggerable: method('void', (_, button, [isOn, ms = 0]) => {
    button.againMs = isOn ? ms : undefined;
  }),
  setID: setter((button, id) => (button.id = id)),
  getID: getter('int', ({ id }) => id),
  getPin: getter('u8', ({ fitting }) => fitting?.number ?? 0xff),
  getDebounceTime: getter('size', ({ debounceMs }) => debounceMs),
  getLongClickTime: getter('size', ({ longMs }) => longMs),
  getDoubleClickTime: getter('size', ({ doubleMs }) => doubleMs),
  'operator==': asking('bool', (_, button, __, call) => call.object(0) === button),
  isPressed: result('bool', ({ isDown }) => isDown),
  isPressedRaw: result('bool', ({ fitting, isActiveHigh }, board) => readsDown(board, fitting, isActiveHigh)),
  wasPressed: result('bool', ({ last }) => last.isNew),
  wasPressedFor: getter('size', ({ downForMs }) => downForMs),
  getNumberOfClicks: getter('u8', ({ last }) => last.count),
  getLongClickCount: getter('u16', ({ longClicks }) => longClicks),
  getType: getter('int', ({ last }) => last.type),
  read: result('int', (button, board, [keeps = 0]) => {
    const { type } = button.last;
    if (keeps === 0 && type !== TYPES.empty) {
      button.forget();
      stir(board);
    }
    return type;
  }),
  resetPressedState: setter((button) => button.forget()),
  clickToString: giving('text', (_, [type]) => TYPE_NAMES[type] ?? 'none'),
};

export const BUTTON_2: Part = {
  isUsedBy: (program) => includes(program, 'button2.h'),
  constants: TYPES,
  classes: [libraryClass('Button2', create, METHODS)],
};
