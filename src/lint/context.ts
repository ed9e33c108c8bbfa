import { LineIndex } from '../text/lines';
import { type Profile, PROFILES } from '../chip/profiles';
import type { Fact } from '../rig/cause';
import type { Reading } from '../rig/reading';
import type { Setup } from '../rig/settings';
import type { Trace } from '../rig/trace';
import type { Span } from '../text/source';

/** One reading, and whatever the rules work out from it and share. */
export class Context {
  readonly trace: Trace;
  readonly setup: Setup;
  readonly profile: Profile;
  readonly isFirmware: boolean;
  /** A limit ended the run, so what never happened in it may still have been to come. */
  readonly isCutShort: boolean;
  private readonly results = new Map<unknown, unknown>();
  private readonly texts: Map<string, string>;
  private readonly lines = new Map<string, LineIndex>();

  constructor(readonly reading: Reading) {
    this.trace = reading.trace;
    this.setup = reading.trace.setup;
    this.profile = PROFILES[this.setup.controller];
    this.isFirmware = reading.kind === 'firmware';
    this.isCutShort = reading.problems.some(({ rule }) => rule === 'limit');
    this.texts = new Map(reading.sources.map(({ path, text }) => [path, text]));
  }

  /** Runs a survey of the trace once, however many rules ask for it. */
  get<Result>(survey: (context: Context) => Result): Result {
    if (!this.results.has(survey)) this.results.set(survey, survey(this));
    return this.results.get(survey) as Result;
  }

  facts<Kind extends Fact['kind']>(kind: Kind): Extract<Fact, { kind: Kind }>[] {
    return this.trace.facts.filter((fact): fact is Extract<Fact, { kind: Kind }> => fact.kind === kind);
  }

  fileText(file: string): string {
    return this.texts.get(file) ?? '';
  }

  textOf({ file, start, end }: Span): string {
    return this.fileText(file).slice(start, end);
  }

  linesOf(file: string): LineIndex {
    let lines = this.lines.get(file);
    if (!lines) this.lines.set(file, (lines = new LineIndex(this.fileText(file))));
    return lines;
  }
}
