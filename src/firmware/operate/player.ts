/** Plays actions on a run, one after the other. Between two actions, it can be copied. */
import { type Action, bytesOf, type Characters, type ControlName, isExactWait } from '../../actions/action';
import type { Written } from '../../actions/parse';
import type { Switch } from '../../board/control';
import { type Glance, glanceAt } from '../../board/glance';
import { Hand } from '../../board/hand';
import type { PlayedAction } from '../../rig/controls';
import type { Setup } from '../../rig/settings';
import { LIMITS } from '../../text/limits';
import type { Problem, Span } from '../../text/source';
import { formatTime, MS, SECOND } from '../../text/units';
import { withCommas } from '../../text/words';
import type { Run } from '../run';
import { expectedText, hasAppeared, holds, rowsNow } from './expectations';
import { type Bench, type Finder, Refusal } from './finder';
import { askFinders, listControls } from './finders';
import { Gestures, PATIENCE_NS, PRESS_NS, ProgramEnded } from './gestures';
import { refusalOf, type Wanted } from './refusals';

/** From the end of one action to the next, or to the look at the screen. */
const GAP_NS = 600 * MS;
/** How long a person waits for the screen to change, or to hold a text. */
const ANSWER_NS = 2 * SECOND;
const LOOK_NS = 20 * MS;
/** How often a control that the program has not come to yet is looked for. */
const SEARCH_NS = 250 * MS;

/** The program of a run, for which it is operated. */
export interface Device {
  readonly untouched: Run;
  powerOn(): Run;
  /** The display as far as that run has shown it. */
  setupOf(run: Run): Setup;
}

/** An action's result. The place of a problem counts from the start of the action, so it holds wherever that stands. */
export interface Result extends Omit<PlayedAction, 'span'> {
  problem?: Problem;
}

class Refused extends Error {
  constructor(readonly problem: Problem) {
    super(problem.message);
  }
}

export class Player {
  results: Result[] = [];
  /** When the last action ended. An `expect` only looks, and so does not count. */
  endedNs = 0;
  /** The screen when the last move ended. */
  private quiet: Glance | undefined = undefined;
  /** How long after the last action the screen is looked at. A `wait` with `after` ends at the very screen. */
  private lookNs = GAP_NS;
  /** For a last action that should change the screen: when it began, and what the screen was. */
  private awaited: (NonNullable<Gestures['start']> & { sinceNs: number }) | undefined = undefined;
  /** Why no more actions are played, and when that came about. */
  private halt: { why: string; timeNs: number } | undefined = undefined;

  constructor(
    private readonly device: Device,
    readonly run: Run = device.powerOn(),
  ) {
    run.m.hand ??= new Hand(run.m);
  }

  get bench(): Bench {
    const { device, run } = this;
    return { run, untouched: device.untouched, powerOn: () => device.powerOn(), resume: () => run.copy() };
  }

  copy(): Player {
    const { results, endedNs, quiet, lookNs, awaited, halt } = this;
    return Object.assign(new Player(this.device, this.run.copy()), {
      results: [...results],
      endedNs,
      quiet,
      lookNs,
      awaited,
      halt,
    });
  }

  play(action: Written): Result {
    const { m } = this.run;
    const dueNs = this.dueNsOf(action);
    const base = { text: action.text, startNs: dueNs, endNs: dueNs };
    let result: Result;
    m.renewBudget();
    try {
      result = this.halt
        ? { ...base, startNs: this.halt.timeNs, endNs: this.halt.timeNs, outcome: 'skipped', message: this.halt.why }
        : { ...base, ...this.perform(action, dueNs) };
    } catch (error) {
      result = { ...base, ...this.giveUp(action, dueNs, error) };
    }
    m.hand!.cue = undefined;
    m.hand!.take(undefined);
    this.results.push(result);
    return result;
  }

  /** Runs to the moment at which the screen is looked at, and gives it. */
  settle(): number {
    const { run, awaited, halt } = this;
    const { m } = run;
    if (halt) return halt.timeNs;
    const dueNs = Math.max(m.now, this.endedNs + this.lookNs);
    const hasChanged = (): boolean => !awaited || awaited.restless.differ(awaited.screen, glanceAt(m));
    let isAnswered = hasChanged();
    this.reach(dueNs);
    while (!(isAnswered ||= hasChanged()) && m.now < dueNs + ANSWER_NS && run.ending === undefined)
      this.reach(m.now + LOOK_NS);
    return Math.max(m.now, dueNs);
  }

  /** A program that ends on the way keeps its screen. */
  private reach(timeNs: number): void {
    const { run } = this;
    while (run.m.now < timeNs && !run.runUntil(timeNs));
  }

  private dueNsOf(action: Written): number {
    if (action.verb === undefined) return this.endedNs + GAP_NS;
    const isFromPowerOn = this.results.length === 0 && ['hold', 'set', 'wait'].includes(action.verb);
    return this.endedNs + (action.afterNs ?? (isFromPowerOn ? 0 : GAP_NS));
  }

  private giveUp(action: Written, dueNs: number, error: unknown): Pick<Result, 'outcome' | 'message' | 'problem'> {
    if (error instanceof ProgramEnded)
      return { outcome: 'skipped', message: `The run ended before this action. ${this.run.ending}` };
    if (!(error instanceof Refused)) throw error;
    this.halt = { why: 'An earlier action could not be played.', timeNs: dueNs };
    const { problem } = error;
    const span = {
      ...problem.span,
      start: problem.span.start - action.span.start,
      end: problem.span.end - action.span.start,
    };
    return { outcome: 'refused', message: problem.message, problem: { ...problem, span } };
  }

  private perform(action: Written, dueNs: number): Pick<Result, 'outcome'> & Partial<Result> {
    const { m } = this.run;
    const isExact = action.verb !== undefined && action.afterNs !== undefined;
    const gestures = new Gestures(this.run, this.quiet, isExact, this.device.untouched.m.display.hasText);
    const isAtPowerOn = dueNs === 0;
    this.reach(dueNs);
    if (this.run.isOverLimit) throw new ProgramEnded();
    if (action.verb === undefined) throw new Refused(action.problem);
    if (this.results.length >= LIMITS.actions) {
      const message = `A run can have ${withCommas(LIMITS.actions)} actions at most.`;
      throw new Refused({ rule: 'limit', span: action.span, message });
    }
    if (action.verb === 'expect') return this.expect(action.characters);
    try {
      this.move(gestures, action, isAtPowerOn);
    } catch (error) {
      // An action may well be what ends the program.
      if (!(error instanceof ProgramEnded) || !gestures.start) throw error;
    }

    const startNs = gestures.startNs ?? dueNs;
    this.endedNs = m.now;
    this.lookNs = isExactWait(action) ? 0 : GAP_NS;
    if (gestures.start) this.quiet = glanceAt(m);
    this.awaited = gestures.start && { ...gestures.start, sinceNs: startNs };
    if (!gestures.isUnnoticed) return { outcome: 'done', startNs, endNs: m.now };
    const message = `The program did not look within ${formatTime(PATIENCE_NS)}, so "${action.text}" went unnoticed.`;
    return { outcome: 'unnoticed', startNs, endNs: m.now, message };
  }

  private move(gestures: Gestures, action: Action, isAtPowerOn: boolean): void {
    const find = <Found>(wanted: Wanted, ask: (finder: Finder, bench: Bench) => Found | undefined): Found =>
      this.find(action, wanted, ask);
    const switchOf = (control: ControlName): Switch =>
      find(control, (finder, bench) => finder.switchNamed?.(bench, control.name, control.value));
    switch (action.verb) {
      case 'press':
        return gestures.press(switchOf(action.control), action.forNs ?? PRESS_NS, action.isTwice ? 2 : 1);
      case 'hold':
        return isAtPowerOn ? gestures.holdAtOnce(switchOf(action.control)) : gestures.hold(switchOf(action.control));
      case 'release':
        return gestures.release(switchOf(action.control));
      case 'turn': {
        const { control, steps } = action;
        return gestures.turn(
          find(control, (finder, bench) => finder.knobNamed?.(bench, control.name)),
          steps,
        );
      }
      case 'keys':
        return [...keyNames(action.characters)].forEach((name, index) => {
          if (index > 0) gestures.runTo(this.run.m.now + GAP_NS);
          gestures.press(
            find({ name, span: action.span }, (finder, bench) => finder.keyFor?.(bench, name)),
            PRESS_NS,
          );
        });
      case 'send': {
        const line = find({ name: '', span: action.span }, (finder, bench) => finder.serialLine?.(bench));
        return gestures.send(line, bytesOf(action.characters));
      }
      case 'set': {
        const settings = action.inputs.map((input) =>
          find(input, (finder, bench) => finder.settingFor?.(bench, input.name, input.value)),
        );
        return gestures.set(settings, action.afterNs === undefined);
      }
      case 'wait':
        return this.reach(this.run.m.now + action.ns);
    }
  }

  /** The program may only come to a control in a while, as to one that it makes after its splash screen. */
  private find<Found>(action: Action, wanted: Wanted, ask: (finder: Finder, bench: Bench) => Found | undefined): Found {
    const { m } = this.run;
    const { bench } = this;
    const deadlineNs = m.now + PATIENCE_NS;
    for (;;) {
      const found = refusing(wanted.span, () => askFinders((finder) => ask(finder, bench)));
      const hasEnded = this.run.ending !== undefined;
      if (hasEnded && (found !== undefined || this.run.isOverLimit)) throw new ProgramEnded();
      if (found !== undefined) return found;
      if (hasEnded || m.now >= deadlineNs) throw new Refused(refusalOf(action, wanted, listControls(bench)));
      this.reach(m.now + (m.now === 0 ? MS : SEARCH_NS));
    }
  }

  /** A text that the last action has brought up counts too, even if it has gone again. */
  private expect(characters: Characters): Pick<Result, 'outcome'> & Partial<Result> {
    const { m } = this.run;
    const startNs = m.now;
    const setup = this.device.setupOf(this.run);
    const text = expectedText(characters, setup);
    const isShown = (): boolean => holds(rowsNow(m, setup), text);
    let isMet = isShown() || hasAppeared(m, setup, text, this.awaited?.sinceNs ?? startNs);
    while (!isMet && m.now < startNs + ANSWER_NS && !this.run.runUntil(m.now + LOOK_NS)) isMet = isShown();
    const grown = isMet ? setup : this.device.setupOf(this.run);
    const rows = rowsNow(m, grown);
    if (isMet || holds(rows, text) || hasAppeared(m, grown, text, startNs))
      return { outcome: 'done', startNs, endNs: m.now };
    const shown = rows.map((row) => `"${row.trimEnd()}"`).join(', ');
    const message = `No row holds "${text}" within ${formatTime(ANSWER_NS)}. The screen shows ${shown}.`;
    return { outcome: 'failed', startNs, endNs: m.now, message, rows };
  }
}

function refusing<Found>(span: Span, lookUp: () => Found): Found {
  try {
    return lookUp();
  } catch (error) {
    throw error instanceof Refusal ? new Refused({ rule: 'syntax', span, message: error.message }) : error;
  }
}

function keyNames(characters: Characters): string {
  return characters.map((each) => (typeof each === 'string' ? each : String.fromCharCode(each))).join('');
}
