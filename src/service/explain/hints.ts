/** Inlay hints that name the instruction bytes which the user wrote. */
import { type Operation, OPERATION_NAMES } from '../../chip/instructions';
import type { Reading } from '../../rig/reading';
import { stepOperation } from '../../rig/trace';
import { hex } from '../../text/units';
import { isPoll } from './sent';
import { type ByteInContext, byteAt, describeByte, detailOf, targetOf } from './step';

export interface InlayHint {
  /** Just after the byte. */
  offset: number;
  label: string;
  /** Plain text. */
  tooltip: string;
}

/** More than any editor shows at once. */
const MOST_HINTS = 2000;

interface Use {
  step: number;
  operation: Operation;
  /** What stays the same however often the place runs. */
  constant: 'value' | 'operation' | 'nothing';
}

export function inlayHints({ trace }: Reading, file: string, start: number, end: number): InlayHint[] {
  const { steps, transfers, sites } = trace;
  // Driver statements and library calls say what they do already.
  const wanted = sites.map(({ sender, span }) => span.file === file && (sender === 'raw' || sender === 'intercepted'));
  const uses = new Map<number, Use>();
  for (let step = 0; step < steps.count; step++) {
    const transfer = steps.last[step];
    const offset = transfers.end[transfer];
    if (!wanted[transfers.site[transfer]] || offset < start || offset > end || isPoll(trace, step)) continue;
    const operation = stepOperation(trace, step);
    const use = uses.get(offset);
    if (!use) uses.set(offset, { step, operation, constant: 'value' });
    else if (use.operation !== operation) use.constant = 'nothing';
    else if (use.constant === 'value' && steps.value[use.step] !== steps.value[step]) use.constant = 'operation';
  }
  return [...uses]
    .filter(([, { operation, constant }]) => constant !== 'nothing' && !operation.endsWith('-data'))
    .slice(0, MOST_HINTS)
    .sort(([a], [b]) => a - b)
    .map(([offset, { step, operation, constant }]) => {
      const name = OPERATION_NAMES[operation];
      if (constant === 'operation') return { offset, label: name, tooltip: `${name}, with more than one value` };
      const byte = byteAt(trace, step);
      return { offset, label: labelOf(byte), tooltip: describeByte(byte) };
    });
}

function labelOf(byte: ByteInContext): string {
  const { operation, value } = byte;
  switch (operation) {
    case 'entry-mode':
      return `Entry: ${detailOf(byte)}`;
    case 'display-control':
      return detailOf(byte).replace('display', 'Display');
    case 'shift':
      return `Shift ${detailOf(byte)}`;
    case 'cgram-address':
      return `CGRAM: ${targetOf(byte).replace(', row 0', '')}`;
    case 'ddram-address':
      return `DDRAM: ${targetOf(byte).startsWith('column') ? targetOf(byte) : hex(value & 0x7f)}`;
    default:
      return describeByte(byte).replace(/, (?:5x8|from one nibble)$/, '');
  }
}
