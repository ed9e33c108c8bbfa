/**
 * Matthias Hertel's OneButton and OneButtonTiny, from OneButton.cpp of version 2. The names of version 1 are taken too,
 * with the default times of version 2. `attachPress` meant a long press there. Not modelled: `state` and `debounce`.
 */
import type { Board } from '../../board/board';
import type { Call } from '../../board/call';
import { AGAIN, each, type Method, type Part, type Result } from '../../board/part';
import type { Routine } from '../../board/task';
import { asking, getter, libraryClass, method, type Methods } from '../library/methods';
import { fitButton, type PushButton, readLevel, restAt } from './push-button';
import { elapsed, hasCome, millisOf, poll, result, setter, stir } from './results';

type Phase = 'idle' | 'down' | 'up' | 'counting' | 'long' | 'longEnded';
type Happening =
  'press' | 'pressStart' | 'click' | 'double' | 'multi' | 'longStart' | 'longDuring' | 'longStop' | 'idle';

/** A click is reported at once when no function waits for more of them. */
const CLICKS_AWAITED: Partial<Record<Happening, number>> = { double: 2, multi: 100 };

class OneButton {
  fitting: PushButton | undefined = undefined;
  isActiveLow = true;
  /** Below 0, only the release is debounced. */
  debounceMs = 50;
  clickMs = 400;
  pressMs = 800;
  idleMs = 1000;
  duringMs = 0;
  mostClicks = 1;
  /** The program calls a setter by its name in version 1. */
  isOld = false;
  /** Each may have a plain function, and one with a parameter. */
  readonly callbacks = new Map<Happening, (Routine | undefined)[]>();
  phase: Phase = 'idle';
  clicks = 0;
  startMs = 0;
  isActive = false;
  private lastSeen = false;
  private seenMs = 0;
  private lastDuringMs = 0;
  private hasToldIdle = false;
  /** The ticks whose callbacks are running, by their arguments, each with the phase that follows. */
  private readonly unfinished = new Map<readonly number[], Phase>();

  setUp(board: Board, number: number | undefined, isActiveLow: boolean, call: Call): void {
    this.fitting = fitButton(board, number, this, call);
    this.isActiveLow = isActiveLow;
    if (this.fitting) restAt(board, this.fitting.pin, isActiveLow);
  }

  enter(board: Board, phase: Phase): void {
    this.phase = phase;
    if (phase === 'idle') Object.assign(this, { clicks: 0, hasToldIdle: false });
    if (phase === 'idle' || phase === 'down' || phase === 'up') this.startMs = millisOf(board);
    stir(board);
  }

  /** The callbacks see the state as it was, so the next one is entered when they have returned. */
  tick(board: Board, args: readonly number[]): Result {
    const next = this.unfinished.size > 0 ? this.unfinished.get(args) : undefined;
    if (next) {
      this.unfinished.delete(args);
      return this.enter(board, next);
    }
    const { fitting } = this;
    if (args.length > 0) this.debounce(board, args[0] !== 0);
    else if (fitting) this.debounce(board, readLevel(board, fitting.pin) !== this.isActiveLow);
    else return;
    const phase = this.advance(board);
    if (!phase) return;
    this.unfinished.set(args, phase);
    return AGAIN;
  }

  private debounce(board: Board, isActive: boolean): void {
    if (this.debounceMs === 0 || (isActive && this.debounceMs < 0)) this.isActive = isActive;
    if (isActive !== this.lastSeen) {
      this.lastSeen = isActive;
      this.seenMs = millisOf(board);
      stir(board);
    } else if (isActive !== this.isActive && hasCome(board, this.seenMs + Math.abs(this.debounceMs))) {
      this.isActive = isActive;
    }
  }

  /** Gives the phase to enter, where that is not done yet. */
  private advance(board: Board): Phase | undefined {
    const { phase, isActive, startMs, clicks } = this;
    if (phase === 'idle') this.awaitPress(board);
    else if (phase === 'up') {
      this.clicks++;
      return 'counting';
    } else if (phase === 'longEnded') return this.tell(board, 'longStop', 'idle');
    else if (phase === 'long') return isActive ? this.goOnPressing(board) : 'longEnded';
    else if (phase === 'down') {
      if (!isActive) return 'up';
      if (hasCome(board, startMs + this.pressMs + 1))
        return this.tell(board, this.takesPressForLong ? 'press' : 'longStart', 'long');
    } else if (isActive) return 'down';
    else if (clicks === this.mostClicks || hasCome(board, startMs + this.clickMs)) {
      return this.tell(board, (['click', 'double'] as const)[clicks - 1] ?? 'multi', 'idle');
    }
    return undefined;
  }

  private awaitPress(board: Board): void {
    if (!this.hasToldIdle && this.callbacks.has('idle') && hasCome(board, this.startMs + this.idleMs + 1)) {
      this.hasToldIdle = true;
      this.tell(board, 'idle');
    }
    if (!this.isActive) return;
    this.enter(board, 'down');
    this.tell(board, 'pressStart');
    if (!this.takesPressForLong) this.tell(board, 'press');
  }

  private get takesPressForLong(): boolean {
    return this.isOld && !this.callbacks.has('longStart');
  }

  private goOnPressing(board: Board): undefined {
    if (!this.callbacks.has('longDuring') || !hasCome(board, this.lastDuringMs + this.duringMs)) return;
    this.lastDuringMs = millisOf(board);
    this.tell(board, 'longDuring');
  }

  private tell(board: Board, happening: Happening, next?: Phase): Phase | undefined {
    for (const callback of this.callbacks.get(happening) ?? [])
      if (callback) board.callBack(callback.routine, callback.args);
    stir(board);
    return next;
  }
}

function attaching(happening: Happening): Method<OneButton> {
  return method('void', (_, button, [routine, ...args]) => {
    const both = button.callbacks.get(happening) ?? [];
    both[args.length] = { routine, args };
    button.callbacks.set(happening, both);
    button.mostClicks = Math.max(button.mostClicks, CLICKS_AWAITED[happening] ?? 1);
  });
}

const METHODS: Methods<OneButton> = {
  setup: method('void', (board, button, [pin, , activeLow = 1], call) =>
    button.setUp(board, pin, activeLow !== 0, call),
  ),
  tick: { ...poll<OneButton>((board, button, args) => button.tick(board, args)), mayWait: true },
  reset: method('void', (board, button) => button.enter(board, 'idle')),
  setDebounceMs: setter((button, ms) => (button.debounceMs = ms)),
  setDebounceTicks: setter((button, ms) => Object.assign(button, { debounceMs: ms, isOld: true })),
  setClickMs: setter((button, ms) => (button.clickMs = ms)),
  setClickTicks: setter((button, ms) => Object.assign(button, { clickMs: ms, isOld: true })),
  setPressMs: setter((button, ms) => (button.pressMs = ms)),
  setPressTicks: setter((button, ms) => Object.assign(button, { pressMs: ms, isOld: true })),
  setIdleMs: setter((button, ms) => (button.idleMs = ms)),
  setLongPressIntervalMs: setter((button, ms) => (button.duringMs = ms)),
  attachPress: attaching('press'),
  attachPressStart: attaching('pressStart'),
  attachClick: attaching('click'),
  attachDoubleClick: attaching('double'),
  attachMultiClick: attaching('multi'),
  ...each('attachLongPressStart attachLongPress', attaching('longStart')),
  attachDuringLongPress: attaching('longDuring'),
  attachLongPressStop: attaching('longStop'),
  attachIdle: attaching('idle'),
  isIdle: asking('bool', (_, { phase }) => phase === 'idle'),
  isLongPressed: result('bool', ({ phase }) => phase === 'long'),
  getNumberClicks: result('int', ({ clicks }) => clicks),
  debouncedValue: result('int', ({ isActive }) => isActive),
  ...each(
    'getPressedMs getPressedTicks',
    elapsed<OneButton>(({ startMs }) => startMs),
  ),
  pin: getter('int', ({ fitting }) => fitting?.number ?? -1),
};

function create(board: Board, [pin, activeLow = 1]: readonly number[], call: Call): OneButton {
  const button = new OneButton();
  button.setUp(board, pin, activeLow !== 0, call);
  return button;
}

export const ONE_BUTTON: Part = { classes: [libraryClass('OneButton OneButtonTiny', create, METHODS)] };
