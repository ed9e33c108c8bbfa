import { SET_CGRAM_ADDRESS, SET_DDRAM_ADDRESS, SHIFT } from '../../chip/instructions';
import { stepAt, stepChip, stepOperation } from '../../rig/trace';
import { hex } from '../../text/units';
import type { Context } from '../context';
import type { Finding } from '../finding';
import { sendBefore } from '../fixes/instructions';
import { fixOf } from '../fixes/statements';
import { oncePerPlace, stepSite, stepSpan } from '../steps';
import { soundSteps } from '../surveys/garbling';

export function staleRead(context: Context): Finding[] {
  const { trace } = context;
  const writeBefore = staleReads(context);
  return oncePerPlace(trace, [...writeBefore.keys()]).map((step) => {
    const { address, inCgram, value } = stepAt(trace, step);
    const instruction = (inCgram ? SET_CGRAM_ADDRESS : SET_DDRAM_ADDRESS) | address;
    return {
      span: stepSite(trace, step).span,
      message:
        `This read gives ${hex(value)}, the byte just written, and not what is at ${hex(address)}: ` +
        'a write does not reload the data register. Set the address first.',
      related: [{ span: stepSpan(trace, writeBefore.get(step)!), message: 'The write before it.' }],
      fixes: [fixOf(`Set address ${hex(address)} first`, sendBefore(context, step, { value: instruction }))],
    };
  });
}

/** Each stale read, with the write whose byte it gets. */
function staleReads(context: Context): Map<number, number> {
  const { trace } = context;
  const reads = new Map<number, number>();
  const written = [-1, -1];
  for (let step = 0, end = context.get(soundSteps); step < end; step++) {
    const chip = stepChip(trace, step);
    switch (stepOperation(trace, step)) {
      case 'write-data':
        written[chip] = step;
        break;
      case 'read-data':
        if (written[chip] >= 0 && stepSite(trace, step).sender !== 'library') reads.set(step, written[chip]);
        written[chip] = -1;
        break;
      case 'shift':
        if (!(trace.steps.value[step] & SHIFT.display)) written[chip] = -1;
        break;
      case 'ddram-address':
      case 'cgram-address':
      case 'clear':
      case 'home':
        written[chip] = -1;
    }
  }
  return reads;
}
