/** Calls: which function is meant, and how its arguments get there. */
import type { Expression, Node, TemplateArgument, TypeName } from '../../c/ast';
import { convert, promoted } from './conversions';
import { compileExpression, compileObject, memberValue } from './expressions';
import { type Callable, invoke, makeCallable, overloadsNamed, sourcesNamed } from './functions';
import { compileAs } from './initializers';
import { callMethod, findMethod } from './methods';
import { findValue } from './names';
import { constructed, isModelled } from './objects';
import { dereference, overloaded } from './operators';
import { fieldValue, temporary, valueAt } from './places';
import { baseOffset, bindArgument, type Binding, bindTemplate, findField } from './records';
import { type Context, contextAt, type FunctionSource, originOf, splitName } from './scope';
import { decayed, findType, pointerTo } from './type-names';
import {
  foreignType,
  type FunctionType,
  isArithmetic,
  isText,
  pointee,
  type RecordType,
  type Type,
  typeKey,
  withoutReference,
} from './types';
import { constantValue, derived, Unsupported, type Value } from './value';

type Call = Extract<Expression, { kind: 'call' }>;

const CALL_COST = 8;

export function compileCall(context: Context, node: Call): Value {
  const { callee } = node;
  const args = compileArguments(context, node);
  if (callee.kind === 'name') return callByName(context, callee.name, args, node, callee.templateArguments);
  if (callee.kind !== 'member') return callValue(context, compileExpression(context, callee), args, node);
  const object = compileObject(context, callee);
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
  const base = findField(record, (field) => field.isBase === true && field.type.kind === 'foreign');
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
  const variable = findValue(context, name);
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
  const value = { ...derived(type, run, operands, CALL_COST + 2 * operands.length), uncertain: true };
  if (returns.kind === 'reference') return valueAt(context, returns.to, value);
  // A struct comes back as an address in a frame that has just ended.
  return returns.kind === 'record' ? temporary(context, value) : value;
}

/** A call of one known function. `overrider` picks the method by the object's own class. */
export function boundCall(
  context: Context,
  callable: Callable,
  self: Value | undefined,
  given: Value[],
  node: Node,
  overrider?: (address: number) => Callable,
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
    const target = overrider?.(object) ?? callable;
    return target.declaration.body ? invoke(program, target, origin, actual, object) : 0;
  });
  const run = (): number => {
    const object = getSelf ? getSelf() : 0;
    const actual: number[] = [];
    for (let index = 0; index < getters.length; index++) actual.push(getters[index]());
    return call(actual, object);
  };
  return resultOf(context, callable.type.returns, run, values);
}

/** How far an argument is from a parameter; infinite if it cannot be passed. */
function distance(callable: Callable, argument: Value, parameter: Type): number {
  const [from, to] = [argument.type, withoutReference(parameter)];
  if (typeKey(from) === typeKey(to)) return 0;
  if (isArithmetic(from) && isArithmetic(to)) {
    if (from.kind !== to.kind) return from.kind === 'foreign' && to.kind === 'int' ? 2 : 3;
    const isPromotion =
      to.kind === 'float'
        ? to.size > from.size
        : to.kind === 'int' && to.signed && to.size >= 2 && to.size <= 4 && from.size < to.size;
    return isPromotion ? to.size / 4 : 2;
  }
  if (to.kind === 'pointer') {
    if (pointee(from) || from.kind === 'function') return isText(from) === isText(to) ? 1 : 3;
    return argument.constant === 0 || from.kind === 'foreign' ? 4 : Infinity;
  }
  if (to.kind === 'record' && from.kind === 'record') return baseOffset(from, to) === undefined ? 6 : 1;
  if (to.kind === 'string') return isText(from) ? 5 : 7;
  if (to.kind === 'int' && to.role === 'bool') return 4;
  return to.kind === 'record' && callable.owner !== to
    ? 6
    : to.kind === 'foreign' || from.kind === 'record'
      ? 8
      : Infinity;
}

export function tryOverload(candidates: Callable[], args: Value[]): Callable | undefined {
  let best: Callable | undefined;
  let least = Infinity;
  for (const callable of candidates) {
    const { parameters, variadic } = callable.type;
    const tooFew = callable.defaults.slice(args.length).includes(undefined);
    if (tooFew || (args.length > parameters.length && !variadic)) continue;
    const sum = args.reduce(
      (total, argument, index) => total + (parameters[index] ? distance(callable, argument, parameters[index]) : 9),
      0,
    );
    if (sum < least) [best, least] = [callable, sum];
  }
  return best;
}

/** C lets a call disagree with its function, so the only one of its name is always taken. */
export function chooseOverload(candidates: Callable[], args: Value[]): Callable {
  const chosen =
    candidates.length === 1
      ? candidates[0]
      : (tryOverload(candidates, args) ?? candidates.find((each) => each.type.parameters.length === args.length));
  if (!chosen) throw new Unsupported(`no overload of "${candidates[0]?.name ?? 'the template'}" takes these arguments`);
  return chosen;
}

/** A function template's instance for these arguments. */
export function deduceCallable(
  context: Context,
  source: FunctionSource,
  args: Value[],
  explicit: Binding[],
  owner?: RecordType,
): Callable | undefined {
  const { declaration, home, template = [] } = source;
  const bindings: (Binding | undefined)[] = [...explicit];
  const bind = (name: string, binding: Binding): void => {
    const index = template.findIndex((parameter) => parameter.name === name);
    if (index >= 0) bindings[index] ??= binding;
  };
  function match(written: TypeName, actual: Type, byValue: boolean): void {
    const inner = pointee(actual);
    if (written.kind === 'named') bind(written.name, { type: byValue ? decayed(context, actual) : actual });
    else if (written.kind === 'reference') match(written.to, actual, false);
    else if (written.kind === 'pointer' && inner) match(written.to, inner, false);
    else if (written.kind === 'array' && inner) {
      match(written.of, inner, false);
      const length = actual.kind === 'array' ? actual.length : undefined;
      if (written.length?.kind === 'name' && length)
        bind(written.length.name, { value: constantValue(context.m.target.int, length) });
    }
  }
  declaration.type.parameters.forEach(({ type }, index) => args[index] && match(type, args[index].type, true));
  if (template.some((parameter, index) => !bindings[index] && !parameter.defaultValue)) return undefined;
  const { scope, key } = bindTemplate(contextAt(context.program, home), template, bindings);
  const instances = (source.instances ??= new Map<string, Callable>());
  if (!instances.has(key)) instances.set(key, makeCallable(context.program, declaration, { ...home, scope }, owner));
  return instances.get(key);
}
