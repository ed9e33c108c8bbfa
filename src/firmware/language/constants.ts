/** Numbers that the compiler needs: enumerators, lengths and the values of cases. */
import { Stop } from '../../board/stop';
import type { Expression } from '../../c/ast';
import { type Site, Unsupported } from '../../c/types/declarations';
import { resolveSetup } from '../../rig/settings';
import { runNow } from '../machine/execute';
import { Machine } from '../machine/machine';
import { type Context, contextAt, finish } from './context';
import { compileExpression } from './expressions';
import type { Program } from './program';
import { summaryOf } from './syntax';
import type { Value } from './value';

export function integerOf(program: Program, site: Site, node: Expression): number {
  const context = contextAt(program, site);
  const value = compileExpression(context, node);
  return value.constant ?? evaluate(context, node, value);
}

/** In a function, a length that does not fold is that of a variable-length array. */
export function lengthOf(program: Program, site: Site, node: Expression): number | undefined {
  const context = contextAt(program, site);
  const value = compileExpression(context, node);
  const isInFunction = 'body' in site && (site as Context).body.name !== '';
  if (value.constant !== undefined || isInFunction) return value.constant;
  return evaluate(context, node, value) || undefined;
}

/** What does not fold is a call of a constexpr function, or a constant that is missing. It runs on a board of its own. */
function evaluate({ program, body }: Context, node: Expression, value: Value): number {
  const m = new Machine(program, { routine: 0, args: [] }, { setup: resolveSetup({}), connection: undefined });
  try {
    return runNow(m, finish(body, value.get));
  } catch (error) {
    throw error instanceof Stop ? new Unsupported('a constant whose function never returns') : error;
  } finally {
    program.hasRunFunctions ||= m.steps > 0 || summaryOf(node).calls.size > 0;
  }
}
