/** New firmware statements, modelled on the calls that the file already makes. */
import { LONGEST_MICROSECONDS, type Site } from '../../rig/cause';
import { STEP } from '../../rig/trace';
import { extensionOf } from '../../text/paths';
import { MS, US } from '../../text/units';
import type { Context } from '../context';
import { stepSite, wholeByteOf } from '../steps';
import { literalIn } from './literals';

interface Delay {
  name: string;
  unitNs: number;
}

const ARDUINO_DELAYS: Delay[] = [
  { name: 'delay', unitNs: MS },
  { name: 'delayMicroseconds', unitNs: US },
];

/** A statement that waits at least this long, by a delay function that the file can call. */
export function delayCall(context: Context, file: string, ns: number): string | undefined {
  const used = context.reading.firmware?.delays.filter(({ files }) => files.includes(file)) ?? [];
  const isArduino = extensionOf(file) === 'ino' || used.some(({ name }) => name === 'delayMicroseconds');
  const own = bestDelay(used, ns);
  const best = isArduino && !(own && own.unitNs <= ns) ? bestDelay(ARDUINO_DELAYS, ns) : own;
  return best && `${best.name}(${Math.ceil(ns / best.unitNs)});`;
}

/** The coarsest unit that is no longer than the wait, as in delay(3) and not delayMicroseconds(2200); else the finest. */
function bestDelay(delays: readonly Delay[], ns: number): Delay | undefined {
  const able = delays.filter(({ unitNs }) => ns / unitNs <= LONGEST_MICROSECONDS).sort((a, b) => a.unitNs - b.unitNs);
  return able.findLast(({ unitNs }) => unitNs <= ns) ?? able[0];
}

/** The site's call as a statement, with another value in place of a literal argument. */
export function callWith(context: Context, site: Site, literal: number, value: number): string | undefined {
  const found = literalIn(context, site, site.span, literal);
  if (!found) return undefined;
  const head = context.textOf({ ...site.span, end: found.span.start });
  const tail = context.textOf({ ...site.span, start: found.span.end });
  const isArgument = /[(,]\s*$/.test(head) && /^\s*[),]/.test(tail) && tail.endsWith(')');
  return isArgument ? `${head}${found.respell(value)}${tail};` : undefined;
}

/** A statement that sends an instruction, the way this file sends its others. */
export function commandCall(context: Context, file: string, value: number): string | undefined {
  const model = context.get(commandModels).get(file);
  return model && callWith(context, model.site, model.value, value);
}

/** For each file, a call that has the instruction that it sends as a literal argument. */
function commandModels(context: Context): Map<string, { site: Site; value: number }> {
  const { trace } = context;
  const models = new Map<string, { site: Site; value: number }>();
  const tried = new Set<Site>();
  for (let step = 0; step < trace.steps.count; step++) {
    const site = stepSite(trace, step);
    if (trace.steps.flags[step] & (STEP.rs | STEP.read) || tried.has(site) || models.has(site.span.file)) continue;
    tried.add(site);
    const value = wholeByteOf(trace, trace.steps.last[step]) ?? trace.steps.value[step];
    // A small number may as well be a row, a slot or a flag.
    const isTelling = value >= 0x06 && site.syntax === 'firmware' && site.sender !== 'library';
    if (isTelling && callWith(context, site, value, value)) models.set(site.span.file, { site, value });
  }
  return models;
}

/** `lcd.` or `lcd->`, if the site is a call to a library object. */
export function receiverOf(context: Context, site: Site): string | undefined {
  return site.sender === 'library' ? /^[\w.[\]>-]+(\.|->)(?=\w+\s*\()/.exec(context.textOf(site.span))?.[0] : undefined;
}
