/**
 * AlexGyver's EncButton 3, from its VirtButton.h, VirtEncoder.h and VirtEncButton.h.
 * Not modelled: the classes that take their pins as template arguments, as all did before version 3; the macros for its
 * times; fast turns; `action` and the callback. `tickISR` is left to `tick`.
 */
import type { Board } from '../../board/board';
import type { Call } from '../../board/call';
import { constantsOf, each, type Method, type Part } from '../../board/part';
import { includes, libraryClass, method, type Methods, NO_EFFECT } from '../library/methods';
import { fitButton, fitKnobButton, type PushButton, readsDown, restAt } from './push-button';
import { BOTH, fitKnob, type Quadrature, stepBetween } from './quadrature';
import { hasCome, millisOf, result, setter, stir } from './results';

const TYPES = constantsOf('EB_STEP4_LOW=0 EB_STEP4_HIGH=1 EB_STEP2=2 EB_STEP1=3');
/** The levels at which each type counts. */
const DETENTS = [[BOTH.high], [BOTH.low], [BOTH.low, BOTH.high], [0, 1, 2, 3]];

/** The library keeps its longer times in sixteens. */
function rounded(ms: number): number {
  return ms & ~15;
}

/** Each lasts from one tick to the next. `settled` is the tick after a release. */
type Event = 'press' | 'hold' | 'step' | 'release' | 'settled' | 'clicks';

class EncButton {
  fitting: Quadrature | PushButton | undefined = undefined;
  knob: Quadrature | undefined = undefined;
  button: PushButton | undefined = undefined;
  /** The public members. */
  counter = 0;
  clicks = 0;
  type = TYPES.EB_STEP4_LOW;
  isActiveHigh = false;
  debounceMs = 50;
  clickMs = rounded(500);
  holdMs = rounded(600);
  stepMs = rounded(200);
  timeoutMs = rounded(1000);
  event: Event | undefined = undefined;
  /** The step of this tick, and the last that there was. */
  turn = 0;
  direction = -1;
  phase: 'rest' | 'debouncing' | 'down' | 'released' | 'waiting' = 'rest';
  /** How far a long press has come. */
  length: 'short' | 'held' | 'stepping' = 'short';
  wasTurned = false;
  private awaitsTimeout = false;
  private sinceMs = 0;
  private quarters = 0;
  private levels: number = BOTH.high;

  setType(board: Board, type: number): void {
    this.type = type & 3;
    this.knob?.restAt(board, type !== TYPES.EB_STEP4_HIGH);
    this.levels = this.knob?.levels(board) ?? this.levels;
  }

  setLevel(board: Board, level: number): void {
    this.isActiveHigh = level !== 0;
    if (this.button) restAt(board, this.button.pin, level === 0);
  }

  tick(board: Board, given: number | undefined): boolean {
    if (this.event || this.turn !== 0) stir(board);
    if (this.event === 'clicks') this.clicks = 0;
    this.event = undefined;
    this.turn = this.nextTurn(board);
    const isDown = given === undefined ? readsDown(board, this.button, this.isActiveHigh) : given !== 0;
    const { phase } = this;
    this.event = isDown ? this.goOnPressing(board) : this.goOnResting(board);
    if (this.event || this.phase !== phase) stir(board);
    return this.event !== undefined || this.turn !== 0;
  }

  takeTimeout(board: Board, ms = this.timeoutMs): boolean {
    if (!this.awaitsTimeout || !hasCome(board, this.sinceMs + ms)) return false;
    this.awaitsTimeout = false;
    stir(board);
    return true;
  }

  private nextTurn(board: Board): number {
    const levels = this.knob?.read(board) ?? this.levels;
    const step = stepBetween(this.levels, levels);
    if (step === 0) return 0;
    this.levels = levels;
    this.quarters += step;
    stir(board);
    if (this.quarters === 0 || !DETENTS[this.type].includes(levels)) return 0;
    this.direction = Math.sign(this.quarters) * (this.knob!.leading === 1 ? 1 : -1);
    this.counter += this.direction;
    if (this.phase === 'down') this.wasTurned = true;
    else this.clicks = 0;
    Object.assign(this, { quarters: 0, awaitsTimeout: true, sinceMs: millisOf(board) });
    return this.direction;
  }

  private goOnPressing(board: Board): Event | undefined {
    const { phase, length } = this;
    const isOver = (ms: number): boolean => hasCome(board, this.sinceMs + ms);
    if (phase === 'down') {
      if (this.wasTurned || !isOver(length === 'stepping' ? this.stepMs : this.holdMs)) return undefined;
      Object.assign(this, { length: length === 'short' ? 'held' : 'stepping', sinceMs: millisOf(board) });
      return length === 'short' ? 'hold' : 'step';
    }
    if (phase !== 'debouncing') Object.assign(this, { phase: 'debouncing', sinceMs: millisOf(board) });
    if (!isOver(this.debounceMs)) return undefined;
    Object.assign(this, { phase: 'down', sinceMs: millisOf(board) });
    return 'press';
  }

  private goOnResting(board: Board): Event | undefined {
    const { phase, length, wasTurned } = this;
    if (phase === 'rest') return undefined;
    if (phase === 'down') {
      if (!hasCome(board, this.sinceMs + this.debounceMs)) return undefined;
      this.clicks = wasTurned ? 0 : this.clicks + Number(length === 'short');
      this.phase = 'released';
      return 'release';
    }
    this.phase = 'waiting';
    if (phase === 'released') {
      Object.assign(this, { wasTurned: false, sinceMs: millisOf(board) });
      return wasTurned ? undefined : 'settled';
    }
    if (this.clicks > 0)
      return length !== 'short' || hasCome(board, this.sinceMs + this.clickMs) ? 'clicks' : undefined;
    Object.assign(this, { phase: 'rest', length: 'short', awaitsTimeout: true, sinceMs: millisOf(board) });
    return undefined;
  }
}

/** With an argument, it also asks for that many clicks before. */
function afterClicks(holds: (self: EncButton) => boolean): Method<EncButton> {
  return result('bool', (self, _, [clicks = self.clicks]) => holds(self) && clicks === self.clicks);
}

function turned(direction: number, isHeld: boolean): Method<EncButton> {
  return result('bool', ({ turn, wasTurned }) => turn === direction && wasTurned === isHeld);
}

function releasedFrom(wanted: EncButton['length']): Method<EncButton> {
  return result('bool', ({ event, length, clicks }, _, [count]) => {
    const isNow = count === undefined ? event === 'settled' : event === 'clicks' && clicks === count;
    return isNow && length === wanted;
  });
}

const METHODS: Methods<EncButton> = {
  tick: result('int', (self, board, [given]) => self.tick(board, given) && (self.button ? 1 : self.turn || 1), false),
  ...each('tickISR setEncISR setFastTimeout', NO_EFFECT),
  setEncType: method('void', (board, self, [type]) => self.setType(board, type)),
  // A program reverses it to suit its wiring, so a positive step stays one to the right.
  setEncReverse: setter(({ knob }, reverses) => knob && (knob.leading = reverses === 0 ? 1 : 0)),
  ...each<Method<EncButton>>(
    'setBtnLevel setButtonLevel',
    method('void', (board, self, [level]) => self.setLevel(board, level)),
  ),
  setDebTimeout: setter((self, ms) => (self.debounceMs = ms)),
  setClickTimeout: setter((self, ms) => (self.clickMs = rounded(ms))),
  setHoldTimeout: setter((self, ms) => (self.holdMs = rounded(ms))),
  setStepTimeout: setter((self, ms) => (self.stepMs = rounded(ms))),
  setTimeout: setter((self, ms) => (self.timeoutMs = rounded(ms))),
  press: afterClicks(({ event }) => event === 'press'),
  release: afterClicks(({ event }) => event === 'release'),
  click: afterClicks(({ event, length }) => event === 'settled' && length === 'short'),
  pressing: afterClicks(({ phase }) => phase === 'down'),
  hold: afterClicks(({ event }) => event === 'hold'),
  holding: afterClicks(({ phase, length }) => phase === 'down' && length !== 'short'),
  step: afterClicks(({ event }) => event === 'step'),
  hasClicks: afterClicks(({ event, length }) => event === 'clicks' && length === 'short'),
  releaseHold: releasedFrom('held'),
  releaseStep: releasedFrom('stepping'),
  getClicks: result('u8', ({ clicks }) => clicks),
  busy: result('bool', ({ phase }) => phase !== 'rest'),
  timeout: result('bool', (self, board, [ms]) => self.takeTimeout(board, ms)),
  turn: result('bool', ({ turn }) => turn !== 0),
  turnH: result('bool', ({ turn, wasTurned }) => turn !== 0 && wasTurned),
  dir: result('int', ({ direction }) => direction),
  fast: result('bool', () => false),
  right: turned(1, false),
  left: turned(-1, false),
  rightH: turned(1, true),
  leftH: turned(-1, true),
};

type Wire = (self: EncButton, board: Board, args: readonly number[], call: Call) => void;

const WIRES: Record<string, Wire> = {
  EncButton(self, board, [first, second, pin, , , level = 0], call) {
    self.fitting = self.knob = fitKnob(board, [first, second], true, self, call);
    self.button = self.knob && fitKnobButton(board, pin, true, self, call);
    self.setLevel(board, level);
  },
  Encoder(self, board, pins, call) {
    self.fitting = self.knob = fitKnob(board, pins, true, self, call);
  },
  Button(self, board, [pin, , level = 0], call) {
    self.fitting = self.button = fitButton(board, pin, self, call);
    self.setLevel(board, level);
  },
  VirtButton: () => undefined,
};

export const ENC_BUTTON: Part = {
  isUsedBy: (program) => includes(program, 'encbutton.h'),
  constants: TYPES,
  classes: Object.entries(WIRES).map(([name, wire]) => {
    const create = (board: Board, args: readonly number[], call: Call): EncButton => {
      const self = new EncButton();
      wire(self, board, args, call);
      return self;
    };
    const init = method<EncButton>('void', (board, self, args, call) => wire(self, board, args, call));
    const traits = { fields: ['counter', 'clicks'], fieldTypes: { counter: 'i32', clicks: 'u8' } } as const;
    return libraryClass(name, create, { ...METHODS, init }, traits);
  }),
};
