/** Types, as far as constants need them, and initialisers laid out by their type. */
import { LIMITS, LimitError } from '../../text/limits';
import type { Expression, ListItem, Node, TypeName } from '../ast';
import type { IntegerType } from '../integers';
import { NotConstant, deeper, integerOf } from './evaluate';
import type { Scope } from './scope';

export type Layout =
  | ({ kind: 'integer' } & IntegerType)
  | { kind: 'array'; of: Layout; length?: number }
  | { kind: 'record'; union: boolean; fields: { name: string; layout: Layout }[] }
  /** An `unknown` type comes from an absent header; its initialiser's braces then say what it is. */
  | { kind: 'bool' | 'float' | 'pointer' | 'unknown' };

/** An initialiser with its designators and left-out braces resolved. A member that it does not name is zero. */
export type Initial = { layout: Layout } & (
  { kind: 'single'; expression: Expression } | { kind: 'group'; node: Node; members: (Initial | undefined)[] }
);

type Group = Initial & { kind: 'group' };

const UNKNOWN: Layout = { kind: 'unknown' };
const SIZED = /^(?:std::)?(?:(u?)int(?:_least|_fast)?|v?([us]))(8|16|32|64)(?:_t)?$/i;
const BITS: Record<string, number> = { char: 8, short: 16, long: 32, 'long long': 64 };

export function layoutOf(type: TypeName, scope: Scope): Layout {
  return deeper(() => {
    if (type.kind === 'pointer' || type.kind === 'function') return { kind: 'pointer' };
    if (type.kind === 'reference') return layoutOf(type.to, scope);
    if (type.kind === 'typeof') return UNKNOWN;
    if (type.kind === 'array')
      return { kind: 'array', of: layoutOf(type.of, scope), length: lengthOf(type.length, scope) };
    if (type.kind === 'enum')
      return type.underlying ? layoutOf(type.underlying, scope) : { kind: 'integer', ...scope.int };
    if (type.kind === 'named') return namedLayout(type.name, scope) ?? UNKNOWN;
    if (!type.members) return namedLayout(`struct ${type.name}`, scope) ?? UNKNOWN;
    const fields = type.members.flatMap((member) =>
      member.kind === 'variable' && member.storage !== 'static' && (member.name || !member.bitWidth)
        ? [{ name: member.name, layout: layoutOf(member.type, scope) }]
        : [],
    );
    return { kind: 'record', union: type.union, fields };
  });
}

/** A length that comes from an absent header is left to the initialiser. */
function lengthOf(length: Expression | undefined, scope: Scope): number | undefined {
  try {
    return length && Math.max(0, Number(integerOf(length, scope).value));
  } catch (error) {
    if (error instanceof NotConstant) return undefined;
    throw error;
  }
}

const layouts = new WeakMap<object, Layout>();

export function namedLayout(name: string, scope: Scope): Layout | undefined {
  const binding = scope.find(name);
  if (binding) {
    if (binding.kind !== 'type') return undefined;
    if (!layouts.has(binding)) {
      // A type that holds itself is unknown inside itself.
      layouts.set(binding, UNKNOWN);
      layouts.set(binding, layoutOf(binding.type, binding.scope));
    }
    return layouts.get(binding);
  }
  const sized = SIZED.exec(name);
  if (sized) return { kind: 'integer', bits: Number(sized[3]), unsigned: /u/i.test(sized[1] ?? sized[2]) };
  if (/^(?:bool|boolean|bit)$/.test(name)) return { kind: 'bool' };
  if (name === 'float' || name === 'double') return { kind: 'float' };
  if (name === 'PGM_P' || name === 'String') return { kind: 'pointer' };
  if (/^(?:byte|BYTE|uchar|u_char|prog_u?char)$/.test(name)) return { kind: 'integer', bits: 8, unsigned: true };
  if (name === 'word' || name === 'WORD') return { kind: 'integer', bits: 16, unsigned: true };
  if (name === 'size_t') return { kind: 'integer', bits: scope.int.bits, unsigned: true };
  const [, sign, size] = /^(?:(unsigned|signed) )?(char|short|int|long|long long)$/.exec(name) ?? [];
  return size ? { kind: 'integer', bits: BITS[size] ?? scope.int.bits, unsigned: sign === 'unsigned' } : undefined;
}

export function layOut(expression: Expression, layout: Layout, scope: Scope): Initial {
  if (expression.kind === 'cast' && expression.operand.kind === 'list') {
    return layOut(expression.operand, layoutOf(expression.type, scope), scope);
  }
  if (expression.kind !== 'list') return { kind: 'single', expression, layout };
  const { items } = expression;
  const scalar = !isAggregate(layout) && layout.kind !== 'unknown';
  if (items.length === 1 && items[0].designators.length === 0 && (scalar || takesWhole(layout, items[0].value))) {
    return layOut(items[0].value, layout, scope);
  }
  const root: Group = { kind: 'group', node: expression, members: [], layout };
  const path = [{ group: root, index: 0 }];
  for (const item of items) place(item, path, scope);
  return root;
}

function isAggregate(layout: Layout): boolean {
  return layout.kind === 'array' || layout.kind === 'record';
}

/** A string fills an array of characters. */
function takesWhole(layout: Layout, value: Expression): boolean {
  return value.kind === 'string' && layout.kind === 'array' && layout.of.kind === 'integer';
}

export function memberLayout(layout: Layout, index: number): Layout {
  return layout.kind === 'array'
    ? layout.of
    : layout.kind === 'record'
      ? (layout.fields[index]?.layout ?? UNKNOWN)
      : UNKNOWN;
}

function capacity(layout: Layout): number {
  if (layout.kind === 'record') return layout.union ? 1 : layout.fields.length;
  return layout.kind === 'array' ? (layout.length ?? Infinity) : Infinity;
}

/** `path` leads to the member that comes next. */
function place({ designators, value }: ListItem, path: { group: Group; index: number }[], scope: Scope): void {
  const descend = (): void => {
    const { group, index } = path[path.length - 1];
    const node = { from: value.from, to: value.to };
    const present = group.members[index];
    const inner: Group =
      present?.kind === 'group'
        ? present
        : { kind: 'group', node, members: [], layout: memberLayout(group.layout, index) };
    group.members[index] = inner;
    path.push({ group: inner, index: 0 });
  };
  if (designators.length > 0) path.length = 1;
  designators.forEach((designator, order) => {
    if (order > 0) descend();
    const step = path[path.length - 1];
    step.index = indexOf(designator, step.group.layout, value, scope);
  });
  for (;;) {
    const { group, index } = path[path.length - 1];
    if (designators.length === 0 && index >= capacity(group.layout) && path.length > 1) {
      path.pop();
      path[path.length - 1].index++;
      continue;
    }
    const layout = memberLayout(group.layout, index);
    const whole =
      value.kind === 'list' || value.kind === 'unreadable' || (value.kind === 'cast' && value.operand.kind === 'list');
    if (
      whole ||
      !isAggregate(layout) ||
      capacity(layout) === 0 ||
      takesWhole(layout, value) ||
      isObject(value, layout, scope)
    ) {
      group.members[index] = layOut(value, layout, scope);
      break;
    }
    descend();
  }
  path[path.length - 1].index++;
  for (let level = 1; level < path.length; level++) {
    const { group } = path[level];
    group.node = { from: group.node.from, to: Math.max(group.node.to, value.to) };
  }
}

/** Whether a name stands for a whole struct. */
function isObject(value: Expression, layout: Layout, scope: Scope): boolean {
  const binding = value.kind === 'name' && layout.kind === 'record' ? scope.find(value.name) : undefined;
  return binding?.kind === 'variable' && layoutOf(binding.declaration.type, binding.scope).kind === 'record';
}

function indexOf(designator: string | Expression, layout: Layout, value: Expression, scope: Scope): number {
  if (typeof designator === 'string') {
    const index = layout.kind === 'record' ? layout.fields.findIndex(({ name }) => name === designator) : -1;
    if (index < 0) throw new NotConstant(value, `No struct with a member "${designator}" is declared for this value.`);
    return index;
  }
  const index = Number(integerOf(designator, scope).value);
  if (index < 0) throw new NotConstant(designator, 'This index is negative.');
  if (index > LIMITS.arrayElements)
    throw new LimitError(`An array may have at most ${LIMITS.arrayElements.toLocaleString('en')} elements.`);
  return index;
}
