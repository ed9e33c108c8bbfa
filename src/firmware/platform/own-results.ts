/** A result that a person gives one of the program's own functions while it runs. The body then does not run. */
import type { Board } from '../../board/board';
import type { BoardEvent } from '../../board/events';
import { isArithmetic, wrapOf } from '../../c/types/types';
import { MS } from '../../text/units';
import type { Callable } from '../language/functions';
import type { Program } from '../language/program';
import { Procedure } from '../machine/code';
import { leave } from '../machine/execute';
import { Frame, type Thread } from '../machine/frame';
import type { Machine } from '../machine/machine';

export function inputNameOf({ name, owner }: Callable): string {
  return owner ? `${owner.name}::${name}` : name;
}

export function givenResult(m: Machine, callable: Callable): number | undefined {
  const { returns } = callable.type;
  if (!isArithmetic(returns) && returns.kind !== 'string') return undefined;
  const value = m.inputs.readIfGiven(inputNameOf(callable), m.origin);
  if (value === undefined) return undefined;
  return returns.kind === 'string' ? m.texts.handleOf(String(value)) : wrapOf(returns)(Number(value) || 0);
}

/** The outermost call of the function that is in progress in the thread. */
function callOf(name: string, { frame: innermost }: Thread): Frame | undefined {
  let found: Frame | undefined;
  for (let frame: Frame | undefined = innermost; frame; frame = frame.caller) {
    if (frame.procedure.origin?.name === name) found = frame;
  }
  return found;
}

/** Whether a task is in the function, which has the bare name `name`. */
export function isInFunction(board: Board, name: string): boolean {
  const m = board as Machine;
  return m.tasks.all.some((task) => {
    const thread = task.thread as Thread | undefined;
    return thread && callOf(name, task === m.task ? { ...thread, frame: m.frame } : thread);
  });
}

const RETURNING = new Procedure(undefined, 0);
RETURNING.blankSlots = [0];
RETURNING.instructions.push({
  run: (m) => leave(m, m.frame.slots[0]),
  start: undefined,
  target: undefined,
  jumpsOn: false,
});

/** Ends a call that was waiting for a key when it was given its result. As an event, it falls between two instructions. */
export class EarlyReturn implements BoardEvent {
  constructor(private readonly name: string) {}

  fire(board: Board): void {
    const m = board as Machine;
    for (const task of m.tasks.all) {
      const thread = task.thread as Thread | undefined;
      const call = thread && callOf(this.name, thread);
      if (!call) continue;
      // A delay keeps accounts, which only its own end settles.
      if (task.tally.namedDelays > 0) return m.schedule(this, m.now + MS);
      const callables = [...(m.program as Program).callables.values()].flat();
      const callable = callables.find(({ procedure }) => procedure === call.procedure);
      const result = callable && givenResult(m, callable);
      if (result === undefined) continue;
      thread.frame = new Frame(RETURNING, call.fp, call.caller, call.activation, call.calledFrom, call.receive);
      thread.frame.slots[0] = result;
      m.tasks.makeReady(task);
    }
  }
}
