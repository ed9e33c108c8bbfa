/** All kinds of control. A library's object stands for its pins, and an encoder or a matrix is one control. */
import type { Control } from '../../rig/controls';
import { BUTTONS } from './buttons/finder';
import { ENCODERS } from './encoders/finder';
import { type Bench, type Finder, Taken } from './finder';
import { LIBRARY_CONTROLS } from './libraries/finder';
import { MATRICES } from './matrices/finder';
import { SERIAL_LINES } from './serial/finder';
import { VALUES } from './values/finder';

/** The earlier ones take their pins and inputs first. */
const FINDERS: readonly Finder[] = [LIBRARY_CONTROLS, MATRICES, ENCODERS, BUTTONS, SERIAL_LINES, VALUES];

export function askFinders<Found>(ask: (finder: Finder) => Found | undefined): Found | undefined {
  for (const finder of FINDERS) {
    const found = ask(finder);
    if (found !== undefined) return found;
  }
  return undefined;
}

/** Those of the operated run, and those that only the untouched one came to. */
export function listControls(bench: Bench): Control[] {
  const taken = new Taken();
  const controls = new Map<string, Control>();
  for (const run of new Set([bench.run, bench.untouched])) {
    const own = run === bench.run ? bench : { ...bench, run, resume: () => bench.powerOn() };
    for (const finder of FINDERS) {
      for (const control of finder.list(own, taken)) {
        if (!controls.has(control.name)) controls.set(control.name, control);
      }
    }
  }
  return [...controls.values()];
}
