/** From a place in the source to the steps that it sent. */
import { STEP, type Trace } from '../../rig/trace';
import type { Span } from '../../text/source';

export interface Sent {
  span: Span;
  /** The steps of its first run; runs that follow with nothing between count as one. */
  steps: number[];
  /** Whether it sends more later on. */
  again: boolean;
}

/** The narrowest value that holds the offset; else the narrowest statement, element or call. */
export function sentFrom(trace: Trace, file: string, offset: number): Sent | undefined {
  const { sites, transfers } = trace;
  const inFile = sites.map(({ sender, span }) => sender !== 'implicit' && span.file === file);
  let span: Span | undefined;
  const consider = (start: number, end: number): boolean => {
    const isBest = start <= offset && offset < end && end - start < (span ? span.end - span.start : Infinity);
    if (isBest) span = { file, start, end };
    return isBest;
  };
  sites.forEach((site, index) => inFile[index] && consider(site.span.start, site.span.end));
  let isValue = false;
  for (let transfer = 0; transfer < transfers.count; transfer++) {
    if (inFile[transfers.site[transfer]] && consider(transfers.start[transfer], transfers.end[transfer]))
      isValue = true;
  }
  if (!span) return undefined;

  const { start, end } = span;
  const isSite = sites.map((site, index) => inFile[index] && site.span.start === start && site.span.end === end);
  const owns = isValue
    ? (transfer: number): boolean =>
        inFile[transfers.site[transfer]] && transfers.start[transfer] === start && transfers.end[transfer] === end
    : (transfer: number): boolean => isSite[transfers.site[transfer]];
  const sent = firstRun(trace, owns);
  return sent.steps.length > 0 ? { span, ...sent } : undefined;
}

export function isPoll({ steps }: Trace, index: number): boolean {
  return (steps.flags[index] & (STEP.read | STEP.rs)) === STEP.read;
}

function firstRun(trace: Trace, owns: (transfer: number) => boolean): Omit<Sent, 'span'> {
  const { first, last, count } = trace.steps;
  const steps: number[] = [];
  let over = false;
  for (let index = 0; index < count; index++) {
    const owned = owns(first[index]) || owns(last[index]);
    if (owned && over) return { steps, again: true };
    if (owned) steps.push(index);
    else if (steps.length > 0 && !isPoll(trace, index)) over = true;
  }
  return { steps, again: false };
}
