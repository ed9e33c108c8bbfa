/** All that a statement or a call sent, in a few lines of Markdown. */
import { executionNs, PROFILES } from '../../chip/profiles';
import { isTall } from '../../chip/state';
import { characterOf } from '../../module/screen';
import { applyStep, statesAt } from '../../rig/seek';
import type { Trace } from '../../rig/trace';
import { formatTime, hex } from '../../text/units';
import { codeSpan, escapeMarkdown } from './markdown';
import { type ByteInContext, byteAt, describeByte, placeOf } from './step';

const MOST_LINES = 12;

/** Data bytes in a row, or one instruction however often it is repeated. */
interface Group {
  first: ByteInContext;
  /** Taken before the state moves on. */
  words: string;
  values: number[];
}

export function summaryOf(trace: Trace, steps: readonly number[]): string {
  const groups: Group[] = [];
  const states = statesAt(trace, steps[0]);
  let position = steps[0];
  let left = steps.length;
  for (const index of steps) {
    while (position < index) applyStep(trace, states, position++);
    const byte = byteAt(trace, index, states);
    const group = groups.at(-1);
    // Both controllers of a 40x4 make a step of one transfer.
    const isEcho = index > steps[0] && trace.steps.last[index] === trace.steps.last[index - 1];
    if (!isEcho && group && continues(group.first, byte)) group.values.push(byte.value);
    else if (!isEcho && groups.length === MOST_LINES) break;
    else if (!isEcho) {
      const words = byte.operation === 'write-data' ? placeOf(byte) : describeByte(byte);
      groups.push({ first: { ...byte, before: { ...byte.before } }, words, values: [byte.value] });
    }
    left--;
  }
  return [...groups.map(lineOf), ...(left > 0 ? [`and ${left} more`] : [])].map((line) => `- ${line}`).join('\n');
}

function continues(first: ByteInContext, next: ByteInContext): boolean {
  if (first.operation !== next.operation || first.chip !== next.chip) return false;
  return first.operation === 'write-data' || first.value === next.value;
}

function lineOf({ first, words, values }: Group): string {
  const { operation, value, before, setup, loneNibble } = first;
  const time = executionNs(PROFILES[setup.controller], operation, 'typical');
  const takes = time > 0 ? ` · ${formatTime(time)}${values.length > 1 ? ' each' : ''}` : '';
  if (operation !== 'write-data') {
    const times = values.length > 1 ? ` ×${values.length}` : '';
    return `${codeSpan(loneNibble ? `nibble ${value >> 4}` : hex(value))}${times} ${escapeMarkdown(words)}${takes}`;
  }
  const text = values.slice(0, 100).map((code) => characterOf(setup.rom, code, isTall(before)));
  const what = before.inCgram ? `${values.length} of CGRAM's rows` : codeSpan(`"${text.join('')}"`);
  return `${what} from ${escapeMarkdown(words)}${takes}`;
}
