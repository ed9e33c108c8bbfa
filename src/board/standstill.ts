/** Says why a program makes no more progress. */
import type { Board } from './board';
import type { Task } from './task';
import { takesProcessor } from './tasks';

const MOST_NAMED = 3;

/** For a board on which nothing more will happen. */
export function describeStandstill(board: Board): string {
  const { tasks, interrupts } = board;
  const trouble = describeTaskTrouble(board);
  if (trouble) return trouble;
  const idle = [interrupts.running, ...tasks.all].find((task) => task?.state === 'idle' && !task.isBackground);
  if (idle?.standstill) return idle.standstill;
  const waits = tasks.all.filter((task) => task.channel).map((task) => `"${task.name}" ${waitOf(task)}`);
  if (waits.length > 0) return `Nothing more happens: ${listOf(waits)}.`;
  if (tasks.all.some((task) => task.state === 'suspended')) return 'Every task is suspended or has ended.';
  return tasks.main.standstill ?? 'Every task has ended.';
}

/** A deadlock, or a task that keeps others from running. Other tasks may still be at work. */
export function describeTaskTrouble(board: Board): string | undefined {
  return describeDeadlock(board) ?? describeStarvation(board);
}

function describeDeadlock({ tasks }: Board): string | undefined {
  for (const first of tasks.all) {
    const circle: Task[] = [];
    let task: Task | undefined = first;
    while (task?.channel && task.timeoutAtNs === Infinity && !circle.includes(task)) {
      circle.push(task);
      task = task.channel.holder;
    }
    if (task !== first || circle.length === 0) continue;
    return `Deadlock: ${listOf(circle.map((each) => `"${each.name}" ${waitOf(each)}`))}.`;
  }
  return undefined;
}

function describeStarvation({ tasks }: Board): string | undefined {
  if (!tasks.hasSeveral) return undefined;
  const starved = tasks.all.filter((task) => task.state === 'ready' && !task.isBackground && tasks.isHeldOff(task));
  const keepsBusy = (task: Task): boolean => takesProcessor(task) && !tasks.isHeldOff(task) && task.unbrokenPasses > 1;
  const busy = tasks.all.find((task) => keepsBusy(task) && starved.some(({ priority }) => priority < task.priority));
  if (!busy) return undefined;
  const names = listOf(starved.map((task) => `"${task.name}"`));
  return `The task "${busy.name}" never yields, so those of lower priority do not run: ${names}.`;
}

function waitOf({ channel, waitsAt }: Task): string {
  const holder = channel!.holder ? ` that "${channel!.holder.name}" holds` : '';
  return `waits ${waitsAt!.where} for ${channel!.description}${holder}`;
}

function listOf(items: string[]): string {
  const more = items.length - MOST_NAMED;
  return items.slice(0, MOST_NAMED).join('; ') + (more > 0 ? `; and ${more} more` : '');
}
