import type { AssumedInput } from '../rig/reading';
import type { Board } from './board';
import type { Place } from './call';

const MOST_LISTED = 60;

/** A person may keep a program waiting for ever; hardware answers in the end. */
export type InputSource = 'person' | 'hardware';

/** The values that the user gave, by the names that `@lcd assume` takes. */
export type Assumed = ReadonlyMap<string, number | string>;

export interface Input {
  name: string;
  value: number | string;
  given: boolean;
  source: InputSource;
  /** The bits of a pin input whose idle level nothing has shown yet. */
  undecided: number;
  /** Where it was first read; absent for one that is not worth listing. */
  place?: Place;
}

/** `rtc.begin` also answers to `begin`, and `analogRead(A0)` to `analogRead`. */
export function givenValue(assumed: Assumed, name: string): number | string | undefined {
  if (assumed.size === 0) return undefined;
  const bare = name.replace(/\(.*/, '');
  return assumed.get(name) ?? assumed.get(bare) ?? assumed.get(bare.replace(/.*[.>:]/, ''));
}

/** The stand-ins for what a program reads from the outside world. */
export class Inputs {
  /** Whether anything was read that a person controls, or that the user gave. */
  hasFirmReads = false;
  /** Whether a memory was read that starts erased here, and may hold anything on the real device. */
  readsErasedMemory = false;
  /** Stand-ins that replace the usual ones, by name. */
  readonly replaced = new Map<string, number>();
  private readonly listed: Input[] = [];
  private readonly byName = new Map<string, Input>();

  constructor(
    private readonly board: Board,
    private readonly assumed: Assumed,
  ) {}

  isGiven(name: string): boolean {
    return givenValue(this.assumed, name) !== undefined;
  }

  /** Whether the run has come to an input that answers to this name. */
  answersTo(name: string): boolean {
    const only = new Map([[name, 0]]);
    return [...this.byName.keys()].some((own) => givenValue(only, own) !== undefined);
  }

  find(name: string): Input | undefined {
    return this.byName.get(name);
  }

  get(name: string, standIn: number | string, source: InputSource, undecided = 0): Input {
    let input = this.byName.get(name);
    if (!input) {
      const value = givenValue(this.assumed, name);
      const given = value !== undefined;
      const settled = value ?? this.replaced.get(name);
      const open = settled === undefined ? undecided : 0;
      input = { name, value: settled ?? standIn, given, source, undecided: open, place: undefined };
      this.byName.set(name, input);
    }
    return input;
  }

  /** Counts a read. With a place, the input is listed. */
  read(input: Input, place?: Place): number | string {
    this.board.hand?.noteRead(input);
    this.enlist(input, place);
    const { tally } = this.board;
    tally.inputReads++;
    tally.lastInput = input;
    if (input.given || input.source === 'person') {
      tally.firmReads++;
      this.hasFirmReads = true;
    }
    return input.value;
  }

  /** Reads and lists a number that a part measures. */
  measure(name: string, standIn: number, source: InputSource, place: Place): number {
    return Number(this.read(this.get(name, standIn, source), place)) || 0;
  }

  /** Lists a value that only sets the scene. Reading it is no look at the outside world, so no loop waits for it. */
  setting(name: string, standIn: number | string, place: Place | undefined): number | string {
    const input = this.get(name, standIn, 'hardware');
    this.enlist(input, place);
    return input.value;
  }

  /** Takes an input off the list, as when its pin turns out to be a sensor's. */
  withdraw(input: Input): void {
    const index = this.listed.indexOf(input);
    if (index >= 0) this.listed.splice(index, 1);
    input.place = undefined;
  }

  /** The listed inputs that the user has not set, in the order of their first reads. */
  get standIns(): Input[] {
    return this.listed.filter(({ given }) => !given);
  }

  list(): AssumedInput[] {
    return this.listed.map(({ name, value, given, place }) => ({
      name,
      value: typeof value === 'string' ? JSON.stringify(value) : String(value),
      given,
      span: place!.span,
    }));
  }

  private enlist(input: Input, place: Place | undefined): void {
    if (!place || input.place) return;
    input.place = place;
    if (this.listed.length < MOST_LISTED) this.listed.push(input);
  }
}
