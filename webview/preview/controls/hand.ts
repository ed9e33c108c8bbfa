/** Every gesture on a control goes through here, to the list of actions or to a run in real time. */
import { Presses } from '../../../src/service/preview/presses';
import type { Store } from '../store';

const TICK_MS = 50;

export class Hand {
  /** While it is on, it takes each move as it is made. */
  live: { isOn: boolean; play(text: string): void } | undefined;
  /** The next key stays down. */
  isLatching = false;
  /** The key that each pointer or key of the keyboard has down, and whether Live was told of it. */
  private readonly fingers = new Map<string, { control: string; isLive: boolean }>();
  /** Down with no finger on them. */
  private latched = new Set<string>();
  private readonly presses = new Presses((actions, replaces) => this.add(actions, replaces));
  private listed = 0;
  private timer: number | undefined;

  constructor(
    private readonly store: Store,
    private readonly listener: { keysMoved(): void; acted(): void },
  ) {
    window.addEventListener('blur', () => this.liftAll());
    document.addEventListener('visibilitychange', () => this.liftAll());
  }

  isDown(control: string): boolean {
    return this.latched.has(control) || this.isUnderFinger(control);
  }

  isLatched(control: string): boolean {
    return this.latched.has(control);
  }

  /** What a list of so many actions leaves held. Live is ahead of the list, unless something was taken from it. */
  showHeld(held: readonly string[], count: number): void {
    const hasShrunk = count < this.listed;
    this.listed = count;
    if (this.live?.isOn && !hasShrunk) return;
    this.latched = new Set(held.filter((control) => !this.isUnderFinger(control)));
    this.listener.keysMoved();
  }

  setLatching(isLatching: boolean): void {
    this.isLatching = isLatching;
    this.listener.keysMoved();
  }

  down(finger: string, control: string, { mayDouble = false, latches = false }): void {
    if (this.fingers.has(finger) || this.isUnderFinger(control)) return;
    if (this.latched.delete(control)) this.act(`release ${control}`);
    else if (latches || this.isLatching) {
      this.latched.add(control);
      this.act(`hold ${control}`);
    } else {
      const isLive = this.live?.isOn === true;
      this.fingers.set(finger, { control, isLive });
      if (isLive) this.act(`hold ${control}`);
      else this.presses.down(control, performance.now(), mayDouble);
      this.timer ??= setInterval(() => this.presses.tick(performance.now()), TICK_MS);
    }
    this.setLatching(false);
  }

  /** Gives whether that finger had a key down. */
  up(finger: string): boolean {
    const key = this.fingers.get(finger);
    if (!key) return false;
    this.fingers.delete(finger);
    if (key.isLive) this.act(`release ${key.control}`);
    else this.presses.up(key.control, performance.now());
    if (this.fingers.size === 0) {
      clearInterval(this.timer);
      this.timer = undefined;
    }
    this.listener.keysMoved();
    return true;
  }

  /** For a screen reader's click, which has no down and no up. */
  tap(control: string): void {
    if (!this.isLatching && !this.isDown(control)) return this.act(`press ${control}`);
    this.down('tap', control, {});
  }

  /** `replaces` is what the same drag gave before. */
  act(action: string, replaces?: string): void {
    if (this.live?.isOn) this.live.play(action);
    else this.presses.other(action, replaces);
  }

  liftAll(): void {
    for (const finger of [...this.fingers.keys()].reverse()) this.up(finger);
  }

  private isUnderFinger(control: string): boolean {
    return [...this.fingers.values()].some((key) => key.control === control);
  }

  private add(actions: string, replaces: string | undefined): void {
    const isFromPowerOn = this.store.request.place.kind === 'splash';
    this.store.post({ kind: 'operate', actions, replaces, isFromPowerOn });
    this.listener.acted();
  }
}
