/**
 * The RP2040's interrupt lines. Sources: hardware/irq.h, hardware/sync.h and the datasheet's table of interrupts.
 * Not modelled: priorities, and that each core has its own enable bits. Only lines that have a source here run.
 */
import type { Board } from '../../board/board';
import type { Interrupt } from '../../board/interrupts';
import { action, constantsOf, each, type Part, query } from '../../board/part';
import { isPico } from './names';

export const IRQS = constantsOf('IO_IRQ_BANK0=13 SIO_IRQ_PROC0=15 SIO_IRQ_PROC1=16 UART0_IRQ=20 UART1_IRQ=21');

/** Whether a peripheral asks for its line. */
export type IrqSource = (board: Board) => boolean;

function newEnabled(): Set<number> {
  return new Set();
}

export function isIrqEnabled(board: Board, irq: number): boolean {
  return board.stateOf(newEnabled).has(irq);
}

export function setIrqEnabled(board: Board, irq: number, isEnabled: boolean): void {
  if (isEnabled) board.stateOf(newEnabled).add(irq);
  else board.stateOf(newEnabled).delete(irq);
  board.interrupts.review();
}

export class IrqHandler implements Interrupt {
  readonly args = [];

  constructor(
    readonly irq: number,
    readonly name: string,
    readonly routine: number,
    private readonly isRequested: IrqSource,
  ) {}

  get comesFromPin(): boolean {
    return this.irq === IRQS.IO_IRQ_BANK0;
  }

  isDue(board: Board): boolean {
    return isIrqEnabled(board, this.irq) && this.isRequested(board);
  }
}

function newHandlers(): IrqHandler[] {
  return [];
}

export function addIrqHandler(board: Board, irq: number, routine: number, source: IrqSource): void {
  const name = board.routineName(routine);
  if (name === undefined) return;
  const handler = new IrqHandler(irq, `${name}()`, routine, source);
  // Each counts as work, so that the step limit also bounds their number.
  board.spend(100);
  board.stateOf(newHandlers).push(handler);
  board.interrupts.add(handler);
}

function removeHandler(board: Board, irq: number, routine: number): void {
  const handlers = board.stateOf(newHandlers);
  const index = handlers.findIndex((handler) => handler.irq === irq && handler.routine === routine);
  if (index >= 0) board.interrupts.remove(handlers.splice(index, 1)[0]);
}

/** `sources` are by the numbers of their lines. */
export function irqPart(sources: ReadonlyMap<number, IrqSource>): Part {
  const setHandler = action('void', (board, [irq, routine], call) => {
    const source = sources.get(irq);
    if (source) return addIrqHandler(board, irq, routine, source);
    const name = board.routineName(routine);
    if (name)
      board.notes.add(`${name}() does not run here: the interrupt that ${call.name}() gives it is not modelled.`);
  });
  return {
    isUsedBy: isPico,
    constants: IRQS,
    functions: {
      ...each('irq_set_exclusive_handler irq_add_shared_handler', setHandler),
      irq_remove_handler: action('void', (board, [irq, routine]) => removeHandler(board, irq, routine)),
      irq_set_enabled: action('void', (board, [irq, isEnabled]) => setIrqEnabled(board, irq, isEnabled !== 0)),
      irq_is_enabled: query('bool', (board, [irq]) => isIrqEnabled(board, irq)),
      // The value is PRIMASK, in which 1 masks the interrupts.
      save_and_disable_interrupts: action('u32', ({ interrupts }) => {
        const wereMasked = !interrupts.areEnabled;
        interrupts.setEnabled(false);
        return wereMasked;
      }),
      ...each(
        'restore_interrupts restore_interrupts_from_disabled',
        action('void', ({ interrupts }, [primask]) => interrupts.setEnabled(primask === 0)),
      ),
    },
  };
}
