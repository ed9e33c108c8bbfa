/**
 * AlexGyver's GyverEncoder, from its GyverEncoder.cpp with the default algorithm. A detent here is a whole cycle, which
 * `TYPE1` counts twice. Not modelled: levels that `tick` is given, and fast turns.
 */
import type { Board } from '../../board/board';
import type { Call } from '../../board/call';
import { constantsOf, each, type Method, type Part } from '../../board/part';
import { includes, libraryClass, method, type Methods, NO_EFFECT } from '../library/methods';
import { asked, GyverControl, taking } from './gyver-events';
import { fitKnobButton, type PushButton, readsDown, restAt } from './push-button';
import { BOTH, fitKnob, type Quadrature, stepBetween } from './quadrature';
import { hasCome, millisOf, poll, setter, stir } from './results';

const TIMES = { debounceMs: 80, holdMs: 700, doubleMs: 300 };
const TURNS = ['right', 'left', 'rightHeld', 'leftHeld'] as const;

type Event = (typeof TURNS)[number] | 'turn' | 'press' | 'click' | 'hold' | 'holdEnd' | 'single' | 'double';

class GyverEncoder extends GyverControl<Event> {
  readonly fitting: Quadrature | undefined;
  readonly button: PushButton | undefined;
  countsHalves: boolean;
  isActiveHigh = false;
  isDown = false;
  private levels: number = BOTH.high;
  private isArmed = false;
  private phase: 'up' | 'down' | 'held' = 'up';
  private wasTurned = false;
  private clicks = 0;
  private sinceMs = 0;

  constructor(board: Board, [first, second, button, type = 0]: readonly number[], call: Call) {
    super();
    this.fitting = fitKnob(board, [first, second], true, this, call);
    this.button = fitKnobButton(board, button, true, this, call);
    this.countsHalves = type === 0;
    this.setReversed(false);
  }

  /** A program reverses it to suit its wiring, so a positive step stays one to the right. */
  setReversed(isReversed: boolean): void {
    if (this.fitting) this.fitting.leading = Number(isReversed);
  }

  tick(board: Board): void {
    this.tickButton(board);
    const levels = this.fitting?.read(board) ?? this.levels;
    if (levels === this.levels) return;
    const isRight = stepBetween(this.levels, levels) === (this.fitting!.leading === 1 ? 1 : -1);
    const isInDetent = levels === BOTH.high || (levels === BOTH.low && this.countsHalves);
    for (const turn of TURNS) this.events.delete(turn);
    if (isInDetent && this.isArmed) {
      this.raise(board, 'turn');
      this.raise(board, TURNS[(isRight ? 0 : 1) + (this.isDown ? 2 : 0)]);
    }
    if (isInDetent || levels === BOTH.low) this.isArmed = levels === BOTH.low || this.countsHalves;
    Object.assign(this, { levels, wasTurned: true, sinceMs: millisOf(board) });
    stir(board);
  }

  private tickButton(board: Board): void {
    const isOver = (ms: number): boolean => hasCome(board, this.sinceMs + ms + 1);
    this.isDown = readsDown(board, this.button, this.isActiveHigh);
    if (this.isDown === (this.phase === 'up') && isOver(TIMES.debounceMs)) this.change(board);
    if (this.clicks > 0 && isOver(TIMES.doubleMs)) {
      if (!this.wasTurned) this.raise(board, this.clicks === 1 ? 'single' : 'double');
      this.clicks = 0;
    }
    if (this.phase === 'down' && !this.wasTurned && isOver(TIMES.holdMs)) {
      this.phase = 'held';
      this.raise(board, 'hold');
    }
  }

  private change(board: Board): void {
    const { isDown, phase } = this;
    if (isDown) {
      this.wasTurned = false;
      this.raise(board, 'press');
    } else {
      this.events.delete('hold');
      if (millisOf(board) - this.sinceMs > TIMES.holdMs) this.raise(board, 'holdEnd');
      if (phase === 'down') this.clicks++;
      if (phase === 'down' && !this.wasTurned) this.raise(board, 'click');
    }
    Object.assign(this, { phase: isDown ? 'down' : 'up', sinceMs: millisOf(board) });
  }
}

const METHODS: Methods<GyverEncoder> = {
  tick: poll((board, encoder) => encoder.tick(board)),
  setType: setter((encoder, type) => (encoder.countsHalves = type === 0)),
  setDirection: setter((encoder, direction) => encoder.setReversed(direction !== 0)),
  setTickMode: setter((encoder, mode) => (encoder.ticksItself = mode !== 0)),
  setBtnPinMode: method('void', (board, encoder, [pull]) => {
    encoder.isActiveHigh = pull !== 0;
    if (encoder.button) restAt(board, encoder.button.pin, pull === 0);
  }),
  ...each('setPinMode setFastTimeout', NO_EFFECT),
  resetStates: setter(({ events }) => events.clear()),
  isTurn: taking<Event>('turn'),
  isRight: taking<Event>('right'),
  isLeft: taking<Event>('left'),
  isRightH: taking<Event>('rightHeld'),
  isLeftH: taking<Event>('leftHeld'),
  ...each<Method<GyverEncoder>>(
    'isFastR isFastL',
    asked(() => false),
  ),
  isPress: taking<Event>('press'),
  ...each('isClick isRelease', taking<Event>('click')),
  isReleaseHold: taking<Event>('holdEnd'),
  isHolded: taking<Event>('hold'),
  isSingle: taking<Event>('single'),
  isDouble: taking<Event>('double'),
  isHold: asked(({ isDown }) => isDown),
};

export const GYVER_ENCODER: Part = {
  isUsedBy: (program) => includes(program, 'gyverencoder.h'),
  constants: constantsOf('ENC_NO_BUTTON=-1 TYPE1=0 TYPE2=1 NORM=0 REVERSE=1 MANUAL=0 AUTO=1 HIGH_PULL=0 LOW_PULL=1'),
  classes: [libraryClass('Encoder', (board, args, call) => new GyverEncoder(board, args, call), METHODS)],
};
