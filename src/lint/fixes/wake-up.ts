/** The wake-up that reaches a known state from any other, put before a write of the user's. */
import { executionNs, WAKE_UP_GAPS } from '../../chip/profiles';
import { causeOf, siteOf, TRANSFER } from '../../rig/trace';
import type { TextEdit } from '../../text/source';
import type { Context } from '../context';
import type { Fix } from '../diagnostic';
import { wholeByteOf } from '../steps';
import { callWith, commandCall } from './calls';
import { literalIn } from './literals';
import { fixOf, insertAfter, insertBefore, isScripted, splitStatement } from './statements';
import { waitStatement } from './waits';

const TITLE = 'Use the safe wake-up';

/** It ends in 8-bit mode, as power-on does, or with one more write in 4-bit mode. */
export function safeWakeUp(context: Context, transfer: number, endIn: '8-bit' | '4-bit'): Fix | undefined {
  return fixOf(TITLE, wakeUpEdits(context, transfer, endIn === '8-bit' ? [3, 3, 3] : [3, 3, 3, 2]));
}

/** Firmware's bytes 33 32 have no room for a wait between two nibbles; the bytes 03 03 03 02 have. */
export function spreadWakeUp(context: Context, transfer: number): Fix | undefined {
  const { trace, profile, setup } = context;
  const isHalf = trace.transfers.flags[transfer] & TRANSFER.firstHalf;
  if (!isHalf || wholeByteOf(trace, transfer) !== 0x33 || wholeByteOf(trace, transfer + 2) !== 0x32) return undefined;
  const [first, second] = [transfer, transfer + 2].map((each) => siteOf(trace, each));
  const [three, two] = [literalIn(context, first, first.span, 0x33), literalIn(context, second, second.span, 0x32)];
  const call = callWith(context, first, 0x33, 0x03);
  const wait = waitStatement(context, first, Math.max(WAKE_UP_GAPS[0], executionNs(profile, 'home', setup.corner)));
  if (first.syntax !== 'firmware' || !three || !two || !call || !wait) return undefined;
  const parts = [
    insertBefore(context, first, [call, wait, call, wait]),
    [{ span: three.span, text: three.respell(0x03) }],
    insertAfter(context, first, [wait]),
    [{ span: two.span, text: two.respell(0x02) }],
    insertAfter(context, second, [wait]),
  ];
  return fixOf(TITLE, parts.every((edits) => edits !== undefined) ? parts.flat() : undefined);
}

function wakeUpEdits(context: Context, transfer: number, nibbles: number[]): TextEdit[] | undefined {
  const { trace, profile, setup } = context;
  const { site, span } = causeOf(trace, transfer);
  const isWhole = wholeByteOf(trace, transfer) !== undefined;
  const sent = trace.transfers.pins[transfer] >> 4;

  // A byte function sends nibble 3 as the byte 0x03, which a warm controller takes for Return Home.
  const asBytes = site.syntax === 'firmware' && isWhole;
  const write = (nibble: number): string | undefined => {
    if (isScripted(site)) return `nibble ${nibble}`;
    if (site.syntax === 'array') return undefined;
    if (asBytes) return commandCall(context, site.span.file, nibble);
    return callWith(context, site, sent << 4, nibble << 4) ?? callWith(context, site, sent, nibble);
  };
  const last = executionNs(profile, asBytes ? 'home' : 'function-set', setup.corner);
  const lines = nibbles.flatMap((nibble, order) => [
    write(nibble),
    waitStatement(context, site, Math.max(last, WAKE_UP_GAPS[order] ?? 0)),
  ]);
  if (!lines.every((line) => line !== undefined)) return undefined;
  const isFirstValue = transfer === 0 || trace.transfers.site[transfer - 1] !== trace.transfers.site[transfer];
  return isFirstValue
    ? insertBefore(context, site, lines)
    : splitStatement(context, site, span.start, span.start, lines);
}
