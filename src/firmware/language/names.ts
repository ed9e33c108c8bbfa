import type { Node } from '../../c/ast';
import { functionValue, overloadsNamed } from './functions';
import { fieldValue, variableValue } from './places';
import { findField, findInRecord } from './records';
import { type Context, type Entry, find, splitName } from './scope';
import { findType } from './type-names';
import type { Value } from './value';

export function compileName(context: Context, name: string, node: Node): Value {
  const found = findValue(context, name);
  if (found) return found;
  const [callable] = overloadsNamed(context, name);
  return callable
    ? functionValue(context, callable)
    : context.program.env.platformName(context, splitName(name)[1], node);
}

/** A variable, member or constant that the program declares. */
export function findValue(context: Context, name: string): Value | undefined {
  const { owner, self } = context.frame;
  if (name === 'this' && self) return variableValue(context, self);
  const local = owner && find(context, name, (scope) => scope.values, context.unit);
  if (owner && !local) {
    const field = self && findField(owner, (each) => each.name === name);
    if (field) return { ...fieldValue(context, variableValue(context, self), field), path: name };
    const member = findInRecord(owner, (scope) => scope.values.get(name));
    if (member) return valueOf(context, member());
  }
  const entry = local ?? find(context, name, (scope) => scope.values) ?? classMember(context, name);
  return entry && valueOf(context, entry());
}

/** `Class::member`, `Class::Enum::member`, or `Enum::member` through a typedef. */
function classMember(context: Context, name: string): (() => Entry) | undefined {
  if (!name.includes('::')) return undefined;
  const parts = name.split('::');
  for (let count = parts.length - 1; count > 0; count--) {
    const type = findType(context, parts.slice(0, count).join('::'));
    const rest = parts.slice(count).join('::');
    if (type?.kind === 'record') return findInRecord(type, (scope) => scope.values.get(rest));
    const enumerator = type?.kind === 'int' ? find(context, rest, (scope) => scope.values) : undefined;
    if (enumerator) return enumerator;
  }
  return undefined;
}

function valueOf(context: Context, entry: Entry): Value {
  return 'variable' in entry ? variableValue(context, entry.variable) : entry.value(context);
}
