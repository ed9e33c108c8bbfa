/** What a program goes on to do with the result of a call. It hints at the level of a pin, or at keys on an analog input. */
import type { Expression, Node, Statement } from '../../c/ast';
import { COMPARISONS } from '../../c/types/operations';
import type { Program } from '../language/program';
import { summaryOf, type Syntax, walk } from '../language/syntax';

/** A call, and the body of the function that it stands in. */
export interface CallInBody {
  node: Node;
  body: Statement | undefined;
}

const LOW_NAMES = new Set(['LOW', 'false', 'RESET', 'GPIO_PIN_RESET', 'Bit_RESET']);

/** The variable that the result is put in as it is. */
function variableOf({ node: call, body }: CallInBody): string | undefined {
  let name: string | undefined;
  walk(body, (node) => {
    if (node.kind === 'assign' && node.operator === '=' && node.value === call) name = nameOf(node.target);
    if (node.kind !== 'declarations') return;
    for (const each of node.declarations) if (each.kind === 'variable' && each.initializer === call) name = each.name;
  });
  return name;
}

function declares(body: Statement | undefined, name: string): boolean {
  let isDeclared = false;
  walk(body, (node) => {
    isDeclared ||=
      node.kind === 'declarations' && node.declarations.some((each) => 'name' in each && each.name === name);
  });
  return isDeclared;
}

function nameOf(node: Expression): string | undefined {
  if (node.kind === 'index') return nameOf(node.array);
  return node.kind === 'name' || node.kind === 'member' ? node.name : undefined;
}

/** The nodes after the call in its own function, or for a global that none there tests, those of the other functions. */
function laterNodes<Found>(
  program: Program,
  call: CallInBody,
  name: string,
  pick: (node: Syntax) => Found | undefined,
): Found[] {
  const found: Found[] = [];
  function look(body: Statement | undefined, from: number): void {
    walk(body, (node) => {
      const picked = node.from >= from ? pick(node) : undefined;
      if (picked !== undefined) found.push(picked);
    });
  }
  look(call.body, call.node.to);
  if (found.length > 0 || declares(call.body, name)) return found;
  for (const {
    declaration: { body },
  } of [...program.functions.values()].flat()) {
    if (body && body !== call.body && summaryOf(body).mentions.has(name)) look(body, 0);
  }
  return found;
}

/** Whether the condition looks for low in the variable; undefined if its first test is of something else. */
function looksForLow(condition: Expression, name: string): boolean | undefined {
  if (nameOf(condition) === name) return false;
  if (condition.kind === 'unary' && condition.operator === '!') return nameOf(condition.operand) === name || undefined;
  if (condition.kind !== 'binary') return undefined;
  const { operator, left, right } = condition;
  if (operator === '&&' || operator === '||') return looksForLow(left, name);
  if (operator !== '==' || nameOf(left) !== name) return undefined;
  return right.kind === 'integer' ? right.value === 0n : right.kind === 'name' && LOW_NAMES.has(right.name);
}

/** For `level = digitalRead(pin)`: if the next test of `level` looks for low, low is what a press gives. */
export function isTestedForLow(program: Program, call: CallInBody): boolean {
  const name = variableOf(call);
  if (name === undefined) return false;
  const [first = false] = laterNodes(program, call, name, (node) =>
    node.kind === 'if' ? looksForLow(node.condition, name) : undefined,
  );
  return first;
}

/** The distinct whole numbers that the result is compared with, itself or through a variable. */
export function comparedWith(program: Program, call: CallInBody): number[] {
  const name = variableOf(call);
  const callee = (call.node as Expression & { callee?: Expression }).callee;
  const isResult = (node: Expression): boolean =>
    name === undefined
      ? node.kind === 'call' && callee !== undefined && nameOf(node.callee) === nameOf(callee)
      : nameOf(node) === name;
  const from = name === undefined ? { ...call, node: { from: 0, to: 0 } } : call;
  const bounds = laterNodes(program, from, name ?? '', (node) => {
    if (node.kind !== 'binary' || !(node.operator in COMPARISONS)) return undefined;
    if (isResult(node.left) && node.right.kind === 'integer') return Number(node.right.value);
    return isResult(node.right) && node.left.kind === 'integer' ? Number(node.left.value) : undefined;
  });
  return [...new Set(bounds)];
}
