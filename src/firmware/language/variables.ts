import type { Expression, TypeName, VariableDeclaration } from '../../c/ast';
import { destructorOf } from './destructors';
import { compileExpression } from './expressions';
import { inFreshFrame } from './functions';
import { completedType, compileInitializer, type Initializer, scalarInitializer } from './initializers';
import { constructor } from './objects';
import { type Context, type Entry, lazily, originOf, reserve, splitName, type Variable } from './scope';
import { deduceType, findType, isAuto, resolveType } from './type-names';
import { arrayOf, foreignType, isAggregate, type Type, VOID } from './types';
import { inherit, Unsupported } from './value';

/** An array whose length is known only at run time gets this many bytes, or this many elements if that is more. */
const VARIABLE_ARRAY = { bytes: 512, elements: 4 };
/** Writing a little past an array often does no harm on hardware, and should do none here. */
const SLACK = 8;

function roomFor(type: Type): number {
  return type.size + (type.kind === 'array' ? SLACK : 0);
}

function newVariable(name: string, type: Type, at: number, storage: Variable['storage']): Variable {
  return {
    name,
    type,
    at,
    storage,
    frame: undefined,
    constant: undefined,
    place: undefined,
    parameters: 0,
    uncertain: false,
    clockNs: 0,
  };
}

export function addLocal(context: Context, name: string, type: Type): Variable {
  const variable = newVariable(name, type, reserve(context, roomFor(type)), 'local');
  variable.frame = context.frame;
  context.scope.values.set(name, () => ({ variable }));
  return variable;
}

function isPlain(node: Expression): boolean {
  if (node.kind === 'list') return node.items.every((item) => isPlain(item.value));
  return node.kind === 'integer' || node.kind === 'float' || node.kind === 'character' || node.kind === 'string';
}

function mayBeClass(type: TypeName): boolean {
  return type.kind === 'array'
    ? mayBeClass(type.of)
    : type.kind === 'record' ||
        (type.kind === 'named' && !/^(u?int\d+_t|byte|(unsigned )?(char|int|long|short)|float|bool)$/.test(type.name));
}

/** Whether making it may run code or read other variables. The rest can wait until they are used. */
export function needsStartUp({ type, initializer }: VariableDeclaration): boolean {
  return mayBeClass(type) || (initializer !== undefined && !isPlain(initializer));
}

function declaredType(context: Context, { type, initializer, constructorArguments }: VariableDeclaration): Type {
  const initial = initializer ?? constructorArguments?.[0];
  if (isAuto(type))
    return initial ? deduceType(context, type, compileExpression(context, initial).type) : foreignType();
  const resolved = completedType(context, resolveType(context, type), initializer);
  return resolved.kind === 'array' && resolved.length === undefined
    ? arrayOf(
        resolved.of,
        Math.max(VARIABLE_ARRAY.elements, Math.floor(VARIABLE_ARRAY.bytes / (resolved.of.size || 1))),
      )
    : resolved;
}

function initializerOf(
  context: Context,
  declaration: VariableDeclaration,
  variable: Variable,
): Initializer | undefined {
  const { initializer, constructorArguments = [] } = declaration;
  const { type } = variable;
  if (initializer && (isAggregate(type) || initializer.kind === 'list'))
    return compileInitializer(context, type, initializer);
  if (!initializer) {
    const args = constructorArguments.map((argument) => compileExpression(context, argument));
    return constructor(context, type, args, declaration);
  }
  const value = compileExpression(context, initializer);
  const { run, converted } = scalarInitializer(context, type, value);
  inherit(variable, value);
  if (declaration.constant && !declaration.volatile && type.kind !== 'reference')
    variable.constant = converted.constant;
  return { run, cost: value.cost + 1 };
}

/** A global, a static member or a static local. It is made and initialised on first use. */
export function defineStatic(
  outer: Context,
  declaration: VariableDeclaration,
  storage: Variable['storage'],
): () => Entry {
  const { m, program } = outer;
  let entry: Entry | undefined;
  const make = lazily(program, declaration.name, () => {
    const [qualifier, name] = splitName(declaration.name);
    const owner = qualifier === '' ? outer.frame.owner : findType(outer, qualifier);
    const frame = {
      name: outer.frame.name,
      size: 0,
      returns: VOID,
      owner: owner?.kind === 'record' ? owner : undefined,
    };
    const context = { ...outer, frame };
    const type = declaredType(context, declaration);
    const variable = newVariable(name, type, m.memory.allocate(roomFor(type)), storage);
    // Its own initialiser may take its address.
    entry = { variable };
    try {
      const initializer = initializerOf(context, declaration, variable);
      if (initializer) inFreshFrame(m, frame, () => initializer.run(variable.at));
    } catch (error) {
      if (!(error instanceof Unsupported)) throw error;
      m.skip(originOf(context, declaration), error.message);
    }
    return entry;
  });
  return () => entry ?? make();
}

/** Declares a variable in a block, and gives what runs where it stands. */
export function defineLocal(
  context: Context,
  declaration: VariableDeclaration,
): { run: () => void; cost: number } | undefined {
  const { m, scope } = context;
  const { name, initializer } = declaration;
  if (declaration.storage === 'extern') return undefined;
  if (declaration.alias)
    return void scope.values.set(name, () => ({ value: (at) => context.program.env.aliasValue(at, declaration) }));
  if (declaration.storage === 'static') return defineStaticLocal(context, declaration);
  const variable = addLocal(context, name, declaredType(context, declaration));
  const { at, type } = variable;
  const initial = initializerOf(context, declaration, variable);
  const destroy = destructorOf(context, type, declaration);
  if (destroy) scope.hasDestructors = true;
  // Zeroing what has no initial value keeps a run from depending on what the stack held.
  const zeroed = !initializer || isAggregate(type);
  const run = (): void => {
    if (zeroed) m.memory.fill(m.fp + at, 0, roomFor(type));
    if (zeroed) m.steps += type.size >> 8;
    initial?.run(m.fp + at);
    if (destroy) context.program.alive.push({ address: m.fp + at, destroy });
  };
  return { run, cost: initial?.cost ?? 0 };
}

/** One that starts from a constant is ready beforehand; any other is initialised when the code first gets there. */
function defineStaticLocal(
  context: Context,
  declaration: VariableDeclaration,
): { run: () => void; cost: number } | undefined {
  const { m, scope } = context;
  if (!needsStartUp(declaration))
    return void scope.values.set(declaration.name, defineStatic(context, declaration, 'static-local'));
  const type = declaredType(context, declaration);
  const variable = newVariable(declaration.name, type, m.memory.allocate(roomFor(type)), 'static-local');
  scope.values.set(declaration.name, () => ({ variable }));
  let initializer = initializerOf(context, declaration, variable);
  const run = (): void => {
    const once = initializer;
    initializer = undefined;
    once?.run(variable.at);
  };
  return { run, cost: 0 };
}
