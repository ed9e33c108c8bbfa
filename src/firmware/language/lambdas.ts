import type { Expression, FunctionDeclaration } from '../../c/ast';
import type { Getter, Static } from '../machine/code';
import type { Context } from './context';
import { functionValue, makeCallable } from './functions';
import { derived, type Value } from './value';

export function compileLambda(context: Context, node: Extract<Expression, { kind: 'lambda' }>): Value {
  const { program } = context;
  const { from, to, type, body, captures } = node;
  const declaration: FunctionDeclaration = {
    kind: 'function',
    from,
    to,
    type,
    body,
    name: 'lambda',
    nameToken: from,
    static: true,
    virtual: false,
    memberInitializers: [],
  };
  const callable = makeCallable(program, declaration, context);
  const value = functionValue(context, callable);
  if (captures.length === 0) return value;

  const { procedure } = context.code;
  const object: Static = {
    cell: program.newCell(),
    // The frame grows until its function is compiled.
    get size() {
      return procedure.frameSize;
    },
  };
  const isCopied = (name: string): boolean =>
    name === 'this' || captures.includes(name) || (captures.includes('=') && !captures.includes(`&${name}`));
  callable.copies = { of: procedure, object, has: isCopied };
  const capture: Getter = (m) => {
    m.memory.move(m.addressOf(object), m.fp, object.size);
    m.steps += object.size >> 8;
    return value.constant!;
  };
  return derived(value.type, capture, []);
}
