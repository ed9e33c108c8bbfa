/** The functions that hardware may call. */
import type { Handler } from '../../board/interrupts';
import { routineOf } from './functions';
import type { Program } from './program';
import { isOnlyCalls, summaryOf } from './syntax';

/** The names that CMSIS start-up code and ST's HAL give to handlers and callbacks. */
const HANDLER_NAME = /^SysTick_Handler$|IRQ_?Handler$|^HAL_\w+Callback$/;

export function handlerOf(program: Program, name: string): Handler | undefined {
  const callable = program.callableNamed(name);
  if (!callable) return undefined;
  const body = callable.declaration.body!;
  // GCC's attribute often stands on the prototype alone.
  const marks = program.functions.get(name)!.flatMap(({ declaration }) => declaration.interrupt ?? []);
  return Object.freeze({
    name,
    vector: marks.find((mark) => mark !== '') ?? marks[0],
    routine: routineOf(program, callable),
    calls: summaryOf(body).calls,
    hasOwnWork: !isOnlyCalls(body),
  });
}

export function findHandlers(program: Program): Handler[] {
  const handlers: Handler[] = [];
  for (const [name, sources] of program.functions) {
    const isMarked = sources.some(({ declaration }) => declaration.interrupt !== undefined);
    const handler = isMarked || HANDLER_NAME.test(name) ? handlerOf(program, name) : undefined;
    if (handler && !onlyPassesToHal(handler)) handlers.push(handler);
  }
  return handlers;
}

/** CubeMX writes these for every project, with nothing of the user's in them. */
function onlyPassesToHal({ calls, hasOwnWork }: Handler): boolean {
  return !hasOwnWork && calls.size > 0 && [...calls].every((call) => /^HAL_(IncTick|\w+IRQHandler)$/.test(call));
}

/** The handlers that assign to one of these variables, themselves or in a function that they call. */
export function handlersAssigning(program: Program, names: Iterable<string>): number[] {
  const wanted = [...names];
  function assigns(name: string): boolean {
    const body = program.callableNamed(name)?.declaration.body;
    return body !== undefined && wanted.some((each) => summaryOf(body).assigned.has(each));
  }
  return program.handlers.filter(({ name, calls }) => [name, ...calls].some(assigns)).map(({ routine }) => routine);
}
