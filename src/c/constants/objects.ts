/** What a variable, an element or a member holds when the program starts. */
import type { Expression } from '../ast';
import { type Constant, constantOf, converted, keepBits, wholePart } from '../types/constant';
import { fieldValueType } from '../types/conversions';
import { stringLiteralType } from '../types/literals';
import { findValueName } from '../types/lookup';
import type { DeclaredVariable } from '../types/scope';
import { deduceType, isAuto, resolveType } from '../types/type-names';
import { arrayOf, type Field, foreignType, type Type, withoutReference } from '../types/types';
import { convertTo, evaluate, wholeNumberOf } from './evaluate';
import { typeOfExpression } from './expression-types';
import { atUse, ifConstant, NotConstant, notDefined } from './faults';
import { type Initial, memberAt, pathToField, readInitializer } from './initializers';
import { type ConstantReader, type ConstantSite, insideOf } from './reader';

export type Variable = Pick<DeclaredVariable, 'declaration' | 'home'>;

export interface StoredObject {
  /** Absent for a member that is zero because the initialiser leaves it out. */
  initial: Initial | undefined;
  type: Type;
  field?: Field;
  /** The variable that it is a part of; absent for a literal. */
  variable?: Variable;
  /** Where `initial` is written. */
  site: ConstantSite;
}

function initializerOf({ declaration }: Variable): Expression | undefined {
  return declaration.initializer ?? declaration.constructorArguments?.[0];
}

function siteOf(program: ConstantReader, { declaration, home }: Variable): ConstantSite {
  return insideOf(program.at(home), declaration.name);
}

/** An array may still lack its length. */
export function declaredTypeOf(program: ConstantReader, variable: Variable): Type {
  const { declaration } = variable;
  return program.deeper(declaration, () => {
    const site = siteOf(program, variable);
    if (!isAuto(declaration.type)) return withoutReference(resolveType(site, declaration.type));
    const value = initializerOf(variable);
    const type = value && ifConstant(() => typeOfExpression(site, value));
    return type ? withoutReference(deduceType(site, declaration.type, type)) : foreignType();
  });
}

/** With the length that the initialiser gives an array. */
export function completeTypeOf(program: ConstantReader, variable: DeclaredVariable): Type {
  const type = declaredTypeOf(program, variable);
  if (type.kind !== 'array' || type.length !== undefined) return type;
  const { initial } = rememberedObject(program, variable);
  return initial ? arrayOf(type.of, countOf(type, initial)) : type;
}

export function objectOfVariable(program: ConstantReader, variable: Variable): StoredObject {
  const type = declaredTypeOf(program, variable);
  const site = siteOf(program, variable);
  const value = initializerOf(variable);
  return { initial: value && readInitializer(site, value, { type }), type, variable, site };
}

function rememberedObject(program: ConstantReader, variable: DeclaredVariable): StoredObject {
  const object = program.objects.get(variable) ?? objectOfVariable(program, variable);
  program.objects.set(variable, object);
  return object;
}

export function objectOf(site: ConstantSite, expression: Expression): StoredObject {
  return site.program.deeper(expression, () => findObject(site, expression));
}

function findObject(site: ConstantSite, expression: Expression): StoredObject {
  switch (expression.kind) {
    case 'string': {
      const type = stringLiteralType(site.program.model, expression);
      return { initial: { kind: 'single', expression, type }, type, site };
    }
    case 'index':
      return partOf(objectOf(site, expression.array), wholeNumberOf(site, expression.index), expression);
    case 'unary':
      if (expression.operator !== '*') break;
      return partOf(objectOf(site, expression.operand), 0, expression);
    case 'member': {
      const whole = objectOf(site, expression.object);
      const path = pathToField(whole.type, expression.name);
      if (!path) throw new NotConstant(expression, 'There is no such element.');
      return path.reduce((object, index) => partOf(object, index, expression), whole);
    }
    case 'name': {
      const { name } = expression;
      const found = atUse(expression, () => findValueName(site, name));
      if (!found) throw notDefined(expression, name);
      const object = found.kind === 'variable' && atUse(expression, () => rememberedObject(site.program, found));
      if (object && object.initial) return object;
      throw new NotConstant(expression, `"${name}" has no value until the program runs.`);
    }
  }
  throw new NotConstant(expression, 'This is not a constant.');
}

function partOf(whole: StoredObject, index: number, use: Expression): StoredObject {
  const { initial, site } = whole;
  if (index < 0 || index >= countOf(whole.type, initial)) throw new NotConstant(use, 'There is no such element.');
  const member = memberAt(whole.type, index);
  const part: StoredObject = { ...whole, type: member.type, field: member.field, initial: undefined };
  if (initial?.kind === 'single') {
    return { ...part, initial: { kind: 'single', type: member.type, expression: byteOf(initial, index, use) } };
  }
  part.initial = initial?.members[index];
  if (part.initial || whole.type.kind !== 'record') return part;
  if (whole.type.union && initial?.members.length)
    throw new NotConstant(use, 'Another member of this union was given the value.');
  const fallback = member.field?.initializer;
  if (!fallback) return part;
  const inClass = site.program.at(whole.type.home);
  return { ...part, site: inClass, initial: atUse(use, () => readInitializer(inClass, fallback, member)) };
}

/** A byte of a string, as a literal that stands at `use`. */
function byteOf({ expression }: Initial & { kind: 'single' }, index: number, use: Expression): Expression {
  if (expression.kind !== 'string') throw new NotConstant(use, 'This is not a constant.');
  const value = BigInt(expression.bytes[index]?.value ?? 0);
  return { kind: 'integer', value, decimal: true, unsigned: false, longs: 0, from: use.from, to: use.to };
}

function countOf(type: Type, initial: Initial | undefined): number {
  if (type.kind === 'record') return type.fields.length;
  if (type.kind === 'array' && type.length !== undefined) return type.length;
  if (initial?.kind === 'group') return initial.members.length;
  return initial?.expression.kind === 'string' ? initial.expression.bytes.length + 1 : 0;
}

/** The number that a `const` variable, or a part of one, holds. */
export function storedValue(site: ConstantSite, use: Expression): Constant {
  const { model } = site.program;
  const { initial, type, field, variable, site: home } = objectOf(site, use);
  if (variable && !variable.declaration.constant)
    throw new NotConstant(use, `"${variable.declaration.name}" is not a constant: it is not declared const.`);
  if (initial?.kind === 'group' || type.kind === 'array')
    throw new NotConstant(use, 'A number must stand here, not an array or struct.');
  const written = initial ? atUse(use, () => evaluate(home, initial.expression)) : constantOf(model.int, 0);
  const value = convertTo(type, written, use);
  if (!field?.bits || type.kind !== 'int') return value;
  const kept = constantOf(type, keepBits(wholePart(value.value), field.bits.width, type.signed));
  return converted(kept, fieldValueType(model, field));
}
