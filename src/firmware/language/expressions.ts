import type { Expression, TemplateArgument } from '../../c/ast';
import { arithmetic } from './arithmetic';
import { compileCall } from './calls';
import { convert } from './conversions';
import { compileDelete } from './destructors';
import { compileAs } from './initializers';
import { compileLambda } from './lambdas';
import { compileName } from './names';
import { compileNew } from './objects';
import {
  compileAssignment,
  compileBinary,
  compileConditional,
  compileUnary,
  compileUpdate,
  dereference,
  overloaded,
} from './operators';
import { bitsOf, fieldValue } from './places';
import { bindArgument, findField, findInRecord } from './records';
import { type Context, Scope } from './scope';
import { compileStatements } from './statements';
import { resolveType } from './type-names';
import { arrayOf, BOOL, FLOAT, intType, pointee, type Type, VOID, withoutReference, wrapOf } from './types';
import { constantValue, derived, Unsupported, type Value } from './value';

type Of<Kind> = Extract<Expression, { kind: Kind }>;

export function compileExpression(context: Context, node: Expression): Value {
  const { target } = context.m;
  switch (node.kind) {
    case 'integer':
      return written(integerLiteral(context, node), node);
    case 'float': {
      const type = node.single ? FLOAT : target.double;
      return written(constantValue(type, wrapOf(type)(node.value)), node);
    }
    case 'character':
      return characterLiteral(context, node);
    case 'string':
      return stringLiteral(context, node);
    case 'name':
      return compileName(context, node.name, node);
    case 'unary':
      return compileUnary(context, node);
    case 'update':
      return compileUpdate(context, node);
    case 'binary':
      return compileBinary(context, node);
    case 'assign':
      return compileAssignment(context, node);
    case 'conditional':
      return compileConditional(context, node);
    case 'call':
      return compileCall(context, node);
    case 'index':
      return compileIndex(context, node);
    case 'member':
      return memberValue(context, compileObject(context, node), node);
    case 'cast':
      return compileCast(context, node);
    case 'sizeof':
      return constantValue(intType(Math.max(2, target.pointerSize), false), typeOf(context, node.of).size);
    case 'list':
      return node.items.length === 0 ? constantValue(target.int, 0) : compileExpression(context, node.items[0].value);
    case 'new':
      return compileNew(context, node);
    case 'delete':
      return compileDelete(context, compileExpression(context, node.operand));
    case 'lambda':
      return compileLambda(context, node);
    case 'statements':
      return statementExpression(context, node);
    case 'unreadable':
      throw new Unsupported(node.reason);
  }
}

function written(value: Value, literal: Expression): Value {
  value.literal = literal;
  return value;
}

function integerLiteral({ m }: Context, { value, decimal, unsigned, longs }: Of<'integer'>): Value {
  const number = m.wideInteger(Number(value));
  if (number < 0x8000 && !unsigned && longs === 0) return constantValue(m.target.int, number);
  for (const size of [m.target.int.size, m.target.long.size, 4, 8].slice(longs === 2 ? 3 : longs)) {
    if (!unsigned && number < 2 ** (size * 8 - 1)) return constantValue(intType(size, true), number);
    if ((unsigned || !decimal) && number < 2 ** (size * 8)) return constantValue(intType(size, false), number);
  }
  return constantValue(intType(8, false), number);
}

function characterLiteral(context: Context, node: Of<'character'>): Value {
  const { target, display } = context.m;
  const type = node.bytes.length === 1 ? target.char : target.int;
  const value = node.bytes.reduce((sum, byte) => (sum << 8) | byte.value, 0);
  display.literals.noteCharacters(node.bytes);
  return written(constantValue(type, wrapOf(type)(value)), node);
}

function stringLiteral(context: Context, node: Of<'string'>): Value {
  const { memory, target } = context.m;
  const address = memory.allocate(node.bytes.length + 1);
  node.bytes.forEach((byte, index) => (memory.bytes[address + index] = byte.value));
  context.m.display.literals.noteString(address, { bytes: node.bytes, top: context.top });
  return written(constantValue(arrayOf(target.char, node.bytes.length + 1), address), node);
}

function typeOf(context: Context, argument: TemplateArgument): Type {
  const binding = bindArgument(context, argument);
  return withoutReference('type' in binding ? binding.type : binding.value.type);
}

function compileCast(context: Context, node: Of<'cast'>): Value {
  const type = resolveType(context, node.type);
  if (node.operand.kind === 'list') return compileAs(context, node.operand, type);
  const value = convert(context, compileExpression(context, node.operand), type);
  return type.kind === 'reference' ? dereference(context, { ...value, type: { ...type, kind: 'pointer' } }) : value;
}

function compileIndex(context: Context, node: Of<'index'>): Value {
  const array = compileExpression(context, node.array);
  const index = compileExpression(context, node.index);
  if (array.type.kind === 'string') return context.program.env.stringElement(context, array, index);
  if (array.type.kind === 'foreign' && !pointee(index.type)) {
    return context.program.env.foreignMember(context, array, `[${index.constant ?? ''}]`, node);
  }
  const own = overloaded(context, '[]', [array, index], node);
  return own ?? { ...dereference(context, arithmetic(context, '+', array, index)), path: array.path };
}

/** What stands before `.` or `->`, as the object itself. */
export function compileObject(context: Context, node: Of<'member'>): Value {
  const object = compileExpression(context, node.object);
  if (!pointee(object.type) || !node.arrow) return object;
  // What a handle holds is the driver's own state, not something that the caller named.
  return { ...dereference(context, object), parameters: 0 };
}

export function memberValue(context: Context, object: Value, node: Of<'member'>): Value {
  const { type } = object;
  const { name } = node;
  if (type.kind === 'record') {
    const field = findField(type, (each) => each.name === name);
    if (field) return { ...fieldValue(context, object, field), path: name };
    const entry = findInRecord(type, (scope) => scope.values.get(name));
    if (entry) return compileName({ ...context, frame: { ...context.frame, owner: type } }, name, node);
    throw new Unsupported(`"${name}" is not a member of ${type.name || 'the struct'}`);
  }
  // mikroC and CodeVision name a variable's bits `x.B3`, `x.F3` and `x.3`.
  const bit = /^[BF]?(\d\d?)$/i.exec(name);
  if (bit) return singleBit(context, object, Number(bit[1]));
  return context.program.env.foreignMember(context, object, `${node.arrow ? '->' : '.'}${name}`, node);
}

/** Some compilers assign "is not zero" to a bit, and others its lowest bit. */
export function singleBit({ m }: Context, whole: Value, bit: number): Value {
  return { ...bitsOf(whole, bit, 1), type: m.target.booleanBits ? BOOL : intType(1, false) };
}

function statementExpression(outer: Context, { body }: Of<'statements'>): Value {
  const context = { ...outer, scope: new Scope(outer.scope) };
  const last = body.at(-1);
  const gives = last?.kind === 'expression';
  const run = compileStatements(context, gives ? body.slice(0, -1) : body);
  const result = gives ? compileExpression(context, last.expression) : constantValue(VOID, 0);
  return derived(result.type, () => (run(), result.get()), [result]);
}
