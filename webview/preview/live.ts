/** Live: the firmware runs in real time. The page asks for one tick after the other, and only while it is in sight. */
import { type LiveHostMessage, type LiveState, LONGEST_TICK_MS } from '../../src/service/preview/live-protocol';
import type { Snapshot } from '../../src/service/preview/protocol';
import { SECOND } from '../../src/text/units';
import type { Display } from './display';
import { button, element, icon, iconButton, setText } from './dom';
import './live.css';
import type { Store } from './store';

const TICK_MS = 20;
/** While the run has ended, or there is none: an edit may mend that. */
const WAITING_TICK_MS = 250;
/** The pace is judged over this long, and is worth a word below that share of real time. */
const PACE = { overMs: 2000, slowest: 0.85 };

export class Live {
  private readonly label = element('span');
  private readonly toggle = button({ id: 'live-toggle' }, () => (this.isOn ? this.pause() : this.start()), this.label);
  private readonly reset = iconButton('debug-restart', 'Reset: power on again, with no actions', () =>
    this.store.post({ kind: 'resetActions' }),
  );
  private readonly clock = element('span', { id: 'live-time', class: 'quiet', title: 'Since power-on' });
  private readonly status = element('span', { id: 'live-status', class: 'quiet', role: 'status' });
  readonly root = element('div', { id: 'live', hidden: '' }, this.toggle, this.reset, this.clock, this.status);
  private snapshot: Snapshot | undefined;
  private state: LiveState | undefined;
  private gestures: string[] = [];
  private timer: number | undefined;
  /** Whether a tick has yet to be answered. */
  private isWaiting = false;
  /** Up to when the run has been given its time. */
  private givenUntil: number | undefined;
  private pace = { since: 0, lostMs: 0, share: 1 };

  constructor(
    private readonly store: Store,
    private readonly display: Display,
    /** Called before Live goes on or off. */
    private readonly changing: (isOn: boolean) => void,
  ) {
    this.reset.id = 'live-reset';
    document.addEventListener('visibilitychange', () => this.wake());
    this.describe();
  }

  get isOn(): boolean {
    return this.store.choices.live === true && !this.root.hidden;
  }

  /** `gesture` is an action without a time, such as `hold OK`. */
  play(gesture: string): void {
    this.gestures.push(gesture);
    this.tick();
  }

  /** Gives the display the snapshot, or Live's own screen while there is one. */
  show(snapshot: Snapshot): void {
    this.snapshot = snapshot;
    this.root.hidden = snapshot.firmware?.found === undefined;
    // The user has gone to another moment of the run.
    if (this.store.request.place.kind !== 'default') this.pause();
    this.paint();
    this.describe();
    if (this.timer === undefined) this.tick();
  }

  receive({ state }: LiveHostMessage): void {
    const isAwaited = this.isWaiting;
    this.isWaiting = false;
    if (!isAwaited) return;
    const hasChanged = pictureOf(state) !== pictureOf(this.state);
    this.state = state;
    if (hasChanged) this.paint();
    if (!this.isOn) return void (this.state = undefined);
    this.pace.lostMs += state?.lagMs ?? 0;
    this.describe();
    const isRunning = state !== undefined && state.ending === undefined;
    const restMs = (isRunning ? TICK_MS : WAITING_TICK_MS) - (performance.now() - (this.givenUntil ?? 0));
    this.timer = setTimeout(() => this.tick(), this.gestures.length > 0 ? 0 : restMs);
  }

  /** The screen stays, and the rest of the panel comes to it. */
  pause(): void {
    if (!this.isOn) return;
    this.changing(false);
    if (this.gestures.length > 0) this.store.post({ kind: 'liveTick', elapsedMs: 0, gestures: this.gestures });
    this.store.post({ kind: 'livePause' });
    this.turnOff();
  }

  /** For another program, or none. */
  stop(): void {
    if (!this.store.choices.live) return;
    this.store.post({ kind: 'liveStop' });
    this.isWaiting = false;
    this.turnOff();
  }

  /** The page is in sight again, or no longer. The time between does not count, and an answer may have been lost. */
  wake(): void {
    this.clearTimer();
    [this.isWaiting, this.givenUntil] = [false, undefined];
    this.tick();
  }

  private start(): void {
    this.changing(true);
    this.store.choose({ live: true });
    this.store.ask({ place: { kind: 'default' }, strict: false });
    this.describe();
    this.wake();
  }

  private turnOff(): void {
    this.clearTimer();
    [this.gestures, this.state, this.givenUntil] = [[], undefined, undefined];
    this.store.choose({ live: false });
    this.describe();
  }

  private tick(): void {
    this.clearTimer();
    if (!this.isOn || this.isWaiting || (document.hidden && this.gestures.length === 0)) return;
    const now = performance.now();
    if (this.givenUntil === undefined) this.pace = { since: now, lostMs: 0, share: 1 };
    const passedMs = Math.floor(now - (this.givenUntil ??= now));
    const elapsedMs = Math.min(passedMs, LONGEST_TICK_MS);
    this.givenUntil += passedMs;
    this.judgePace(now);
    this.isWaiting = true;
    this.store.post({ kind: 'liveTick', elapsedMs, gestures: this.gestures.splice(0) });
  }

  private judgePace(now: number): void {
    const { since, lostMs } = this.pace;
    if (now - since >= PACE.overMs) this.pace = { since: now, lostMs: 0, share: 1 - lostMs / (now - since) };
  }

  private clearTimer(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
  }

  private paint(): void {
    const { snapshot, state } = this;
    if (!snapshot) return;
    const { setup, screen, light } = state ?? snapshot;
    this.display.show({ ...snapshot, setup, screen, light });
  }

  private describe(): void {
    const { isOn, state, toggle } = this;
    const name = isOn ? 'Pause' : 'Live';
    if (this.label.textContent !== name) {
      setText(this.label, name);
      toggle.replaceChildren(icon(isOn ? 'debug-pause' : 'play'), this.label);
      toggle.title = isOn ? 'Keep this screen, and look into the run' : 'Run the program in real time';
    }
    this.reset.hidden = !isOn;
    setText(this.clock, state ? clockText(state.timeNs) : '');
    setText(this.status, state ? this.statusOf(state) : '');
  }

  private statusOf({ ending, notice }: LiveState): string {
    if (ending !== undefined) return `Live has stopped. ${ending}`;
    const { share } = this.pace;
    const percent = Math.max(1, Math.round(share * 100));
    return notice ?? (share < PACE.slowest ? `The program runs at about ${percent}% of real time.` : '');
  }
}

function pictureOf(state: LiveState | undefined): string {
  return state ? JSON.stringify([state.setup, state.light, { ...state.screen, dots: state.screen.dots.join('') }]) : '';
}

/** As 0:07, or 1:02:03. */
function clockText(timeNs: number): string {
  const seconds = Math.floor(timeNs / SECOND);
  const [hours, minutes] = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60];
  const twoDigits = (count: number): string => String(count).padStart(2, '0');
  return `${hours > 0 ? `${hours}:${twoDigits(minutes)}` : minutes}:${twoDigits(seconds % 60)}`;
}
