/** One program, compiled piece by piece as runs need it. It outlives runs, and edits within functions. */
import type { Assumed } from '../../board/inputs';
import type { Handler } from '../../board/interrupts';
import { RegisterMap } from '../../board/register-map';
import type { Target } from '../../board/target';
import type { Expression, TopLevel, TranslationUnit } from '../../c/ast';
import { dataModelOf } from '../../c/target';
import { Declarations, type FunctionSource, type Site } from '../../c/types/declarations';
import { declareUnit } from '../../c/types/declare';
import type { DeclaredVariable, Operand } from '../../c/types/scope';
import type { Type } from '../../c/types/types';
import type { SourceFile } from '../../text/source';
import { routineIn } from '../machine/closures';
import type { CompiledProgram, Procedure } from '../machine/code';
import type { Origin } from '../machine/origin';
import { integerOf, lengthOf } from './constants';
import { contextAt, finish, newBody } from './context';
import type { Environment } from './environment';
import { compileExpression } from './expressions';
import { type Callable, callableOf, procedureOf } from './functions';
import { findHandlers, handlerOf } from './handlers';
import { readLibrary } from './library-source';
import { serviceLoop } from './loops';
import type { Variable } from './value';
import { needsStartUp } from './variables';

/** What a function does with its arguments. `send` names the positions of its byte and of RS. */
export type DriverRole =
  'command' | 'data' | 'text' | 'init' | 'clear' | 'home' | 'position' | { byte: number; rs: number };

/** All that compiled code depends on, beside the source. */
export interface CompileOptions {
  target: Target;
  assumed: Assumed;
  /** What actions will set that compiled code has to allow for: a variable, or a fraction where a whole number is usual. */
  foreseen?: Assumed;
  /** One unit of each function that `@lcd delay` names. */
  delays: ReadonlyMap<string, number>;
  driver: ReadonlyMap<string, DriverRole>;
  /** Whether byte functions that have a body are recognised by their names, and not run. */
  intercepts: boolean;
}

/** Code has addresses of its own, as on an AVR. They lie above the values of a byte, and fit in 16 bits. */
const FIRST_ROUTINE = 0x1000;

export class Program extends Declarations implements CompiledProgram {
  readonly isShared = true;
  readonly target: Target;
  readonly assumed: Assumed;
  readonly registerMap: RegisterMap;
  cellCount = 1;
  /** The declarations of all its units. */
  tops: readonly TopLevel[] = [];
  /** The globals whose initial value takes code, in order. */
  readonly startUp: DeclaredVariable[] = [];
  readonly variables = new Map<DeclaredVariable, Variable>();
  /** For each function, its callables by their template arguments. */
  readonly instances = new Map<FunctionSource, Map<string, Callable>>();
  /** The callables of each top-level declaration, for when an edit replaces that. */
  readonly callables = new Map<TopLevel, Callable[]>();
  /** Whether a constant or a result's type was worked out from a function's body, so that an edit within one may change a type. */
  hasRunFunctions = false;
  /** Facts that hold only until the next edit. */
  private memos = new Map<unknown, unknown>();
  private readonly routines: (Callable | Procedure)[] = [];
  private service: number | undefined;
  private isDeclared = false;

  constructor(
    readonly env: Environment,
    readonly options: CompileOptions,
    public sources: ReadonlyMap<string, SourceFile>,
  ) {
    super(dataModelOf(options.target));
    this.target = options.target;
    this.assumed = options.assumed;
    this.registerMap = new RegisterMap(options.target);
  }

  declare(units: readonly TranslationUnit[]): void {
    for (const unit of units) declareUnit(this, unit);
    this.tops = units.flatMap(({ items }) => items);
    this.isDeclared = true;
  }

  /** The text has changed, and with it perhaps the bodies of functions. */
  noteEdit(sources: ReadonlyMap<string, SourceFile>): void {
    this.sources = sources;
    this.memos = new Map();
  }

  /** For a fact about other functions than the one that asks. `find` is also its key. */
  untilEdit<Fact>(find: (program: Program) => Fact): Fact {
    if (!this.memos.has(find)) this.memos.set(find, find(this));
    return this.memos.get(find) as Fact;
  }

  newCell(): number {
    return this.cellCount++;
  }

  /** Gives the number by which pointers, tasks and interrupts refer to the code. */
  addRoutine(code: Callable | Procedure): number {
    return FIRST_ROUTINE + this.routines.push(code) - 1;
  }

  /** A pure virtual method has no body, and yet a pointer may name it. */
  callableAt(routine: number, mayBeAbstract = false): Callable | undefined {
    const code = this.routines[routineIn(routine) - FIRST_ROUTINE];
    return code && 'declaration' in code && (code.declaration.body || mayBeAbstract) ? code : undefined;
  }

  procedureAt(routine: number): Procedure {
    const code = this.routines[routineIn(routine) - FIRST_ROUTINE];
    if (code && !('declaration' in code)) return code;
    return code?.declaration.body ? procedureOf(this, code) : this.untilEdit(emptyProcedure);
  }

  routineName(routine: number): string | undefined {
    return this.callableAt(routine)?.name;
  }

  routinePlace(routine: number): Origin | undefined {
    return this.procedureAt(routine).origin;
  }

  callableNamed(name: string): Callable | undefined {
    const source = this.functions.get(name)?.find(({ declaration, template }) => declaration.body && !template);
    return source && callableOf(this, source);
  }

  get handlers(): readonly Handler[] {
    return this.untilEdit(findHandlers);
  }

  get serviceRoutine(): number {
    return (this.service ??= this.addRoutine(serviceLoop(this)));
  }

  functionNamed(name: string): Handler | undefined {
    return handlerOf(this, name);
  }

  typeOf(site: Site, expression: Expression): Type {
    return compileExpression(contextAt(this, site), expression).type;
  }

  operandOf(site: Site, expression: Expression): Operand {
    const value = compileExpression(contextAt(this, site), expression);
    const { type, constant } = value;
    // A name from a missing header stays a stand-in, which is reported where it is shown.
    if (constant === undefined && value.isUndeclared) return { type, path: value.path };
    // An address is known only in a run, so a template's parameter stands for the global itself.
    const named = expression.kind === 'unary' && expression.operator === '&' ? expression.operand : expression;
    const isAddress = named !== expression || type.kind === 'array' || type.kind === 'function';
    if (isAddress && constant === undefined && named.kind === 'name') return { ...value, path: named.name };
    return { type, constant: constant ?? integerOf(this, site, expression) };
  }

  integerOf(site: Site, expression: Expression): number {
    return integerOf(this, site, expression);
  }

  lengthOf(site: Site, expression: Expression): number | undefined {
    return lengthOf(this, site, expression);
  }

  override vendorType(name: string): Type | undefined {
    return this.env.vendorType(this.target, name);
  }

  override readLibrary(site: Site, name: string): void {
    readLibrary(this, site, name);
  }

  override defineVariable(variable: DeclaredVariable): void {
    if (!this.isDeclared && needsStartUp(variable.declaration)) this.startUp.push(variable);
  }
}

function emptyProcedure(program: Program): Procedure {
  return finish(newBody(program));
}
