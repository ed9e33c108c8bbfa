import { DISPLAY } from '../../chip/instructions';
import { SPACE } from '../../chip/state';
import { stepChip, stepOperation } from '../../rig/trace';
import type { Context } from '../context';
import { isPaddedNibble, isText } from '../steps';

/** The few steps of one controller that the init rules turn on. */
export interface Landmarks {
  chip: number;
  firstWrite?: number;
  /** The first data write, to either RAM. */
  firstData?: number;
  /** The first and the last text that is not a space. */
  firstText?: number;
  lastText?: number;
  functionSets: number[];
  /** The last Display On/Off Control. */
  lastControl?: number;
  /** By a byte that was meant to, or by any while there was text to show. */
  turnedOn: boolean;
}

export function landmarks({ trace, setup }: Context): Landmarks[] {
  const chips = Array.from({ length: setup.module.controllers }, (_, chip): Landmarks => ({
    chip,
    functionSets: [],
    turnedOn: false,
  }));
  const on = [false, false];
  for (let step = 0; step < trace.steps.count; step++) {
    const operation = stepOperation(trace, step);
    if (operation === 'read-status' || operation === 'read-data' || operation === 'none') continue;
    const marks = chips[stepChip(trace, step)];
    const value = trace.steps.value[step];
    marks.firstWrite ??= step;
    if (operation === 'write-data') {
      marks.firstData ??= step;
      if (!isText(trace, step) || value === SPACE) continue;
      marks.firstText ??= step;
      marks.lastText = step;
      marks.turnedOn ||= on[marks.chip];
    } else if (operation === 'function-set') {
      marks.functionSets.push(step);
    } else if (operation === 'display-control') {
      marks.lastControl = step;
      on[marks.chip] = (value & DISPLAY.on) !== 0;
      marks.turnedOn ||= on[marks.chip] && (marks.firstText !== undefined || !isPaddedNibble(trace, step));
    }
  }
  return chips;
}
