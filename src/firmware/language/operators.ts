import type { Expression, Node } from '../../c/ast';
import { arithmetic } from './arithmetic';
import { callByName, hasFunction } from './calls';
import { asCondition, commonType, convert, promoted } from './conversions';
import { compileExpression } from './expressions';
import { compileAs } from './initializers';
import { callMethod, findMethod } from './methods';
import { addressOf, valueAt, widthCost } from './places';
import type { Context } from './scope';
import { decayed } from './type-names';
import { BOOL, isAggregate, isArithmetic, pointee, type Type, typeKey, UINT8, wrapOf } from './types';
import { constantValue, derived, folded, inherit, type Place, Unsupported, type Value } from './value';

type Of<Kind> = Extract<Expression, { kind: Kind }>;

/** A class's own operator, as a member or a free function. */
export function overloaded(context: Context, operator: string, operands: Value[], node: Node): Value | undefined {
  if (!operands.some((operand) => operand.type.kind === 'record')) return undefined;
  const [first, ...rest] = operands;
  const name = `operator${operator}`;
  const method = first.type.kind === 'record' ? findMethod(context, first.type, name) : undefined;
  if (method) return callMethod(context, first, method, rest, node);
  return hasFunction(context, name) ? callByName(context, name, operands, node) : undefined;
}

export function dereference(context: Context, pointer: Value): Value {
  if (pointer.type.kind === 'function') return pointer;
  if (pointer.type.kind === 'foreign') return valueAt(context, UINT8, pointer);
  const type = pointee(pointer.type);
  if (!type) throw new Unsupported('a value that is no pointer, used as one');
  return { ...valueAt(context, type, pointer), path: pointer.path };
}

export function compileUnary(context: Context, node: Of<'unary'>): Value {
  const operand = compileExpression(context, node.operand);
  if (node.operator === '&') return addressOf(context, operand);
  const own = overloaded(context, node.operator, [operand], node);
  if (own) return own;
  if (node.operator === '*') return dereference(context, operand);
  // On an 8051, ~ of a single bit is its opposite.
  if (node.operator === '!' || (node.operator === '~' && context.m.target.booleanBits && operand.type === BOOL)) {
    const { get } = asCondition(context, operand);
    return folded(BOOL, () => (get() === 0 ? 1 : 0), [operand], 1);
  }
  const type = promoted(context, operand.type);
  if (node.operator === '+') return convert(context, operand, type);
  const wrap = wrapOf(type);
  const { get } = operand;
  const lessOne = node.operator === '~' ? 1 : 0;
  return folded(type, () => wrap(-get() - lessOne), [operand], widthCost(context.m, type));
}

export function compileBinary(context: Context, node: Of<'binary'>): Value {
  const left = compileExpression(context, node.left);
  const right = compileExpression(context, node.right);
  const { operator } = node;
  if (operator === ',') return derived(right.type, () => (left.get(), right.get()), [left, right]);
  if (operator !== '&&' && operator !== '||') return binary(context, operator, left, right, node);
  const a = asCondition(context, left).get;
  const b = asCondition(context, right).get;
  const both = (): number => (a() !== 0 && b() !== 0 ? 1 : 0);
  const either = (): number => (a() !== 0 || b() !== 0 ? 1 : 0);
  return folded(BOOL, operator === '&&' ? both : either, [left, right], 1);
}

function binary(context: Context, operator: string, left: Value, right: Value, node: Node): Value {
  if (left.type.kind === 'string' || right.type.kind === 'string')
    return context.program.env.stringOperator(context, operator, left, right);
  return overloaded(context, operator, [left, right], node) ?? arithmetic(context, operator, left, right);
}

export function compileConditional(context: Context, node: Of<'conditional'>): Value {
  const condition = asCondition(context, compileExpression(context, node.condition));
  const branches = [compileExpression(context, node.then), compileExpression(context, node.otherwise)];
  const type = branchType(context, branches[0].type, branches[1].type);
  const [a, b] = branches.map((branch) => convert(context, branch, type).get);
  const { get } = condition;
  if (condition.constant !== undefined) return convert(context, branches[condition.constant === 0 ? 1 : 0], type);
  const value = derived(type, () => (get() !== 0 ? a() : b()), [condition, ...branches], 2);
  const [first, second] = branches.map((branch) =>
    branch.type === type && !branch.place?.bit ? branch.place : undefined,
  );
  if (!first || !second) return value;
  const locate = (): number => (get() !== 0 ? first : second).locate();
  return { ...value, place: valueAt(context, type, derived(type, locate, [])).place };
}

function branchType(context: Context, a: Type, b: Type): Type {
  if (isArithmetic(a) && isArithmetic(b)) return typeKey(a) === typeKey(b) ? a : commonType(context, a, b);
  return decayed(context, isArithmetic(a) || b.kind === 'string' || b.kind === 'void' ? b : a);
}

function placeOf(target: Value): Place {
  if (!target.place || target.type.kind === 'array')
    throw new Unsupported('an assignment to something that is no variable');
  return target.place;
}

export function compileAssignment(context: Context, node: Of<'assign'>): Value {
  const target = compileExpression(context, node.target);
  const inner = target.place?.fixed === undefined ? context : { ...context, rewritten: target.place.fixed };
  const isList = node.value.kind === 'list';
  const source = isList ? compileAs(inner, node.value, target.type) : compileExpression(inner, node.value);
  const own = target.type.kind === 'record' ? overloaded(context, node.operator, [target, source], node) : undefined;
  if (own) return own;
  if (node.operator !== '=') return modify(context, target, node.operator.slice(0, -1), source, node, false);
  return assign(context, target, source);
}

export function assign(context: Context, target: Value, source: Value): Value {
  const { locate, store, variable, load, bit } = placeOf(target);
  const { get } = convert(context, source, target.type);
  if (variable) inherit(variable, source);
  const run = (): number => {
    const value = get();
    const at = locate();
    store(at, value);
    return bit ? load(at) : value;
  };
  const value = derived(target.type, run, [source], Math.max(target.cost, widthCost(context.m, target.type)));
  value.clockNs = source.clockNs;
  return value;
}

/** Reads, changes and writes back, with the address worked out once. */
export function modify(
  context: Context,
  target: Value,
  operator: string,
  source: Value,
  node: Node,
  givesOld: boolean,
): Value {
  const { locate, load, store, variable, bit } = placeOf(target);
  if (isAggregate(target.type)) throw new Unsupported(`the operator ${operator}= on a struct`);
  let [old, operand] = [0, 0];
  const held = source.constant === undefined ? derived(source.type, () => operand, [source]) : source;
  const result = binary(
    context,
    operator,
    derived(target.type, () => old, []),
    held,
    node,
  );
  const { get: compute } = convert(context, result, target.type);
  const { get } = source;
  if (variable) inherit(variable, source);
  const run = (): number => {
    const right = get();
    const at = locate();
    const before = (old = load(at));
    operand = right;
    const value = compute();
    store(at, value);
    return givesOld ? before : bit ? load(at) : value;
  };
  // One instruction sets or clears a bit of a register.
  const setsBit = source.constant !== undefined && target.type.size === 1 && (operator === '|' || operator === '&');
  return derived(target.type, run, [target], setsBit ? 0 : result.cost);
}

export function compileUpdate(context: Context, node: Of<'update'>): Value {
  const target = compileExpression(context, node.operand);
  const one = constantValue(context.m.target.int, 1);
  const own = overloaded(context, node.operator, node.prefix ? [target] : [target, one], node);
  return own ?? modify(context, target, node.operator[0], one, node, !node.prefix);
}
