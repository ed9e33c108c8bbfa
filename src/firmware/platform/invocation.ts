/** A call as a part sees it: plain values, with C's types kept out of sight. */
import type { ArgumentKind, Call } from '../../board/call';
import { sourceOf, standInFor } from '../../board/guesses';
import { findField, libraryBase } from '../../c/types/members';
import { isText, pointee, tickOf, type Type, wrapOf } from '../../c/types/types';
import type { Cause } from '../../rig/cause';
import { routineOf } from '../language/functions';
import { findMethod } from '../language/methods';
import type { Program } from '../language/program';
import { loaderOf, storerOf } from '../machine/access';
import { textCauses } from '../machine/attribution';
import { FIRST_HANDLE, objectWithHandle } from '../machine/library-objects';
import type { LibraryObject, Machine } from '../machine/machine';
import type { Origin } from '../machine/origin';
import { textArgument } from '../machine/texts';
import { ValueObjects } from '../machine/value-objects';
import { formatted } from '../runtime/format';
import { printedBy } from '../runtime/print';
import { scanText } from '../runtime/scan';
import { type CallInBody, comparedWith, isTestedForLow } from './result-uses';

export { objectWithHandle };

/** Gives its handle. */
export function addObject(m: Machine, object: LibraryObject): number {
  // Each object counts as work, so that the step limit also bounds their number.
  m.spend(20);
  return FIRST_HANDLE + m.objects.push(object) - 1;
}

function newValues(): ValueObjects {
  return new ValueObjects();
}

export function handleOfValue(m: Machine, create: unknown, state: unknown): number {
  return m.stateOf(newValues).handleOf(m, { create, isDisplay: false, state }, addObject);
}

/** The library's class that a value of this type has or points to; else empty. */
export function libraryClassOf(type: Type): string {
  const object = pointee(type) ?? type;
  const library = object.kind === 'record' ? libraryBase(object)?.type : object;
  return library?.kind === 'foreign' ? library.name : '';
}

/** What is the same each time that the call runs. */
export interface CallFacts extends CallInBody {
  program: Program;
  origin: Origin;
  /** The call as `@lcd assume` spells it, and the name to guess its stand-in by. */
  inputName: string;
  guessName: string;
}

export class Invocation implements Call {
  constructor(
    private readonly m: Machine,
    private readonly facts: CallFacts,
    private readonly args: readonly number[],
  ) {}

  get name(): string {
    return this.facts.origin.name;
  }

  get inputName(): string {
    return this.facts.inputName;
  }

  get place(): Origin {
    return this.facts.origin;
  }

  get kinds(): readonly ArgumentKind[] {
    return this.place.kinds;
  }

  get isAssumed(): boolean {
    return this.m.inputs.isGiven(this.facts.inputName);
  }

  get isTestedForLow(): boolean {
    return isTestedForLow(this.facts.program, this.facts);
  }

  get comparedWith(): readonly number[] {
    return comparedWith(this.facts.program, this.facts);
  }

  labelOf(index: number): string | undefined {
    const argument = this.place.args[index];
    return argument?.constant === undefined ? undefined : argument.path;
  }

  classOf(index: number): string {
    const type = this.place.args[index]?.type;
    return type ? libraryClassOf(type) : '';
  }

  text(index: number): string {
    return textArgument(this.m, this.place, this.args, index);
  }

  pointeeSize(index: number): number {
    const type = this.place.args[index]?.type;
    return (type && pointee(type)?.size) ?? 0;
  }

  elementSize(index: number): number {
    const type = this.place.args[index]?.type;
    const object = type && pointee(type);
    return (object?.kind === 'array' ? object.of.size : object?.size) ?? 0;
  }

  durationNs(index: number): number | undefined {
    const type = this.place.args[index]?.type;
    const tickNs = type && tickOf(type);
    return tickNs && tickNs * this.args[index];
  }

  pointee(index: number): number | undefined {
    const type = this.numberTypeAt(index);
    return type && loaderOf(type)(this.m, this.args[index]);
  }

  setPointee(index: number, value: number): void {
    const type = this.numberTypeAt(index);
    if (type) storerOf(type)(this.m, this.args[index], wrapOf(type)(value));
  }

  member(index: number, path: string): number | undefined {
    const field = this.fieldOf(index, path);
    if (field) return loaderOf(field.type)(this.m, field.address);
    return this.m.members.get(this.args[index], path);
  }

  setMember(index: number, path: string, value: number): void {
    const field = this.fieldOf(index, path);
    if (field) storerOf(field.type)(this.m, field.address, value);
    else this.m.members.set(this.args[index], path, value);
  }

  object(index: number): unknown {
    const { m } = this;
    const value = this.args[index];
    const type = this.place.args[index]?.type;
    const isAddress = type !== undefined && (pointee(type) !== undefined || type.kind === 'record');
    return objectWithHandle(m, isAddress ? m.memory.readNumber(value, 4) : value)?.state;
  }

  handleOf({ create, isValue }: { create: unknown; isValue?: boolean }, state: unknown): number {
    if (isValue) return handleOfValue(this.m, create, state);
    const index = this.m.objects.findLastIndex((object) => object.state === state);
    return index < 0 ? addObject(this.m, { create, isDisplay: false, state }) : FIRST_HANDLE + index;
  }

  methodOf(index: number, name: string): { routine: number; self: number } | undefined {
    const { program } = this.facts;
    const whole = this.m.classAt.get(this.args[index]);
    const method = whole && findMethod({ program }, whole.record, name);
    const callable = method?.overloads.find(({ declaration }) => declaration.body);
    return callable && { routine: routineOf(program, callable), self: whole!.address + method!.offset };
  }

  printed(): string {
    return printedBy(this.m, this.place, this.args);
  }

  formatted(index: number): string {
    return formatted(this.m, this.place, this.args, index);
  }

  scan(index: number, text: string): { count: number; length: number } {
    return scanText(this.m, this.place, this.args, text, index);
  }

  causesOf(index: number, text: string): Cause[] {
    const { m, place } = this;
    const site = place.site('library');
    const argument = place.args[index];
    const isTyped =
      argument && (isText(argument.type) || argument.literal?.kind === 'character' || this.name === 'printf');
    const isBuffer = this.name === 'write' && place.args.length > 1;
    if (isTyped && !isBuffer) return textCauses(m, place, site, index, this.args[index], text);
    const character = text.length === 1 ? m.literals.characterAt(m.lastByteAt, text.charCodeAt(0)) : undefined;
    return Array<Cause>(text.length).fill({ site, character });
  }

  standIn(): number {
    const { inputs } = this.m;
    const { inputName, guessName } = this.facts;
    const input = inputs.find(inputName) ?? inputs.get(inputName, standInFor(guessName), sourceOf(guessName));
    return Number(inputs.read(input, this.place)) || 0;
  }

  textStandIn(): number {
    const { inputs } = this.m;
    const { inputName, guessName } = this.facts;
    return this.textResult(String(inputs.read(inputs.get(inputName, '', sourceOf(guessName)), this.place)));
  }

  textResult(text: string): number {
    return this.m.texts.handleOf(text);
  }

  private numberTypeAt(index: number): Type | undefined {
    const given = this.place.args[index]?.type;
    const type = given && pointee(given);
    return type?.kind === 'int' || type?.kind === 'float' ? type : undefined;
  }

  /** Where the program has the struct's definition, its own layout counts. */
  private fieldOf(index: number, path: string): { type: Type; address: number } | undefined {
    const given = this.place.args[index]?.type;
    let type = given && (pointee(given) ?? given);
    let address = this.args[index];
    for (const name of path.split('.')) {
      const field = type?.kind === 'record' ? findField(type, (each) => each.name === name) : undefined;
      if (!field) return undefined;
      type = field.type;
      address += field.offset;
    }
    return type && { type, address };
  }
}
