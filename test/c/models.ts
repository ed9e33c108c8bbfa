import { ConstantReader, numberOf } from '../../src/c/constants/reader';
import type { DataModel } from '../../src/c/types/data-model';
import { DOUBLE, FLOAT, INT32, intType } from '../../src/c/types/types';
import { unitOf } from './helpers';

const SHARED = { short: intType(2, true), long: INT32, booleanBits: false, isCcs: false, isSketch: false };

/** From the avr-gcc ABI and the Arm procedure call standard. */
export const MODELS: Record<'avr' | 'arm', DataModel> = {
  avr: {
    ...SHARED,
    char: { ...intType(1, true), role: 'char' },
    int: intType(2, true),
    double: FLOAT,
    pointerSize: 2,
    alignment: 1,
  },
  arm: {
    ...SHARED,
    char: { ...intType(1, false), role: 'char' },
    int: INT32,
    double: DOUBLE,
    pointerSize: 4,
    alignment: 8,
  },
};

/** The value of the initialiser of each variable outside functions, by its name. */
export async function constantsIn(text: string, model: DataModel, path = '/a.c') {
  const reader = new ConstantReader([await unitOf(text, path)], model);
  const values: Record<string, number | undefined> = {};
  for (const { declaration, home } of reader.declared) {
    if (declaration.kind === 'variable' && declaration.initializer)
      values[declaration.name] = numberOf(reader.at(home), declaration.initializer);
  }
  return values;
}
