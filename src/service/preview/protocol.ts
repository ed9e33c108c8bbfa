/** What the preview panel and the editor say to each other. The page says "ready"; the editor answers with state. */
import type { ChipState } from '../../chip/state';
import type { Light } from '../../module/drawing/palette';
import type { Dots } from '../../module/drawing/dots';
import type { Screen } from '../../module/screen';
import type { Control, Outcome } from '../../rig/controls';
import type { AssumedInput } from '../../rig/reading';
import type { Setup } from '../../rig/settings';
import type { Moment } from '../../rig/trace';
import {
  type Checked,
  having,
  isBoolean,
  isObject,
  isText,
  listOf,
  matching,
  numberIn,
  oneOf,
  optional,
  tableOf,
  tagged,
  wholeUpTo,
} from './checks';
import { isLiveState, LIVE_PAGE_MESSAGES, type LiveHostMessage } from './live-protocol';

/** What the timeline counts. */
export const UNITS = ['instruction', 'frame', 'pass'] as const;
export type Unit = (typeof UNITS)[number];

export const LOG_PAGE_ROWS = 64;
export const LOG_ROWS_IN_SIGHT = 9;
/** The most screens in one film. */
export const FILM_SHOTS = 125;

const isIndex = wholeUpTo();
const isTime = numberIn(0, Number.MAX_SAFE_INTEGER);
export const isColor = matching(/^#[0-9a-f]{6}$/);
export const isContrast = numberIn(0, 1);
const isMacroName = matching(/^[A-Za-z_]\w*$/);
const isMacroValue = matching(/^.{0,200}$/);
const isOneLine = matching(/^.+$/);
const NUMBER =
  /^(?:[-+]?(?:\d{1,20}(?:\.\d*)?|\.\d+)(?:e[-+]?\d\d?)?|0x[\da-f]{1,16}|0b[01]{1,64}|true|false|high|low)$/i;
const QUOTED = /^(?:'[!-~]'|"(?:[^"\\\r\n]|\\.){0,200}")$/;

/** What `@lcd assume` takes, but for text that would end the comment that it is saved in, or start another. */
export function isInputValue(value: unknown): value is string {
  return isText(value) && (NUMBER.test(value) || QUOTED.test(value)) && !/\*\/|\s\/\//.test(value);
}

/** A point of the run, in terms that still mean something after an edit. */
const isPlace = tagged({
  default: {},
  splash: {},
  /** The screen that one action leads to. */
  action: { index: isIndex },
  caret: {},
  stop: { unit: oneOf(UNITS), index: isIndex },
  time: { timeNs: isTime },
});
export type Place = Checked<typeof isPlace>;

export const isRequest = having({ place: isPlace, strict: isBoolean, inspect: isBoolean });
export type Request = Checked<typeof isRequest>;

/** What the editor needs to show the same again after a reload. The page keeps it. */
const isSubject = having({
  uri: isText,
  entry: optional(isText),
  assume: tableOf(isInputValue),
  board: optional(isText),
  environment: optional(isText),
  define: optional(tableOf(isMacroValue)),
  scenario: optional(isText),
  /** What the user did, after the scenario if there is one, as `--do` takes it. */
  actions: optional(isText),
});
export type Subject = Checked<typeof isSubject>;

export const STATE_VERSION = 1;
export const isSavedState = having({ version: oneOf([STATE_VERSION]), subject: optional(isSubject) });

export const isPageMessage = tagged({
  /** The first one also says that the page is ready. */
  show: { serial: isIndex, request: isRequest },
  log: { run: isIndex, page: isIndex },
  film: { run: isIndex, fromNs: isTime, toNs: isTime },
  revealCell: { position: isIndex, column: wholeUpTo(39), row: wholeUpTo(3) },
  revealStep: { index: isIndex },
  revealInput: { name: isText },
  revealProblem: {},
  insert: { code: wholeUpTo(0xff) },
  pickModule: {},
  export: { contrast: isContrast, backlight: optional(isColor) },
  /** Without a value, back to the file's. */
  assume: { name: isText, value: optional(isInputValue) },
  saveInput: { name: isText },
  wholeProgram: {},
  /** Without a name or a value, back to the project's. */
  board: { name: optional(isText) },
  environment: { name: optional(isText) },
  define: { name: isMacroName, value: optional(isMacroValue) },
  /** Adds to the list. `replaces` is what the same gesture added before. A first action is made on the main screen, unless `isFromPowerOn`. */
  operate: { actions: isOneLine, replaces: optional(isText), isFromPowerOn: optional(isBoolean) },
  takeBack: {},
  /** Counted from the first that is not the scenario's. */
  dropAction: { index: isIndex },
  resetActions: {},
  saveScenario: {},
  ...LIVE_PAGE_MESSAGES,
});
export type PageMessage = Checked<typeof isPageMessage>;

/** Where a moment stands among the stops of one unit. */
export interface Stops {
  count: number;
  /** The last stop that is not after the moment, and whether the moment is on it. */
  index: number;
  exact: boolean;
}

export interface Lane {
  name: string;
  /** One for each slot. */
  levels: (0 | 1)[];
}

/** The order of events on the pins, in slots of equal width. */
export interface Waveform {
  lanes: Lane[];
  /** Each names the slots from `start` up to `end`. */
  marks: { start: number; end: number; text: string }[];
  figures: { text: string; short: boolean }[];
}

export interface FirmwareSummary {
  found?: string;
  advice?: string;
  ending: string;
  inputs: Omit<AssumedInput, 'span'>[];
}

export type ControlSummary = Omit<Control, 'span'>;

export interface ListedAction {
  index: number;
  text: string;
  outcome: Outcome;
  message?: string;
}

export interface ActionMark extends ListedAction {
  /** Where the screen that it leads to stands on the timeline. */
  stops: Record<Unit, number>;
}

/** The list may have thousands of actions, so only some of them come along. */
export interface PlaySummary {
  count: number;
  /** So many at the start are the scenario's. */
  inScenario: number;
  recent: ListedAction[];
  /** The one that the user should hear of: where the list stopped, an unnoticed last one, or a failed `expect`. */
  trouble?: ListedAction;
  marks: ActionMark[];
  /** What is still held at the end, as `hold` spells it. */
  held: string[];
}

export interface BuildSummary {
  /** The board or chip in use, in words, and those to offer. */
  target: string;
  boards: readonly { name: string; label: string }[];
  environments: string[];
  environment?: string;
  /** A sentence for each project file that could not be read. */
  faults: string[];
  /** The macro that would turn the display on. */
  displayMacro?: { name: string; value: string; reason: string };
}

/** One moment of a run, with what the panel says about the run as a whole. */
export interface Snapshot {
  setup: Setup;
  moment: Moment;
  endNs: number;
  /** How many frames are not blank. */
  screens: number;
  screen: Screen;
  light: Light;
  stops: Record<Unit, Stops>;
  /** The step that led to the moment, or the line that it follows, in words. */
  caption: string;
  /** Absent while the strict view is the same as the default one. */
  strict?: { lost: number };
  /** The first error in the text, and how many there are. Without errors, the same for what was made up or guessed. */
  errors?: { count: number; message: string; isInfo: boolean };
  /** Nothing was sent, and there is no firmware report to say why. */
  hint?: string;
  assumptions: string[];
  firmware?: FirmwareSummary;
  build?: BuildSummary;
  controls: ControlSummary[];
  play?: PlaySummary;
  /** Another screen comes before the default one. */
  hasSplash: boolean;
  /** Only on request. The rows of the log around the moment come along, so that scrubbing never finds it empty. */
  inspection?: { states: ChipState[]; waveform?: Waveform; firstRow: number; rows: LogRow[] };
}

export interface LogRow {
  timeNs: number;
  /** Such as `cmd 0x01`. */
  bus: string;
  meaning: string;
  /** Until the controller's next transfer that has to wait for it; absent where there is none or it is unknown. */
  gapNs?: number;
  /** At the typical clock. */
  needsNs: number;
  /** Less than the typical clock needs, or less than the corner does. */
  fault?: 'short' | 'tight';
  note: string;
}

/** The screen from this time on. */
export interface Shot extends Moment {
  screen: Dots;
  light: Light;
}

export type HostMessage =
  | { kind: 'empty'; text: string }
  /** `run` changes whenever the log and the film may have; `serial` is that of the `show` that it answers. */
  | { kind: 'snapshot'; serial: number; run: number; name: string; subject: Subject; snapshot: Snapshot }
  /** The last snapshot stands, while this line is being typed. */
  | { kind: 'held'; line: number }
  | { kind: 'log'; run: number; page: number; rows: LogRow[] }
  | { kind: 'film'; run: number; fromNs: number; toNs: number; shots: Shot[] }
  /** The panel is in sight again; a page that outlived being hidden repeats its request. */
  | { kind: 'wake' }
  | { kind: 'goToFrame'; index: number }
  | { kind: 'goToDefault' }
  | LiveHostMessage
  | { kind: 'say'; text: string };

const isDots = having({
  cellHeight: oneOf([8, 11]),
  dots: (value): value is Uint8Array => value instanceof Uint8Array,
  cursors: listOf(isObject),
  blocks: listOf(isIndex),
});
const isLight = having({ on: isBoolean, look: having({ glass: isColor, backlight: optional(isColor) }) });
const isStops = having({ count: isIndex, index: isIndex });
const isAction = having({
  index: isIndex,
  text: isText,
  outcome: oneOf(['done', 'unnoticed', 'failed', 'refused', 'skipped']),
});
const isMark = (value: unknown): value is unknown => isAction(value) && having({ stops: tableOf(isIndex) })(value);
const isNumber = numberIn(-Number.MAX_VALUE, Number.MAX_VALUE);
const isControl = having({
  name: isText,
  kind: oneOf(['button', 'keypad', 'encoder', 'analog', 'serial', 'value']),
  keys: optional(listOf(listOf(having({ label: isText, control: isText, character: optional(isText) })))),
  value: optional(isText),
  range: optional(having({ least: isNumber, most: isNumber, step: isNumber })),
});
const isSetup = having({ module: having({ name: isText, columns: wholeUpTo(40), rows: wholeUpTo(4) }) });
const isSnapshot = having({
  setup: isSetup,
  moment: having({ position: isIndex, timeNs: isTime }),
  screen: isDots,
  light: isLight,
  stops: having({ instruction: isStops, frame: isStops, pass: isStops }),
  assumptions: listOf(isText),
  controls: listOf(isControl),
  play: optional(
    having({ recent: listOf(isAction), trouble: optional(isAction), marks: listOf(isMark), held: listOf(isText) }),
  ),
  build: optional(
    having({ boards: listOf(having({ name: isText })), environments: listOf(isText), faults: listOf(isText) }),
  ),
});
const looksLikeHostMessage = tagged({
  empty: { text: isText },
  snapshot: { serial: isIndex, run: isIndex, name: isText, subject: isSubject, snapshot: isSnapshot },
  held: { line: isIndex },
  log: { run: isIndex, page: isIndex, rows: listOf(having({ timeNs: isTime, bus: isText, meaning: isText })) },
  film: { run: isIndex, fromNs: isTime, toNs: isTime, shots: listOf(having({ screen: isDots, light: isLight })) },
  wake: {},
  goToFrame: { index: isIndex },
  goToDefault: {},
  live: { state: isLiveState({ setup: isSetup, screen: isDots, light: isLight }) },
  say: { text: isText },
});

/** Checks what the page loops over or puts in an attribute; the rest only ever becomes text. */
export function isHostMessage(value: unknown): value is HostMessage {
  return looksLikeHostMessage(value);
}
