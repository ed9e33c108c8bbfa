/** A program's own names for hardware: `sbit rs = P1^0`, `sbit rs at RC2_bit`, `sfr P1 = 0x90` and their kin. */
import { givenValue } from '../../board/inputs';
import { askParts } from '../../board/target';
import type { Expression, Node, VariableDeclaration } from '../../c/ast';
import { UINT8 } from '../../c/types/types';
import { integerOf } from '../language/constants';
import type { Context } from '../language/context';
import { compileExpression, singleBit } from '../language/expressions';
import { settable, valueAt } from '../language/places';
import { constantValue, type Value } from '../language/value';
import { hardwareNamed, knownHardware } from './names';

const BITS_IN_BYTE = 8;

export function aliasValue(context: Context, declaration: VariableDeclaration): Value {
  return settable(context, declaration.name, aliased(context, declaration));
}

function aliased(context: Context, { name, alias }: VariableDeclaration): Value {
  const { width, target } = alias!;
  if (width === 'byte') {
    // The vendor's own name is surer than an address, which differs from chip to chip.
    const value = compileOther(context, target, name);
    return value?.place
      ? value
      : (knownHardware(context, name) ?? registerOf(context, value, target) ?? hardwareNamed(context, name, target));
  }
  if (givenValue(context.program.assumed, name) !== undefined) return hardwareNamed(context, name, target);
  const { byte, bit } = bitNamedBy(context, target, name);
  const whole = byte?.place && bit !== undefined ? byte : registerOf(context, byte, target);
  if (bit === undefined && byte?.place) return byte;
  return whole ? singleBit(context, whole, bit ?? 0) : hardwareNamed(context, name, target);
}

/** Undefined for a declaration that only repeats its own name. */
function compileOther(context: Context, node: Expression, name: string): Value | undefined {
  return node.kind === 'name' && node.name === name ? undefined : compileExpression(context, node);
}

/** Without a `bit`, `byte` is the bit itself. */
function bitNamedBy(context: Context, node: Expression, name: string): { byte: Value | undefined; bit?: number } {
  if (node.kind === 'binary' && node.operator === '^') {
    return { byte: compileOther(context, node.left, name), bit: integerOf(context.program, context, node.right) };
  }
  if (node.kind === 'member' && /^\d$/.test(node.name))
    return { byte: compileOther(context, node.object, name), bit: Number(node.name) };
  const value = compileOther(context, node, name);
  if (value?.constant === undefined) return { byte: value };
  // An 8051 gives each bit an address of its own.
  const bit = value.constant % BITS_IN_BYTE;
  return { byte: constantValue(value.type, value.constant - bit), bit };
}

/** The port or the known register at a constant address. */
function registerOf(context: Context, address: Value | undefined, node: Node): Value | undefined {
  const { target } = context;
  if (address?.constant === undefined) return undefined;
  if (target.family.portRegisterAt?.(address.constant, [])) return valueAt(context, UINT8, address);
  const name = askParts(target, (part) => part.registerNameAt?.(address.constant!, target));
  return name === undefined ? undefined : hardwareNamed(context, name, node);
}
