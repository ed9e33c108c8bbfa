/** All that one edition of a program tells about its pins. Each part is worked out when it is first asked for. */
import type { FirstRead } from '../../../board/read-survey';
import { isExpanderPort } from '../../../wiring/expanders';
import { Origin } from '../../machine/origin';
import type { Run } from '../../run';
import { holderOf, indexOf, type Of } from './body-index';
import { aliasPins, libraryArguments, objectPins } from './declared-pins';
import { Evaluator } from './evaluator';
import { expanderSightings, routineAt } from './expander-reads';
import { type Home, Outline, type Spot } from './outline';
import type { Values } from './possible';
import { type Sighting, Sightings } from './sightings';
import { vendorOf } from './vendor';

/** What the start-up code or a vendor's library calls by its name. */
const ENTRY_POINT = /^(main|app_main|setup|loop)1?$|Callback$|Handler$|Interrupt$/;

export class PinSurvey {
  private readonly evaluator: Evaluator;
  private readonly parts = new Map<unknown, Sighting[]>();

  constructor(private readonly untouched: Run) {
    const { job, program, m } = untouched;
    this.evaluator = new Evaluator(new Outline(job.units), vendorOf(program), m);
  }

  /** Those of the chip's own pins, and of the expanders that either run has read. */
  reads(run: Run): Sighting[] {
    const { evaluator, untouched } = this;
    const own = this.part('reads', () => [
      ...Sightings.of(evaluator, true, this.readers()),
      ...objectPins(evaluator, untouched),
    ]);
    const behind = [...new Set([untouched, run])].flatMap(({ m }) =>
      m.pins.survey.reads.filter(({ port }) => isExpanderPort(port)),
    );
    return [...own, ...behind.flatMap((read: FirstRead) => this.part(read, () => expanderSightings(evaluator, read)))];
  }

  get otherUses(): Sighting[] {
    const { evaluator } = this;
    return this.part('others', () => [...Sightings.of(evaluator, false, new Set()), ...aliasPins(evaluator)]);
  }

  get libraryArguments(): Sighting[] {
    return this.part('arguments', () => libraryArguments(this.evaluator));
  }

  /** The calls of that function, or of that object's method, that the program may come to, outside any class. */
  callsOf(name: string, object?: string): Spot<Of<'call'>>[] {
    return this.evaluator.outline
      .using(object ?? name)
      .filter((home) => home.owner === undefined && this.isReachable(home))
      .flatMap((home) => (indexOf(home).calls.get(name) ?? []).map((node) => ({ node, home })))
      .filter(
        ({ node: { callee } }) => (callee.kind === 'member' ? holderOf(callee.object)?.name : undefined) === object,
      );
  }

  valuesOf({ node, home }: Spot): Values {
    return this.evaluator.valuesOf(node, home);
  }

  isPlainVariable(name: string): boolean {
    return this.evaluator.outline.variables.some(({ node }) => node.name === name && !node.constant && !node.alias);
  }

  /** Whether a chain of mentions leads to the place from where the program starts. */
  isReachable(home: Home): boolean {
    const { outline } = this.evaluator;
    const homes = new Set([home]);
    for (const { routine, owner } of homes) {
      if (!routine || routine.interrupt !== undefined || ENTRY_POINT.test(routine.name)) return true;
      const name = routine.name.slice(routine.name.lastIndexOf(':') + 1);
      if (name === owner || name === this.untouched.job.start) return true;
      for (const user of outline.using(name)) homes.add(user);
    }
    return false;
  }

  private readers(): Set<Home> {
    const { outline } = this.evaluator;
    const places = new Set(this.untouched.m.pins.survey.reads.map(({ place }) => place));
    return new Set([...places].flatMap((place) => (place instanceof Origin && routineAt(outline, place)) || []));
  }

  private part(key: unknown, find: () => Sighting[]): Sighting[] {
    if (!this.parts.has(key)) this.parts.set(key, find());
    return this.parts.get(key)!;
  }
}

const surveys = new WeakMap<Run, PinSurvey>();

export function surveyOf(untouched: Run): PinSurvey {
  if (!surveys.has(untouched)) surveys.set(untouched, new PinSurvey(untouched));
  return surveys.get(untouched)!;
}
