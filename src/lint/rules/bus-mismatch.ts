import { FUNCTION } from '../../chip/instructions';
import { PROFILES } from '../../chip/profiles';
import { isNativeSerial } from '../../rig/settings';
import { siteOf, TRANSFER } from '../../rig/trace';
import type { Span, TextEdit } from '../../text/source';
import { lineEndOf } from '../../text/lines';
import { hex } from '../../text/units';
import type { Context } from '../context';
import type { Finding } from '../finding';
import { changeByte } from '../fixes/literals';
import { settingAt } from '../fixes/settings';
import { fixOf, insertAt } from '../fixes/statements';
import { isRaw, stepSpan } from '../steps';
import { garbling } from '../surveys/garbling';
import { landmarks } from '../surveys/landmarks';

export function* busMismatch(context: Context): Iterable<Finding> {
  const bus = context.setup.bus === 'spi' ? 'SPI' : 'I2C';
  yield* missingBus(context, bus);
  yield* serialReads(context, bus);
  yield* narrowSerial(context, bus);
  yield* narrowParallel(context);
}

function* missingBus(context: Context, bus: string): Iterable<Finding> {
  const { trace, setup, profile, reading, isFirmware } = context;
  if (!isNativeSerial(setup.bus) || profile.nativeSerial) return;
  const setting = settingAt(context, 'bus', { file: reading.sources[0].path, start: Infinity, end: Infinity });
  const firstSite = trace.sites.find(({ sender }) => sender !== 'implicit') ?? trace.sites[0];
  // Firmware that talks such a bus unasked has a controller that knows it.
  const span = setting ?? (isFirmware ? undefined : firstSite?.span);
  if (!span) return;
  const others = Object.values(PROFILES)
    .filter(({ nativeSerial }) => nativeSerial)
    .map(({ name }) => name);
  const backpack = setting && setup.bus === 'i2c' ? [{ span: setting, text: 'pcf8574' }] : undefined;
  yield {
    span,
    message:
      `The ${profile.label} has no ${bus} interface of its own, so nothing would reach the glass. ` +
      `Choose controller ${others.join(' or ')}${setup.bus === 'i2c' ? ', or bus pcf8574 for a backpack' : ''}.`,
    fixes: [fixOf('Use an I2C backpack: pcf8574', backpack)],
  };
}

function serialReads(context: Context, bus: string): Finding[] {
  return context.facts('serial-read').map(({ cause }) => ({
    span: cause.site.span,
    message: `Native ${bus} is write only: neither the busy flag nor data can be read. Wait instead of polling.`,
  }));
}

function* narrowSerial(context: Context, bus: string): Iterable<Finding> {
  const { trace } = context;
  // Another controller's own I2C, such as the AiP31068's, takes DL=0.
  if (!isNativeSerial(context.setup.bus) || (context.isFirmware && !context.profile.nativeSerial)) return;
  const seen = new Set<number>();
  for (const step of context.get(landmarks).flatMap(({ functionSets }) => functionSets)) {
    const transfer = trace.steps.last[step];
    const value = trace.steps.value[step];
    if (value & FUNCTION.eightBit || !(trace.transfers.flags[transfer] & TRANSFER.serial) || !isRaw(trace, transfer))
      continue;
    if (seen.has(trace.transfers.site[transfer])) continue;
    seen.add(trace.transfers.site[transfer]);
    const wanted = value | FUNCTION.eightBit;
    yield {
      span: stepSpan(trace, step),
      message: `Function Set ${hex(value)} selects 4-bit mode (DL=0), but native ${bus} carries whole bytes and needs DL=1.`,
      fixes: [fixOf(`Select 8-bit mode: ${hex(wanted)}`, changeByte(context, step, wanted))],
    };
  }
}

function* narrowParallel(context: Context): Iterable<Finding> {
  const { trace, isFirmware } = context;
  const fault = context.get(garbling);
  if (fault?.kind !== 'narrowed') return;
  const value = trace.steps.value[fault.step];
  const wanted = value | FUNCTION.eightBit;
  const span = stepSpan(trace, fault.step);
  const isNibble = ['nibble', 'nibbles'].includes(siteOf(trace, trace.steps.last[fault.step]).verb);
  yield {
    span,
    message:
      `Function Set ${hex(value)} selects 4-bit mode, but the bus is 8bit. The controller then reads only DB7-4 and ` +
      'joins every two bytes into one, so the glass shows garbage.',
    fixes: [
      fixOf('Set the bus to 4bit', isFirmware ? undefined : fourBitBus(context, span)),
      fixOf(`Select 8-bit mode: ${hex(wanted)}`, isNibble ? undefined : changeByte(context, fault.step, wanted)),
    ],
  };
}

function fourBitBus(context: Context, place: Span): TextEdit[] {
  const setting = settingAt(context, 'bus', place);
  if (setting) return [{ span: setting, text: '4bit' }];
  const [{ path, text }] = context.reading.sources;
  return [insertAt(path, 0, (context.reading.kind === 'script' ? 'bus 4bit' : '// @lcd bus=4bit') + lineEndOf(text))];
}
