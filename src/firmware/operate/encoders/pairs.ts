/** Tells which pairs of pins are encoders, by what the program does when they move. */
import { eachPin, masksOf, overlaps, type PinAddress } from '../../../board/pin-masks';
import { countPins } from '../../../board/port';
import type { FirstRead } from '../../../board/read-survey';
import type { FunctionDeclaration, TopLevel } from '../../../c/ast';
import type { Run } from '../../run';
import type { Bench } from '../finder';
import { viewsOf } from '../pins/spellings';
import { type Finding, functionsIn, topsOf } from '../trials/findings';
import { approach } from '../trials/trial';
import { benchCalling, topsHolding } from '../trials/unreached';
import { aliasesIn, mayDecode } from './decoding';
import { inputsOf, partnersOf, pinsOnInterrupts, polledPins } from './partners';
import { TurnTrial } from './turn-trials';

export interface Pair {
  /** Where it leads, the program counts up. */
  readonly first: PinAddress;
  readonly second: PinAddress;
  /** `likely` is a pin that is only read when the other changes. `oneSided` is as a button with a modifier key would act. */
  readonly evidence: 'proven' | 'oneSided' | 'likely';
}

const MOST_LEADS = 10;
/** For all the trials of one search. */
const MOST_STEPS = 200_000;

/** The reads in code that may decode an encoder. */
function decodingReads({ m, job }: Run): FirstRead[] {
  const { reads } = m.pins.survey;
  if (reads.length === 0) return [];
  const readers = new Set(aliasesIn(job.units));
  for (const { call } of reads) {
    for (let each = call; each; each = each.parent) readers.add(each.name.replace(/.*[.>:]/, ''));
  }
  const decodes = new Map<TopLevel, boolean>();
  const mayDecodeIn = (top: TopLevel): boolean => {
    if (!decodes.has(top))
      decodes.set(
        top,
        functionsIn(top.declarations).some(({ body }) => mayDecode(body!, readers)),
      );
    return decodes.get(top)!;
  };
  return reads.filter((read) => countPins(read.mask) === 2 || topsOf(read).some(mayDecodeIn));
}

/** The pins whose change may make the program look at an encoder. With `isThorough`, all that it reads. */
export function leadsOf(run: Run, isThorough: boolean): PinAddress[] {
  const { m } = run;
  const reads = isThorough ? m.pins.survey.reads : decodingReads(run);
  return eachPin(masksOf([...pinsOnInterrupts(m), ...reads.flatMap((read) => inputsOf(m, read))]));
}

function handlerTops({ m, program }: Run): TopLevel[] {
  return [...m.interrupts.connected].flatMap((routine) => program.callableAt(routine)?.home.top ?? []);
}

export function tryPairs(bench: Bench, leads: readonly PinAddress[]): Finding<Pair[]> {
  const { run } = bench;
  const leadMasks = masksOf(leads.flatMap((lead) => viewsOf(run.job.target, lead)));
  const interrupting = masksOf(pinsOnInterrupts(run.m));
  const tops = run.m.pins.survey.reads.filter((read) => overlaps(leadMasks, read)).flatMap(topsOf);
  tops.push(...handlerTops(run));
  const start = approach(
    bench,
    leadMasks,
    leads.every((lead) => !overlaps(interrupting, lead)),
  );
  if (!start) return { result: [], tops, isForNow: true };

  const polled = polledPins(start);
  const pairs: Pair[] = [];
  const tried = new Set<string>();
  const isFree = (pin: PinAddress): boolean =>
    pairs.every(({ first, second, evidence }) => evidence === 'likely' || !overlaps(masksOf([first, second]), pin));
  let steps = 0;
  for (const lead of leads.slice(0, MOST_LEADS)) {
    for (const { pin, isConsulted } of isFree(lead) && steps < MOST_STEPS ? partnersOf(start, lead, polled) : []) {
      const both = [lead, pin]
        .map(({ port, mask }) => `${port} ${mask}`)
        .sort()
        .join();
      if (!isFree(lead) || !isFree(pin) || tried.has(both) || steps >= MOST_STEPS) continue;
      tried.add(both);
      const trial = new TurnTrial(start, lead, pin);
      const proof = trial.prove();
      steps += trial.steps;
      tops.push(...trial.procedures.flatMap(({ origin }) => origin?.placement.top ?? []));
      // Two handlers that each ask the other pin count a lone pulse too. Polled pins that do so are buttons.
      const mayActAlone = isConsulted && overlaps(interrupting, lead) && overlaps(interrupting, pin);
      if (proof && (proof.actingAlone < 2 || mayActAlone)) {
        const [first, second] = proof.sign > 0 ? [lead, pin] : [pin, lead];
        pairs.push({ first, second, evidence: proof.actingAlone > 0 ? 'oneSided' : 'proven' });
      } else if (!proof && isConsulted) pairs.push({ first: lead, second: pin, evidence: 'likely' });
    }
  }
  return { result: pairs, tops, isForNow: false };
}

export function tryUnreached(bench: Bench, reader: FunctionDeclaration, pins: readonly PinAddress[]): Finding<Pair[]> {
  const calling = benchCalling(bench, reader);
  const unread = masksOf(pins.map((pin) => viewsOf(bench.run.job.target, pin)[0]));
  const found =
    calling &&
    tryPairs(
      calling,
      leadsOf(calling.run, true).filter((lead) => overlaps(unread, lead)),
    );
  const tops = [...topsHolding(bench.run, [reader]), ...(found?.tops ?? [])];
  return { result: found?.result ?? [], tops, isForNow: false };
}
