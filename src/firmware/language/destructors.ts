/** Destructors run when a local's block ends, and on `delete`. Those of temporaries and parameters do not. */
import type { Node } from '../../c/ast';
import { invoke } from './functions';
import { destructorsOf } from './methods';
import { type Context, type Destroy, originOf, Scope } from './scope';
import { RETURN, type Run } from './statements';
import { type Type, VOID } from './types';
import { derived, type Value } from './value';

/** Records that are known to need none. */
const plain = new WeakSet<Type>();

/** Undefined for a type that has nothing to run. */
export function destructorOf(context: Context, type: Type, node: Node): Destroy | undefined {
  if (type.kind === 'array') {
    const each = destructorOf(context, type.of, node);
    const all: Destroy = (address) => {
      for (let index = (type.length ?? 0) - 1; index >= 0; index--) each!(address + index * type.of.size);
    };
    return each && all;
  }
  if (type.kind !== 'record' || type.union || plain.has(type)) return undefined;
  const parts = type.fields.toReversed().flatMap(({ type: part, offset }): Destroy[] => {
    const destroy = part === type ? undefined : destructorOf(context, part, node);
    return destroy ? [(address): void => destroy(address + offset)] : [];
  });
  const own = destructorsOf(context, type).find(({ declaration }) => declaration.body);
  if (own) {
    const call = originOf(context, node, own.name);
    parts.unshift((address) => void invoke(context.program, own, call, [], address));
  }
  if (parts.length === 0) plain.add(type);
  return parts.length > 0 ? (address): void => parts.forEach((destroy) => destroy(address)) : undefined;
}

/** Memory is never given back, so only the destructor is left to run. */
export function compileDelete({ program }: Context, pointer: Value): Value {
  const run = (): number => {
    const address = pointer.get();
    const destroy = program.destructorAt.get(address);
    program.destructorAt.delete(address);
    destroy?.(address);
    return 0;
  };
  return derived(VOID, run, [pointer]);
}

/** Compiles a statement that has a scope of its own, whose objects go when it ends. */
export function inScope(outer: Context, compile: (context: Context) => Run): Run {
  const scope = new Scope(outer.scope);
  const run = compile({ ...outer, scope });
  if (!scope.hasDestructors) return run;
  const { m, program, frame } = outer;
  const { alive } = program;
  return () => {
    const height = alive.length;
    const completion = run();
    const { returned, label } = m;
    // A local that is returned is the caller's object: compilers make no copy.
    const kept = completion === RETURN && frame.returns.kind === 'record' ? returned : undefined;
    for (const { address, destroy } of alive.splice(height).reverse()) if (address !== kept) destroy(address);
    Object.assign(m, { returned, label });
    return completion;
  };
}
