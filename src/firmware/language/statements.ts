import { EndlessLoop } from '../../board/endless-loop';
import type { Declaration, Expression, Statement } from '../../c/ast';
import { promoted } from '../../c/types/conversions';
import { Unsupported } from '../../c/types/declarations';
import { declare, declareTags } from '../../c/types/declare';
import { findValueName } from '../../c/types/lookup';
import { deduceType } from '../../c/types/type-names';
import { isAggregate, type Type, wrapOf } from '../../c/types/types';
import type { Label } from '../machine/code';
import { leave } from '../machine/execute';
import { compileIf } from './branches';
import { newLabel } from './builder';
import { hasFunction } from './calls';
import { integerOf } from './constants';
import { asStep, type Cases, type Context, type Exit, held, originOf, perform } from './context';
import { asOperand, convert } from './conversions';
import { ownCopy } from './copies';
import { hasObjects, inBlock, leaveBlocks } from './destructors';
import { compileExpression } from './expressions';
import type { Callable } from './functions';
import { compileAs } from './initializers';
import { compileLoop } from './loops';
import { compileRangeFor } from './range-for';
import type { Variable } from './value';
import { defineLocal } from './variables';

type Of<Kind> = Extract<Statement, { kind: Kind }>;

/** A backward `goto` that is taken this often is a main loop. */
const GOTO_PASSES = 64;
/** So is one whose passes draw, and have taken this many steps. */
const GOTO_STEPS = 1_000_000;

/** Adds the statement's instructions. What cannot be followed becomes one that reports it. */
export function compileStatement(outer: Context, node: Statement, isInBlock: boolean): void {
  const context = { ...outer };
  context.statement = { node, inBlock: isInBlock };
  const { code } = context;
  const before = code.checkpoint();
  const { slotsInUse } = code;
  try {
    compileOrThrow(context, node);
  } catch (error) {
    if (!(error instanceof Unsupported)) throw error;
    code.rollBack(before);
    // Labels within the statement now lead to its report.
    for (const label of labelsOf(context)) label.index = Math.min(label.index, before.length);
    const origin = originOf(context, node);
    code.emit((m) => m.skip(origin, error.message));
  }
  code.slotsInUse = slotsInUse;
}

function labelsOf({ body, cases }: Context): Label[] {
  const ofCases = cases ? [...cases.ranges.map(({ label }) => label), cases.otherwise ?? []].flat() : [];
  return [...(body.labels?.values() ?? []), ...ofCases];
}

function compileOrThrow(context: Context, node: Statement): void {
  switch (node.kind) {
    case 'expression':
      context.discarded = node.expression;
      return asStep(context, node, () => {
        perform(context, compileExpression(context, node.expression));
        return 0;
      });
    case 'declarations':
      return asStep(context, node, () => {
        for (const declaration of node.declarations) compileDeclaration(context, declaration);
        return 0;
      });
    case 'block':
      return inBlock(context, node.body, (inner) => compileList(inner, node.body));
    case 'if':
      return compileIf(context, node);
    case 'while':
    case 'do':
    case 'for':
      return inBlock(context, [], (inner) => compileLoop(inner, node));
    case 'range-for':
      return inBlock(context, [], (inner) => compileRangeFor(inner, node));
    case 'switch':
      return compileSwitch(context, node);
    case 'case':
      return compileCase(context, node);
    case 'label':
      return void context.code.place(labelNamed(context, node.name));
    case 'goto':
      return compileGoto(context, node);
    case 'break':
      return jumpOut(context, context.breakTo);
    case 'continue':
      return jumpOut(context, context.continueTo);
    case 'return':
      return compileReturn(context, node);
    case 'assembly':
      return compileAssembly(context, node);
    case 'unreadable':
      throw new Unsupported(node.reason);
  }
}

function compileList(context: Context, nodes: readonly Statement[]): void {
  for (const node of nodes) compileStatement(context, node, true);
}

function compileDeclaration(context: Context, declaration: Declaration): void {
  const { program } = context;
  if (declaration.kind === 'unreadable') throw new Unsupported(declaration.reason);
  if (declaration.kind === 'variable') {
    declareTags(program, context, declaration.type);
    defineLocal(context, declaration);
  } else if (declaration.kind !== 'function' || !hasFunction(context, declaration.name)) {
    declare(program, context, declaration);
  }
}

function jumpOut(context: Context, exit: Exit | undefined): void {
  if (!exit) throw new Unsupported('a break or continue with no loop around it');
  leaveBlocks(context, exit.block);
  context.code.jump(exit.label);
}

function compileReturn(context: Context, node: Of<'return'>): void {
  const { code, body } = context;
  const { value: written } = node;
  if (!written) {
    leaveBlocks(context, undefined);
    return code.emit((m) => leave(m, 0));
  }
  asStep(context, node, () => {
    const given = compileAs(context, written, body.returns);
    if (body.deducing) deduceResult(context, body.deducing, given.type);
    const converted = convert(context, given, body.returns);
    // A local that is returned is the caller's own object.
    const value = namesLocalObject(context, written) ? converted : ownCopy(context, converted);
    const { get } = hasObjects(context) ? held(context, value) : value;
    leaveBlocks(context, undefined, isAggregate(body.returns) ? get : undefined);
    code.emit((m) => leave(m, get(m)));
    return value.cost;
  });
}

function namesLocalObject(context: Context, node: Expression): boolean {
  const found = node.kind === 'name' ? findValueName(context, node.name) : undefined;
  const variable = found?.kind === 'bound' ? (found.operand as Partial<Variable>) : undefined;
  return variable?.procedure === context.code.procedure && isAggregate(variable.type!);
}

function deduceResult(context: Context, callable: Callable, given: Type): void {
  const returns = deduceType(context, callable.declaration.type.returns, given);
  callable.type = { ...callable.type, returns };
  Object.assign(context.body, { returns, deducing: undefined });
}

function compileAssembly(context: Context, node: Of<'assembly'>): void {
  const { code, program, target } = context;
  const assembly = program.env.assemblyOf(node.text);
  if (assembly === 'pins') throw new Unsupported('inline assembly');
  if (assembly === 'value') throw new Unsupported('inline assembly that works out a value');
  if (assembly === 'unknown') {
    return code.emit((m) => {
      m.display.noteUnknownDelay();
      m.tally.cutWaits++;
    });
  }
  if ('builtin' in assembly) {
    const name = assembly.builtin;
    return perform(
      context,
      program.env.callForeign(context, { name, node, args: [], origin: originOf(context, node, name, []) }),
    );
  }
  const { cycles, enablesInterrupts } = assembly;
  asStep(context, node, () => {
    if (enablesInterrupts !== undefined) code.emit((m) => m.interrupts.setEnabled(enablesInterrupts));
    return (cycles * target.cycleNs) / target.operationNs;
  });
}

function labelNamed({ body }: Context, name: string): Label {
  const labels = (body.labels ??= new Map<string, Label>());
  if (!labels.has(name)) labels.set(name, newLabel());
  return labels.get(name)!;
}

function compileGoto(context: Context, node: Of<'goto'>): void {
  const { code } = context;
  const label = labelNamed(context, node.name);
  const hasLabel = ({ statements }: { statements: readonly Statement[] }): boolean =>
    statements.some((each) => each.kind === 'label' && each.name === node.name);
  let staying = context.block;
  while (staying?.parent && !hasLabel(staying)) staying = staying.parent;
  asStep(context, node, () => {
    leaveBlocks(context, staying);
    if (label.index >= 0) watchBackwardJump(context, node);
    code.jump(label);
    return 1;
  });
}

/** `steps` and `activity` are the run's at the first jump. */
interface JumpWatch {
  jumps: number;
  steps: number;
  activity: number;
  loop?: EndlessLoop;
}

function watchBackwardJump(context: Context, node: Statement): void {
  const thing = context.code.newThing();
  const origin = originOf(context, node);
  context.code.emit((m) => {
    const { frame } = m;
    const { activity } = m.display;
    const watch = frame.thing<JumpWatch>(thing) ?? frame.keep<JumpWatch>(thing, { jumps: 0, steps: m.steps, activity });
    m.spend(1);
    const isLong = m.steps - watch.steps > GOTO_STEPS && activity !== watch.activity;
    if (++watch.jumps > GOTO_PASSES || isLong) (watch.loop ??= new EndlessLoop(m, origin)).endPass(m);
  });
}

/** At the end of a function: a `goto` whose label is missing is reported, and returns. */
export function closeLabels({ code, body }: Context): void {
  const missing = [...(body.labels?.values() ?? [])].filter((label) => label.index < 0);
  if (missing.length === 0) return;
  code.emit((m) => leave(m, 0));
  for (const label of missing) code.place(label);
  code.emit((m) => m.skip(m.origin!, 'a goto whose label is missing'));
}

function compileSwitch(context: Context, node: Of<'switch'>): void {
  const { code } = context;
  const cases: Cases = { ranges: [], otherwise: undefined, wrap: (value) => value };
  const end = newLabel();
  asStep(context, node, () => {
    const { get, cost, type } = asOperand(context, compileExpression(context, node.value));
    if (type.kind === 'int' && !type.isGuessed) cases.wrap = wrapOf(promoted(context.model, type));
    code.emit((m) => {
      const value = cases.wrap(get(m));
      const chosen = cases.ranges.find(({ first, last }) => value >= first && value <= last)?.label;
      m.frame.pc = (chosen ?? cases.otherwise ?? end).index;
    });
    return cost + node.body.filter((each) => each.kind === 'case' && each.value).length;
  });
  const breakTo = { label: end, block: context.block };
  inBlock({ ...context, cases, breakTo }, node.body, (inner) => compileList(inner, node.body));
  code.place(end);
}

/** A case may stand in a block or a loop within its switch, as protothreads have it. */
function compileCase(context: Context, { value, last }: Of<'case'>): void {
  const { cases, code, program } = context;
  if (!cases) return;
  if (!value) {
    cases.otherwise = code.place();
    return;
  }
  const numberOf = (node: Expression): number => cases.wrap(integerOf(program, context, node));
  const first = numberOf(value);
  cases.ranges.push({ first, last: last ? numberOf(last) : first, label: code.place() });
}
