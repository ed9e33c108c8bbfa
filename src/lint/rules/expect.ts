import { BUSY_FLAG } from '../../chip/instructions';
import { hex } from '../../text/units';
import type { Context } from '../context';
import type { Finding } from '../finding';

export function expect(context: Context): Finding[] {
  return [...failedReads(context), ...failedActions(context)];
}

/** One that stands in no file is placed at the top of the opened one. */
function failedActions({ reading: { firmware, sources } }: Context): Finding[] {
  const failed = firmware?.play?.actions.filter(({ outcome }) => outcome === 'failed') ?? [];
  return failed.map(({ span = { file: sources[0].path, start: 0, end: 0 }, message = '' }) => ({ span, message }));
}

function failedReads(context: Context): Finding[] {
  return context.facts('expect').map(({ cause, wanted, got, of }) => {
    const describe = of === 'status' ? describeStatus : describeData;
    return {
      span: cause.span ?? cause.site.span,
      message: `The read gives ${describe(got)}, not the expected ${describe(wanted)}.`,
    };
  });
}

function describeStatus(value: number): string {
  return `${hex(value)} (${value & BUSY_FLAG ? 'busy' : 'ready'}, address ${hex(value & ~BUSY_FLAG)})`;
}

function describeData(value: number): string {
  return value >= 0x20 && value < 0x7f ? `${hex(value)} ('${String.fromCharCode(value)}')` : hex(value);
}
