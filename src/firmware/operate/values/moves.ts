/** An input that is set, or that has a value while it is pressed. */
import type { Board } from '../../../board/board';
import type { Setting, Switch } from '../../../board/control';
import { type Input, isChangeOf } from '../../../board/inputs';
import { EarlyReturn, isInFunction } from '../../platform/own-results';
import type { InputTarget } from './targets';

export class GivenValue implements Switch, Setting {
  readonly id: string;
  private readonly name: string;
  private readonly isChannel: boolean;
  /** The bare name, if it is one of the program's own functions. */
  private readonly functionName: string | undefined;
  /** A library's call may only be an input while it has a value, so that there is no read to wait for. */
  private readonly mayBeUnread: boolean;
  private isDown = false;

  /** With `isEvent`, a press is there for one read. */
  constructor(
    { name, kind, own }: InputTarget,
    private readonly value: number | string,
    private isEvent: boolean,
  ) {
    this.id = `${kind} ${name}`;
    this.name = name;
    this.isChannel = kind === 'channel';
    this.functionName = own?.name;
    this.mayBeUnread = kind === 'call';
  }

  isReadBy(_: Board, source: object): boolean {
    const { name, isChannel } = this;
    return 'given' in source && isChangeOf({ name, isChannel }, source as Input);
  }

  /** A function that waits for a key is not called again meanwhile, and an event needs no reads to debounce it. */
  isOnInterrupt(board: Board): boolean {
    const { name, functionName } = this;
    if (this.isChannel) return board.inputs.analog.channels.get(name)?.isStreamed === true;
    if (this.mayBeUnread && !this.isDown && !board.inputs.changeOf({ name })) return true;
    const isTaken = this.isEvent && this.isDown && board.inputs.changeOf({ name })?.wasRead !== false;
    return isTaken || this.isWaitedFor(board, functionName);
  }

  move(board: Board, isDown: boolean): void {
    if (!isDown) return board.inputs.release(this.name);
    this.isDown = true;
    this.isEvent ||= board.hand!.pausesSinceRead > 0 && this.isWaitedFor(board, this.functionName);
    this.give(board, this.isEvent ? 'event' : 'held');
  }

  apply(board: Board): void {
    this.give(board, 'ever');
  }

  private isWaitedFor(board: Board, functionName: string | undefined): boolean {
    return functionName !== undefined && isInFunction(board, functionName);
  }

  private give(board: Board, lasts: 'ever' | 'held' | 'event'): void {
    const { name, isChannel, value, functionName } = this;
    board.inputs.change({ name, isChannel, value, lasts });
    if (this.isWaitedFor(board, functionName)) board.schedule(new EarlyReturn(functionName!), board.now);
  }
}
