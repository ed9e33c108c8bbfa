/** Where the compiler stands, and the steps that all its parts take. */
import type { Target } from '../../board/target';
import type { Node, Statement } from '../../c/ast';
import type { DataModel } from '../../c/types/data-model';
import type { Site } from '../../c/types/declarations';
import type { Home } from '../../c/types/scope';
import { type Type, VOID } from '../../c/types/types';
import { type Label, Procedure } from '../machine/code';
import { leave } from '../machine/execute';
import { Origin, type Placement } from '../machine/origin';
import { Builder, NOTHING } from './builder';
import type { CallSite } from './environment';
import type { Callable } from './functions';
import type { Program } from './program';
import { derived, type Lineage, type Value, type Variable } from './value';

/** The function being compiled. */
export interface Body {
  /** Empty outside functions. */
  name: string;
  returns: Type;
  syntax?: Statement;
  code: Builder;
  /** What its assignments tell about globals. It is kept here, so that no function depends on which was compiled first. */
  lineages?: Map<Variable, Lineage>;
  labels?: Map<string, Label>;
  /** The function whose `auto` result the next `return` gives a type. */
  deducing?: Callable;
}

/** A block, with its objects that have a destructor and are made by now. */
export interface Block {
  parent: Block | undefined;
  statements: readonly Statement[];
  objects: Variable[];
}

/** Where `break` or `continue` leads, and the block that is still open there. */
export interface Exit {
  label: Label;
  block: Block | undefined;
}

export interface Cases {
  ranges: { first: number; last: number; label: Label }[];
  otherwise: Label | undefined;
  /** A case is converted to the promoted type of the switch's value (C11 6.8.4.2). */
  wrap(value: number): number;
}

export interface Context extends Site {
  program: Program;
  model: DataModel;
  target: Target;
  body: Body;
  /** `body.code`. */
  code: Builder;
  statement: Placement['statement'];
  block: Block | undefined;
  breakTo: Exit | undefined;
  continueTo: Exit | undefined;
  cases: Cases | undefined;
  /** A register that the statement assigns to, so that reading it gives back what was written. */
  rewritten: number | undefined;
  /** The expression whose value the statement throws away. */
  discarded: Node | undefined;
}

export function newBody(program: Program, name = '', origin?: Origin): Body {
  return { name, returns: VOID, code: new Builder(new Procedure(origin, program.newCell())) };
}

/** Without a body, its code goes nowhere. That is for finding the type or the constant value of an expression. */
export function contextAt(program: Program, home: Home, body?: Body): Context {
  const { scope, unit, top, namespace, position } = home;
  body ??= { name: '', returns: VOID, code: new Builder(new Procedure(undefined, 0)) };
  // Every field is there from the start, so that the many copies share one shape.
  return {
    scope,
    unit,
    top,
    namespace,
    position,
    program,
    model: program.model,
    target: program.target,
    body,
    code: body.code,
    statement: undefined,
    block: undefined,
    breakTo: undefined,
    continueTo: undefined,
    cases: undefined,
    rewritten: undefined,
    discarded: undefined,
  };
}

/** The same place, for an expression that is not evaluated. */
export function withoutCode(context: Context): Context {
  const probe = contextAt(context.program, context);
  probe.body.name = context.body.name;
  return probe;
}

/** Ends the procedure with a return. */
export function finish({ code }: Body, result = NOTHING): Procedure {
  code.emit((m) => leave(m, result(m)));
  return code.procedure;
}

export function originOf(context: Context, node: Node, name?: string, args?: readonly Value[]): Origin {
  const { top, statement, program } = context;
  return new Origin({ top, statement, edition: program }, node, name, args);
}

/** Adds an instruction that works the value out for its effects. */
export function perform({ code }: Context, value: Value): void {
  code.cost += value.cost;
  if (value.constant === undefined && value.get !== NOTHING) code.emit(value.get);
}

/** Works the value out here and now. The result may be read as often as needed until the statement ends. */
export function held({ code }: Context, value: Value): Value {
  if (value.constant !== undefined) return value;
  const slot = code.newSlot();
  const { get } = value;
  code.emit((m) => {
    const number = get(m);
    m.frame.slots[slot] = number;
  });
  const result = derived(value.type, (m) => m.frame.slots[slot], [value]);
  result.literal = value.literal;
  return result;
}

/** Compiles one step of the run. `compile` gives the machine operations that it takes, beyond those that it performs. */
export function asStep(context: Context, node: Node, compile: () => number): void {
  const { code, target } = context;
  const outerCost = code.cost;
  code.cost = 0;
  const start = code.beginStatement(originOf(context, node));
  const cost = compile();
  start.ns = Math.round((cost + code.cost) * target.operationNs);
  code.flush();
  code.cost = outerCost;
}

export function callSite(context: Context, node: Node, name: string, args: readonly Value[]): CallSite {
  return { name, node, args, origin: originOf(context, node, name, args) };
}

/** Where to report what has no syntax of its own, such as a conversion. */
export function statementNode({ statement }: Context): Node {
  return statement?.node ?? { from: 0, to: 1 };
}
