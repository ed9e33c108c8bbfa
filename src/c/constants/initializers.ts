/** Gives each value of an initialiser to its member, by C's rules for designators and for braces that are left out. */
import { LIMITS, LimitError } from '../../text/limits';
import type { Expression, ListItem, Node } from '../ast';
import { resolveType } from '../types/type-names';
import { type Field, foreignType, isAggregate, pointee, type Type } from '../types/types';
import { wholeNumberOf } from './evaluate';
import { typeOfExpression } from './expression-types';
import { ifConstant, NotConstant } from './faults';
import type { ConstantSite } from './reader';

/** What a value is for. Where the type comes from an absent header, the initialiser's braces say what it is. */
export interface Member {
  type: Type;
  field?: Field;
}

/** A member that a group does not name is zero. */
export type Initial = Member &
  ({ kind: 'single'; expression: Expression } | { kind: 'group'; node: Node; members: (Initial | undefined)[] });

type Group = Initial & { kind: 'group' };

/** The groups that are open, outermost first, each with the member that comes next. */
type Path = { group: Group; index: number }[];

const UNKNOWN = foreignType();

export function readInitializer(site: ConstantSite, expression: Expression, { type, field }: Member): Initial {
  if (isCompoundLiteral(expression)) {
    const stated = site.program.deeper(expression, () => resolveType(site, expression.type));
    return readInitializer(site, expression.operand, { type: stated });
  }
  if (expression.kind !== 'list') return { kind: 'single', expression, type, field };
  const { items } = expression;
  const only = items.length === 1 && items[0].designators.length === 0 ? items[0].value : undefined;
  if (only && hasSpareBraces(type, only)) return readInitializer(site, only, { type, field });
  const root: Group = { kind: 'group', node: expression, members: [], type };
  const path: Path = [{ group: root, index: 0 }];
  for (const item of items) place(site, item, path);
  return root;
}

function isCompoundLiteral(value: Expression): value is Expression & { kind: 'cast'; operand: { kind: 'list' } } {
  return value.kind === 'cast' && value.operand.kind === 'list';
}

/** Whether `{only}` means the same as `only`. */
function hasSpareBraces(type: Type, only: Expression): boolean {
  if (!isAggregate(type)) return type.kind !== 'foreign';
  if (type.kind === 'array' && type.isClass && only.kind === 'list') return true;
  return fillsCharacters(type, only);
}

function fillsCharacters(type: Type, value: Expression): boolean {
  return value.kind === 'string' && type.kind === 'array' && type.of.kind === 'int';
}

export function memberAt(type: Type, index: number): Member {
  if (type.kind !== 'record') return { type: pointee(type) ?? UNKNOWN };
  const field = type.fields.at(index);
  return { type: field?.type ?? UNKNOWN, field };
}

/** The indexes that lead to a field, through bases and anonymous members. */
export function pathToField(type: Type, name: string): number[] | undefined {
  if (type.kind !== 'record') return undefined;
  const own = type.fields.findIndex((field) => field.name === name);
  if (own >= 0) return [own];
  for (const [index, field] of type.fields.entries()) {
    const inner = field.name === '' ? pathToField(field.type, name) : undefined;
    if (inner) return [index, ...inner];
  }
  return undefined;
}

function capacityOf(type: Type): number {
  if (type.kind === 'record') return type.union ? 1 : type.fields.length;
  return type.kind === 'array' ? (type.length ?? Infinity) : Infinity;
}

function innermost(path: Path): Path[number] {
  return path[path.length - 1];
}

/** Opens the next member as a group, without braces of its own. */
function descend(path: Path, { from, to }: Node): void {
  const { group, index } = innermost(path);
  const present = group.members[index];
  const { type } = memberAt(group.type, index);
  const inner: Group = present?.kind === 'group' ? present : { kind: 'group', node: { from, to }, members: [], type };
  group.members[index] = inner;
  path.push({ group: inner, index: 0 });
}

function place(site: ConstantSite, item: ListItem, path: Path): void {
  const { value } = item;
  if (item.designators.length > 0) moveToDesignated(site, item, path);
  else closeFullGroups(path);
  for (;;) {
    const { group, index } = innermost(path);
    const member = memberAt(group.type, index);
    if (takesWhole(site, member.type, value)) {
      group.members[index] = readInitializer(site, value, member);
      break;
    }
    descend(path, value);
  }
  innermost(path).index++;
  for (let level = 1; level < path.length; level++) {
    const { group } = path[level];
    group.node = { from: group.node.from, to: Math.max(group.node.to, value.to) };
  }
}

function closeFullGroups(path: Path): void {
  while (path.length > 1 && innermost(path).index >= capacityOf(innermost(path).group.type)) {
    path.pop();
    innermost(path).index++;
  }
}

function moveToDesignated(site: ConstantSite, { designators, value }: ListItem, path: Path): void {
  path.length = 1;
  designators.forEach((designator, order) => {
    if (order > 0) descend(path, value);
    const [first, ...inner] = indexesOf(site, designator, innermost(path).group.type, value);
    innermost(path).index = first;
    for (const index of inner) {
      descend(path, value);
      innermost(path).index = index;
    }
  });
}

function indexesOf(site: ConstantSite, designator: string | Expression, type: Type, value: Expression): number[] {
  if (typeof designator === 'string') {
    const indexes = pathToField(type, designator);
    if (!indexes) throw new NotConstant(value, `No struct with a member "${designator}" is declared for this value.`);
    return indexes;
  }
  const index = wholeNumberOf(site, designator);
  if (index < 0) throw new NotConstant(designator, 'This index is negative.');
  if (index > LIMITS.arrayElements)
    throw new LimitError(`An array may have at most ${LIMITS.arrayElements.toLocaleString('en')} elements.`);
  return [index];
}

/** False if the value is only for the first part of a member of this type. */
function takesWhole(site: ConstantSite, type: Type, value: Expression): boolean {
  if (!isAggregate(type) || capacityOf(type) === 0) return true;
  if (value.kind === 'list' || value.kind === 'unreadable' || isCompoundLiteral(value)) return true;
  if (type.kind === 'array') return fillsCharacters(type, value);
  return value.kind === 'name' && ifConstant(() => typeOfExpression(site, value))?.kind === 'record';
}
