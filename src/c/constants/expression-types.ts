/** The type of an expression that is not evaluated, and need not be constant. */
import type { Expression } from '../ast';
import { branchType, fieldValueType, negates, operationType, promoted } from '../types/conversions';
import { stringLiteralType } from '../types/literals';
import { findValueName } from '../types/lookup';
import { findField } from '../types/members';
import { givesTruth } from '../types/operations';
import { decayed, pointerTo, resolveType } from '../types/type-names';
import { BOOL, foreignType, pointee, type Type, withoutReference } from '../types/types';
import { typeOfCall } from './calls';
import { evaluate } from './evaluate';
import { atUse } from './faults';
import { completeTypeOf, declaredTypeOf } from './objects';
import type { ConstantSite } from './reader';

type Of<Kind> = Extract<Expression, { kind: Kind }>;

/** What depends on a type from a missing header has such a type too. */
const UNKNOWN = foreignType();

export function typeOfExpression(site: ConstantSite, expression: Expression): Type {
  return site.program.deeper(expression, () => withoutReference(typeOf(site, expression)));
}

function typeOf(site: ConstantSite, expression: Expression): Type {
  const { model } = site.program;
  switch (expression.kind) {
    case 'string':
      return stringLiteralType(model, expression);
    case 'name':
      return typeOfName(site, expression, completeTypeOf);
    case 'index':
      return elementType(site, expression.array);
    case 'member': {
      const { object, arrow, name } = expression;
      return memberType(site, arrow ? elementType(site, object) : typeOfExpression(site, object), name);
    }
    case 'unary':
      return unaryType(site, expression);
    case 'binary':
      return binaryType(site, expression);
    case 'conditional':
      return branchType(model, typeOfExpression(site, expression.then), typeOfExpression(site, expression.otherwise));
    case 'cast':
      return resolveType(site, expression.type);
    case 'call':
      return typeOfCall(site, expression);
    default:
      return evaluate(site, expression).type;
  }
}

function typeOfName(site: ConstantSite, expression: Of<'name'>, typeOfVariable: typeof completeTypeOf): Type {
  const found = atUse(expression, () => findValueName(site, expression.name));
  if (found?.kind === 'variable') return atUse(expression, () => typeOfVariable(site.program, found));
  if (found?.kind === 'field') return memberType(site, found.owner, found.name);
  return evaluate(site, expression).type;
}

function elementType(site: ConstantSite, array: Expression): Type {
  // The length is not needed, so the initialiser that gives it need not be read.
  const whole = array.kind === 'name' ? typeOfName(site, array, declaredTypeOf) : typeOfExpression(site, array);
  return pointee(whole) ?? UNKNOWN;
}

function memberType({ program }: ConstantSite, whole: Type, name: string): Type {
  const field = whole.kind === 'record' ? findField(whole, (each) => each.name === name) : undefined;
  return field ? fieldValueType(program.model, field) : UNKNOWN;
}

function unaryType(site: ConstantSite, { operator, operand }: Of<'unary'>): Type {
  if (operator === '!') return BOOL;
  if (operator === '*') return elementType(site, operand);
  const type = typeOfExpression(site, operand);
  if (operator === '&') return pointerTo(site, type);
  if (negates(site.program.model, operator, type)) return BOOL;
  return type.kind === 'foreign' ? type : promoted(site.program.model, type);
}

function binaryType(site: ConstantSite, expression: Of<'binary'>): Type {
  const { model } = site.program;
  const { operator } = expression;
  if (givesTruth(operator)) return BOOL;
  const left = decayed(site, typeOfExpression(site, expression.left));
  const right = decayed(site, typeOfExpression(site, expression.right));
  if (operator === ',') return right;
  if (left.kind === 'foreign' || right.kind === 'foreign') return UNKNOWN;
  if (left.kind === 'pointer') return right.kind === 'pointer' ? model.int : left;
  return right.kind === 'pointer' ? right : operationType(model, operator, left, right);
}
