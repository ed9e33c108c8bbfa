import type { Declaration, Statement } from '../../c/ast';
import { PassMonitor } from '../machine/passes';
import { compileIf } from './branches';
import { convert } from './conversions';
import { declare, declareTags } from './declare';
import { inScope } from './destructors';
import { compileExpression } from './expressions';
import { compileAs } from './initializers';
import { compileLoop, compileRangeFor } from './loops';
import { type Context, Names, originOf } from './scope';
import { Unsupported } from './value';
import { defineLocal } from './variables';

/** How a statement ended. */
export type Completion = 0 | 1 | 2 | 3 | 4;
export const NORMAL = 0;
export const CONTINUE = 1;
export const BREAK = 2;
export const RETURN = 3;
export const GOTO = 4;

export type Run = () => Completion;
type Of<Kind> = Extract<Statement, { kind: Kind }>;

/** A backward `goto` that is taken this often is a main loop. */
const GOTO_PASSES = 64;
const nothing: Run = () => NORMAL;

export function compileStatement(outer: Context, node: Statement, inBlock: boolean): Run {
  const context = { ...outer };
  context.statement = { node, inBlock };
  try {
    return compileOrThrow(context, node);
  } catch (error) {
    if (!(error instanceof Unsupported)) throw error;
    const origin = originOf(context, node);
    return () => (context.m.skip(origin, error.message), NORMAL);
  }
}

/** Runs `action` as one step that takes `cost` operations. */
export function timed<Result>(context: Context, cost: number, action: () => Result): () => Result {
  const { m } = context;
  const origin = originOf(context, context.statement!.node);
  const ns = Math.round(cost * m.target.operationNs);
  return () => {
    m.now += ns;
    m.steps++;
    m.origin = origin;
    return action();
  };
}

function compileOrThrow(context: Context, node: Statement): Run {
  const { m } = context;
  switch (node.kind) {
    case 'expression': {
      context.discarded = node.expression;
      const { get, cost } = compileExpression(context, node.expression);
      return timed(context, cost, () => (get(), NORMAL));
    }
    case 'declarations':
      return compileDeclarations(context, node.declarations);
    case 'block':
      return inScope(context, (inner) => compileStatements(inner, node.body));
    case 'if':
      return compileIf(context, node);
    case 'while':
    case 'do':
    case 'for':
      return inScope(context, (inner) => compileLoop(inner, node));
    case 'range-for':
      return inScope(context, (inner) => compileRangeFor(inner, node));
    case 'switch':
      return inScope(context, (inner) => compileSwitch(inner, node));
    case 'case':
    case 'label':
      return nothing;
    case 'goto':
      return timed(context, 1, () => ((m.label = node.name), GOTO));
    case 'break':
      return () => BREAK;
    case 'continue':
      return () => CONTINUE;
    case 'return':
      return compileReturn(context, node);
    case 'assembly':
      return compileAssembly(context, node.text);
    case 'unreadable':
      throw new Unsupported(node.reason);
  }
}

function compileDeclarations(context: Context, declarations: Declaration[]): Run {
  const { program } = context;
  const home = { ...context, namespace: '' };
  const parts = declarations.flatMap((declaration) => {
    if (declaration.kind === 'unreadable') throw new Unsupported(declaration.reason);
    if (declaration.kind !== 'variable') {
      declare(program, home, declaration);
      return [];
    }
    declareTags(program, home, declaration.type);
    return defineLocal(context, declaration) ?? [];
  });
  const cost = parts.reduce((sum, part) => sum + part.cost, 0);
  return timed(context, cost, () => {
    for (const part of parts) part.run();
    return NORMAL;
  });
}

function compileReturn(context: Context, { value }: Of<'return'>): Run {
  if (!value) return () => RETURN;
  const { m, frame } = context;
  const { get, cost } = convert(context, compileAs(context, value, frame.returns), frame.returns);
  return timed(context, cost, () => ((m.returned = get()), RETURN));
}

function compileAssembly(context: Context, text: string): Run {
  const { m } = context;
  const cycles = context.program.env.assemblyCycles(text);
  if (cycles === 'pins') throw new Unsupported('inline assembly');
  if (cycles === 'unknown') return () => (m.display.noteUnknownDelay(), m.cutWaits++, NORMAL);
  return timed(context, (cycles * m.target.cycleNs) / m.target.operationNs, nothing);
}

/** A list of statements, which may be entered at any of them. */
function compileList(context: Context, nodes: Statement[]): (start: number) => Completion {
  const { m } = context;
  const runs = nodes.map((node) => compileStatement(context, node, true));
  const labels = new Names<number>();
  nodes.forEach((node, index) => node.kind === 'label' && labels.set(node.name, index));
  return (start) => {
    let jumps = 0;
    let monitor: PassMonitor | undefined;
    for (let index = start; index < runs.length; index++) {
      const completion = runs[index]();
      if (completion === NORMAL) continue;
      const target = completion === GOTO ? labels.get(m.label) : undefined;
      if (target === undefined) return completion;
      m.spend(1);
      if (target <= index && ++jumps > GOTO_PASSES) (monitor ??= new PassMonitor(m, false)).endPass();
      index = target;
    }
    return NORMAL;
  };
}

export function compileStatements(context: Context, nodes: Statement[]): Run {
  if (nodes.length === 0) return nothing;
  if (nodes.length === 1) return compileStatement(context, nodes[0], true);
  const run = compileList(context, nodes);
  return () => run(0);
}

function compileSwitch(context: Context, node: Of<'switch'>): Run {
  const subject = compileExpression(context, node.value);
  const cases = node.body.flatMap((each, index) => {
    if (each.kind !== 'case' || !each.value) return [];
    const first = compileExpression(context, each.value).get();
    return [{ first, last: each.last ? compileExpression(context, each.last).get() : first, index }];
  });
  const otherwise = node.body.findIndex((each) => each.kind === 'case' && !each.value);
  const run = compileList(context, node.body);
  return timed(context, subject.cost + cases.length, () => {
    const value = subject.get();
    const start = cases.find(({ first, last }) => value >= first && value <= last)?.index ?? otherwise;
    const completion = start < 0 ? NORMAL : run(start);
    return completion === BREAK ? NORMAL : completion;
  });
}
