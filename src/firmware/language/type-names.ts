/** From a type as written to a type. */
import type { FunctionTypeName, TemplateArgument, TypeName } from '../../c/ast';
import { compileExpression } from './expressions';
import { inFreshFrame } from './functions';
import { findInRecord, instantiate, resolveRecord } from './records';
import { type Context, find, spellings, splitName } from './scope';
import { standardType } from './standard-library';
import { arrayOf, foreignType, type FunctionType, type PointerType, type Type, withoutReference } from './types';
import { Unsupported, type Value } from './value';

export function pointerTo({ m }: Pick<Context, 'm'>, to: Type, kind: PointerType['kind'] = 'pointer'): PointerType {
  return { kind, size: m.target.pointerSize, to };
}

/** What an array or a function becomes when it is passed. */
export function decayed(context: Context, type: Type): Type {
  return type.kind === 'array'
    ? pointerTo(context, type.of)
    : type.kind === 'function'
      ? pointerTo(context, type)
      : type;
}

export function resolveType(context: Context, name: TypeName): Type {
  switch (name.kind) {
    case 'named':
      return findType(context, name.name, name.templateArguments) ?? foreignType(splitName(name.name)[1]);
    case 'pointer':
      return pointerTo(context, resolveType(context, name.to));
    case 'reference':
      return pointerTo(context, withoutReference(resolveType(context, name.to)), 'reference');
    case 'array': {
      const length = name.length && lengthOf(context, compileExpression(context, name.length));
      if (length !== undefined && !(length >= 0)) throw new Unsupported('an array of negative length');
      return arrayOf(resolveType(context, name.of), length);
    }
    case 'function':
      return resolveFunctionType(context, name);
    case 'record':
      if (name.members) return resolveRecord(context, name);
      return (
        findType(context, name.name ?? '') ?? context.program.records.get(name.name ?? '') ?? foreignType(name.name)
      );
    case 'enum':
      if (name.underlying) return resolveType(context, name.underlying);
      return (!name.members && name.name && findType(context, name.name)) || context.m.target.int;
    case 'typeof':
      return compileExpression(context, name.expression).type;
  }
}

/** Outside a function, a length that does not fold is a call of a constexpr function, or a constant that is missing. */
function lengthOf({ m, frame }: Context, length: Value): number | undefined {
  if (length.constant !== undefined || frame.name !== '') return length.constant;
  return inFreshFrame(m, frame, length.get) || undefined;
}

export function resolveFunctionType(
  context: Context,
  { returns, parameters, variadic }: FunctionTypeName,
): FunctionType {
  return {
    kind: 'function',
    size: 1,
    returns: resolveType(context, returns),
    parameters: parameters.map((parameter) => decayed(context, resolveType(context, parameter.type))),
    variadic,
  };
}

/** A type that the program or the platform defines. */
export function findType(context: Context, name: string, templateArguments?: TemplateArgument[]): Type | undefined {
  const { program, frame, m } = context;
  if (templateArguments) {
    const template = spellings(context, name).find((each) => program.templates.has(each));
    if (template) return instantiate(context, program.templates.get(template)!, templateArguments);
    const standard = standardType(context, name, templateArguments);
    if (standard) return standard;
  }
  if (name === 'std::array') return arrayOf(m.target.int, undefined);
  const own = frame.owner && findInRecord(frame.owner, (scope) => scope.types.get(name));
  const found = own ?? find(context, name, (scope) => scope.types);
  if (found) return found();
  const [qualifier, last] = splitName(name);
  const outer = qualifier === '' || qualifier === 'std' ? undefined : findType(context, qualifier);
  if (outer?.kind === 'record') return findInRecord(outer, (scope) => scope.types.get(last))?.();
  return context.program.env.builtInType(m, last);
}

export function isAuto(name: TypeName): boolean {
  return name.kind === 'pointer' || name.kind === 'reference'
    ? isAuto(name.to)
    : name.kind === 'named' && name.name === 'auto';
}

/** The type of a variable, where `auto` stands for that of its initial value. */
export function deduceType(context: Context, name: TypeName, initial: Type): Type {
  if (!isAuto(name)) return resolveType(context, name);
  return name.kind === 'reference' ? pointerTo(context, initial, 'reference') : decayed(context, initial);
}
