/** C's constant expressions, with C++'s `const` variables and one-line `constexpr` functions. */
import type { Expression, Node } from '../ast';
import { applyBinary, applyUnary, type Constant, constantOf, converted, isTrue, truth } from '../types/constant';
import { branchType } from '../types/conversions';
import { sizeType } from '../types/data-model';
import { characterLiteral, floatLiteral, integerLiteralType } from '../types/literals';
import { findValueName } from '../types/lookup';
import { isDivision } from '../types/operations';
import { measuredType, resolveType } from '../types/type-names';
import { isSizeGuessed, type Type, withoutReference } from '../types/types';
import { evaluateCall } from './calls';
import { typeOfExpression } from './expression-types';
import { atUse, ifConstant, NotConstant, notDefined } from './faults';
import { storedValue } from './objects';
import { type ConstantSite, isArgument } from './reader';
import { vendorConstant } from './vendor-names';

type Of<Kind> = Extract<Expression, { kind: Kind }>;

export function evaluate(site: ConstantSite, expression: Expression): Constant {
  const { program } = site;
  // Most elements of a long array are these, and they must not use up the budget.
  if (expression.kind === 'integer')
    return { type: integerLiteralType(program.model, expression), value: expression.value };
  return program.deeper(expression, () => compute(site, expression));
}

export function wholeNumberOf(site: ConstantSite, expression: Expression): number {
  const constant = evaluate(site, expression);
  requireFinite(constant, expression);
  return Math.trunc(Number(constant.value));
}

function requireFinite({ value }: Constant, node: Node): void {
  if (!Number.isFinite(Number(value))) throw new NotConstant(node, 'This is not a finite number.');
}

export function convertTo(type: Type, constant: Constant, node: Node): Constant {
  const target = withoutReference(type);
  if (target.kind === 'int' && target.role !== 'bool') requireFinite(constant, node);
  return converted(constant, target);
}

function compute(site: ConstantSite, expression: Expression): Constant {
  const { model } = site.program;
  switch (expression.kind) {
    case 'float':
      return floatLiteral(model, expression);
    case 'character': {
      if (expression.bytes.length === 0) throw new NotConstant(expression, 'These quotes hold no character.');
      const { type, value } = characterLiteral(model, expression);
      return constantOf(type, value);
    }
    case 'name':
      return named(site, expression);
    case 'unary': {
      const { operator, operand } = expression;
      if (operator === '*') return storedValue(site, expression);
      if (operator === '&') break;
      return applyUnary(model, operator, evaluate(site, operand)) ?? refuseFloats(expression);
    }
    case 'binary':
      return binary(site, expression);
    case 'conditional':
      return conditional(site, expression);
    case 'cast':
      return convertTo(resolveType(site, expression.type), evaluate(site, expression.operand), expression);
    case 'list':
      if (expression.items.length !== 1) break;
      return evaluate(site, expression.items[0].value);
    case 'sizeof': {
      const type = measuredType(site, expression);
      if (isSizeGuessed(type)) throw new NotConstant(expression, 'The size of this is not known.');
      return constantOf(sizeType(model), type.size);
    }
    case 'call':
      return evaluateCall(site, expression);
    case 'index':
    case 'member':
      return storedValue(site, expression);
    case 'string':
      throw new NotConstant(expression, 'A number must stand here, not a string.');
    case 'unreadable':
      throw new NotConstant(expression, `This cannot be read: ${expression.reason}.`);
  }
  throw new NotConstant(expression, 'This is not a constant.');
}

function refuseFloats(expression: Of<'unary' | 'binary'>): never {
  throw new NotConstant(expression, `"${expression.operator}" needs whole numbers.`);
}

function binary(site: ConstantSite, expression: Of<'binary'>): Constant {
  const { operator } = expression;
  const left = evaluate(site, expression.left);
  if (operator === '&&' && !isTrue(left)) return truth(false);
  if (operator === '||' && isTrue(left)) return truth(true);
  const right = evaluate(site, expression.right);
  const result = applyBinary(site.program.model, operator, left, right) ?? refuseFloats(expression);
  if (isDivision(operator) && result.type.kind === 'int' && !isTrue(right))
    throw new NotConstant(expression, 'This divides by zero.');
  return result;
}

function conditional(site: ConstantSite, { condition, then, otherwise }: Of<'conditional'>): Constant {
  const holds = isTrue(evaluate(site, condition));
  const taken = evaluate(site, holds ? then : otherwise);
  // The other branch has a say in the type.
  const other = ifConstant(() => typeOfExpression(site, holds ? otherwise : then));
  if (other?.kind !== 'int' && other?.kind !== 'float') return taken;
  return converted(taken, branchType(site.program.model, taken.type, other));
}

function named(site: ConstantSite, expression: Of<'name'>): Constant {
  const { program } = site;
  const { name } = expression;
  const found = atUse(expression, () => findValueName(site, name));
  if (!found) {
    const constant = vendorConstant(program.model, name);
    if (!constant) throw notDefined(expression, name);
    return constant;
  }
  if (found.kind === 'enumerator') {
    const { type, constant } = atUse(expression, found.resolve);
    return constantOf(type, constant);
  }
  if (found.kind === 'bound' && isArgument(found.operand)) return found.operand.exact;
  if (found.kind !== 'variable') throw new NotConstant(expression, `"${name}" is not a constant.`);
  const value = program.values.get(found) ?? storedValue(site, expression);
  program.values.set(found, value);
  return value;
}
