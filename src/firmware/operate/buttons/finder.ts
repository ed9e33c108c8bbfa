/** Buttons on single pins. */
import type { PinSet } from '../../../board/port';
import type { Control } from '../../../rig/controls';
import { type Bench, type Finder, Refusal } from '../finder';
import { nameOfPin, pinCalled } from '../pins/names';
import { idOf, pinOn, viewsOf } from '../pins/spellings';
import { isAnalogSetting } from '../values/channels';
import { PinButton, PinSetting } from './button';
import { type Duty, dutyOf, inputPins, isInput } from './inputs';
import { type Rest, restOf } from './levels';

const DUTIES: Partial<Record<Duty, string>> = {
  display: 'goes to the display',
  chip: 'goes to a sensor or another chip',
  output: 'is an output',
};

/** The views of an input in the operated run, and its rest in the untouched one. */
function inputCalled(bench: Bench, name: string): [views: PinSet[], untouched: Rest | undefined] | undefined {
  const { run, untouched } = bench;
  const found = pinCalled(bench, name);
  if (!found) return undefined;
  const pin = idOf(found);
  const duty = dutyOf(bench, pin);
  // A key may share a line with the display, and a pin may be an input only for the moment of a read.
  const isReadNow = run.m.pins.survey.reads.some(({ port, mask }) => port === pin.port && mask === pin.mask);
  if (duty && DUTIES[duty] && (duty === 'chip' || !isReadNow))
    throw new Refusal(`"${name}" ${DUTIES[duty]}, so it is no control.`);
  if (!isInput(bench, pin)) return undefined;
  const views = viewsOf(run.job.target, pin);
  return [views.map((view) => pinOn(run.m, view)), restOf(views.map((view) => pinOn(untouched.m, view)))];
}

function pinAtLevel(bench: Bench, name: string, value: number | string): PinSetting | undefined {
  if (isAnalogSetting(bench, name, value)) return undefined;
  const isLevel = value === 0 || value === 1;
  const input = inputCalled(bench, name);
  if (input && !isLevel) throw new Refusal(`"${name}" is a digital pin. Set it to 0 or 1.`);
  return input && new PinSetting(...input, value === 1);
}

export const BUTTONS: Finder = {
  list(bench, taken) {
    const { m, job } = bench.run;
    return inputPins(bench).flatMap((pin): Control[] => {
      const views = viewsOf(job.target, pin).map((view) => pinOn(m, view));
      if (views.some(({ port, mask }) => taken.of(port.name) & mask)) return [];
      for (const view of views) {
        taken.add(view);
        for (const [input, pins] of view.port.pinsByInput) if (pins & view.mask) taken.inputs.add(input.name);
      }
      return [{ name: nameOfPin(bench, pinOn(m, pin)), kind: 'button', span: pin.span }];
    });
  },

  switchNamed(bench, name, value) {
    if (value !== undefined) return pinAtLevel(bench, name, value);
    const input = inputCalled(bench, name);
    return input && new PinButton(...input);
  },

  settingFor: pinAtLevel,
};
