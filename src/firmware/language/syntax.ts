/** Questions about a syntax tree that need no types. Answers are kept, since trees outlive an edit. */
import type { Expression, Statement, TypeName } from '../../c/ast';

export type Syntax = Expression | Statement;

export interface Summary {
  /** Every name that is mentioned, with how often. */
  mentions: Map<string, number>;
  /** The plain variables that are assigned. */
  assigned: Set<string>;
  /** Functions by name, and methods as `object.method`. */
  calls: Set<string>;
  /** The members that it selects, and the types that it names. */
  otherNames: Set<string>;
  assigns: boolean;
  branches: boolean;
  /** A `break`, `return` or `goto` leads out of it. */
  leaves: boolean;
  statements: number;
}

const summaries = new WeakMap<Syntax, Summary>();
const LOOPS = new Set(['while', 'do', 'for', 'range-for', 'switch']);

export function summaryOf(root: Syntax): Summary {
  let summary = summaries.get(root);
  if (summary) return summary;
  summary = {
    mentions: new Map(),
    assigned: new Set(),
    calls: new Set(),
    otherNames: new Set(),
    assigns: false,
    branches: false,
    leaves: false,
    statements: 0,
  };
  visit(root, summary, false);
  summaries.set(root, summary);
  return summary;
}

function visit(value: unknown, summary: Summary, breakIsCaught: boolean): void {
  if (typeof value !== 'object' || value === null) return;
  const node = value as Syntax;
  if (node.kind === 'string' || node.kind === 'character') return;
  note(node, summary, breakIsCaught);
  const catchesBreak = breakIsCaught || LOOPS.has(node.kind);
  for (const child of Array.isArray(value) ? value : Object.values(node)) visit(child, summary, catchesBreak);
}

function note(node: Syntax | TypeName, summary: Summary, breakIsCaught: boolean): void {
  switch (node.kind) {
    case 'name':
      summary.mentions.set(node.name, (summary.mentions.get(node.name) ?? 0) + 1);
      break;
    case 'member':
    case 'named':
      summary.otherNames.add(node.name);
      break;
    case 'assign':
    case 'update': {
      const target = node.kind === 'assign' ? node.target : node.operand;
      if (target.kind === 'name') summary.assigned.add(target.name);
      summary.assigns = true;
      break;
    }
    case 'call':
      if (node.callee.kind === 'name') summary.calls.add(node.callee.name);
      if (node.callee.kind === 'member') {
        summary.calls.add(`${node.callee.object.kind === 'name' ? node.callee.object.name : ''}.${node.callee.name}`);
      }
      break;
    case 'if':
    case 'switch':
      summary.branches = true;
      break;
    case 'break':
      summary.leaves ||= !breakIsCaught;
      break;
    case 'return':
    case 'goto':
      summary.leaves = true;
      summary.statements++;
      break;
    case 'expression':
      summary.statements++;
      break;
  }
}

/** Calls `look` for each node, parents first. */
export function walk(value: unknown, look: (node: Syntax) => void): void {
  if (typeof value !== 'object' || value === null) return;
  const node = value as Syntax;
  if ('from' in node) look(node);
  if (node.kind === 'string' || node.kind === 'character') return;
  for (const child of Object.values(node)) walk(child, look);
}

/** Whether it does nothing but call functions, or nothing at all. */
export function isOnlyCalls(node: Statement): boolean {
  if (node.kind === 'block') return node.body.every(isOnlyCalls);
  if (node.kind === 'if') return !node.otherwise && !summaryOf(node.condition).assigns && isOnlyCalls(node.then);
  return node.kind === 'expression' && node.expression.kind === 'call';
}

/** Whether a `for` loop further on in the function mentions all that the condition does. */
export function isFollowedByLoopOver(body: Statement, condition: Expression): boolean {
  const names = [...summaryOf(condition).mentions.keys()];
  let isFound = false;
  walk(body, (node) => {
    if (node.kind !== 'for' || !node.condition || node.from < condition.to) return;
    const { mentions, assigns } = summaryOf(node.body);
    isFound ||= assigns && names.every((name) => mentions.has(name));
  });
  return isFound;
}

export function isAlwaysTrue(condition: Expression | undefined): boolean {
  if (condition?.kind === 'integer') return condition.value !== 0n;
  return condition === undefined || (condition.kind === 'name' && condition.name.toLowerCase() === 'true');
}

/** Whether some `return` in it has a value. */
export function givesValue(body: Statement): boolean {
  let gives = false;
  walk(body, (node) => {
    gives ||= node.kind === 'return' && node.value !== undefined;
  });
  return gives;
}
