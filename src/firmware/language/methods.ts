import type { FunctionDeclaration, Node } from '../../c/ast';
import { boundCall, type Overrider } from './calls';
import { chooseOverload, deduceCallable } from './overloads';
import { type Callable, makeCallable, merged } from './functions';
import { basesOf } from './records';
import { type Context, type FunctionSource, type Program, Scope, splitName } from './scope';
import { type RecordType, typeKey } from './types';
import { derived, type Value } from './value';

/** The overloads of one name, and where their class lies within the object. */
export interface Method {
  overloads: Callable[];
  templates: FunctionSource[];
  owner: RecordType;
  offset: number;
}

const known = new WeakMap<RecordType, Map<string, Omit<Method, 'offset'>>>();

function ownMethod(program: Program, owner: RecordType, name: string): Omit<Method, 'offset'> {
  const methods = known.get(owner) ?? new Map<string, Omit<Method, 'offset'>>();
  known.set(owner, methods);
  let method = methods.get(name);
  if (method) return method;
  const inside: FunctionDeclaration[] = [];
  const templates: FunctionSource[] = [];
  for (const member of owner.members ?? []) {
    if (member.kind === 'function' && member.name === name) inside.push(member);
    if (member.kind === 'template' && member.declaration.kind === 'function' && member.declaration.name === name) {
      templates.push({ declaration: member.declaration, home: owner.home, template: member.parameters });
    }
  }
  const isDeclared = inside.length > 0 && owner.name !== '';
  const outside = isDeclared
    ? (program.functions.get(`${owner.name}::${name}`) ??
      program.functions.get(`${splitName(owner.name)[1]}::${name}`) ??
      [])
    : [];
  const overloads = merged([
    ...inside.map((declaration) => makeCallable(program, declaration, owner.home, owner)),
    ...outside.map(({ declaration, home }) =>
      makeCallable(program, declaration, { ...home, scope: new Scope(home.scope) }, owner),
    ),
  ]);
  methods.set(name, (method = { overloads, templates, owner }));
  return method;
}

export function findMethod(context: Context, record: RecordType, name: string): Method | undefined {
  const own = ownMethod(context.program, record, name);
  if (own.overloads.length + own.templates.length > 0) return { ...own, offset: 0 };
  for (const { type, offset } of basesOf(record)) {
    const inherited = type.kind === 'record' && type !== record ? findMethod(context, type, name) : undefined;
    if (inherited) return { ...inherited, offset: offset + inherited.offset };
  }
  return undefined;
}

export function constructorsOf({ program }: Context, record: RecordType): Callable[] {
  return record.name === '' ? [] : ownMethod(program, record, splitName(record.name)[1]).overloads;
}

export function destructorsOf({ program }: Context, record: RecordType): Callable[] {
  return ownMethod(program, record, `~${splitName(record.name)[1]}`).overloads;
}

function isVirtual(context: Context, record: RecordType, name: string): boolean {
  if (ownMethod(context.program, record, name).overloads.some((each) => each.virtual)) return true;
  return basesOf(record).some(
    ({ type }) => type.kind === 'record' && type !== record && isVirtual(context, type, name),
  );
}

/** `exact` is a call that names its class, and so is never virtual. */
export function callMethod(
  context: Context,
  object: Value | undefined,
  method: Method,
  args: Value[],
  node: Node,
  exact = false,
): Value {
  const { program } = context;
  const instances = method.templates.flatMap((source) => deduceCallable(context, source, args, [], method.owner) ?? []);
  const callable = chooseOverload([...method.overloads, ...instances], args);
  const { offset } = method;
  const self = object && (offset === 0 ? object : derived(object.type, () => object.get() + offset, [object]));
  if (exact || !isVirtual(context, method.owner, callable.name)) return boundCall(context, callable, self, args, node);

  const signature = (each: Callable): string => each.type.parameters.map(typeKey).join();
  const overrider: Overrider = (address) => {
    const whole = program.classAt.get(address);
    const found = whole && findMethod(context, whole.record, callable.name);
    const target = found?.overloads.find((each) => signature(each) === signature(callable));
    return target ? { target, self: whole!.address + found!.offset } : undefined;
  };
  return boundCall(context, callable, self, args, node, overrider);
}
