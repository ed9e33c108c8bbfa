/** The makings of an Arduino display class. All share LiquidCrystal's methods, and differ in their traits. */
import type { Board } from '../../board/board';
import type { Call } from '../../board/call';
import { each, entryOf, type LibraryClass, type Method } from '../../board/part';
import {
  CLEAR_DISPLAY,
  CURSOR_SHIFT,
  DISPLAY,
  DISPLAY_CONTROL,
  ENTRY,
  ENTRY_MODE,
  RETURN_HOME,
  SHIFT,
} from '../../chip/instructions';
import type { Cause } from '../../rig/cause';
import { SECOND } from '../../text/units';
import { LibraryModel, type Traits } from './model';

export interface DisplayObject {
  model: LibraryModel;
  /** The size that the constructor was given. */
  size: [number, number] | undefined;
  isClaimed: boolean;
}

export interface DisplayLibrary {
  isNamed(className: string): boolean;
  /** What a constructor with so many arguments makes. */
  traitsOf(className: string, argumentCount: number): Omit<Traits, 'library'>;
  /** Which of the constructor's arguments may be the columns, with the rows after it. By default the second. */
  sizeAt?(className: string, argumentCount: number): number;
  /** Whether that constructor already sets the display up, as one row of 16. */
  beginsAtOnce?(className: string, argumentCount: number): boolean;
  onCreate?(board: Board, args: readonly number[]): void;
}

export function displayClass(library: DisplayLibrary): LibraryClass<DisplayObject> {
  return {
    isDisplay: true,
    isNamed: library.isNamed,
    methodNamed: (name) => entryOf(METHODS, name) ?? UNKNOWN_METHOD,
    create(board, args, { name, place }) {
      const model = new LibraryModel(board, { library: name, ...library.traitsOf(name, args.length) });
      library.onCreate?.(board, args);
      const sizeAt = library.sizeAt?.(name, args.length) ?? 1;
      const hasSize = args.length <= 4 && args[sizeAt] >= 8 && args[sizeAt + 1] <= 4;
      const object: DisplayObject = { model, size: undefined, isClaimed: false };
      if (hasSize) object.size = [model.columns, model.rows] = [args[sizeAt], args[sizeAt + 1]];
      if (library.beginsAtOnce?.(name, args.length))
        use(board, object).begin(16, 1, false, { site: place.site('library') });
      return object;
    },
  };
}

function newClaims(): { count: number } {
  return { count: 0 };
}

/** The first display that is used is the one shown. A second is the lower half of a 40x4. */
export function claim(board: Board, model: LibraryModel): void {
  const { display } = board;
  if (board.stateOf(newClaims).count++ === 0) {
    display.found = { how: `the ${model.traits.library} library`, bus: model.traits.bus };
    model.chip = 0;
  } else if (display.setup.module.controllers === 2) model.chip = 1;
  else board.notes.add('The program has more than one display; the first that it uses is shown.');
}

function use(board: Board, object: DisplayObject): LibraryModel {
  if (!object.isClaimed) claim(board, object.model);
  object.isClaimed = true;
  return object.model;
}

/** Sends text that came from one of the call's arguments. */
export function printOn(model: LibraryModel, call: Call, index: number, text: string): void {
  const causes = call.causesOf(index, text);
  for (let at = 0; at < text.length; at++) model.write(text.charCodeAt(at), causes[at]);
}

type Run = (model: LibraryModel, args: readonly number[], cause: Cause, call: Call, board: Board) => number | void;

function method(run: Run): Method<DisplayObject> {
  return {
    returns: 'int',
    run: (board, object, args, call) =>
      run(use(board, object), args, { site: call.place.site('library') }, call, board),
  };
}

function flag(register: 'control' | 'mode', bit: number, on: boolean): Method<DisplayObject> {
  return method((model, _, cause) => {
    model[register] = on ? model[register] | bit : model[register] & ~bit;
    model.command((register === 'control' ? DISPLAY_CONTROL : ENTRY_MODE) | model[register], cause);
  });
}

function shift(fields: number): Method<DisplayObject> {
  return method((model, _, cause) => model.command(CURSOR_SHIFT | fields, cause));
}

function colorOf(levels: readonly number[]): string {
  return `#${[0, 1, 2].map((index) => (levels[index] & 0xff).toString(16).padStart(2, '0')).join('')}`;
}

const print = method((model, _, cause, call) => {
  const text = call.printed();
  const lineEnd = call.name === 'println' ? '\r\n' : '';
  printOn(model, call, 0, text);
  for (const character of lineEnd) model.write(character.charCodeAt(0), { ...cause, character });
  return text.length + lineEnd.length;
});

const command = method((model, [value], cause, call) => {
  // Only hd44780 waits for a Clear or Home that the sketch sends by itself.
  if (model.traits.restoresAddress && value < 4) model.longCommand(value, cause);
  else model.command(value, { site: call.place.site('raw') });
});

function begin(board: Board, object: DisplayObject, args: readonly number[], call: Call): number {
  const model = use(board, object);
  const { display } = board;
  const { traits } = model;
  const cause = { site: call.place.site('library') };
  const isOriginal = traits.rows === 'fixed';
  const isToldSize = args.length >= 2 && (call.name === 'begin' || !object.size);
  const [columns, rows] = isToldSize ? args : (object.size ?? [16, 2]);
  // The fork whose begin() takes no size turns the backlight on.
  const lights = !traits.startsDark || (call.name === 'begin' && args.length === 0);
  model.setLight(lights || (display.recorder.light.on && display.activity > 0));
  if (isOriginal) board.now += SECOND;
  model.begin(columns, rows, args[2] > 0, cause);
  if (isOriginal) model.longCommand(RETURN_HOME, cause);
  // A constructor that was told the size knows better than a begin() that does not use it.
  const size = isOriginal && object.size && object.size[1] > rows ? object.size : [columns, rows];
  if (model.chip === 0) display.found!.size = { columns: size[0], rows: size[1] };
  return traits.library.startsWith('hd44780') ? 0 : 1;
}

const UNKNOWN_METHOD = method((model, _, __, call, board) =>
  board.skip(call.place, `${model.traits.library}'s ${call.name}()`),
);

const METHODS: Record<string, Method<DisplayObject>> = {
  ...each('begin init', { returns: 'int', run: begin } as const),
  ...each('print println printf printstr write', print),
  command,
  ...each(
    'createChar load_custom_character',
    method((model, [slot, rows], cause, _, board) =>
      model.createChar(slot & 0xff, board.memory.readBytes(rows, 8), cause),
    ),
  ),
  clear: method((model, _, cause) => model.longCommand(CLEAR_DISPLAY, cause)),
  home: method((model, _, cause) => model.longCommand(RETURN_HOME, cause)),
  setCursor: method((model, [column, row], cause) => model.setCursor(column & 0xff, row & 0xff, cause)),
  ...each('display on', flag('control', DISPLAY.on, true)),
  ...each('noDisplay off', flag('control', DISPLAY.on, false)),
  ...each('cursor cursor_on', flag('control', DISPLAY.cursor, true)),
  ...each('noCursor cursor_off', flag('control', DISPLAY.cursor, false)),
  ...each('blink blink_on', flag('control', DISPLAY.blink, true)),
  ...each('noBlink blink_off', flag('control', DISPLAY.blink, false)),
  leftToRight: flag('mode', ENTRY.increment, true),
  rightToLeft: flag('mode', ENTRY.increment, false),
  autoscroll: flag('mode', ENTRY.shift, true),
  noAutoscroll: flag('mode', ENTRY.shift, false),
  scrollDisplayLeft: shift(SHIFT.display),
  scrollDisplayRight: shift(SHIFT.display | SHIFT.right),
  moveCursorLeft: shift(0),
  moveCursorRight: shift(SHIFT.right),
  backlight: method((model) => model.setLight(true)),
  noBacklight: method((model) => model.setLight(false)),
  setBacklight: method((model, [level]) => model.setLight(level !== 0)),
  setRGB: method((model, levels) => model.setLight(levels.some(Boolean), colorOf(levels))),
  lineWrap: method((model) => void (model.wraps = true)),
  noLineWrap: method((model) => void (model.wraps = false)),
  ...each(
    'setBacklightPin setContrast setColor setColorAll setColorWhite setPWM blinkLED noBlinkLED setExecTimes flush ' +
      'readButtons status',
    method(() => 0),
  ),
};
