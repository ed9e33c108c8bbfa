import { type FloatType, type IntType, intType, type PointerType, type Type } from './types';

/** What a target's compiler decides about types. */
export interface DataModel {
  char: IntType;
  short: IntType;
  /** The type of literals and promotions. */
  int: IntType;
  long: IntType;
  double: FloatType;
  pointerSize: number;
  /** A scalar is aligned to its size, up to this many bytes. */
  alignment: number;
  /** Whether assigning 2 to a single bit sets it. */
  booleanBits: boolean;
  /** CCS C for PIC, where a variable declared `int` is one unsigned byte. */
  isCcs: boolean;
  /** Whether the Arduino core's type names apply. */
  isSketch: boolean;
}

export function pointerType(model: DataModel, to: Type, kind: PointerType['kind'] = 'pointer'): PointerType {
  return { kind, size: model.pointerSize, to };
}

/** The type of `sizeof`. */
export function sizeType(model: DataModel): IntType {
  return intType(model.pointerSize, false);
}
