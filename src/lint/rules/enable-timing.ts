import { type BusTiming, busTiming } from '../../chip/profiles';
import { causeOf, siteOf, type Trace, TRANSFER } from '../../rig/trace';
import { formatTime } from '../../text/units';
import type { Context } from '../context';
import type { Finding } from '../finding';
import { settingAt } from '../fixes/settings';
import { fixOf } from '../fixes/statements';
import { scriptTime } from '../fixes/waits';
import { measured } from '../wording';

interface Violation {
  of: 'pulse' | 'cycle';
  ns: number;
  needed: number;
}

export function* enableTiming(context: Context): Iterable<Finding> {
  const { trace, profile, setup, isFirmware } = context;
  const table = busTiming(profile, setup.vdd);
  const enough = Math.max(table.writePulse, table.readPulse, table.cycle / 2);
  const checkedSites = new Set<number>();
  const causes = new Set<number | undefined>();
  for (let transfer = 0; transfer < trace.transfers.count; transfer++) {
    const violation = violationAt(trace, transfer, table);
    if (!violation || checkedSites.has(trace.transfers.site[transfer])) continue;
    checkedSites.add(trace.transfers.site[transfer]);
    const site = siteOf(trace, transfer);
    if (site.sender !== 'raw' && site.sender !== 'driver') continue;
    // The cause is a `pulse` setting, or else the one routine that strobes E.
    const setting = isFirmware ? undefined : settingAt(context, 'pulse', site.span);
    if (causes.has(setting?.start)) continue;
    causes.add(setting?.start);
    const { of, ns, needed } = violation;
    const found =
      of === 'pulse' ? `E is high for ${measured(context, ns)}` : `An E cycle takes ${measured(context, ns)}`;
    const { span } = causeOf(trace, transfer);
    yield {
      span: setting ?? span,
      message:
        `${found}; the ${profile.label} needs ${formatTime(needed)} at ${setup.vdd} V. ` +
        'It can miss transfers, which shows as wrong characters or a blank display.' +
        (isFirmware ? ' Wait 1 µs after each edge, in the routine that strobes E.' : ''),
      related: setting ? [{ span, message: 'The first transfer that is too fast.' }] : [],
      fixes: [
        fixOf(
          `Lengthen the pulse to ${formatTime(enough)}`,
          setting && [{ span: setting, text: scriptTime(enough) }],
          true,
        ),
      ],
    };
  }
}

function violationAt({ transfers }: Trace, transfer: number, table: BusTiming): Violation | undefined {
  const { flags, highNs, timeNs } = transfers;
  if (flags[transfer] & (TRANSFER.serial | TRANSFER.afterUnknownDelay)) return undefined;
  const pulse = flags[transfer] & TRANSFER.read ? table.readPulse : table.writePulse;
  if (highNs[transfer] < pulse) return { of: 'pulse', ns: highNs[transfer], needed: pulse };
  const before = transfer - 1;
  if (before < 0 || !(flags[before] & flags[transfer] & (TRANSFER.chip1 | TRANSFER.chip2))) return undefined;
  // A cycle runs from one rising edge to the next.
  const ns = timeNs[transfer] - highNs[transfer] - (timeNs[before] - highNs[before]);
  return ns < table.cycle ? { of: 'cycle', ns, needed: table.cycle } : undefined;
}
