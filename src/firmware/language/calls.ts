/** Calls: which function is meant, and how its arguments get there. */
import type { Expression, Node, TemplateArgument } from '../../c/ast';
import { convert, promoted } from './conversions';
import { compileExpression, compileObject, memberValue } from './expressions';
import { type Callable, invoke, overloadsNamed, sourcesNamed } from './functions';
import { compileAs } from './initializers';
import { callMethod, findMethod } from './methods';
import { findValue } from './names';
import { constructed, isModelled } from './objects';
import { dereference, overloaded } from './operators';
import { chooseOverload, deduceCallable, tryOverload } from './overloads';
import { fieldValue, temporary, valueAt } from './places';
import { baseOffset, bindArgument, findField, libraryBase } from './records';
import { type Context, contextAt, find, originOf, splitName } from './scope';
import { arrayMethod, standardCall } from './standard-library';
import { decayed, findType, pointerTo } from './type-names';
import { foreignType, type FunctionType, isArithmetic, pointee, type RecordType, type Type, typeKey } from './types';
import { constantValue, derived, Unsupported, type Value } from './value';

type Call = Extract<Expression, { kind: 'call' }>;

const CALL_COST = 8;

export function compileCall(context: Context, node: Call): Value {
  const { callee } = node;
  const args = compileArguments(context, node);
  if (callee.kind === 'name') return callByName(context, callee.name, args, node, callee.templateArguments);
  if (callee.kind !== 'member') return callValue(context, compileExpression(context, callee), args, node);
  const object = compileObject(context, callee);
  const ofArray = arrayMethod(context, object, callee.name, args);
  if (ofArray) return ofArray;
  const [qualifier, name] = splitName(callee.name);
  if (object.type.kind !== 'record')
    return context.program.env.callForeignMethod(context, object, originOf(context, node, name, args));
  if (findField(object.type, (field) => field.name === name))
    return callValue(context, memberValue(context, object, callee), args, node);
  const method = callOn(context, object, object.type, name, args, node, qualifier !== '');
  if (!method) throw new Unsupported(`"${name}" is not a method of ${object.type.name}`);
  return method;
}

/** A braced argument takes its type from the one function that it can be for. */
function compileArguments(context: Context, { callee, arguments: nodes }: Call): Value[] {
  return nodes.map((argument, index) => {
    const wanted =
      argument.kind === 'list' && callee.kind === 'name'
        ? overloadsNamed(context, callee.name)[0]?.type.parameters[index]
        : undefined;
    if (wanted) return compileAs(context, argument, wanted);
    const isType = argument.kind === 'name' && callee.kind === 'name' && /va_arg$/.test(callee.name) && index === 1;
    return isType
      ? constantValue(findType(context, argument.name) ?? context.m.target.int, 0)
      : compileExpression(context, argument);
  });
}

/** A method of the class, or of the library class that it is built on. */
function callOn(
  context: Context,
  object: Value | undefined,
  record: RecordType,
  name: string,
  args: Value[],
  node: Node,
  exact: boolean,
): Value | undefined {
  const method = findMethod(context, record, name);
  const base = libraryBase(record);
  const fits = method && (!base || method.templates.length > 0 || tryOverload(method.overloads, args));
  if (fits) return callMethod(context, object, method, args, node, exact);
  if (!base || !object) return undefined;
  return context.program.env.callForeignMethod(
    context,
    fieldValue(context, object, base),
    originOf(context, node, name, args),
    object,
  );
}

export function hasFunction(context: Context, name: string): boolean {
  return sourcesNamed(context, name).length > 0;
}

export function callByName(
  context: Context,
  name: string,
  args: Value[],
  node: Node,
  explicit?: TemplateArgument[],
): Value {
  const { owner } = context.frame;
  const isMethod =
    owner && findMethod(context, owner, name) && !find(context, name, (scope) => scope.values, context.unit);
  const variable = isMethod ? undefined : findValue(context, name);
  if (variable && (variable.type.kind === 'record' || !isArithmetic(variable.type) || !hasFunction(context, name))) {
    return callValue(context, variable, args, node);
  }
  const type = findType(context, name, explicit);
  if (type && (type.kind === 'record' || !hasFunction(context, name))) {
    return args.length === 1 && !isModelled(context, type) && type.kind !== 'string'
      ? convert(context, args[0], type)
      : constructed(context, type, args, node);
  }
  const member = callMember(context, name, args, node);
  if (member) return member;

  const bindings = (explicit ?? []).map((argument) => bindArgument(context, argument));
  const templates = sourcesNamed(context, name).filter((source) => source.template && source.declaration.body);
  const instances = templates.flatMap((source) => deduceCallable(context, source, args, bindings) ?? []);
  const candidates = [...overloadsNamed(context, name), ...instances];
  if (candidates.length > 0) return boundCall(context, chooseOverload(candidates, args), undefined, args, node);
  const standard = standardCall(context, name, args, node, explicit);
  if (standard) return standard;
  const last = splitName(name)[1];
  if (isModelled(context, foreignType(last))) return constructed(context, foreignType(last), args, node);
  return context.program.env.callForeign(context, originOf(context, node, last, args));
}

/** Within a class, its own methods; anywhere, `Class::method`. */
function callMember(context: Context, name: string, args: Value[], node: Node): Value | undefined {
  const { owner, self } = context.frame;
  const [qualifier, last] = splitName(name);
  const record = qualifier === '' ? owner : findType(context, qualifier);
  const object = self && dereference(context, findValue(context, 'this')!);
  if (record?.kind !== 'record') {
    const base =
      owner && qualifier !== ''
        ? findField(owner, ({ isBase, type }) => isBase === true && typeKey(type) === qualifier)
        : undefined;
    return (
      base &&
      object &&
      context.program.env.callForeignMethod(
        context,
        fieldValue(context, object, base),
        originOf(context, node, last, args),
        object,
      )
    );
  }
  const inherited = /^(print|println|write|clear|home|setCursor|createChar|begin)$/.test(last);
  if (!findMethod(context, record, last) && !inherited) return undefined;
  const isOwn = object && owner && baseOffset(owner, record) !== undefined;
  return callOn(
    context,
    isOwn ? convert(context, object, record) : undefined,
    record,
    last,
    args,
    node,
    qualifier !== '',
  );
}

/** A call through a pointer, or of an object with `operator()`. */
function callValue(context: Context, callee: Value, args: Value[], node: Node): Value {
  const { m, program } = context;
  const own = overloaded(context, '()', [callee, ...args], node);
  if (own && callee.type.kind === 'record') return own;
  const written = pointee(callee.type) ?? callee.type;
  const parameters = args.map((argument) => decayed(context, argument.type));
  const type: FunctionType =
    written.kind === 'function'
      ? written
      : { kind: 'function', size: 1, returns: foreignType(), parameters, variadic: false };
  const values = args.map((argument, index) => passed(context, argument, type.parameters[index]));
  const origin = originOf(context, node, callee.path ?? '', values);
  const run = (): number => {
    const target = program.functionAt.get(callee.get());
    const actual = values.map((value) => value.get());
    if (target?.declaration.body) return invoke(program, target, origin, actual);
    m.skip(origin, 'a call through a pointer to a function that has no body here');
    return 0;
  };
  return resultOf(context, type.returns, run, [callee, ...values]);
}

function passed(context: Context, argument: Value, parameter: Type | undefined): Value {
  if (parameter) return convert(context, argument, parameter);
  return argument.type.kind === 'int' ? convert(context, argument, promoted(context, argument.type)) : argument;
}

function resultOf(context: Context, returns: Type, run: () => number, operands: Value[]): Value {
  const type = returns.kind === 'reference' ? pointerTo(context, returns.to) : returns;
  const value = derived(type, run, operands, CALL_COST + 2 * operands.length);
  value.uncertain = true;
  if (returns.kind === 'reference') return valueAt(context, returns.to, value);
  // A struct comes back as an address in a frame that has just ended.
  return returns.kind === 'record' ? temporary(context, value) : value;
}

/** Picks a virtual method by the class of the object at an address, and gives the `this` to call it with. */
export type Overrider = (address: number) => { target: Callable; self: number } | undefined;

/** A call of one known function. */
export function boundCall(
  context: Context,
  callable: Callable,
  self: Value | undefined,
  given: Value[],
  node: Node,
  overrider?: Overrider,
): Value {
  const { m, program } = context;
  const args = [...given];
  for (const fallback of callable.defaults.slice(given.length)) {
    if (!fallback) break;
    const home = contextAt(program, fallback.home, context.frame);
    args.push({ ...compileExpression(home, fallback.value), literal: undefined });
  }
  const replacement = overrider
    ? undefined
    : context.program.env.replacementFor(context, callable, originOf(context, node, callable.name, args));
  if (replacement) return replacement;

  const values = args.map((argument, index) => passed(context, argument, callable.type.parameters[index]));
  const origin = originOf(
    context,
    node,
    callable.name,
    values.map((value, index) => ({ ...value, type: args[index].type, literal: args[index].literal })),
  );
  const getters = values.map((value) => value.get);
  const getSelf = callable.isMember ? self?.get : undefined;
  const call = context.program.env.timedAsDelay(m, callable, origin, (actual, object) => {
    const override = overrider?.(object);
    const target = override?.target ?? callable;
    return target.declaration.body ? invoke(program, target, origin, actual, override?.self ?? object) : 0;
  });
  const run = (): number => {
    const object = getSelf ? getSelf() : 0;
    const actual: number[] = [];
    for (let index = 0; index < getters.length; index++) actual.push(getters[index]());
    return call(actual, object);
  };
  return resultOf(context, callable.type.returns, run, values);
}
