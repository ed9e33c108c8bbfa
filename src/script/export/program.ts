import type { Setup } from '../../rig/settings';
import type { SourceFile } from '../../text/source';
import type { Action, Op } from './actions';

/** What the emitters are given. */
export interface Program {
  source: SourceFile;
  setup: Setup;
  actions: Action[];
  /** The kinds of action in it; only those get code. */
  ops: ReadonlySet<Op>;
  i2cAddress: number;
  pulseNs: number;
}

export function reads({ ops }: Program): boolean {
  return ops.has('READ') || ops.has('POLL');
}

export function writesBytes({ ops }: Program): boolean {
  return ops.has('CMD') || ops.has('DATA');
}

/** Lines of code, without those that a condition left out. */
export function code(...lines: (string | false | readonly string[])[]): string[] {
  return lines.flatMap((line) => (line === false ? [] : line));
}

/** A comment that its text cannot end, nest in or continue. */
export function comment(text: string): string {
  const visible = text.replace(/[\p{C}\p{Z}]+/gu, ' ');
  return `/* ${visible.replace(/\*(?=\/)|\/(?=\*)|\?(?=\?)/g, '$& ')} */`;
}
