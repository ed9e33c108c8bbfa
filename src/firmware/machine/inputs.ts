import type { AssumedInput } from '../../rig/reading';
import type { Origin } from '../language/origin';

const MOST_LISTED = 60;

/** A person may keep a program waiting for ever; hardware answers in the end. */
export type InputSource = 'person' | 'hardware';

export interface Input {
  name: string;
  value: number | string;
  given: boolean;
  source: InputSource;
  /** The bits of a pin input whose idle level nothing has shown yet. */
  undecided: number;
  /** Where it was first read; absent for one that is not worth listing. */
  origin?: Origin;
}

/** The stand-ins for what a program reads from the outside world. */
export class Inputs {
  reads = 0;
  /** Reads of what a person controls, or of a value that the user gave. */
  firmReads = 0;
  pinReads = 0;
  last: Input | undefined;
  private readonly listed: Input[] = [];
  private readonly byName = new Map<string, Input>();

  constructor(private readonly assumed: ReadonlyMap<string, number | string>) {}

  /** `rtc.begin` also answers to `begin`, and `analogRead(A0)` to `analogRead`. */
  givenValue(name: string): number | string | undefined {
    if (this.assumed.size === 0) return undefined;
    const bare = name.replace(/\(.*/, '');
    return this.assumed.get(name) ?? this.assumed.get(bare) ?? this.assumed.get(bare.replace(/.*[.>:]/, ''));
  }

  find(name: string): Input | undefined {
    return this.byName.get(name);
  }

  get(name: string, standIn: number | string, source: InputSource, undecided = 0): Input {
    let input = this.byName.get(name);
    if (!input) {
      const value = this.givenValue(name);
      const given = value !== undefined;
      input = { name, value: value ?? standIn, given, source, undecided: given ? 0 : undecided };
      this.byName.set(name, input);
    }
    return input;
  }

  /** Counts a read. With an origin, the input is listed. */
  read(input: Input, origin?: Origin): number | string {
    if (origin && !input.origin) {
      input.origin = origin;
      if (this.listed.length < MOST_LISTED) this.listed.push(input);
    }
    this.reads++;
    if (input.given || input.source === 'person') this.firmReads++;
    this.last = input;
    return input.value;
  }

  list(): AssumedInput[] {
    return this.listed.map(({ name, value, given, origin }) => ({
      name,
      value: typeof value === 'string' ? JSON.stringify(value) : String(value),
      given,
      span: origin!.span,
    }));
  }
}
