/**
 * Timer_A and Timer_B.
 * Sources: SLAU144 and SLAU208, "Timer_A" and "Timer_B".
 * Not modelled: capture, the outputs, external clocks, and the latches that delay a change to Timer_B's CCRs.
 */
import type { Board } from '../../board/board';
import type { RegisterModel } from '../../board/register-map';
import {
  retime,
  type TimerModel,
  timerOf,
  timerRegister,
  type TimerSettings,
  type TimerSignal,
} from '../../board/timer';
import { SECOND } from '../../text/units';
import { clocksOf } from './clocks';
import { overflowVector } from './constants';
import { generationOf } from './generations';
import { connectArmed, hasHandler, type Source } from './vectors';

const CTL = { IFG: 0x01, IE: 0x02, CLR: 0x04 };
const CCTL = { CCIFG: 0x01, CCIE: 0x10, CAP: 0x100 };
const MC = { STOP: 0, UP: 1, CONTINUOUS: 2, UP_DOWN: 3 };
/** By Timer_B's CNTL bits. */
const LARGEST_COUNTS = [0xffff, 0xfff, 0x3ff, 0xff];
const CHANNELS = 7;

/** A flag with its enable bit. */
interface Flag {
  register: string;
  enable: number;
}

export class Timer16 implements TimerModel {
  private readonly control: string;
  private readonly channels: readonly { control: string; compare: string }[];
  /** The flags that share the second vector, the most urgent first. */
  private readonly shared: readonly Flag[];
  private readonly vectors: readonly [string, string];

  /** `name` is as in `TA0`. */
  constructor(readonly name: string) {
    this.control = `${name}CTL`;
    this.channels = Array.from({ length: CHANNELS }, (_, index) => ({
      control: `${name}CCTL${index}`,
      compare: `${name}CCR${index}`,
    }));
    this.shared = [
      ...this.channels.slice(1).map(({ control }) => ({ register: control, enable: CCTL.CCIE })),
      { register: this.control, enable: CTL.IE },
    ];
    this.vectors = [`TIMER${name[2]}_${name[1]}0`, `TIMER${name[2]}_${name[1]}1`];
  }

  /** In up/down mode, the counts past CCR0 stand for the way down. */
  readonly settings = (board: Board): TimerSettings => {
    const { registers } = board;
    const control = registers.get(this.control);
    const mode = this.modeOf(board);
    const period = registers.get(this.channels[0].compare);
    let top = LARGEST_COUNTS[(control >> 11) & 3];
    if (mode === MC.UP) top = period;
    else if (mode === MC.UP_DOWN) top = Math.max(0, 2 * period - 1);

    const interrupts = (control & CTL.IE) !== 0 && hasHandler(board, this.vectors[1]);
    const signals: TimerSignal[] = [{ count: top, flag: { register: this.control, mask: CTL.IFG }, interrupts }];
    for (const [index, channel] of this.channels.entries()) {
      const bits = registers.get(channel.control);
      const compare = registers.get(channel.compare);
      const isUsed = registers.isWritten(channel.control) || registers.isWritten(channel.compare);
      if (!isUsed || bits & CCTL.CAP || (mode !== MC.CONTINUOUS && compare > period)) continue;
      const flag = { register: channel.control, mask: CCTL.CCIFG };
      const isHeard = (bits & CCTL.CCIE) !== 0 && hasHandler(board, this.vectors[Math.min(index, 1)]);
      // The flag rises as the timer counts to the value.
      signals.push({ count: compare === 0 ? top : compare - 1, flag, interrupts: isHeard });
      if (mode === MC.UP_DOWN && compare > 0) signals.push({ count: top - compare, flag, interrupts: isHeard });
    }
    return { tickNs: mode === MC.STOP || top === 0 ? 0 : this.tickNs(board), top, signals };
  };

  sources(): Source[] {
    const first = { register: this.channels[0].control, enable: CCTL.CCIE };
    const onEnter = (board: Board): void => this.clear(board, first);
    return [{ ...this.source(0, [first]), onEnter }, this.source(1, this.shared)];
  }

  /** `suffix` is what follows the timer's name, as in `CCR1`. */
  register(suffix: string): RegisterModel {
    if (suffix === 'R') return this.counter();
    if (suffix === 'IV') return this.vectorRegister();
    const name = this.name + suffix;
    const write = (board: Board, value: number): void => {
      const timer = timerOf(board, this);
      const isCleared = name === this.control && (value & CTL.CLR) !== 0;
      retime(board, [this], () => board.registers.set(name, isCleared ? value & ~CTL.CLR : value));
      // A timer that is past its new period starts again from zero.
      const isPast = this.modeOf(board) === MC.UP && timer.countNow(board) > this.periodOf(board);
      if (isCleared || isPast) timer.setCount(board, 0);
      connectArmed(board);
    };
    return { ...timerRegister(name, 2, [this]), write };
  }

  private modeOf({ registers }: Board): number {
    return (registers.get(this.control) >> 4) & 3;
  }

  private periodOf({ registers }: Board): number {
    return registers.get(this.channels[0].compare);
  }

  private tickNs(board: Board): number {
    const control = board.registers.get(this.control);
    const { aclk, smclk } = clocksOf(board);
    const hz = [0, aclk, smclk, 0][(control >> 8) & 3];
    const divider = 2 ** ((control >> 6) & 3) * ((board.registers.get(`${this.name}EX0`) & 7) + 1);
    return hz > 0 ? (divider * SECOND) / hz : 0;
  }

  private source(index: number, flags: readonly Flag[]): Source {
    const isHeard = ({ flag, interrupts }: TimerSignal): boolean =>
      interrupts && flags.some(({ register }) => register === flag.register);
    return {
      names: [this.vectors[index], ...(this.name[2] === '0' ? [`TIMER${this.name[1]}${index}`] : [])],
      isDue: (board) => flags.some((flag) => isRaised(board, flag)),
      hasOtherCauses: (board) => flags.some((flag) => isCapturing(board, flag)),
      isArmed: (board) => {
        const { tickNs, signals } = this.settings(board);
        return tickNs > 0 && signals.some(isHeard);
      },
    };
  }

  private clear(board: Board, { register }: Flag): void {
    timerOf(board, this).clearFlag(board, { register, mask: CCTL.CCIFG });
  }

  private counter(): RegisterModel {
    const value = (board: Board): number => {
      const count = timerOf(board, this).countNow(board);
      const period = this.periodOf(board);
      return this.modeOf(board) === MC.UP_DOWN && count > period ? Math.max(0, 2 * period - count) : count;
    };
    return {
      size: 2,
      value,
      onRead: (board) => timerOf(board, this).noteReading(board, value(board)),
      write: (board, count) => timerOf(board, this).setCount(board, count),
    };
  }

  /** It tells the most urgent flag, and any access clears that flag. */
  private vectorRegister(): RegisterModel {
    const raised = (board: Board): Flag | undefined => {
      timerOf(board, this).catchUp(board);
      return this.shared.find((flag) => isRaised(board, flag));
    };
    const access = (board: Board): void => {
      const flag = raised(board);
      if (flag) this.clear(board, flag);
    };
    const value = (board: Board): number => {
      const flag = raised(board);
      if (flag?.register === this.control) return overflowVector(this.name[1] === 'B', generationOf(board.target));
      return flag ? 2 * (this.shared.indexOf(flag) + 1) : 0;
    };
    return { size: 2, value, onRead: access, write: access };
  }
}

function isCapturing({ registers }: Board, { register, enable }: Flag): boolean {
  const bits = registers.get(register);
  return enable === CCTL.CCIE && (bits & CCTL.CAP) !== 0 && (bits & enable) !== 0;
}

/** TAIFG and CCIFG are both bit 0. */
function isRaised({ registers }: Board, { register, enable }: Flag): boolean {
  const bits = registers.get(register);
  return (bits & CCTL.CCIFG) !== 0 && (bits & enable) !== 0;
}
