import type { AssumedInput } from '../rig/reading';
import { Analog, type Channel, type Converter } from './analog';
import type { Board } from './board';
import type { Place } from './call';

const MOST_LISTED = 60;

/** A person may keep a program waiting for ever; hardware answers in the end. */
export type InputSource = 'person' | 'hardware';

/** The values that the user gave, by the names that `@lcd assume` takes. */
export type Assumed = ReadonlyMap<string, number | string>;

/** A value that a person gives while the program runs. */
export interface Change {
  /** As `@lcd assume` takes it, or a channel's id. */
  name: string;
  isChannel: boolean;
  value: number | string;
  /** A press lasts while it is `held`, or for one read where each press is one `event`. */
  lasts: 'ever' | 'held' | 'event';
  sinceNs: number;
  wasRead: boolean;
}

export interface Input {
  name: string;
  value: number | string;
  given: boolean;
  source: InputSource;
  /** The bits of a pin input whose idle level nothing has shown yet. */
  undecided: number;
  /** Where it was first read; absent for one that is not worth listing. */
  place?: Place;
  change?: Change;
  /** The stand-in, while another value is in its place. */
  usual?: number | string;
  /** For an analog input. With a converter, it is the channel of the last read. */
  channel?: Channel;
  converter?: Converter;
}

/** `rtc.begin` also answers to `begin`, and `analogRead(A0)` to `analogRead`. */
export function givenValue(assumed: Assumed, name: string): number | string | undefined {
  if (assumed.size === 0) return undefined;
  const bare = name.replace(/\(.*/, '');
  return assumed.get(name) ?? assumed.get(bare) ?? assumed.get(lastWordOf(name));
}

/** The `begin` of `rtc.begin`, `Rtc::begin` and `begin(3)`. */
export function lastWordOf(name: string): string {
  return name.replace(/\(.*/, '').replace(/.*[.>:]/, '');
}

function answers(own: string, name: string): boolean {
  return own === name || (own.includes(name) && (own.startsWith(`${name}(`) || lastWordOf(own) === name));
}

export function isChangeOf(
  { name, isChannel }: Pick<Change, 'name' | 'isChannel'>,
  input: Pick<Input, 'name' | 'channel'>,
): boolean {
  return isChannel ? input.channel?.id === name : answers(input.name, name);
}

/** The stand-ins for what a program reads from the outside world. */
export class Inputs {
  /** Whether anything was read that a person controls, or that the user gave. */
  hasFirmReads = false;
  /** Whether a memory was read that starts erased here, and may hold anything on the real device. */
  readsErasedMemory = false;
  /** Stand-ins that replace the usual ones, by name. */
  readonly replaced = new Map<string, number>();
  readonly analog: Analog;
  /** The program's own functions that may be given a result, by their bare names. */
  readonly ownFunctions = new Set<string>();
  /** The calls that are given a value in place of the quantity that they measure, as `dht.readHumidity` for `humidity`. */
  readonly quantitiesOfCalls = new Map<string, string>();
  /** The later ones beat the earlier. */
  private changes: Change[] = [];
  private readonly listed: Input[] = [];
  private readonly byName = new Map<string, Input>();

  constructor(
    private readonly board: Board,
    private readonly assumed: Assumed,
  ) {
    this.analog = new Analog(board);
  }

  isGiven(name: string): boolean {
    if (this.changes.length > 0 && this.changeOf({ name })) return true;
    return givenValue(this.assumed, name) !== undefined;
  }

  /** Whether a value was given by this very name, and not by a shorter one. */
  isGivenInFull(name: string): boolean {
    return this.assumed.has(name) || this.changes.some((change) => change.name === name);
  }

  changeOf(input: Pick<Input, 'name' | 'channel'>): Change | undefined {
    return this.changes.findLast((change) => isChangeOf(change, input));
  }

  /** From now on, or for as long as a press lasts. */
  change(given: Pick<Change, 'name' | 'isChannel' | 'value' | 'lasts'>): void {
    const isReplaced = ({ name, lasts }: Change): boolean =>
      name === given.name && (given.lasts === 'ever' || lasts !== 'ever');
    const change = { ...given, sinceNs: this.board.now, wasRead: false };
    this.setChanges([...this.changes.filter((each) => !isReplaced(each)), change]);
  }

  heldValueOf(name: string): number | string | undefined {
    return this.changes.find((change) => change.name === name && change.lasts !== 'ever')?.value;
  }

  release(name: string): void {
    this.setChanges(this.changes.filter((change) => change.name !== name || change.lasts === 'ever'));
  }

  /** Whether the run has come to an input that answers to this name. */
  answersTo(name: string): boolean {
    return this.answering(name).length > 0;
  }

  answering(name: string): Input[] {
    return [...this.byName.values()].filter((input) => answers(input.name, name));
  }

  /** In the order of their first reads. */
  get all(): readonly Input[] {
    return this.listed;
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
      input = {
        name,
        value: settled ?? standIn,
        given,
        source,
        undecided: open,
        place: undefined,
        change: undefined,
        usual: undefined,
        channel: undefined,
        converter: this.analog.converterNamed(name),
      };
      this.byName.set(name, input);
      if (this.changes.length > 0) this.refresh(input);
    }
    return input;
  }

  /** Counts a read. With a place, the input is listed. */
  read(input: Input, place?: Place): number | string {
    this.lookAt(input, place);
    return this.count(input, place);
  }

  /** For what is an input only while a person gives it a value, as one of the program's own functions is. */
  readIfGiven(name: string, place: Place | undefined): number | string | undefined {
    const input = this.get(name, 0, 'person');
    this.lookAt(input, place);
    return input.given ? this.count(input, undefined) : undefined;
  }

  /** Reads and lists an analog pin that has an input of its own. */
  measureOn(channel: Channel, name: string, standIn: number, source: InputSource, place: Place | undefined): number {
    const input = this.get(name, standIn, source);
    input.channel = channel;
    return Number(this.read(input, place)) || 0;
  }

  private lookAt(input: Input, place: Place | undefined): void {
    const { analog, board } = this;
    const isAnalog = input.channel !== undefined || input.converter !== undefined;
    if (input.change?.lasts === 'event' && input.change.wasRead) this.release(input.change.name);
    if (isAnalog) analog.prepare(input, place ?? board.origin);
    if (!isAnalog || !analog.isSecondHalf(input)) board.hand?.noteRead(input);
    if (isAnalog) {
      this.refresh(input);
      analog.noteShare(input);
    }
    if (input.change) input.change.wasRead = true;
  }

  private count(input: Input, place: Place | undefined): number | string {
    this.enlist(input, place);
    const { tally } = this.board;
    tally.inputReads++;
    tally.lastInput = input;
    if (input.given || input.source === 'person' || input.channel?.ladder) {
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
    this.board.hand?.noteRead(input);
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

  private setChanges(changes: Change[]): void {
    this.changes = changes;
    for (const input of this.byName.values()) this.refresh(input);
    for (const stream of this.analog.streams) this.board.schedule(stream, this.board.now);
  }

  /** A change beats what was assumed, which beats the rest of a ladder, which beats the stand-in. */
  private refresh(input: Input): void {
    const { analog } = this;
    const change = this.changes.length > 0 ? this.changeOf(input) : undefined;
    const changed = change?.isChannel ? analog.partOf(input, Number(change.value)) : change?.value;
    const given = changed ?? givenValue(this.assumed, input.name);
    const ladder = input.channel?.ladder;
    const value = given ?? (ladder && analog.partOf(input, ladder.rest));
    const usual = input.usual ?? input.value;
    input.change = change;
    input.given = given !== undefined;
    input.value = value ?? usual;
    input.usual = value === undefined ? undefined : usual;
    if (change) input.undecided = 0;
  }

  private enlist(input: Input, place: Place | undefined): void {
    if (!place || input.place) return;
    input.place = place;
    if (this.listed.length < MOST_LISTED) this.listed.push(input);
  }
}
