/** A calendar clock. It starts at a time that the user can set, ticks with the board, and keeps what it is set to. */
import type { Board } from '../../board/board';
import type { Place } from '../../board/call';
import { SECOND } from '../../text/units';
import {
  buildDateText,
  type DateFields,
  dateText,
  fieldsOf,
  fieldsOfBuild,
  isValidDate,
  secondsOf,
  timeText,
} from './calendar';

export const START_INPUT = 'datetime';
/** A Wednesday. No two fields are alike, so that a swap shows. */
const USUAL_START: DateFields = { year: 2025, month: 6, day: 18, hour: 10, minute: 24, second: 30 };
const USUAL_TEXT = `${dateText(USUAL_START)} ${timeText(USUAL_START)}`;
const DATE_AND_TIME = /^(?:(\d{4})-(\d\d?)-(\d\d?))?[ T]?(?:(\d\d?):(\d\d)(?::(\d\d))?)?$/;

/** Takes a date, a time or both, as `2025-06-18 10:24:30`, or seconds since 1970. */
function parseStart(value: number | string): number | undefined {
  if (typeof value === 'number') return value >= 0 && value < 2 ** 32 ? Math.floor(value) : undefined;
  const match = DATE_AND_TIME.exec(value.trim());
  if (!match) return undefined;
  const [year, month, day, hour, minute, second] = match.slice(1).map(Number);
  const fields = {
    ...USUAL_START,
    ...(match[1] && { year, month, day }),
    ...(match[4] && { hour, minute, second: second || 0 }),
  };
  return isValidDate(fields) ? secondsOf(fields) : undefined;
}

/** The time at power-on, in seconds since 1970. With a place, it is listed among the inputs. */
function startSeconds(board: Board, place: Place | undefined): number {
  const value = board.inputs.setting(START_INPUT, USUAL_TEXT, place);
  const seconds = parseStart(value);
  if (seconds !== undefined) return seconds;
  board.notes.add(`${START_INPUT}=${JSON.stringify(value)} is no valid date or time, so "${USUAL_TEXT}" is used.`);
  return secondsOf(USUAL_START);
}

/** The date in two texts like `__DATE__` and `__TIME__`. Those macros give the usual start, and so stand for the start. */
export function dateOfBuild(board: Board, date: string, time: string): DateFields {
  const isUsual = date === buildDateText(USUAL_START) && time === timeText(USUAL_START);
  return isUsual ? fieldsOf(startSeconds(board, board.origin)) : fieldsOfBuild(date, time);
}

export class Clock {
  isRunning = true;
  private sinceNs = 0;
  private readonly followsInput: boolean;
  private written: DateFields | undefined = undefined;

  /** `seconds` is what it showed at `sinceNs`. Without it, the clock starts at the time that the user can set. */
  constructor(private seconds?: number) {
    this.followsInput = seconds === undefined;
  }

  /** Seconds since 1970. An idle loop that calls this wakes at the next tick. */
  read(board: Board, place = board.origin): number {
    const changedNs = (board.hand && this.followsInput && board.inputs.changeOf({ name: START_INPUT })?.sinceNs) || 0;
    if (changedNs > this.sinceNs) [this.seconds, this.sinceNs] = [undefined, changedNs];
    this.seconds ??= startSeconds(board, place);
    if (!this.isRunning) return this.seconds;
    const ticks = Math.floor((board.now - this.sinceNs) / SECOND);
    board.awaitTime(this.sinceNs + (ticks + 1) * SECOND, place);
    return this.seconds + ticks;
  }

  /** The next tick comes a whole second later. */
  set(board: Board, seconds: number): void {
    this.seconds = Math.floor(seconds);
    this.sinceNs = board.now;
    this.written = undefined;
  }

  /** Sets some fields and keeps the others. */
  change(board: Board, fields: Partial<DateFields>, place = board.origin): void {
    // A date that is set field by field may pass through one such as the 31st of June.
    const before = board.now - this.sinceNs < SECOND ? this.written : undefined;
    const written = { ...(before ?? fieldsOf(this.read(board, place))), ...fields };
    this.set(board, secondsOf(written));
    this.written = written;
  }

  setRunning(board: Board, isRunning: boolean, place = board.origin): void {
    if (isRunning === this.isRunning) return;
    this.set(board, this.read(board, place));
    this.isRunning = isRunning;
  }
}

const newChipClock = (): Clock => new Clock();
const newWorldClock = (): Clock => new Clock();

/** The board's clock chip, whether the program reaches it through a library or on a bus. */
export function chipClock(board: Board): Clock {
  return board.stateOf(newChipClock);
}

/** The time that a network or an operating system gives. */
export function worldClock(board: Board): Clock {
  return board.stateOf(newWorldClock);
}
