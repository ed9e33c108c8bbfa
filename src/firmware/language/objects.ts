/** Making objects. */
import type { Expression, FunctionDeclaration, Node } from '../../c/ast';
import { destructorOf } from './destructors';
import { compileExpression } from './expressions';
import { boundCall } from './calls';
import { chooseOverload, tryOverload } from './overloads';
import {
  combined,
  compileInitializer,
  fieldInitializer,
  type Initializer,
  scalarInitializer,
  temporaryObject,
} from './initializers';
import { constructorsOf } from './methods';
import { ownClassMarker } from './object-class';
import { type Context, contextAt, originOf, splitName } from './scope';
import { findType, pointerTo, resolveType } from './type-names';
import { arrayOf, type Field, pointee, type RecordType, type Type } from './types';
import { derived, Unsupported, type Value } from './value';

const NEW_COST = 40;

export function hasConstructor(context: Context, type: Type): boolean {
  return type.kind === 'record' && constructorsOf(context, type).length > 0;
}

export function isModelled({ program }: Context, type: Type): boolean {
  return type.kind === 'foreign' && program.env.isLibraryClass(type.name);
}

/** What `Type name(args)` does; undefined if zeroed memory is all that it needs. */
export function constructor(context: Context, type: Type, args: Value[], node: Node): Initializer | undefined {
  if (type.kind === 'record') return recordConstructor(context, type, args, node);
  if (type.kind === 'array') {
    const each = constructor(context, type.of, [], node);
    const run = (address: number): void => {
      context.m.spend(type.length ?? 0);
      for (let index = 0; index < (type.length ?? 0); index++) each!.run(address + index * type.of.size);
    };
    return each && { run, cost: each.cost };
  }
  if (
    type.kind === 'foreign' &&
    isModelled(context, type) &&
    !(args.length === 1 && isModelled(context, args[0].type))
  ) {
    return scalarInitializer(
      context,
      type,
      context.program.env.libraryConstructor(context, type, originOf(context, node, type.name, args)),
    );
  }
  if (
    type.kind === 'foreign' &&
    !isModelled(context, type) &&
    args.some((each) => isModelled(context, pointee(each.type) ?? each.type))
  ) {
    const origin = originOf(context, node);
    return {
      run: () => context.m.skip(origin, `${type.name}, which is given the display and has no source here`),
      cost: 0,
    };
  }
  if (args.length === 0 || (type.kind === 'foreign' && args.length > 1)) return undefined;
  return scalarInitializer(
    context,
    type,
    type.kind === 'string' ? context.program.env.textHandle(context, args[0], args[1]) : args[0],
  );
}

function recordConstructor(context: Context, record: RecordType, args: Value[], node: Node): Initializer | undefined {
  const { program } = context;
  const constructors = constructorsOf(context, record);
  const [first] = args;
  const isCopy = args.length === 1 && first.type.kind === 'record' && first.type.name === record.name;
  if (isCopy) return scalarInitializer(context, record, first);
  const chosen =
    args.length === 0
      ? tryOverload(constructors, args)
      : constructors.length > 0
        ? chooseOverload(constructors, args)
        : undefined;
  if (!chosen && args.length > 0)
    throw new Unsupported(`there is no such constructor of ${record.name || 'the struct'}`);
  let initializer: Initializer | undefined;
  if (chosen) {
    let self = 0;
    const { get, cost } = boundCall(
      context,
      chosen,
      derived(record, () => self, []),
      args,
      node,
    );
    initializer = { run: (address) => ((self = address), void get()), cost };
  } else {
    const { frame } = context;
    initializer = memberInitializers(
      { ...contextAt(program, record.home, frame), statement: undefined },
      record,
      [],
      node,
      context,
    );
  }
  const markClass = ownClassMarker(context, record);
  if (!markClass) return initializer;
  const run = (address: number): void => {
    initializer?.run(address);
    markClass(address);
  };
  return { run, cost: initializer?.cost ?? 0 };
}

/** What a constructor does before its body. `node` is in `caller`'s declaration. */
export function memberInitializers(
  context: Context,
  record: RecordType,
  written: FunctionDeclaration['memberInitializers'],
  node: Node,
  caller = context,
): Initializer | undefined {
  const argumentsOf = (nodes: Expression[]): Value[] => nodes.map((each) => compileExpression(context, each));
  const delegated = written.find(({ name }) => name === splitName(record.name)[1]);
  if (delegated) return constructor(context, record, argumentsOf(delegated.arguments), node);

  function initializerOf(field: Field): Initializer | undefined {
    const isIt = (name: string): boolean =>
      field.isBase ? sameClass(findType(context, name), field.type, name) : name === field.name;
    const own = written.find(({ name }) => isIt(name))?.arguments;
    if (!own && field.initializer)
      return fieldInitializer({ ...context, top: record.home.top }, field, field.initializer);
    if (own?.length === 1 && (field.bits || own[0].kind === 'list')) return fieldInitializer(context, field, own[0]);
    if (own && field.type.kind === 'array') {
      return compileInitializer(context, field.type, {
        ...node,
        kind: 'list',
        items: own.map((value) => ({ value, designators: [] })),
      });
    }
    return field.type === record
      ? undefined
      : constructor(own ? context : caller, field.type, argumentsOf(own ?? []), node);
  }

  const parts = record.fields.flatMap((field) => {
    const initializer = initializerOf(field);
    return initializer ? [{ offset: field.offset, initializer }] : [];
  });
  return parts.length > 0 ? combined(parts) : undefined;
}

function sameClass(named: Type | undefined, base: Type, name: string): boolean {
  return named === base || ((base.kind === 'foreign' || base.kind === 'record') && splitName(base.name)[1] === name);
}

/** `Type(args)` as a value. */
export function constructed(
  context: Context,
  type: Type,
  args: Value[],
  node: Node = context.statement?.node ?? { from: 0, to: 1 },
): Value {
  return temporaryObject(context, type, constructor(context, type, args, node));
}

export function compileNew(context: Context, node: Extract<Expression, { kind: 'new' }>): Value {
  const { m } = context;
  const [first] = node.arguments;
  const items =
    node.arguments.length === 1 && first.kind === 'list' ? first.items.map(({ value }) => value) : node.arguments;
  if (node.type.kind !== 'array') {
    return newObject(
      context,
      resolveType(context, node.type),
      items.map((item) => compileExpression(context, item)),
      node,
    );
  }
  const type = resolveType(context, node.type.of);
  const length = node.type.length && compileExpression(context, node.type.length);
  const given = items.map((item) => compileInitializer(context, type, item));
  const rest = constructor(context, type, [], node);
  const make = (): number => {
    const count = Math.max(given.length, length?.get() ?? 0);
    const address = m.memory.allocate(type.size * count);
    m.effects++;
    for (let index = 0; index < (rest ? count : given.length); index++)
      (given[index] ?? rest).run(address + index * type.size);
    const destroy = destructorOf(context, arrayOf(type, count), node);
    if (destroy) context.program.destructorAt.set(address, destroy);
    return address;
  };
  return derived(pointerTo(context, type), make, [], NEW_COST);
}

export function newObject(context: Context, type: Type, args: Value[], node: Node): Value {
  const { m } = context;
  const initializer = constructor(context, type, args, node);
  const destroy = destructorOf(context, type, node);
  const make = (): number => {
    const address = m.memory.allocate(type.size);
    m.effects++;
    initializer?.run(address);
    if (destroy) context.program.destructorAt.set(address, destroy);
    return address;
  };
  return derived(pointerTo(context, type), make, args, NEW_COST);
}
