/** The types that the compiler and the headers that are never present would define. */
import { Scope } from '../language/scope';
import {
  BOOL,
  FLOAT,
  INT64,
  intType,
  type RecordType,
  STRING,
  type Type,
  UINT32,
  UINT8,
  VOID,
} from '../language/types';
import type { Machine } from '../machine/machine';
import { GPIO_BLOCK } from './register-names';

const SIZED = /^(?:__?)?(?:(u|v?u|unsigned_?)|s|i|signed_?)?(?:int|_int)?(?:_fast|_least)?(8|16|32|64)(u|s)?(?:_t)?$/i;
const gpioBlocks = new WeakMap<Machine, RecordType>();

export function builtInType(m: Machine, name: string): Type | undefined {
  const { target } = m;
  switch (name) {
    case 'void':
      return VOID;
    case 'bool':
    case '_Bool':
    case 'boolean':
    case 'int1':
      return BOOL;
    case 'bit':
    case '__bit':
      return target.booleanBits ? BOOL : { ...UINT8, role: 'bit' };
    case 'char':
    case '__FlashStringHelper':
    case 'prog_char':
      return target.char;
    case 'PGM_P':
      return { kind: 'pointer', size: target.pointerSize, to: target.char };
    case 'signed char':
      return intType(1, true);
    case 'unsigned char':
    case 'byte':
    case 'BYTE':
    case 'uchar':
      return UINT8;
    case 'short':
      return target.short;
    case 'unsigned short':
      return intType(target.short.size, false);
    case 'int':
    case 'ptrdiff_t':
    case 'intptr_t':
      // CCS's own `int` is a byte, but its constants and promotions are not.
      return target.isCcs ? UINT8 : target.int;
    case 'unsigned int':
    case 'uint':
    case 'word':
    case 'size_t':
    case 'uintptr_t':
      return intType(target.isCcs ? 1 : target.int.size, false);
    case 'long':
      return target.long;
    case 'unsigned long':
    case 'ulong':
      return intType(target.long.size, false);
    case 'long long':
      return INT64;
    case 'unsigned long long':
      return intType(8, false);
    case 'float':
    case 'float32':
      return FLOAT;
    case 'double':
    case 'long double':
      return target.double;
    case 'String':
    case 'string':
    case 'string_view':
      return STRING;
    case 'TickType_t':
      return UINT32;
    case 'GPIO_TypeDef':
    case 'GPIO_Type':
      return gpioBlock(m);
  }
  const sized = /^[a-z_]/i.test(name) ? SIZED.exec(name) : null;
  return sized
    ? intType(Number(sized[2]) / 8, !sized[1] && sized[3]?.toLowerCase() !== 'u' && !target.isCcs)
    : undefined;
}

/** STM32's port registers, which drivers reach through pointers. */
export function gpioBlock(m: Machine): RecordType {
  let block = gpioBlocks.get(m);
  if (!block) {
    const fields = GPIO_BLOCK.map(([name, offset]) => ({
      name,
      offset,
      type: name === 'AFR' ? ({ kind: 'array', of: UINT32, length: 2, size: 8 } as const) : UINT32,
    }));
    const scope = new Scope();
    const top = { declarations: [], spanOf: nowhere, spanOfByte: nowhere };
    const home = { scope, unit: scope, top, namespace: '' };
    gpioBlocks.set(
      m,
      (block = {
        kind: 'record',
        size: 0x400,
        align: 4,
        name: 'GPIO_TypeDef',
        union: false,
        fields,
        members: [],
        scope,
        home,
      }),
    );
  }
  return block;
}

function nowhere(): { file: string; start: number; end: number } {
  return { file: '', start: 0, end: 0 };
}
