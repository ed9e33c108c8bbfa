/** Calls: which function is meant, and how its arguments get there. */
import type { Expression, Node, TemplateArgument } from '../../c/ast';
import { promoted } from '../../c/types/conversions';
import { Unsupported } from '../../c/types/declarations';
import { associatedFunctions, enclosingClass, findValueName, functionsNamed } from '../../c/types/lookup';
import { findField } from '../../c/types/members';
import { splitName } from '../../c/types/scope';
import { withInstance } from '../../c/types/templates';
import { decayed, findType, pointerTo } from '../../c/types/type-names';
import {
  foreignType,
  type FunctionType,
  INT32,
  isAggregate,
  isArithmetic,
  pointee,
  type Type,
} from '../../c/types/types';
import type { Getter } from '../machine/code';
import { activate, enter } from '../machine/execute';
import type { Receive } from '../machine/frame';
import type { Machine } from '../machine/machine';
import type { Origin } from '../machine/origin';
import { callbackOf } from './bound-functions';
import { NOTHING } from './builder';
import { callSite, type Context, contextAt, originOf } from './context';
import { convert } from './conversions';
import { ownCopy } from './copies';
import { destroyed } from './destructors';
import { compileExpression, memberValue, objectBefore } from './expressions';
import { instancesFor } from './function-templates';
import { type Callable, deducedType, overloadsAmong, procedureOf } from './functions';
import { placedAtCall } from './library-source';
import { callMember, callOn, callOnBase } from './method-calls';
import { findMethod } from './methods';
import { findValue } from './names';
import { newObjectStorer } from './object-class';
import { constructed, isModelled } from './objects';
import { overloaded } from './operators';
import { chooseOverload } from './overloads';
import { valueAt } from './places';
import type { Program } from './program';
import { plainMethod, standardCall } from './standard-library';
import { constantValue, derived, type Value } from './value';

type Call = Extract<Expression, { kind: 'call' }>;

const CALL_COST = 8;

export function compileCall(context: Context, node: Call): Value {
  const { callee } = node;
  if (callee.kind === 'name') {
    return callByName(
      withInstance(context, callee),
      callee.name,
      compileArguments(context, node),
      node,
      callee.templateArguments,
    );
  }
  // What is called is worked out before its arguments, as in C++17.
  const operand = compileExpression(context, callee.kind === 'member' ? callee.object : callee);
  const args = compileArguments(context, node);
  if (callee.kind !== 'member') return callValue(context, operand, args, node);
  const object = objectBefore(context, operand, callee);
  if (callee.name.startsWith('~')) return destroyed(context, object, node);
  const ofPlain = plainMethod(context, object, callee.name, args, node);
  if (ofPlain) return ofPlain;
  const [qualifier, name] = splitName(callee.name);
  if (object.type.kind !== 'record') {
    return context.program.env.callForeignMethod(context, object, callSite(context, node, name, args));
  }
  if (findField(object.type, (field) => field.name === name)) {
    return callValue(context, memberValue(context, object, callee), args, node);
  }
  const method =
    qualifier === ''
      ? callOn(context, object, object.type, name, args, node, false, callee.templateArguments)
      : callOnBase(context, object, object.type, callee.name, args, node);
  if (!method) throw new Unsupported(`"${name}" is not a method of ${object.type.name}`);
  return method;
}

/** The second argument of `va_arg` may be a type. */
function compileArguments(context: Context, { callee, arguments: nodes }: Call): Value[] {
  return nodes.map((argument, index) => {
    const isType = argument.kind === 'name' && callee.kind === 'name' && callee.name.endsWith('va_arg') && index === 1;
    return isType
      ? constantValue(findType(context, argument.name) ?? context.model.int, 0)
      : compileExpression(context, argument);
  });
}

export function hasFunction(context: Context, name: string): boolean {
  return functionsNamed(context, name).length > 0;
}

export function callByName(
  context: Context,
  name: string,
  args: Value[],
  node: Node,
  explicit?: TemplateArgument[],
): Value {
  const owner = enclosingClass(context);
  const isMethod = owner && findMethod(context, owner, name) && findValueName(context, name)?.kind !== 'bound';
  const variable = isMethod ? undefined : findValue(context, name);
  if (variable && (variable.type.kind === 'record' || !isArithmetic(variable.type) || !hasFunction(context, name))) {
    return callValue(context, variable, args, node);
  }
  // In a sketch, `word(high, low)` is a macro and no cast.
  if (name === 'word' && args.length === 2 && context.target.isSketch && !hasFunction(context, name))
    return callByName(context, 'makeWord', args, node);
  const type = findType(context, name, explicit);
  if (type && (type.kind === 'record' || !hasFunction(context, name))) {
    const bound = type.kind === 'pointer' && args.length === 2 ? callbackOf(context, args, node) : undefined;
    if (bound) return convert(context, bound, type);
    const isCast = args.length === 1 && type.kind !== 'record' && !isModelled(context, type) && type.kind !== 'string';
    return isCast ? convert(context, args[0], type) : constructed(context, type, args, node);
  }
  const member = /^::\w+$/.test(name) ? undefined : callMember(context, name, args, node, explicit);
  if (member) return member;

  const candidates = candidatesNamed(context, name, args, explicit);
  if (candidates.length > 0) return boundCall(context, chooseOverload(candidates, args), undefined, args, node);
  const standard = standardCall(context, name, args, node, explicit);
  if (standard) return standard;
  const last = splitName(name)[1];
  if (isModelled(context, foreignType(last))) return constructed(context, foreignType(last), args, node);
  return context.program.env.callForeign(context, {
    ...callSite(context, node, last, args),
    name: name.startsWith('::') ? name.slice(2) : name,
  });
}

/** The functions of that name outside classes, and the instances of its templates for these arguments. */
export function candidatesNamed(
  context: Context,
  name: string,
  args: Value[],
  explicit?: TemplateArgument[],
): Callable[] {
  const associated = context.unit.isCpp
    ? associatedFunctions(
        context,
        name,
        args.map(({ type }) => type),
      )
    : [];
  const sources = [...new Set([...functionsNamed(context, name), ...associated])];
  const instances = instancesFor(context, sources, args, explicit);
  return explicit && instances.length > 0 ? instances : [...overloadsAmong(context.program, sources), ...instances];
}

/** A call through a pointer, or of an object with `operator()`. */
export function callValue(context: Context, callee: Value, args: Value[], node: Node): Value {
  const { program } = context;
  const own =
    callee.type.kind === 'record' || callee.type.kind === 'foreign'
      ? overloaded(context, '()', [callee, ...args], node)
      : undefined;
  if (own) return own;
  const written = pointee(callee.type) ?? callee.type;
  const parameters = args.map((argument) => decayed(context, argument.type));
  const type: FunctionType =
    written.kind === 'function'
      ? written
      : { kind: 'function', size: 1, returns: foreignType(), parameters, variadic: false };
  const instance = type.generic && instancesFor(context, [type.generic], args).at(0);
  if (instance) {
    const captures = derived(INT32, (m) => m.closures.selfOf(m, callee.get(m)), [callee]);
    return boundCall(context, instance, captures, args, node);
  }
  const values = args.map((argument, index) => passed(context, argument, type.parameters[index]));
  const origin = originOf(context, node, callee.path ?? '', values);
  const getters = values.map((value) => value.get);
  return addCall(context, node, type.returns, [callee, ...values], (m, receive) => {
    const closure = callee.get(m);
    const target = program.callableAt(closure);
    const actual = valuesOf(m, getters);
    if (!target) m.skip(origin, 'a call through a pointer to a function that has no body here');
    start(m, program, target, origin, actual, target ? m.closures.selfOf(m, closure) : 0, receive);
  });
}

function passed(context: Context, argument: Value, parameter: Type | undefined): Value {
  if (parameter) return ownCopy(context, convert(context, argument, parameter));
  return argument.type.kind === 'int' ? convert(context, argument, promoted(context.model, argument.type)) : argument;
}

export function valuesOf(m: Machine, getters: readonly Getter[]): number[] {
  const values: number[] = [];
  for (let index = 0; index < getters.length; index++) values.push(getters[index](m));
  return values;
}

/** A function with no body gives 0. */
function start(
  m: Machine,
  program: Program,
  callable: Callable | undefined,
  origin: Origin,
  args: number[],
  self: number,
  receive: Receive | undefined,
): void {
  if (!callable?.declaration.body) return receive?.(m, 0);
  const given = m.hand && m.inputs.ownFunctions.has(callable.name) ? program.env.givenResult(m, callable) : undefined;
  if (given !== undefined) return receive?.(m, given);
  enter(m, procedureOf(program, callable), activate(m, origin, args), args, self, receive);
}

/** Adds the instruction that makes a call, and gives the value that reads its result. */
function addCall(
  context: Context,
  node: Node,
  returns: Type,
  operands: readonly Value[],
  call: (m: Machine, receive: Receive | undefined) => void,
): Value {
  const isUnused = returns.kind === 'void' || (context.discarded === node && isArithmetic(returns));
  const { receive, get } = isUnused ? { receive: undefined, get: NOTHING } : roomForResult(context, returns);
  context.code.emit((m) => call(m, receive));
  const type = returns.kind === 'reference' ? pointerTo(context, returns.to) : returns;
  const value = derived(type, get, operands, CALL_COST + 2 * operands.length);
  value.uncertain = true;
  if (returns.kind === 'reference') return valueAt(context, returns.to, value);
  return isAggregate(returns) ? { ...valueAt(context, returns, value), isTemporary: true } : value;
}

function roomForResult({ code }: Context, returns: Type): { receive: Receive; get: Getter } {
  if (isAggregate(returns)) {
    // A struct comes back as an address in a frame that has just ended.
    const offset = code.reserve(returns.size);
    const store = newObjectStorer(returns);
    return { receive: (m, from) => store(m, m.fp + offset, from), get: (m) => m.fp + offset };
  }
  const slot = code.newSlot();
  return { receive: (m, result) => void (m.frame.slots[slot] = result), get: (m) => m.frame.slots[slot] };
}

/** Picks a virtual method by the class of the object at an address, and gives the `this` to call it with. */
export type Overrider = (m: Machine, address: number) => { target: Callable; self: number } | undefined;

/** A call of one known function. */
export function boundCall(
  context: Context,
  chosen: Callable,
  self: Value | undefined,
  given: readonly Value[],
  node: Node,
  overrider?: Overrider,
): Value {
  const { program } = context;
  const { returns } = deducedType(program, chosen);
  const { isLibrary } = chosen.home.unit;
  const callable = isLibrary ? placedAtCall(context, chosen, node) : chosen;

  const args = [...given];
  for (const fallback of callable.defaults.slice(given.length)) {
    if (!fallback) break;
    const home = contextAt(program, fallback.home, context.body);
    args.push({ ...compileExpression(home, fallback.value), literal: undefined });
  }
  const replacement =
    overrider || isLibrary
      ? undefined
      : program.env.replacementFor(context, callable, callSite(context, node, callable.name, args));
  if (replacement) return replacement;

  const values = args.map((argument, index) => passed(context, argument, callable.type.parameters[index]));
  const asWritten = values.map((value, index) => ({ ...value, type: args[index].type, literal: args[index].literal }));
  const origin = originOf(context, node, callable.name, asWritten);
  const getSelf = ((callable.isMember || callable.declaration.isLambda) && self?.get) || NOTHING;
  return program.env.watchedAsDelay(
    context,
    callable,
    { name: callable.name, node, args: values, origin },
    (actual) => {
      const getters = actual.map((value) => value.get);
      return addCall(context, node, returns, actual, (m, receive) => {
        const object = getSelf(m);
        const numbers = valuesOf(m, getters);
        const override = overrider?.(m, object);
        start(m, program, override?.target ?? callable, origin, numbers, override?.self ?? object, receive);
      });
    },
  );
}
