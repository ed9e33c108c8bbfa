/** The places from which a function gets its arguments. */
import type { Expression, VariableDeclaration } from '../../../c/ast';
import { calleeOf, indexOf, type Of } from './body-index';
import { classNameOf, type Home, type Outline, plainName, type Routine, type Spot } from './outline';

export interface Caller {
  /** The call, or the declaration that runs a constructor. */
  node: object;
  args: readonly Expression[];
  home: Home;
  /** The variable that a constructor makes. */
  objectName?: string;
}

function takes({ routine: { type } }: Routine, count: number): boolean {
  return count <= type.parameters.length && type.parameters.slice(count).every(({ defaultValue }) => defaultValue);
}

/** The functions of the program that a call may lead to. */
export function calleesOf(outline: Outline, { node, home }: Spot<Of<'call'>>): Routine[] {
  const { callee } = node;
  const object = callee.kind === 'member' && callee.object.kind === 'name' ? callee.object.name : undefined;
  const variable = object === undefined ? undefined : outline.variable(object, home);
  const className = variable && classNameOf(variable.node.type);
  // The methods of a library's object are none of the program's, whatever they are called.
  if (className !== undefined && outline.fieldsOf(className, home).length === 0) return [];
  return outline
    .routinesNamed(calleeOf(node))
    .filter((routine) => takes(routine, node.arguments.length) && (callee.kind !== 'member' || routine.owner));
}

export function callsOf(outline: Outline, routine: Routine): Spot<Of<'call'>>[] {
  return outline
    .using(routine.name)
    .flatMap((home) => (indexOf(home).calls.get(routine.name) ?? []).map((node) => ({ node, home })))
    .filter((call) => calleesOf(outline, call).includes(routine));
}

function argumentsIn(node: Expression): readonly Expression[] {
  if (node.kind === 'list') return node.items.map(({ value }) => value);
  return node.kind === 'call' || node.kind === 'new' ? node.arguments : [node];
}

/** What a declaration gives to the constructor of its object, or to that of each element. */
export function constructionsIn({ node, home }: Spot<VariableDeclaration>): Caller[] {
  const { initializer, constructorArguments, type } = node;
  if (type.kind === 'array' && initializer?.kind === 'list')
    return initializer.items.map(({ value }) => ({ node: value, args: argumentsIn(value), home }));
  const args = constructorArguments ?? (initializer && argumentsIn(initializer));
  const isMade = type.kind === 'named' || initializer?.kind === 'new';
  return args && isMade ? [{ node, args, home, objectName: plainName(node.name) }] : [];
}

export function constructionsOf(outline: Outline, className: string): Caller[] {
  const isOfClass = ({ type }: Pick<VariableDeclaration, 'type'>): boolean => classNameOf(type) === className;
  const found = outline.variables.filter(({ node }) => isOfClass(node)).flatMap(constructionsIn);
  for (const home of outline.using(className)) {
    const { locals, creations } = indexOf(home);
    for (const node of [...locals.values()].flat().filter(isOfClass)) found.push(...constructionsIn({ node, home }));
    for (const node of creations.filter(isOfClass)) found.push({ node, args: node.arguments, home });
    for (const node of home.routine.memberInitializers) {
      const field = outline.fieldsOf(home.owner, home).find((each) => each.node.name === node.name);
      if (field ? isOfClass(field.node) : node.name === className)
        found.push({ node, args: node.arguments, home, objectName: field?.node.name });
    }
  }
  return found;
}

export function callersOf(outline: Outline, routine: Routine): Caller[] {
  const calls = callsOf(outline, routine).map(({ node, home }) => ({ node, args: node.arguments, home }));
  if (routine.name !== routine.owner) return calls;
  return [...constructionsOf(outline, routine.name).filter(({ args }) => takes(routine, args.length)), ...calls];
}
