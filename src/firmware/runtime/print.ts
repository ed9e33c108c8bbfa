/** Arduino's `Print`, for library classes and for the program's own. */
import type { Origin } from '../machine/origin';
import { isText } from '../../c/types/types';
import type { Machine } from '../machine/machine';
import { textArgument } from '../machine/texts';
import { bytesAt } from './native';
import { formatted } from './stdio';
import { printedText } from './text-values';

export function isPrintMethod(name: string): boolean {
  return /^(print|println|printf|printstr|write)$/.test(name);
}

/** What the call sends, without `println`'s line end. */
export function printedBy(m: Machine, call: Origin, args: readonly number[]): string {
  const [first] = call.args;
  if (!first) return '';
  if (call.name === 'printf') return formatted(m, call, args, 0);
  if (call.name !== 'write') return printedText(m, first.type, args[0], args[1]);
  if (!isText(first.type)) return String.fromCharCode(args[0] & 0xff);
  if (args.length === 1) return textArgument(m, call, args, 0);
  return Array.from(bytesAt(m, args[0], args[1]), (byte) => String.fromCharCode(byte)).join('');
}

export function lineEndOf(call: Origin): string {
  return call.name === 'println' ? '\r\n' : '';
}
