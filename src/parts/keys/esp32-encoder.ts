/**
 * Kevin Harrington's ESP32Encoder, from how its ESP32Encoder.cpp sets the pulse counter up.
 * Not modelled: the callback of its constructor, and the choice of pull resistors; the pins rest high.
 */
import type { Board } from '../../board/board';
import { each, type Method, type Part } from '../../board/part';
import { getter, includes, libraryClass, method, type Methods, NO_EFFECT } from '../library/methods';
import { BOTH, fitKnob, type Listener, type Quadrature, stepBetween } from './quadrature';
import { result, setter } from './results';

/** Every edge, those of the first pin, or only its falling one. */
type Edges = 'full' | 'half' | 'single';

class Esp32Encoder implements Listener {
  fitting: Quadrature | undefined = undefined;
  edges: Edges = 'full';
  isCounting = false;
  count = 0;
  levels: number = BOTH.high;

  onChange(board: Board): void {
    const [before, after] = [this.levels, this.fitting!.levels(board)];
    const counts = { full: 1, half: (before ^ after) & 1, single: before & ~after & 1 }[this.edges];
    if (this.isCounting) this.count += counts * stepBetween(before, after);
    this.levels = after;
  }
}

function attaching(edges: Edges): Method<Esp32Encoder> {
  return method('void', (board, encoder, pins, call) => {
    const fitting = fitKnob(board, pins, true, encoder, call);
    if (!fitting) return;
    Object.assign(encoder, { fitting, edges, isCounting: true, levels: fitting.levels(board) });
    fitting.listen(board, encoder, true);
  });
}

const METHODS: Methods<Esp32Encoder> = {
  attachFullQuad: attaching('full'),
  attachHalfQuad: attaching('half'),
  attachSingleEdge: attaching('single'),
  isAttached: getter('bool', ({ fitting }) => fitting !== undefined),
  getCount: result('i64', (encoder, board) => {
    encoder.fitting?.noteRead(board);
    return encoder.count;
  }),
  ...each(
    'setCount clearCount',
    setter<Esp32Encoder>((encoder, count) => (encoder.count = count)),
  ),
  ...each(
    'pauseCount detach detatch',
    setter<Esp32Encoder>((encoder) => (encoder.isCounting = false)),
  ),
  resumeCount: setter((encoder) => (encoder.isCounting = true)),
  setFilter: NO_EFFECT,
};

export const ESP32_ENCODER: Part = {
  isUsedBy: (program) => includes(program, 'esp32encoder.h'),
  classes: [libraryClass('ESP32Encoder', () => new Esp32Encoder(), METHODS)],
};
