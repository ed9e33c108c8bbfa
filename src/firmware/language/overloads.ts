/** Picks among functions of one name, and makes instances of function templates. */
import type { TypeName } from '../../c/ast';
import { type Callable, makeCallable } from './functions';
import { baseOffset, type Binding, bindTemplate } from './records';
import { type Context, contextAt, type FunctionSource } from './scope';
import { decayed } from './type-names';
import { isArithmetic, isText, pointee, type RecordType, type Type, typeKey, withoutReference } from './types';
import { constantValue, Unsupported, type Value } from './value';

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
