/** From something in the panel to the code behind it. */
import type { Analysis } from '../../analyze';
import { chipOfRow, shownAddress } from '../../module/addresses';
import { OMITTED } from '../../rig/omission';
import { statesAt } from '../../rig/seek';
import { causeOf, STEP, stepChip, stepOperation } from '../../rig/trace';
import type { Span } from '../../text/source';
import { viewOf } from './places';

/** Undefined for the init that a stream without one starts after. */
export function stepOrigin(analysis: Analysis, strict: boolean, index: number): Span | undefined {
  const { steps } = viewOf(analysis, strict);
  if (index >= steps.count) return undefined;
  const { site, span } = causeOf(analysis.trace, steps.first[index]);
  const { omission } = analysis.trace;
  if (omission && site === OMITTED) return omission.origins[index - omission.position];
  return site.sender === 'implicit' ? undefined : span;
}

/** The last write or clear that reached a cell. */
export function cellOrigin(
  analysis: Analysis,
  strict: boolean,
  { position, column, row }: { position: number; column: number; row: number },
): Span | undefined {
  const view = viewOf(analysis, strict);
  const { module } = view.setup;
  if (column >= module.columns || row >= module.rows) return undefined;
  const chip = chipOfRow(module, row);
  const address = shownAddress(module, statesAt(view, position)[chip], column, row);
  if (address === undefined) return undefined;
  for (let index = Math.min(position, view.steps.count) - 1; index >= 0; index--) {
    if (stepChip(view, index) !== chip) continue;
    const operation = stepOperation(view, index);
    const here = view.steps.address[index] === address && !(view.steps.flags[index] & STEP.inCgram);
    if (operation === 'clear' || (operation === 'write-data' && here)) return stepOrigin(analysis, strict, index);
  }
  return undefined;
}

export function inputOrigin({ firmware }: Analysis, name: string): Span | undefined {
  return firmware?.inputs.find((input) => input.name === name)?.span;
}
