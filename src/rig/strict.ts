import { Decoder } from './decoder';
import { findFrames } from './frames';
import type { Trace, View } from './trace';

const views = new WeakMap<Trace, View>();

/** The same transfers as the datasheet's chip takes them at its typical clock: a write while it is busy is lost. */
export function strictView(trace: Trace): View {
  let view = views.get(trace);
  if (!view) views.set(trace, (view = decodeStrictly(trace)));
  return view;
}

function decodeStrictly(trace: Trace): View {
  const { setup, transfers } = trace;
  const decoder = new Decoder(setup, transfers, true);
  for (let transfer = 0; transfer < transfers.count; transfer++) decoder.take(transfer);
  const { steps, checkpoints, lost, phaseSlips } = decoder;
  if (lost.length === 0 && phaseSlips.length === 0) return trace;
  const view: View = { setup, transfers, steps, checkpoints, lost, phaseSlips, frames: [] };
  return { ...view, frames: findFrames(view, trace.passes) };
}
