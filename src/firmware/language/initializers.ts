/** Initial values, with C's rules for braces that are left out and for designators. */
import type { Expression, ListItem } from '../../c/ast';
import { convert } from './conversions';
import { compileExpression } from './expressions';
import { newObjectStorer } from './object-class';
import { constructor, hasConstructor, isModelled } from './objects';
import { fieldValue, valueAt } from './places';
import { findField, hasVirtualMethods } from './records';
import { type Context, reserve } from './scope';
import { arrayOf, type Field, isAggregate, type Type } from './types';
import { derived, Unsupported, type Value } from './value';

/** Fills an object, which is zeroed beforehand. */
export interface Initializer {
  run: (address: number) => void;
  cost: number;
}

interface Part {
  offset: number;
  initializer: Initializer;
}

interface Items {
  list: ListItem[];
  next: number;
}

export function scalarInitializer(context: Context, type: Type, value: Value): Initializer & { converted: Value } {
  const converted = convert(context, value, type);
  const store = newObjectStorer(context, type);
  const { get } = converted;
  return { run: (address) => store(address, get()), cost: value.cost + 1, converted };
}

export function combined(parts: readonly Part[]): Initializer {
  const run = (address: number): void => {
    for (const { offset, initializer } of parts) initializer.run(address + offset);
  };
  return { run, cost: parts.reduce((sum, part) => sum + part.initializer.cost, 0) };
}

function isCharacterArray(type: Type): boolean {
  return type.kind === 'array' && type.of.kind === 'int' && type.of.size === 1;
}

function soleString(node: Expression): Extract<Expression, { kind: 'string' }> | undefined {
  const inner = node.kind === 'list' && node.items.length === 1 ? node.items[0].value : node;
  return inner.kind === 'string' ? inner : undefined;
}

/** Gives `int a[] = {...}` its length. */
export function completedType(context: Context, type: Type, node: Expression | undefined): Type {
  if (type.kind !== 'array' || type.length !== undefined || !node) return type;
  const text = isCharacterArray(type) ? soleString(node) : undefined;
  if (text) return arrayOf(type.of, text.bytes.length + 1);
  if (node.kind !== 'list') return type;
  const isFlat = node.items.every(
    ({ value, designators }) => designators.length === 0 && (!isAggregate(type.of) || value.kind === 'list'),
  );
  return arrayOf(type.of, isFlat ? node.items.length : fill(context, type, { list: node.items, next: 0 }, true).length);
}

export function compileInitializer(context: Context, type: Type, node: Expression): Initializer {
  const { m } = context;
  const text = isCharacterArray(type) ? soleString(node) : undefined;
  if (text) {
    const bytes = Uint8Array.from(text.bytes.slice(0, type.size), (byte) => byte.value);
    const literal = { bytes: text.bytes, top: context.top };
    let noted: number | undefined;
    const run = (address: number): void => {
      if (address !== noted) m.display.literals.noteString((noted = address), literal);
      if (m.memory.holds(address, bytes.length)) m.memory.bytes.set(bytes, address);
    };
    return { run, cost: bytes.length };
  }
  if (node.kind !== 'list') return scalarInitializer(context, type, compileExpression(context, node));
  // A class with virtual methods is no aggregate, so `{}` constructs it.
  const isConstructed =
    hasConstructor(context, type) || (node.items.length === 0 && type.kind === 'record' && hasVirtualMethods(type));
  if (isAggregate(type) && !isConstructed) return fill(context, type, { list: node.items, next: 0 }, true);
  // A struct from a missing header is set up in ways that the run has no use for.
  const items = type.kind === 'foreign' && !isModelled(context, type) ? [] : node.items;
  const args = items.map((item) => compileExpression(context, item.value));
  return constructor(context, type, args, node) ?? { run: (address) => m.memory.fill(address, 0, type.size), cost: 1 };
}

function memberAt(type: Type, index: number): Field | undefined {
  if (type.kind === 'record') return type.fields[index];
  if (type.kind !== 'array' || index >= (type.length ?? Infinity)) return undefined;
  return { name: '', type: type.of, offset: index * type.of.size };
}

function designated(context: Context, type: Type, designator: string | Expression): { field: Field; index: number } {
  const named = typeof designator === 'string' && type.kind === 'record';
  const field = named ? findField(type, (each) => each.name === designator) : undefined;
  if (named && field)
    return {
      field,
      index: type.fields.findLastIndex((each) => each.offset <= field.offset && (each === field || each.name === '')),
    };
  const index = typeof designator === 'string' ? -1 : compileExpression(context, designator).get();
  const element = index >= 0 ? memberAt(type, index) : undefined;
  if (!element) throw new Unsupported('a designator that the type does not have');
  return { field: element, index };
}

/** Takes items for the members of `type`: all of them within its own braces, else as many as it has members. */
function fill(context: Context, type: Type, items: Items, braced: boolean): Initializer & { length: number } {
  const parts: Part[] = [];
  const given = new Set<number>();
  let length = 0;
  for (let index = 0; items.next < items.list.length; index++) {
    const { designators } = items.list[items.next];
    if (designators.length > 0 && !braced) break;
    let field = type.kind === 'record' && type.union && index > 0 ? undefined : memberAt(type, index);
    designators.forEach((designator, depth) => {
      const found = designated(context, depth === 0 ? type : field!.type, designator);
      if (depth === 0) index = found.index;
      field = { ...found.field, offset: found.field.offset + (depth === 0 ? 0 : field!.offset) };
    });
    if (!field) break;
    parts.push({ offset: field.offset, initializer: takeMember(context, field, items) });
    given.add(index);
    length = Math.max(length, index + 1);
  }
  for (const [index, field] of type.kind === 'record' ? type.fields.entries() : []) {
    if (given.has(index) || !field.initializer) continue;
    parts.push({ offset: field.offset, initializer: fieldInitializer(context, field, field.initializer) });
  }
  return { ...combined(parts), length };
}

function takeMember(context: Context, field: Field, items: Items): Initializer {
  const { value } = items.list[items.next];
  const { type } = field;
  const isWhole =
    !isAggregate(type) ||
    value.kind === 'list' ||
    (value.kind === 'string' && isCharacterArray(type)) ||
    (type.kind === 'record' &&
      (hasConstructor(context, type) || compileExpression(context, value).type.kind === 'record'));
  if (!isWhole && type.size > 0 && memberAt(type, 0)) {
    const list = items.list;
    if (list[items.next].designators.length > 0) items.list = list.with(items.next, { value, designators: [] });
    return fill(context, type, items, false);
  }
  items.next++;
  return fieldInitializer(context, field, value);
}

/** Runs at the field's own offset. */
export function fieldInitializer(context: Context, field: Field, node: Expression): Initializer {
  if (!field.bits) return compileInitializer(context, field.type, node);
  const { store } = fieldValue(
    context,
    derived(field.type, () => 0, []),
    field,
  ).place!;
  const { get } = convert(context, compileExpression(context, node), field.type);
  return { run: (address) => store(address, get()), cost: 2 };
}

/** An unnamed object in the running function's frame. */
export function temporaryObject(context: Context, type: Type, initializer: Initializer | undefined): Value {
  const { m } = context;
  const offset = reserve(context, type.size);
  const make = (): number => {
    m.memory.fill(m.fp + offset, 0, type.size);
    initializer?.run(m.fp + offset);
    return m.fp + offset;
  };
  return valueAt(context, type, derived(type, make, [], initializer?.cost));
}

/** An expression where a `type` is wanted, which gives a braced list its meaning. */
export function compileAs(context: Context, node: Expression, wanted: Type): Value {
  if (node.kind !== 'list') return compileExpression(context, node);
  const type = completedType(context, wanted.kind === 'reference' ? wanted.to : wanted, node);
  return temporaryObject(context, type, compileInitializer(context, type, node));
}
