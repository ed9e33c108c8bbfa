/** The program's functions, each compiled when it is first called. */
import type { Expression, FunctionDeclaration } from '../../c/ast';
import { LimitError, LIMITS } from '../../text/limits';
import type { Machine } from '../machine/machine';
import { newObjectStorer, ownClassMarker } from './object-class';
import { memberInitializers } from './objects';
import { type Origin, type Activation } from './origin';
import {
  type Context,
  contextAt,
  type Copies,
  type Frame,
  type FunctionSource,
  type Home,
  originOf,
  type Program,
  Scope,
  spellings,
  splitName,
} from './scope';
import { compileStatement, GOTO } from './statements';
import { isAuto, pointerTo, resolveFunctionType } from './type-names';
import { type FunctionType, type RecordType, typeKey, VOID } from './types';
import { constantValue, Unsupported, type Value } from './value';
import { addLocal } from './variables';

export interface Callable {
  /** As declared, without its class or namespace. */
  name: string;
  declaration: FunctionDeclaration;
  home: Home;
  type: FunctionType;
  /** The class of a method. */
  owner?: RecordType;
  /** Whether it takes an object. */
  isMember: boolean;
  virtual: boolean;
  /** Default arguments, which a prototype may have given. */
  defaults: ({ value: Expression; home: Home } | undefined)[];
  copies?: Copies;
  address?: number;
  run?: (args: number[], self: number) => number;
}

export function makeCallable(
  program: Program,
  declaration: FunctionDeclaration,
  home: Home,
  owner?: RecordType,
): Callable {
  const context = contextAt(program, home, { name: '', size: 0, returns: VOID, owner });
  const type = resolveFunctionType(context, declaration.type);
  return {
    name: declaration.name.replace(/^.*::(?=.)/, ''),
    declaration,
    home,
    type: isAuto(declaration.type.returns) ? { ...type, returns: program.m.target.double } : type,
    owner,
    isMember: owner !== undefined && !declaration.static,
    virtual: declaration.virtual,
    defaults: declaration.type.parameters.map(({ defaultValue }) => defaultValue && { value: defaultValue, home }),
  };
}

/** One callable for each signature: the definition, with what its prototypes add. */
export function merged(callables: Callable[]): Callable[] {
  const signature = ({ type }: Callable): string => type.parameters.map(typeKey).join();
  const definitions = callables.filter((each) => each.declaration.body);
  const result = [...definitions];
  for (const prototype of callables.filter((each) => !each.declaration.body)) {
    const count = prototype.type.parameters.length;
    const definition =
      result.find((each) => signature(each) === signature(prototype)) ??
      definitions.find((each) => each.type.parameters.length === count || (count === 0 && !prototype.owner));
    if (!definition) result.push(prototype);
    else {
      definition.defaults = definition.defaults.map((own, index) => own ?? prototype.defaults[index]);
      definition.virtual ||= prototype.virtual;
      definition.isMember &&= prototype.isMember;
    }
  }
  return result;
}

export function sourcesNamed(context: Context, name: string): FunctionSource[] {
  for (const spelling of spellings(context, name)) {
    const all = context.program.functions.get(spelling);
    if (!all) continue;
    const visible = all.filter(({ declaration, home }) => !declaration.static || home.unit === context.unit);
    // A file's own definition comes before another's of the same name.
    const isOwn = (source: FunctionSource): number => Number(source.home.unit === context.unit);
    if (visible.length > 0) return visible.sort((a, b) => isOwn(b) - isOwn(a));
  }
  return [];
}

export function callableOf(program: Program, source: FunctionSource): Callable {
  const instances = (source.instances ??= new Map<string, Callable>());
  let callable = instances.get('');
  if (!callable) {
    const namespace = source.home.namespace + (/^(.*::)?/.exec(source.declaration.name)?.[0] ?? '');
    instances.set('', (callable = makeCallable(program, source.declaration, { ...source.home, namespace })));
  }
  return callable;
}

/** The functions of that name that are not templates. */
export function overloadsNamed(context: Context, name: string): Callable[] {
  const plain = sourcesNamed(context, name).filter((source) => !source.template);
  return merged(plain.map((source) => callableOf(context.program, source)));
}

export function functionValue({ m, program }: Context, callable: Callable): Value {
  callable.address ??= m.memory.allocate(1);
  program.functionAt.set(callable.address, callable);
  return constantValue(callable.type, callable.address);
}

/** Runs code whose temporaries are in `frame`, above whatever is running. */
export function inFreshFrame<Result>(m: Machine, frame: Frame, run: () => Result): Result {
  const { fp, sp } = m;
  if (sp + frame.size > m.memory.stackEnd) throw new LimitError('The program overflows the stack.');
  m.fp = sp;
  m.sp = sp + frame.size;
  try {
    return run();
  } finally {
    m.fp = fp;
    m.sp = sp;
  }
}

export function enter(m: Machine, call: Origin, args: number[]): Activation {
  const parent = m.activation;
  const depth = parent ? parent.depth + 1 : 1;
  if (depth > LIMITS.callDepth) throw new LimitError(`Calls nest more than ${LIMITS.callDepth} deep.`);
  m.spend(1);
  m.activation = { call, name: call.name, args, parent, depth, enteredAt: m.board.writes, byteAt: m.lastByteAt };
  return m.activation;
}

/** Calls a function that has a body, with arguments of its parameters' types. */
export function invoke(program: Program, callable: Callable, call: Origin, args: number[], self = 0): number {
  const { m } = program;
  const { origin } = m;
  const { parent } = enter(m, call, args);
  const result = (callable.run ??= compileFunction(program, callable))(args, self);
  m.activation = parent;
  m.origin = origin;
  return result;
}

function compileFunction(program: Program, callable: Callable): NonNullable<Callable['run']> {
  const { m } = program;
  const { declaration, type, owner, home } = callable;
  const frame: Frame = { name: callable.name, size: 0, returns: type.returns, owner, copies: callable.copies };
  const context = contextAt(program, { ...home, scope: new Scope(home.scope) }, frame);
  const pointer = pointerTo(context, owner ?? VOID);
  const storePointer = m.memory.storer(pointer);
  if (callable.isMember) frame.self = addLocal(context, 'this', pointer);
  const parameters = type.parameters.map((parameter, index) => {
    const variable = addLocal(context, declaration.type.parameters[index].name ?? '', parameter);
    variable.parameters = index < 31 ? 1 << index : 0;
    return { at: variable.at, store: newObjectStorer(context, parameter) };
  });
  const prologue = constructorPrologue(context, callable);
  // In the body of a constructor or a destructor, virtual calls go to that class's own methods.
  const makesOrEnds = isConstructor(callable) || callable.name.startsWith('~');
  const markClass = owner && makesOrEnds ? ownClassMarker(context, owner) : undefined;
  const body = compileStatement(context, declaration.body!, false);
  const { self } = frame;

  return (args, object) => {
    const { fp, sp } = m;
    if (sp + frame.size > m.memory.stackEnd) throw new LimitError('The program overflows the stack.');
    m.fp = sp;
    m.sp = sp + frame.size;
    if (self) storePointer(sp + self.at, object);
    for (let index = 0; index < parameters.length; index++)
      parameters[index].store(sp + parameters[index].at, args[index] ?? 0);
    prologue?.(object);
    markClass?.(object);
    m.returned = 0;
    if (body() === GOTO) m.skip(m.origin ?? originOf(context, declaration), 'a goto into a block');
    m.fp = fp;
    m.sp = sp;
    return m.returned;
  };
}

function isConstructor({ owner, name }: Callable): boolean {
  return owner !== undefined && name === splitName(owner.name)[1];
}

function constructorPrologue(context: Context, callable: Callable): ((self: number) => void) | undefined {
  const { owner, declaration } = callable;
  if (!owner || !isConstructor(callable)) return undefined;
  try {
    return memberInitializers(context, owner, declaration.memberInitializers, declaration)?.run;
  } catch (error) {
    if (!(error instanceof Unsupported)) throw error;
    return () => context.m.skip(originOf(context, declaration), error.message);
  }
}
