/** How Arduino turns a value into text, for `Print` and for `String`. */
import type { Context } from '../language/context';
import { isText, STRING, type Type, wrapOf } from '../../c/types/types';
import { derived, type Value } from '../language/value';
import type { Machine } from '../machine/machine';
import { arduinoFloat, fixed, inBase, padded } from './number-text';

function plainText(m: Machine, type: Type, value: number, option: number | undefined): string | undefined {
  if (isText(type)) return type.kind === 'string' ? m.texts.textOf(value) : m.memory.readText(value);
  return type.kind === 'int' && type.role === 'char' && option === undefined
    ? String.fromCharCode(value & 0xff)
    : undefined;
}

/** `print(value, option)`, where the option is a base or a number of decimals. */
export function printedText(m: Machine, type: Type, value: number, option: number | undefined): string {
  const text = plainText(m, type, value, option);
  if (text !== undefined) return text;
  if (type.kind === 'float') return arduinoFloat(value, option ?? 2, wrapOf(m.program.model.double));
  if (option === 0) return String.fromCharCode(value & 0xff);
  return inBase(value, option === undefined || option < 2 ? 10 : option, 4).toUpperCase();
}

/** `String(value, option)`. */
export function stringText(m: Machine, type: Type, value: number, option?: number): string {
  const text = plainText(m, type, value, option);
  if (text !== undefined) return text === '\0' ? '' : text;
  if (type.kind === 'float') return padded(fixed(value, option ?? 2), (option ?? 2) + 2);
  return inBase(value, option ?? 10, Math.max(type.size, m.program.model.int.size));
}

export function textHandle(_: Context, value: Value, option?: Value): Value {
  const get = (m: Machine): number => {
    const text = stringText(m, value.type, value.get(m), option?.get(m));
    m.spend(text.length >> 3);
    return m.texts.handleOf(text);
  };
  return { ...derived(STRING, get, option ? [value, option] : [value], 40), literal: value.literal };
}
