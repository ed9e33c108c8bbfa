/** Passes the page's ticks to the worker, and what Live records to the list of actions. */
import type { LiveTick } from '../../service/preview/live';
import type { LiveState } from '../../service/preview/live-protocol';
import type { Session } from './session';

/** The list is analysed in a pause between gestures, so that a game does not stutter, but no later than the `longest`. */
const COMMIT_MS = { pause: 300, longest: 3000 };

let lastId = 0;

interface Running extends Omit<LiveTick, 'elapsedMs' | 'gestures'> {
  /** The list that the analysis was last given. */
  committed: string | undefined;
}

export class Live {
  /** What is on the display, while Live is on. */
  state: LiveState | undefined;
  private running: Running | undefined;
  private commit: { timer: ReturnType<typeof setTimeout>; latest: number } | undefined;
  /** A pause comes after the ticks that were asked for before it. */
  private turn: Promise<unknown> = Promise.resolve();

  constructor(private readonly session: Session) {}

  /** Always answers, since the page waits for that. */
  tick(elapsedMs: number, gestures: string[]): Promise<void> {
    return this.inTurn(async () => {
      try {
        await this.advance(elapsedMs, gestures);
      } finally {
        this.session.page.post({ kind: 'live', state: this.state });
      }
    });
  }

  pause(): Promise<void> {
    return this.inTurn(async () => {
      const running = this.current();
      if (running) running.actions = (await this.session.query('livePause', running.id)) ?? running.actions;
      this.stop();
      this.session.update();
    });
  }

  /** Power-on, with an empty list. */
  reset(): void {
    this.session.setOptions({ actions: undefined, scenario: undefined });
    if (this.running) this.start(true);
  }

  /** For whatever is about to read or change the list. */
  commitNow(): void {
    this.cancelCommit();
    const running = this.current();
    if (!running || running.actions === running.committed) return;
    running.committed = running.actions;
    this.session.setOptions({ actions: running.actions });
  }

  stop(): void {
    this.commitNow();
    this.running = this.state = undefined;
  }

  private async advance(elapsedMs: number, gestures: string[]): Promise<void> {
    const { session } = this;
    if (await session.keepsLastScreen()) return;
    const running = this.current() ?? this.start(false);
    const answer = await session.query('liveTick', { ...running, elapsedMs, gestures });
    if (running !== this.running) return;
    running.isFromPowerOn = false;
    if (answer?.actions !== undefined) {
      running.actions = answer.actions;
      this.commitSoon();
    }
    if (!(await session.keepsLastScreen())) this.state = answer?.state;
  }

  /** A run ends when something else changes the list. */
  private current(): Running | undefined {
    const { actions, scenario } = this.session.subject;
    const { running } = this;
    return running && running.committed === actions && running.scenario === scenario ? running : undefined;
  }

  private start(isFromPowerOn: boolean): Running {
    const { actions, scenario } = this.session.subject;
    return (this.running = { id: ++lastId, actions, scenario, committed: actions, isFromPowerOn });
  }

  private commitSoon(): void {
    const latest = this.commit?.latest ?? Date.now() + COMMIT_MS.longest;
    this.cancelCommit();
    this.commit = { latest, timer: setTimeout(() => this.commitNow(), Math.min(COMMIT_MS.pause, latest - Date.now())) };
  }

  private cancelCommit(): void {
    clearTimeout(this.commit?.timer);
    this.commit = undefined;
  }

  private inTurn(work: () => Promise<void>): Promise<void> {
    const done = this.turn.then(work);
    this.turn = done.catch(() => undefined);
    return done;
  }
}
