/** The pins of an expander. No text tells which chip a byte comes from, so this starts from the reads that a run made. */
import { isOnePin } from '../../../board/port';
import type { FirstRead } from '../../../board/read-survey';
import type { Node } from '../../../c/ast';
import { Activation, Origin } from '../../machine/origin';
import { picksFrom, type Source } from './bit-flow';
import { calleeOf, indexOf, type Of } from './body-index';
import { calleesOf } from './callers';
import type { Evaluator } from './evaluator';
import type { Outline, Routine, Spot } from './outline';
import { isNumber } from './possible';
import { type Sighting, sighting } from './sightings';

const RECEIVING = /read|rec(ei)?v|transfer|port_get/i;
const BYTE = 8;

/** The function that a place of a run stands in. */
export function routineAt(outline: Outline, { placement, node }: Origin): Routine | undefined {
  const { declarations } = placement.top;
  return outline.routines.find(({ top, routine }) => top.declarations === declarations && holds(routine, node));
}

function holds(outer: Node, inner: Node): boolean {
  return outer.from <= inner.from && inner.to <= outer.to;
}

/** The calls of functions that are not the program's own, from a statement on. */
function libraryCalls(outline: Outline, statement: Node, home: Routine): Of<'call'>[] {
  return [...indexOf(home).calls.values()]
    .flat()
    .filter((node) => node.from >= statement.from && calleesOf(outline, { node, home }).length === 0)
    .sort((a, b) => a.from - b.from);
}

function objectOf({ callee }: Of<'call'>): string | undefined {
  return callee.kind === 'member' && callee.object.kind === 'name' ? callee.object.name : undefined;
}

/** As in `mcp.digitalRead(OK)`. The other calls of that method on that object read the same chip. */
function singleReads(evaluator: Evaluator, port: string, call: Of<'call'>): Sighting[] {
  const { outline } = evaluator;
  return outline.using(calleeOf(call)).flatMap((home) =>
    (indexOf(home).calls.get(calleeOf(call)) ?? [])
      .filter((node) => objectOf(node) === objectOf(call) && node.arguments.length > 0)
      .flatMap((node) =>
        evaluator
          .valuesOf(node.arguments[0], home)
          .filter(isNumber)
          .map(({ value, names }) => sighting(port, 1 << (value & 15), 'read', names, { node, home })),
      ),
  );
}

/** What a call gives, and the buffers that it is given. */
function sourcesOf({ node, home }: Spot<Of<'call'>>, mask: number, shift: number): Source[] {
  const held = { mask, shift, choices: [] };
  const buffers = node.arguments.flatMap((argument) => {
    if (argument.kind === 'unary' && argument.operator === '&') return argument.operand;
    return argument.kind === 'name' && indexOf(home).localAt(argument.name, node)?.type.kind === 'array'
      ? argument
      : [];
  });
  return [{ node, home, held }, ...buffers.map((buffer) => ({ node: buffer, home, held, isFilled: true }))];
}

/** The ways in which the byte may reach the program, from the innermost call outwards. */
function levelsOf(outline: Outline, { mask, call }: FirstRead, calls: readonly Spot<Of<'call'>>[]): Source[][] {
  const isHighByte = (mask & 0xff) === 0;
  const levels = (shift: number): Source[][] => {
    const found = calls
      .filter(({ node }) => RECEIVING.test(calleeOf(node)))
      .slice(0, 1)
      .map((spot) => sourcesOf(spot, mask, shift));
    for (let each = call; each instanceof Activation; each = each.parent) {
      const home = routineAt(outline, each.call);
      const node = each.call.node as Of<'call'>;
      if (home && node.kind === 'call') found.push(sourcesOf({ node, home }, mask, shift));
    }
    return found;
  };
  // A library may give both bytes in one word.
  return isHighByte ? [...levels(BYTE), ...levels(0)] : levels(0);
}

export function expanderSightings(evaluator: Evaluator, read: FirstRead): Sighting[] {
  const { outline } = evaluator;
  const { place, port, mask } = read;
  const home = place instanceof Origin ? routineAt(outline, place) : undefined;
  if (!home) return [];
  const statement = (place as Origin).node;
  const calls = libraryCalls(outline, statement, home).map((node) => ({ node, home }));
  const takesPin = ({ node }: Spot<Of<'call'>>): boolean =>
    holds(statement, node) &&
    objectOf(node) !== undefined &&
    node.arguments.length > 0 &&
    RECEIVING.test(calleeOf(node));
  const single = isOnePin(mask) ? calls.find(takesPin) : undefined;
  if (single) return singleReads(evaluator, port, single.node);
  for (const sources of levelsOf(outline, read, calls)) {
    const picks = picksFrom(evaluator, sources);
    if (picks.length > 0) return picks.map((pick) => sighting(port, pick.mask, 'read', pick.names, pick.spot));
  }
  return [];
}
