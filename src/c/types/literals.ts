/** The types and values of literals (C11 6.4.4 and 6.4.5). */
import type { Expression } from '../ast';
import type { DataModel } from './data-model';
import { arrayOf, type ArrayType, FLOAT, type FloatType, type IntType, intType, UINT64, wrapOf } from './types';

type Literal<Kind> = Extract<Expression, { kind: Kind }>;

/** The first type that holds the value. Only a literal that is not decimal may become unsigned by itself. */
export function integerLiteralType(model: DataModel, { value, decimal, unsigned, longs }: Literal<'integer'>): IntType {
  if (value < 0x8000n && !unsigned && longs === 0) return model.int;
  const sizes = longs === 2 ? [8] : [model.int.size, model.long.size, 4, 8].slice(longs);
  for (const size of sizes) {
    if (!unsigned && BigInt.asIntN(size * 8, value) === value) return intType(size, true);
    if ((unsigned || !decimal) && BigInt.asUintN(size * 8, value) === value) return intType(size, false);
  }
  return UINT64;
}

export function floatLiteral(model: DataModel, literal: Literal<'float'>): { type: FloatType; value: number } {
  const type = literal.single ? FLOAT : model.double;
  return { type, value: wrapOf(type)(literal.value) };
}

/** Several characters make an `int`, with the first in its highest byte, as in GCC. */
export function characterLiteral(model: DataModel, { bytes }: Literal<'character'>): { type: IntType; value: number } {
  const type = bytes.length === 1 ? model.char : model.int;
  const joined = bytes.reduce((sum, byte) => (sum << 8) | byte.value, 0);
  return { type, value: wrapOf(type)(joined) };
}

export function stringLiteralType(model: DataModel, { bytes }: Literal<'string'>): ArrayType {
  return arrayOf(model.char, bytes.length + 1);
}
