/**
 * A run that goes on for as long as it is given time, and is operated meanwhile. Each gesture is played as an action
 * with `after`, in whole milliseconds, so the list of actions replays the very same run.
 */
import type { Action } from '../../actions/action';
import { parseActionText, type Written } from '../../actions/parse';
import { spelledTime } from '../../actions/spell';
import { LIMITS } from '../../text/limits';
import { MS } from '../../text/units';
import type { OperatedDevice } from './device';
import { type Bench, type Finder, Refusal } from './finder';
import { askFinders } from './finders';
import { PRESS_NS } from './gestures';
import type { Player } from './player';

/** The steps are counted after each slice of this length. */
const SLICE_NS = 2 * MS;
/** A key stays up for this long before it goes down again, so that a debounce sees two presses. */
const UP_NS = 50 * MS;
/** A slider that is dragged sets its input this often. */
const DRAG_NS = 100 * MS;
/** A nibble that has waited this long for the rest of its byte will get none. */
const LONE_NIBBLE_NS = 100 * MS;

export class LiveRun {
  readonly player: Player;
  /** The list, an action each. */
  readonly actions: string[];
  /** The last gesture, if the program had no such control when it was made. */
  missed: string | undefined = undefined;
  /** The gestures that wait for an earlier one, or for their key. */
  private readonly waiting: Action[] = [];
  /** The keys that were moved here, by their names. */
  private readonly keys = new Map<string, { isDown: boolean; movedNs: number }>();
  /** The last action, if it is a `hold` that its `release` can make a `press` of. */
  private lastHold: { key: string; after: string; startNs: number } | undefined = undefined;
  private setNs = -Infinity;
  private drawn = { activity: 0, timeNs: 0 };
  /** Why the list cannot be played to its end. */
  private readonly fault: string | undefined;

  constructor(
    private readonly device: OperatedDevice,
    written: readonly Written[],
  ) {
    this.actions = written.map(({ text }) => text);
    this.player = device.play(written);
    this.player.run.m.display.recorder.isBounded = true;
    this.fault = this.player.results.find(({ outcome }) => outcome === 'refused')?.message;
  }

  get nowNs(): number {
    return this.player.run.m.now;
  }

  /** Why it cannot go on, as a sentence. */
  get ending(): string | undefined {
    return this.fault ?? this.player.run.ending;
  }

  /** Gestures are still played then, but no longer listed. */
  get isFull(): boolean {
    return this.actions.length >= LIMITS.actions;
  }

  /** `text` is an action without `after`. It is played at once, unless its key has only just moved. */
  take(text: string): void {
    for (const action of parseActionText(text)) {
      if (action.verb === undefined || action.verb === 'expect' || action.afterNs !== undefined) continue;
      if (action.verb === 'set' && inputsOf(this.waiting.at(-1)) === inputsOf(action)) this.waiting.pop();
      this.waiting.push(action);
    }
    this.playDue();
  }

  /** Runs for that long, or until it has taken that many steps. */
  advance(ns: number, mostSteps: number): void {
    const { run } = this.player;
    const { m } = run;
    const [endNs, lastStep] = [m.now + ns, m.steps + mostSteps];
    m.renewBudget();
    while (this.ending === undefined && m.now < endNs && m.steps < lastStep) {
      const timeNs = this.onGrid(Math.min(m.now + SLICE_NS, endNs));
      while (m.now < timeNs && !run.runUntil(timeNs));
      this.playDue();
    }
    if (this.ending !== undefined) return;
    this.flushLoneNibble();
    if (m.now - this.player.endedNs > LIMITS.waitNs / 2) this.commitTime();
  }

  /** Plays the gestures that still wait, and ends the list at that moment. */
  pause(): void {
    while (this.waiting.length > 0 && this.ending === undefined) this.advance(SLICE_NS, Infinity);
    if (this.fault === undefined && !this.isFull) this.commitTime();
  }

  /** The first time from then on that lies whole milliseconds after the last action. */
  private onGrid(timeNs: number): number {
    const { endedNs } = this.player;
    return endedNs + Math.ceil((timeNs - endedNs) / MS) * MS;
  }

  private playDue(): void {
    const { waiting, keys } = this;
    while (waiting.length > 0 && this.ending === undefined) {
      const [action] = waiting;
      const key = keyOf(action);
      const moved = key === undefined ? undefined : keys.get(key);
      const isRepeat = moved?.isDown === (action.verb === 'hold');
      if (moved && !isRepeat && this.nowNs < moved.movedNs + (moved.isDown ? PRESS_NS : UP_NS)) return;
      if (action.verb === 'set' && this.nowNs < this.setNs + DRAG_NS) return;
      if (action.verb === 'set') this.setNs = this.nowNs;
      waiting.shift();
      if (!isRepeat) this.play(action, key);
    }
  }

  private play(action: Action, key: string | undefined): void {
    const { player, lastHold } = this;
    const isThere = hasControlsOf(action, player.bench);
    this.missed = isThere ? undefined : action.text;
    if (key !== undefined) this.keys.set(key, { isDown: isThere && action.verb === 'hold', movedNs: this.nowNs });
    if (!isThere) return;
    // With no time before it, a `hold` would count as one from power-on.
    const afterNs = this.onGrid(Math.max(this.nowNs, MS)) - player.endedNs;
    const after = `after ${spelledTime(afterNs)}`;
    this.lastHold = action.verb === 'hold' ? { key: key!, after, startNs: player.endedNs + afterNs } : undefined;
    if (!this.playListed(`${action.text} ${after}`)) return;
    if (action.verb === 'release' && lastHold && lastHold.key === key) {
      const length = afterNs === PRESS_NS ? '' : ` for ${spelledTime(afterNs)}`;
      this.rename(2, `press ${key}${length} ${lastHold.after}`, lastHold.startNs);
    }
    this.keep();
  }

  private commitTime(): void {
    const { player } = this;
    const { endedNs } = player;
    const time = spelledTime(Math.floor((this.nowNs - endedNs) / MS) * MS);
    // An `expect` may have run on, and a plain wait would count from there.
    const isPlain = (player.results.at(-1)?.endNs ?? 0) === endedNs;
    this.lastHold = undefined;
    if (!this.playListed(`wait 0ms after ${time}`)) return;
    if (isPlain) this.rename(1, `wait ${time} after 0ms`, endedNs);
    this.keep();
  }

  /** Gives whether the list had room for it. */
  private playListed(text: string): boolean {
    const { player, actions, isFull } = this;
    if (isFull) player.results.length = 0;
    else actions.push(text);
    player.play(actionOf(text));
    return !isFull;
  }

  /** Lists the last actions as one that makes the same run. */
  private rename(count: number, text: string, startNs: number): void {
    const { results } = this.player;
    results.splice(-count, count, { ...results.at(-1)!, text, startNs });
    this.actions.splice(-count, count, text);
  }

  /** So that an analysis of the list need not play it again. */
  private keep(): void {
    if (this.ending === undefined) this.device.keep(this.player.copy());
  }

  private flushLoneNibble(): void {
    const { display, now } = this.player.run.m;
    if (display.activity !== this.drawn.activity) this.drawn = { activity: display.activity, timeNs: now };
    else if (now - this.drawn.timeNs >= LONE_NIBBLE_NS) display.catchUp();
  }
}

function actionOf(text: string): Action {
  return parseActionText(text)[0] as Action;
}

function inputsOf(action: Action | undefined): string | undefined {
  return action?.verb === 'set' ? action.inputs.map(({ name }) => name).join() : undefined;
}

/** As it is spelled. */
function keyOf({ verb, text }: Action): string | undefined {
  return verb === 'hold' || verb === 'release' ? text.slice(verb.length).trim() : undefined;
}

/** The player would wait for a control that the program has not come to. Live cannot, since its time is real. */
function hasControlsOf(action: Action, bench: Bench): boolean {
  const has = (ask: (finder: Finder) => unknown): boolean => {
    try {
      return askFinders(ask) !== undefined;
    } catch (error) {
      if (error instanceof Refusal) return false;
      throw error;
    }
  };
  switch (action.verb) {
    case 'press':
    case 'hold':
    case 'release':
      return has((finder) => finder.switchNamed?.(bench, action.control.name, action.control.value));
    case 'turn':
      return has((finder) => finder.knobNamed?.(bench, action.control.name));
    case 'keys':
      return [...action.characters.join('')].every((key) => has((finder) => finder.keyFor?.(bench, key)));
    case 'send':
      return has((finder) => finder.serialLine?.(bench));
    case 'set':
      return action.inputs.every(({ name, value }) => has((finder) => finder.settingFor?.(bench, name, value)));
    default:
      return true;
  }
}
