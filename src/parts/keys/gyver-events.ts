/** What GyverButton and GyverEncoder share: flags that asking clears, and a mode in which asking also ticks. */
import type { Board } from '../../board/board';
import type { Method, PlainType } from '../../board/part';
import { type Fitted, result, stir } from './results';

export abstract class GyverControl<Event> implements Fitted {
  ticksItself = false;
  readonly events = new Set<Event>();

  abstract readonly fitting: Fitted['fitting'];

  abstract tick(board: Board, args: readonly number[]): void;

  protected raise(board: Board, event: Event): void {
    this.events.add(event);
    stir(board);
  }
}

export function asked<State extends GyverControl<unknown>>(
  own: (self: State, board: Board, args: readonly number[]) => number | boolean,
  returns: PlainType = 'bool',
): Method<State> {
  return result(returns, (self, board, args) => {
    if (self.ticksItself) self.tick(board, []);
    return own(self, board, args);
  });
}

export function taking<Event>(event: Event): Method<GyverControl<Event>> {
  return asked(({ events }, board) => {
    const hasHappened = events.delete(event);
    if (hasHappened) stir(board);
    return hasHappened;
  });
}
