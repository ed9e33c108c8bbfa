/**
 * Igor Antolic's AiEsp32RotaryEncoder and its number selector, from their source.
 * Not modelled: the button's own interrupt, with `readButton_ISR` and `currentButtonState`; and that
 * `correctionOffset`, which not every version has, may make a value read back as another.
 */
import type { Board } from '../../board/board';
import type { Call } from '../../board/call';
import type { Interrupt } from '../../board/interrupts';
import { AGAIN, each, type Part, type Result } from '../../board/part';
import { MS } from '../../text/units';
import { getter, includes, libraryClass, method, type Methods, NO_EFFECT } from '../library/methods';
import { fitKnobButton, type PushButton, readsDown } from './push-button';
import { fitKnob, type Listener, type Quadrature, stepBetween } from './quadrature';
import { millisOf, poll, result, resultOf, setter, stir } from './results';

const DEFAULTS = { first: 25, second: 26, button: 15, steps: 2, acceleration: 150, clickMs: 300 };
/** Steps that are closer than `slowestMs` are accelerated. */
const SPEEDS = { slowestMs: 200, fastestMs: 4 };
const DEBOUNCE_MS = 30;

class KnobInterrupt implements Interrupt, Listener {
  readonly comesFromPin = true;
  readonly args = [];
  private isPending = false;

  constructor(
    readonly name: string,
    readonly routine: number,
  ) {}

  onChange(): void {
    this.isPending = true;
  }

  isDue(): boolean {
    return this.isPending;
  }

  onEnter(): void {
    this.isPending = false;
  }
}

class AiEncoder {
  readonly fitting: Quadrature | undefined;
  readonly button: PushButton | undefined;
  readonly steps: number;
  /** A public member. It is added to the count when a value is set. */
  correctionOffset = 2;
  acceleration = DEFAULTS.acceleration;
  isEnabled = true;
  /** The bounds of the value. */
  least: number;
  most: number;
  isCircular = false;
  /** The value that `encoderChanged` last saw. */
  told = 0;
  private count = 0;
  private levels: number;
  private moved = { direction: 0, atMs: 0 };
  private click: { pressedMs: number; isDebounced: boolean } | undefined = undefined;
  private hasTimedOut = false;

  constructor(board: Board, args: readonly number[], call: Call) {
    const [first = DEFAULTS.first, second = DEFAULTS.second, button = DEFAULTS.button, , steps, pullsDown = 1] = args;
    this.fitting = fitKnob(board, [first, second], pullsDown === 0, this, call);
    this.levels = this.fitting?.levels(board) ?? 0;
    this.button = fitKnobButton(board, button, true, this, call);
    this.steps = steps || DEFAULTS.steps;
    this.most = Math.trunc((2 ** 31 - 1) / this.steps);
    this.least = -this.most;
  }

  get value(): number {
    return Math.max(this.least, Math.min(this.most, this.unbounded));
  }

  private get unbounded(): number {
    return Math.trunc(this.count / this.steps);
  }

  read(board: Board): number {
    this.fitting?.noteRead(board);
    return this.value;
  }

  reset(value: number): void {
    const [least, most] = [this.least * this.steps, this.most * this.steps];
    this.count = value * this.steps + this.correctionOffset;
    if (this.unbounded !== value) this.count = value * this.steps;
    if (this.count > most) this.count = this.isCircular ? least : most;
    if (this.count < least) this.count = this.isCircular ? most : least;
    this.told = this.value;
  }

  decode(board: Board): void {
    if (!this.isEnabled || !this.fitting) return;
    const [levels, before] = [this.fitting.read(board), this.unbounded];
    const direction = stepBetween(this.levels, levels);
    this.levels = levels;
    if (direction === 0) return;
    this.count += direction;
    if (this.unbounded !== before && this.acceleration > 1) this.accelerate(direction, millisOf(board));
    const { count, steps, isCircular } = this;
    const [least, most] = [this.least * steps, this.most * steps];
    if (this.unbounded > this.most) this.count = isCircular ? least - (most + steps - count) : most;
    else if (this.unbounded < this.least) this.count = isCircular ? most + least + steps + count : least;
    stir(board);
  }

  isButtonDown(board: Board): boolean {
    return readsDown(board, this.button, false);
  }

  /** Waits for the release of a button that is down. One that takes too long is reported by a later call. */
  awaitClick(board: Board, longestMs: number): boolean | typeof AGAIN {
    const [isDown, nowMs] = [this.isButtonDown(board), millisOf(board)];
    const { click, hasTimedOut } = this;
    if (!isDown) {
      if (click || hasTimedOut) stir(board);
      this.click = undefined;
      this.hasTimedOut = click !== undefined && hasTimedOut;
      return click?.isDebounced ?? hasTimedOut;
    }
    if (click && nowMs > click.pressedMs + DEBOUNCE_MS + longestMs) {
      Object.assign(this, { click: undefined, hasTimedOut: true });
      stir(board);
      return false;
    }
    this.hasTimedOut &&= !click;
    this.click = { pressedMs: click?.pressedMs ?? nowMs, isDebounced: click !== undefined };
    board.tasks.spinUntil(board.now + (click ? 1 : DEBOUNCE_MS) * MS);
    return AGAIN;
  }

  private accelerate(direction: number, nowMs: number): void {
    const sinceMs = Math.max(nowMs - this.moved.atMs, SPEEDS.fastestMs);
    if (direction === this.moved.direction && sinceMs < SPEEDS.slowestMs)
      this.count += direction * Math.floor(this.acceleration / sinceMs);
    this.moved = { direction, atMs: nowMs };
  }
}

function isClicked(board: Board, encoder: AiEncoder, [ms = DEFAULTS.clickMs]: readonly number[], call: Call): Result {
  const outcome = encoder.awaitClick(board, ms);
  return outcome === AGAIN ? AGAIN : resultOf(board, encoder.fitting, call, Number(outcome));
}

const METHODS: Methods<AiEncoder> = {
  begin: setter((encoder) => (encoder.told = 0)),
  setup: method('void', (board, { fitting }, [routine]) => {
    const name = board.routineName(routine);
    if (!fitting || name === undefined) return;
    const interrupt = new KnobInterrupt(`${name}()`, routine);
    fitting.listen(board, interrupt, true);
    board.interrupts.add(interrupt);
  }),
  readEncoder_ISR: poll((board, encoder) => encoder.decode(board)),
  readButton_ISR: NO_EFFECT,
  setBoundaries: method('void', (_, encoder, [least = -100, most = 100, circles = 0]) => {
    Object.assign(encoder, { least, most, isCircular: circles !== 0 });
  }),
  ...each(
    'reset setEncoderValue',
    setter<AiEncoder>((encoder, value) => encoder.reset(value)),
  ),
  ...each(
    'setAcceleration disableAcceleration',
    setter<AiEncoder>((encoder, acceleration) => (encoder.acceleration = acceleration)),
  ),
  getAcceleration: getter('u32', ({ acceleration }) => acceleration),
  enable: setter((encoder) => (encoder.isEnabled = true)),
  disable: setter((encoder) => (encoder.isEnabled = false)),
  readEncoder: result('i32', (encoder, board) => encoder.read(board)),
  encoderChanged: result('i32', (encoder, board) => {
    const change = encoder.read(board) - encoder.told;
    if (change !== 0) stir(board);
    encoder.told += change;
    return change;
  }),
  isEncoderButtonDown: result('bool', (encoder, board) => encoder.isButtonDown(board)),
  isEncoderButtonClicked: { returns: 'bool', isQuery: true, isInput: true, mayWait: true, run: isClicked },
};

interface Selector {
  encoder: AiEncoder | undefined;
  fitting: Quadrature | undefined;
  /** A power of ten, and the step times that. The library works in single precision. */
  scale: number;
  step: number;
}

/** For a range of fewer values than that. */
const ACCELERATIONS = [
  [20, 0],
  [60, 20],
  [200, 100],
  [1000, 300],
  [Infinity, 500],
];

function attachEncoder(selector: Selector, call: Call): Selector {
  const given = call.kinds.length > 0 ? call.object(0) : undefined;
  const encoder = given instanceof AiEncoder ? given : undefined;
  return Object.assign(selector, { encoder, fitting: encoder?.fitting });
}

function stepsTo({ scale, step }: Selector, value: number): number {
  return Math.trunc(Math.fround(Math.fround(scale * Math.fround(value)) / step)) || 0;
}

const SELECTOR_METHODS: Methods<Selector> = {
  attachEncoder: method('void', (_, selector, __, call) => void attachEncoder(selector, call)),
  setRange: method('void', (_, selector, [from, to, step, circles, decimals = 0]) => {
    selector.scale = 10 ** decimals * (to < from ? -1 : 1);
    selector.step = Math.fround(Math.fround(step) * selector.scale);
    const [least, most] = [stepsTo(selector, from), stepsTo(selector, to)];
    const acceleration = ACCELERATIONS.find(([range]) => most - least < range)?.[1] ?? 0;
    if (selector.encoder) Object.assign(selector.encoder, { least, most, isCircular: circles !== 0, acceleration });
  }),
  setValue: setter((selector, value) => selector.encoder?.reset(stepsTo(selector, value))),
  getValue: result('float', ({ encoder, scale, step }, board) => ((encoder?.read(board) ?? 0) * step) / scale),
};

export const AI_ROTARY_ENCODER: Part = {
  isUsedBy: (program) => includes(program, 'aiesp32rotaryencoder.h', 'aiesp32rotaryencodernumberselector.h'),
  classes: [
    libraryClass('AiEsp32RotaryEncoder', (board, args, call) => new AiEncoder(board, args, call), METHODS, {
      fields: ['correctionOffset'],
    }),
    libraryClass(
      'AiEsp32RotaryEncoderNumberSelector',
      (_, __, call) => attachEncoder({ encoder: undefined, fitting: undefined, scale: 1, step: 2 }, call),
      SELECTOR_METHODS,
    ),
  ],
};
