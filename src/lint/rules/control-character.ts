import { cgramSlot } from '../../chip/state';
import type { Site } from '../../rig/cause';
import type { TextEdit } from '../../text/source';
import { hex } from '../../text/units';
import type { Context } from '../context';
import type { Fix } from '../diagnostic';
import type { Finding } from '../finding';
import { fixOf } from '../fixes/statements';
import { oncePerPlace, stepSite, stepSpan, stretchSpan } from '../steps';
import { CONTROL_NAMES, isControl } from '../surveys/controls';
import { soundSteps } from '../surveys/garbling';

export function* controlCharacter(context: Context): Iterable<Finding> {
  const { trace } = context;
  const bySite = new Map<Site, number[]>();
  for (let step = 0, end = context.get(soundSteps); step < end; step++) {
    if (!isControl(context, step)) continue;
    const site = stepSite(trace, step);
    if (!bySite.has(site)) bySite.set(site, []);
    bySite.get(site)!.push(step);
  }
  for (const [site, steps] of bySite) {
    const codes = [...new Set(steps.map((step) => trace.steps.value[step]))];
    const names = codes.map((code) => `${CONTROL_NAMES.get(code)} (${hex(code)})`).join(' and ');
    const slots = codes.map((code) => cgramSlot(code, false)).join(' and ');
    const [are, show] = codes.length > 1 ? ['are', 'they show as glyphs'] : ['is', 'it shows as glyph'];
    const sent = site.verb === 'println' ? `println sends ${names} as text` : `${names} ${are} sent as text`;
    const places = oncePerPlace(trace, steps);
    yield {
      span: stretchSpan(trace, steps[0], places.at(-1)!),
      message: `${sent}. The controller has no control characters: ${show} ${slots}, mostly bars or random dots. Set the cursor instead.`,
      fixes: [
        site.verb === 'println'
          ? usePrint(context, site)
          : fixOf('Remove the control characters', removals(context, places)),
      ],
    };
  }
}

function usePrint(context: Context, { span }: Site): Fix | undefined {
  const call = /\bprintln(?=\s*\(\s*[^\s)])/.exec(context.textOf(span));
  if (!call) return undefined;
  const start = span.start + call.index;
  return fixOf('Use print', [{ span: { file: span.file, start, end: start + call[0].length }, text: 'print' }]);
}

function removals(context: Context, steps: number[]): TextEdit[] | undefined {
  const spans = steps.map((step) => stepSpan(context.trace, step));
  const isInString = spans.every(
    (span) =>
      /^(\\[nrt]|\t)$/.test(context.textOf(span)) &&
      !/^'.+'$/.test(context.textOf({ ...span, start: span.start - 1, end: span.end + 1 })),
  );
  return isInString ? spans.map((span) => ({ span, text: '' })) : undefined;
}
