/** What every kernel has: objects that go by handles, a tick count, and ways to keep other code from running. */
import type { Board } from '../../../board/board';
import type { Place } from '../../../board/call';
import { delay } from '../../../board/delays';

class Kernel {
  readonly objects = new Map<number, object>();
  /** When the tick count was zero. */
  epochNs: number | undefined = undefined;
  criticalDepth = 0;
  wereInterruptsEnabled = true;
  schedulerLocks = 0;
  /** Without preemption, a task runs until it blocks or yields. */
  isCooperative = false;
}

function newKernel(): Kernel {
  return new Kernel();
}

export function kernelOf(board: Board): Kernel {
  return board.stateOf(newKernel);
}

/** Gives the object's handle. That is an address, so that it fits a pointer and is like no other. */
export function register(board: Board, object: object, handle = board.memory.allocate(1)): number {
  kernelOf(board).objects.set(handle, object);
  return handle;
}

export function objectAt<Kind>(board: Board, handle: number, kind: new (...args: never[]) => Kind): Kind | undefined {
  const object = kernelOf(board).objects.get(handle);
  return object instanceof kind ? object : undefined;
}

/** For a call whose object was made by code that does not run here. */
export function noteUnknownObject(board: Board, { name, where }: Place): void {
  board.notes.add(`${name}() ${where} is given an object that was not created in this run.`);
}

/** Before the scheduler starts, the count runs from its first reading, so that a wait on it still ends. */
export function ticksOf(board: Board, tickNs: number): number {
  const kernel = kernelOf(board);
  kernel.epochNs ??= board.now;
  return Math.max(0, Math.floor((board.now - kernel.epochNs) / tickNs));
}

/** The tick count as the program reads it, in a counter that wraps at `span`. */
export function readTicks(board: Board, tickNs: number, span = 2 ** 32): number {
  return board.noteClockReading(ticksOf(board, tickNs) % span, tickNs);
}

export function yieldTurn(board: Board): void {
  const { tasks } = board;
  if (board.task.isHandler) return;
  // Only a task that blocks gives up a processor that is locked to it.
  if (kernelOf(board).isCooperative) tasks.sleepUntil(board.now + 1);
  else tasks.yield();
}

/**
 * A kernel wakes the task at a tick, so up to one tick sooner. Here it sleeps for the full count, since the timing
 * rules take no wait to be shorter than on hardware.
 */
export function sleepFor(board: Board, place: Place, count: number, unitNs: number): void {
  if (count > 0) return delay(board, place, 'sleep', count * unitNs, unitNs);
  // The project may have a faster tick, at which the count would not have rounded down to nothing.
  board.display.noteUnknownDelay();
  yieldTurn(board);
}

/** Sleeps until the tick count has gone up by `ticks`. Gives false if that is not in the future. */
export function sleepToTick(board: Board, ticks: number, tickNs: number): boolean {
  const tick = ticksOf(board, tickNs) + ticks;
  // Code is faster on hardware, which leaves more of the period to this wait.
  board.display.noteUnknownDelay();
  if (ticks > 0) board.tasks.sleepUntil(kernelOf(board).epochNs! + tick * tickNs);
  else noteProgress(board);
  return ticks > 0;
}

/** How far `tick` lies ahead of the tick count, or behind it, in a counter that wraps at `span`. */
export function ticksUntil(board: Board, tick: number, tickNs: number, span = 2 ** 32): number {
  const ahead = (((tick - ticksOf(board, tickNs)) % span) + span) % span;
  return ahead < span / 2 ? ahead : ahead - span;
}

/** The task has used up something that can run out, so its loop is not idle. */
export function noteProgress(board: Board): void {
  board.tally.blocks++;
}

export function enterCritical(board: Board): void {
  const kernel = kernelOf(board);
  if (kernel.criticalDepth++ === 0) kernel.wereInterruptsEnabled = board.interrupts.areEnabled;
  board.interrupts.setEnabled(false);
}

export function exitCritical(board: Board): void {
  const kernel = kernelOf(board);
  if (kernel.criticalDepth === 0) return;
  if (--kernel.criticalDepth === 0) board.interrupts.setEnabled(kernel.wereInterruptsEnabled);
}

export function lockScheduler(board: Board): void {
  kernelOf(board).schedulerLocks++;
  board.tasks.locks++;
}

export function unlockScheduler(board: Board): void {
  const kernel = kernelOf(board);
  if (kernel.schedulerLocks === 0) return;
  kernel.schedulerLocks--;
  board.tasks.locks--;
  board.needAttention();
}
