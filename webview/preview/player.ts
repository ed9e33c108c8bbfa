/** Plays the run on the display, from films that it fetches a little ahead. */
import { blinkPhaseNs, PROFILES } from '../../src/chip/profiles';
import { dotLevels } from '../../src/module/drawing/dots';
import { followDrive } from '../../src/module/drawing/response';
import type { HostMessage, Shot, Snapshot } from '../../src/service/preview/protocol';
import { MS } from '../../src/text/units';
import type { Display } from './display';
import type { Store } from './store';

/** In the viewer's time: the length of a film, how often the rest of the panel catches up, and the longest leap. */
const FILM_MS = 250;
const REPORT_MS = 120;
const LEAP_MS = 100;
/** After the run, the glass gets this long to settle. */
const TAIL_MS = 500;

interface Playing {
  timeNs: number;
  /** The first is on the display. */
  shots: Shot[];
  /** Where the shots end, and whether more are on their way. */
  filmedNs: number;
  waiting: boolean;
  levels?: Float32Array;
  lastTick?: number;
  lastReport: number;
  frame: number;
}

export class Player {
  private playing: Playing | undefined;
  private source: { snapshot: Snapshot; run: number } | undefined;

  constructor(
    private readonly store: Store,
    private readonly display: Display,
    private readonly changed: () => void,
  ) {
    document.addEventListener('visibilitychange', () => document.hidden && this.pause());
  }

  get isPlaying(): boolean {
    return this.playing !== undefined;
  }

  /** After an edit, the new run plays on from the same time. */
  show(snapshot: Snapshot, run: number): void {
    const isNew = run !== this.source?.run;
    this.source = { snapshot, run };
    if (isNew && this.playing) this.play(this.playing.timeNs);
  }

  play(fromNs: number): void {
    if (this.playing) cancelAnimationFrame(this.playing.frame);
    const frame = requestAnimationFrame((now) => this.tick(now));
    this.playing = { timeNs: fromNs, shots: [], filmedNs: fromNs, waiting: false, lastReport: 0, frame };
    this.changed();
  }

  /** Stops where it is. */
  pause(): void {
    if (!this.playing) return;
    const { timeNs } = this.playing;
    this.stop();
    this.store.ask({ place: { kind: 'time', timeNs } });
  }

  /** For a caller that goes on to ask for another place. */
  stop(): void {
    if (!this.playing) return;
    cancelAnimationFrame(this.playing.frame);
    this.playing = undefined;
    this.display.release();
    this.changed();
  }

  receive({ run, fromNs, toNs, shots }: Extract<HostMessage, { kind: 'film' }>): void {
    const { playing } = this;
    if (!playing || run !== this.source?.run || fromNs !== playing.filmedNs) return;
    playing.shots.push(...shots);
    playing.filmedNs = toNs;
    playing.waiting = false;
  }

  private tick(now: number): void {
    const playing = this.playing!;
    const { snapshot, run } = this.source!;
    const nsPerMs = MS / this.store.choices.slowdown;
    if (!playing.waiting && playing.filmedNs < playing.timeNs + FILM_MS * nsPerMs) {
      playing.waiting = true;
      this.store.post({ kind: 'film', run, fromNs: playing.filmedNs, toNs: playing.filmedNs + FILM_MS * nsPerMs });
    }
    const elapsedNs = Math.round(Math.min(now - (playing.lastTick ?? now), LEAP_MS) * nsPerMs);
    playing.lastTick = now;
    if (playing.shots.length > 0) this.advance(playing, Math.min(playing.timeNs + elapsedNs, playing.filmedNs));
    if (playing.timeNs >= snapshot.endNs + TAIL_MS * nsPerMs) return this.pause();
    if (now - playing.lastReport >= REPORT_MS) {
      playing.lastReport = now;
      this.store.ask({ place: { kind: 'time', timeNs: playing.timeNs } });
    }
    playing.frame = requestAnimationFrame((next) => this.tick(next));
  }

  /** Every screen on the way leaves its trace on the glass, also those that are too brief to get a frame. */
  private advance(playing: Playing, toNs: number): void {
    const { module, controller } = this.source!.snapshot.setup;
    const { shots } = playing;
    for (;;) {
      const nextNs = shots[1]?.timeNs ?? Infinity;
      const untilNs = Math.min(nextNs, toNs);
      const blink = Math.floor(playing.timeNs / blinkPhaseNs(PROFILES[controller])) % 2;
      const driven = dotLevels(shots[0].screen, module.columns, blink);
      if (!this.store.choices.smear || playing.levels?.length !== driven.length) playing.levels = driven;
      else followDrive(playing.levels, driven, (untilNs - playing.timeNs) / MS, module);
      playing.timeNs = untilNs;
      if (nextNs > toNs) return this.display.paintLevels(playing.levels, shots[0].screen.cellHeight, shots[0].light);
      shots.shift();
    }
  }
}
