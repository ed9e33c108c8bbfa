/** The constants and macros that are known without their headers. */
import { applyBinary, type Constant, constantOf, converted, truth } from '../types/constant';
import type { DataModel } from '../types/data-model';
import { intType, type IntType, UINT8 } from '../types/types';

const NUMBERS = new Map(Object.entries({ TRUE: 1, HIGH: 1, FALSE: 0, LOW: 0, NULL: 0, nullptr: 0 }));
for (let bit = 0; bit < 8; bit++) {
  NUMBERS.set(`BIT${bit}`, 1 << bit);
  for (const port of 'ABCDEFGHIJKL') NUMBERS.set(`P${port}${bit}`, bit).set(`PORT${port}${bit}`, bit);
}

export function vendorConstant(model: DataModel, name: string): Constant | undefined {
  if (name === 'true' || name === 'false') return truth(name === 'true');
  const value = NUMBERS.get(name);
  return value === undefined ? undefined : constantOf(model.int, value);
}

type Macro = (model: DataModel, argument: Constant) => Constant | undefined;

function mask(model: DataModel, type: IntType, bit: Constant): Constant | undefined {
  return applyBinary(model, '<<', constantOf(type, 1), bit);
}

function highByte(model: DataModel, word: Constant): Constant | undefined {
  const shifted = applyBinary(model, '>>', word, constantOf(model.int, 8));
  return shifted && converted(shifted, UINT8);
}

const intMask: Macro = (model, bit) => mask(model, model.int, bit);
const longMask: Macro = (model, bit) => mask(model, intType(model.long.size, false), bit);

/** Each takes one argument, and gives undefined if that must be an integer and is none. */
export const VENDOR_MACROS: ReadonlyMap<string, Macro> = new Map<string, Macro>([
  ['_BV', intMask],
  ['BV', intMask],
  ['bit', longMask],
  ['BIT', longMask],
  ['lowByte', (_, word) => converted(word, UINT8)],
  ['highByte', highByte],
]);
