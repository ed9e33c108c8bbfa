import { BUSY_FLAG } from '../../chip/instructions';
import type { PlayedAction } from '../../rig/controls';
import type { Reading } from '../../rig/reading';
import { contains } from '../../text/source';
import { hex } from '../../text/units';
import type { Context } from '../context';
import type { Finding } from '../finding';

export function expect(context: Context): Finding[] {
  return [...failedReads(context), ...unmetExpectations(context.reading)];
}

export function unmetExpectations(reading: Reading): Finding[] {
  const unmet = unmetActions(reading);
  return unmet.length > 0 ? unmet : scenarioWithoutDisplay(reading);
}

export function isExpect({ text }: PlayedAction): boolean {
  return /^expect\b/i.test(text);
}

/** One that stands in no file is placed at the top of the opened one. */
function unmetActions(reading: Reading): Finding[] {
  const actions = reading.firmware?.play?.actions ?? [];
  const top = { file: reading.sources[0].path, start: 0, end: 0 };
  const findings: Finding[] = [];
  let lost: string | undefined;
  for (const action of actions) {
    const { text, span = top, outcome, message = '' } = action;
    // That is an error already, and the reason why the rest is skipped.
    if (outcome === 'refused') break;
    if (outcome === 'unnoticed') lost ??= message;
    const isUnchecked = outcome === 'skipped' && isExpect(action);
    if (outcome === 'skipped' && !isUnchecked) lost ??= `The run had ended before "${text}".`;
    if (outcome !== 'failed' && !isUnchecked) continue;
    const fault = isUnchecked ? `${text} was not checked. ${message}` : message;
    findings.push({
      span,
      message: [fault, isUnchecked ? undefined : lost, doubtAbout(reading)].filter(Boolean).join(' '),
    });
  }
  return findings;
}

function doubtAbout({ kind, firmware }: Reading): string | undefined {
  if (kind === 'none') return `Nothing reaches a display. ${firmware?.advice}`;
  const isGuessed = firmware?.wiringIsGuessed || firmware?.isDoubtful;
  return isGuessed ? 'How the display is driven is only a guess, so the real screen may differ.' : undefined;
}

/** Even without an `expect`, a scenario is there for the other rules to judge its screens. */
function scenarioWithoutDisplay(reading: Reading): Finding[] {
  const first = reading.firmware?.play?.actions[0]?.span;
  if (reading.kind !== 'none' || !first) return [];
  return reading
    .firmware!.scenarios.filter(({ lines }) => contains(lines[0].actions, first))
    .map(({ lines }) => ({ span: lines[0].name, message: `The scenario checks nothing. ${doubtAbout(reading)}` }));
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
