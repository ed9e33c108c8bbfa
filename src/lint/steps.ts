/** Small questions about one step or transfer, cheap enough to ask a million times. */
import type { Site } from '../rig/cause';
import { causeOf, siteOf, STEP, type Trace, TRANSFER } from '../rig/trace';
import type { Span } from '../text/source';

const KIND = STEP.rs | STEP.read | STEP.inCgram;

/** A data write to DDRAM. */
export function isText({ steps }: Trace, step: number): boolean {
  return (steps.flags[step] & KIND) === STEP.rs;
}

export function isCgramWrite({ steps }: Trace, step: number): boolean {
  return (steps.flags[step] & KIND) === (STEP.rs | STEP.inCgram);
}

export function stepSite(trace: Trace, step: number): Site {
  return siteOf(trace, trace.steps.last[step]);
}

/** The value or character that gave the byte, where the source shows one; else its statement or call. */
export function stepSpan(trace: Trace, step: number): Span {
  return causeOf(trace, trace.steps.last[step]).span;
}

/** From the first step's value to the last one's, if one site sent both; else the first alone. */
export function stretchSpan(trace: Trace, first: number, last: number): Span {
  const span = stepSpan(trace, first);
  if (stepSite(trace, first) !== stepSite(trace, last)) return span;
  return { ...span, end: Math.max(span.end, stepSpan(trace, last).end) };
}

/** The code point that the user typed for this byte, or 0. */
export function typedAt({ steps, transfers }: Trace, step: number): number {
  return transfers.character[steps.last[step]];
}

export function stepTime({ steps, transfers }: Trace, step: number): number {
  return transfers.timeNs[steps.last[step]];
}

/** Taken in 8-bit mode from four wires, so that its low bits are the pull-ups' and not the sender's. */
export function isPaddedNibble({ steps, transfers }: Trace, step: number): boolean {
  return steps.first[step] === steps.last[step] && (transfers.flags[steps.last[step]] & TRANSFER.fourWire) !== 0;
}

/** Whether the user chose this transfer and its timing. */
export function isRaw(trace: Trace, transfer: number): boolean {
  return siteOf(trace, transfer).sender === 'raw';
}

export function chipFlag(chip: number): number {
  return chip === 0 ? TRANSFER.chip1 : TRANSFER.chip2;
}

/** The time between two falling edges of E; infinite if a delay of unknown length lies between. `from` may be -1. */
export function gapNs({ transfers }: Trace, from: number, to: number): number {
  for (let transfer = from + 1; transfer <= to; transfer++) {
    if (transfers.flags[transfer] & TRANSFER.afterUnknownDelay) return Infinity;
  }
  return transfers.timeNs[to] - (from < 0 ? 0 : transfers.timeNs[from]);
}

/** The byte that the sender meant, if this transfer is either half of one. */
export function wholeByteOf({ transfers }: Trace, transfer: number): number | undefined {
  const flags = transfers.flags[transfer];
  if (!(flags & (TRANSFER.firstHalf | TRANSFER.secondHalf))) return undefined;
  const first = flags & TRANSFER.firstHalf ? transfer : transfer - 1;
  return (transfers.pins[first] & 0xf0) | (transfers.pins[first + 1] >> 4);
}

/** A filter that passes the first transfer from each place in the source, so that a loop costs one finding. */
export function firstAtPlace({ transfers }: Trace): (transfer: number) => boolean {
  const places = new Set<number>();
  return (transfer) => {
    const place = transfers.site[transfer] * 2 ** 32 + transfers.start[transfer];
    return !places.has(place) && Boolean(places.add(place));
  };
}

export function oncePerPlace(trace: Trace, steps: readonly number[]): number[] {
  const isFirst = firstAtPlace(trace);
  return steps.filter((step) => isFirst(trace.steps.last[step]));
}
