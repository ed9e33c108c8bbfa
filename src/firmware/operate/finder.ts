/** How the controls of one kind are found in a run, and looked up by name. */
import type { Knob, Setting, Switch, Watched } from '../../board/control';
import type { PinSet } from '../../board/pins';
import type { Control } from '../../rig/controls';
import type { Run } from '../run';

export interface Bench {
  /** The run that is operated, as far as it has come. It may be at power-on. */
  readonly run: Run;
  /** The same program's run that nobody touched, at its end. It stays the same object until the program is edited. */
  readonly untouched: Run;
  /** A new run for a trial, which goes on for as long as it is asked to. */
  powerOn(): Run;
  /** The same, but standing where the last action ended. For the untouched run, that is power-on. */
  resume(): Run;
}

/** The pins and inputs that a listed control stands for, so that no other lists them again. */
export class Taken {
  readonly inputs = new Set<string>();
  private readonly pins = new Map<string, number>();

  add({ port, mask }: PinSet): void {
    this.pins.set(port.name, this.of(port.name) | mask);
  }

  /** As a mask. */
  of(portName: string): number {
    return this.pins.get(portName) ?? 0;
  }
}

/** Thrown for a name that is known, but cannot be used in that way. The message is a sentence for the user. */
export class Refusal extends Error {}

/** A look-up gives undefined for what is not its own, or not yet there. What it gives belongs to `bench.run`. */
export interface Finder {
  /** The controls that `bench.run` has shown, but for those that are taken. It adds its own to `taken`. */
  list(bench: Bench, taken: Taken): Control[];
  switchNamed?(bench: Bench, name: string, value: number | string | undefined): Switch | undefined;
  knobNamed?(bench: Bench, name: string): Knob | undefined;
  keyFor?(bench: Bench, character: string): Switch | undefined;
  settingFor?(bench: Bench, name: string, value: number | string): Setting | undefined;
  serialLine?(bench: Bench): Watched | undefined;
}
