/** Whatever reads a tree does so by recursion, so the parser must not give it one that is too deep or too wide. */
import { LIMITS, LimitError } from '../../text/limits';
import type { Expression } from '../ast';

/** `a | b | c` nests once for each operator, so a chain may go deeper than brackets. */
const LONGEST_CHAIN = LIMITS.nesting * 5;
const MOST_PARTS = 50_000;

export function checkChain(length: number): void {
  if (length > LONGEST_CHAIN) throw new LimitError(`This expression chains more than ${LONGEST_CHAIN} operators.`);
}

export function checkSize(expression: Expression): void {
  // Each operator takes a token, so nearly every expression is too short to pass a limit.
  if (expression.to - expression.from <= LONGEST_CHAIN) return;
  let parts = 0;
  let level = [expression];
  for (let depth = 0; level.length > 0; depth++) {
    checkChain(depth);
    parts += level.length;
    if (parts > MOST_PARTS) throw new LimitError(`This expression has more than ${MOST_PARTS} parts.`);
    level = level.flatMap(operandsOf);
  }
}

/** The items of a list and the statements of a lambda are expressions of their own, and are checked apart. */
function operandsOf(expression: Expression): Expression[] {
  switch (expression.kind) {
    case 'unary':
    case 'update':
    case 'cast':
    case 'delete':
      return [expression.operand];
    case 'binary':
      return [expression.left, expression.right];
    case 'assign':
      return [expression.target, expression.value];
    case 'conditional':
      return [expression.condition, expression.then, expression.otherwise];
    case 'call':
      return [expression.callee, ...expression.arguments];
    case 'index':
      return [expression.array, expression.index];
    case 'member':
      return [expression.object];
    case 'sizeof':
      return 'value' in expression.of ? [expression.of.value] : [];
    default:
      return [];
  }
}
