import type { Expression, FunctionDeclaration } from '../../c/ast';
import { functionValue, makeCallable } from './functions';
import type { Context, Copies } from './scope';
import { derived, type Value } from './value';

export function compileLambda(context: Context, node: Extract<Expression, { kind: 'lambda' }>): Value {
  const { m, frame } = context;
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
  const callable = makeCallable(context.program, declaration, context);
  const value = functionValue(context, callable);
  if (captures.length === 0) return value;

  const copies: Copies = {
    frame,
    address: undefined,
    has: (name) => captures.includes(name) || (captures.includes('=') && !captures.includes(`&${name}`)),
  };
  callable.copies = copies;
  const capture = (): number => {
    frame.capturedAt = m.fp;
    m.memory.copy((copies.address ??= m.memory.allocate(frame.size)), m.fp, frame.size);
    m.steps += frame.size >> 8;
    return value.get();
  };
  return derived(value.type, capture, []);
}
