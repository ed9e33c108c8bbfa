/**
 * Karl Pitrich's ClickEncoder, from its ClickEncoder.cpp. With double clicks turned off, a click comes at once, as the
 * library means it to. Not modelled: `ENC_FLAKY`, and the analog buttons of its forks.
 */
import type { Board } from '../../board/board';
import type { Call } from '../../board/call';
import type { Part } from '../../board/part';
import { getter, includes, libraryClass, type Methods } from '../library/methods';
import { fitKnobButton, type PushButton, readsDown } from './push-button';
import { fitKnob, type Quadrature, stepBetween } from './quadrature';
import { hasCome, millisOf, poll, result, setter, stir } from './results';

const STATES = { Open: 0, Closed: 1, Pressed: 2, Held: 3, Released: 4, Clicked: 5, DoubleClicked: 6 };
const CHECK_MS = 10;
/** In checks of the button. The library counts its 600 ms for a double click down twice in each. */
const CHECKS = { hold: 120, doubleClick: 30 };
/** `perCount` of it add one to a step. */
const ACCELERATION = { most: 3072, rise: 25, decay: 2, perCount: 256 };

class ClickEncoder {
  readonly fitting: Quadrature | undefined;
  isAccelerated = true;
  awaitsDoubleClick = true;
  private readonly button: PushButton | undefined;
  private readonly isActiveHigh: boolean;
  private readonly quartersPerStep: number;
  private levels: number;
  private quarters = 0;
  private acceleration = 0;
  private state = STATES.Open;
  private checkedMs = 0;
  private checksDown = 0;
  private checksToClick = 0;

  constructor(board: Board, args: readonly number[], call: Call) {
    const [first, second, button, steps = 1, active = 0, buttonActive = active] = args;
    this.fitting = fitKnob(board, [first, second], active === 0, this, call);
    this.levels = this.fitting?.levels(board) ?? 0;
    this.quartersPerStep = steps === 2 || steps === 4 ? steps : 1;
    this.isActiveHigh = buttonActive !== 0;
    this.button = fitKnobButton(board, button, !this.isActiveHigh, this, call);
  }

  service(board: Board): void {
    const levels = this.fitting?.read(board) ?? this.levels;
    const step = stepBetween(this.levels, levels);
    this.acceleration = Math.max(0, this.acceleration - ACCELERATION.decay);
    if (step !== 0) {
      this.levels = levels;
      this.quarters += step;
      if (this.acceleration + ACCELERATION.rise <= ACCELERATION.most) this.acceleration += ACCELERATION.rise;
      stir(board);
    }
    if (!this.button) return;
    if (millisOf(board) >= this.checkedMs + CHECK_MS) {
      this.checkedMs = millisOf(board);
      this.check(board, readsDown(board, this.button, this.isActiveHigh));
    }
    const isCounting = this.checksToClick > 0 || (this.checksDown > 0 && this.state !== STATES.Held);
    if (isCounting) hasCome(board, this.checkedMs + CHECK_MS);
  }

  /** However far the knob has gone, this gives one step. */
  takeValue(board: Board): number {
    const steps = Math.floor(this.quarters / this.quartersPerStep);
    if (steps === 0) return 0;
    this.quarters -= steps * this.quartersPerStep;
    stir(board);
    return Math.sign(steps) * (1 + (this.isAccelerated ? Math.floor(this.acceleration / ACCELERATION.perCount) : 0));
  }

  takeState(board: Board): number {
    const { state } = this;
    if (state !== STATES.Open) stir(board);
    if (state !== STATES.Held) this.state = STATES.Open;
    return state;
  }

  private check(board: Board, isDown: boolean): void {
    const before = this.state;
    if (isDown && ++this.checksDown > CHECKS.hold) this.state = STATES.Held;
    if (!isDown && this.checksDown > 0) this.release();
    if (this.checksToClick > 0 && --this.checksToClick === 0) this.state = STATES.Clicked;
    if (this.state !== before) stir(board);
  }

  private release(): void {
    this.checksDown = 0;
    if (this.state !== STATES.Held && this.checksToClick === 0) {
      this.checksToClick = this.awaitsDoubleClick ? CHECKS.doubleClick : 1;
      return;
    }
    this.state = this.state === STATES.Held ? STATES.Released : STATES.DoubleClicked;
    this.checksToClick = 0;
  }
}

const METHODS: Methods<ClickEncoder> = {
  service: poll((board, encoder) => encoder.service(board)),
  getValue: result('int', (encoder, board) => encoder.takeValue(board)),
  getButton: result('int', (encoder, board) => encoder.takeState(board)),
  setAccelerationEnabled: setter((encoder, isOn) => (encoder.isAccelerated = isOn !== 0)),
  getAccelerationEnabled: getter('bool', ({ isAccelerated }) => isAccelerated),
  setDoubleClickEnabled: setter((encoder, isOn) => (encoder.awaitsDoubleClick = isOn !== 0)),
  getDoubleClickEnabled: getter('bool', ({ awaitsDoubleClick }) => awaitsDoubleClick),
};

export const CLICK_ENCODER: Part = {
  isUsedBy: (program) => includes(program, 'clickencoder.h'),
  constants: Object.fromEntries(Object.entries(STATES).map(([name, value]) => [`ClickEncoder::${name}`, value])),
  classes: [libraryClass('ClickEncoder', (board, args, call) => new ClickEncoder(board, args, call), METHODS)],
};
