import type { Board } from './board';

/** Something that happens at a set time: a timer's tick, the end of a task's wait, a byte on the serial port. */
export interface BoardEvent {
  /** `board.now` is the time that it was due. */
  fire(board: Board): void;
}

/** The events to come. Those of one instant fire in the order in which they were added. */
export class EventQueue {
  /** When the first is due; infinite if there is none. */
  nextNs = Infinity;
  /** Sorted with the earliest last, which is the cheap end to take from. */
  private readonly entries: { event: BoardEvent; dueNs: number }[] = [];

  /** An event is in the queue once at most, so this also moves it. */
  add(event: BoardEvent, dueNs: number): void {
    this.remove(event);
    const { entries } = this;
    const entry = { event, dueNs };
    let index = entries.length;
    for (; index > 0 && entries[index - 1].dueNs <= dueNs; index--) entries[index] = entries[index - 1];
    entries[index] = entry;
    this.findNext();
  }

  remove(event: BoardEvent): void {
    const { entries } = this;
    let index = 0;
    while (index < entries.length && entries[index].event !== event) index++;
    if (index === entries.length) return;
    for (; index + 1 < entries.length; index++) entries[index] = entries[index + 1];
    entries.pop();
    this.findNext();
  }

  takeNext(): BoardEvent {
    const { event } = this.entries.pop()!;
    this.findNext();
    return event;
  }

  private findNext(): void {
    const { entries } = this;
    this.nextNs = entries.length > 0 ? entries[entries.length - 1].dueNs : Infinity;
  }
}
