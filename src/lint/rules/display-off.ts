import { DISPLAY, DISPLAY_CONTROL } from '../../chip/instructions';
import type { Context } from '../context';
import type { Finding } from '../finding';
import { sendBefore } from '../fixes/instructions';
import { changeByte } from '../fixes/literals';
import { fixOf } from '../fixes/statements';
import { stepSite, stepSpan } from '../steps';
import { garbling } from '../surveys/garbling';
import { landmarks } from '../surveys/landmarks';

export function* displayOff(context: Context): Iterable<Finding> {
  const { trace, isCutShort } = context;
  if (context.get(garbling) || isCutShort || context.facts('unsupported').length > 0) return;
  for (const { firstText, lastControl, turnedOn } of context.get(landmarks)) {
    if (turnedOn || firstText === undefined) continue;
    const site = stepSite(trace, firstText);
    if (site.sender === 'library' || site.sender === 'intercepted') continue;
    const value = DISPLAY_CONTROL | DISPLAY.on;
    const isTurnedOff = lastControl !== undefined && !(trace.steps.value[lastControl] & DISPLAY.on);
    const edits =
      sendBefore(context, firstText, { value, statement: 'display on' }) ??
      (isTurnedOff ? changeByte(context, lastControl, trace.steps.value[lastControl] | value) : undefined);
    yield {
      span: site.span,
      message:
        'Text is written, but the display is never turned on, so the glass stays blank. ' +
        `${isTurnedOff ? "The datasheet's init ends with it off" : 'It is off after power-on'}; send 0x0C.`,
      related: isTurnedOff ? [{ span: stepSpan(trace, lastControl), message: 'Turned off here.' }] : [],
      fixes: [fixOf('Turn the display on', edits)],
    };
  }
}
