/** The pins that set a flag on an edge: INTn, interrupt-on-change and change notification. */
import type { Board } from '../../board/board';
import type { Hearing } from '../../board/pin-hearing';
import type { PinSet, PinWatcher, Port } from '../../board/pins';

/** What a family of chips does with edges. It holds no run state. */
export interface EdgeRule {
  /** Sets the flags for the pins of a port that have risen or fallen. */
  setFlags(board: Board, port: Port, rose: number, fell: number): void;
  hears(board: Board, port: Port): Hearing;
}

class Edges implements PinWatcher {
  /** Undefined until the program shows an interest in edges, since a watcher slows every write to a port. */
  rule: EdgeRule | undefined = undefined;
  isMuted = false;
  /** The pins that something outside has moved, by port. */
  readonly moved = new Map<string, number>();

  onLevels(board: Board, port: Port, before: number, after: number): void {
    if (this.isMuted) return;
    this.moved.set(port.name, (this.moved.get(port.name) ?? 0) | ((before ^ after) & port.forced));
    this.rule?.setFlags(board, port, after & ~before, before & ~after);
  }

  hears(board: Board, port: Port): Hearing {
    return this.rule!.hears(board, port);
  }
}

function newEdges(): Edges {
  return new Edges();
}

export function watchEdges(board: Board, rule: EdgeRule): void {
  const edges = board.stateOf(newEdges);
  if (!edges.rule) board.pins.watchers.push(edges);
  edges.rule = rule;
}

/** An INT pin rests where its edge starts. A handler that turns the edge round, to catch both, does not move it. */
export function restBeforeEdge(board: Board, pin: PinSet, isRising: boolean): void {
  const moved = board.stateOf(newEdges).moved.get(pin.port.name) ?? 0;
  if (!(moved & pin.mask)) board.pins.setRestingLevel(pin, !isRising);
}

/** Of the port's pins, those in `mask` get pull-ups. That makes no edge, as their level was not known before. */
export function setPullUps(board: Board, portName: string, mask: number): void {
  const { pins } = board;
  const port = pins.port(portName);
  if (port.pullUps === mask) return;
  const edges = board.stateOf(newEdges);
  edges.isMuted = true;
  pins.setPull({ port, mask: ~mask }, 'none');
  pins.setPull({ port, mask }, 'up');
  edges.isMuted = false;
}
