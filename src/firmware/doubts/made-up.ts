/** Tells the user of each value that a run made up, if it reaches the display or decides what is drawn. */
import type { Node, TopLevel } from '../../c/ast';
import type { Trace } from '../../rig/trace';
import type { Problem, Span } from '../../text/source';
import { firstFew } from '../../text/words';
import type { Program } from '../language/program';
import { summaryOf, type Syntax } from '../language/syntax';
import type { Machine, MadeUp } from '../machine/machine';
import type { Origin } from '../machine/origin';
import { leadsToText } from '../platform/call-graph';
import { type Flow, flowsOf, type Holder } from './flows';

const MOST_NAMED = 6;
const MOST_MESSAGES = 4;

interface Placed {
  flow: Flow;
  top: TopLevel;
}

/** The flows of the code that ran. */
class FlowGraph {
  private readonly readers = new Map<Holder, Placed[]>();

  constructor(tops: Iterable<TopLevel>) {
    for (const top of tops) {
      for (const flow of top.declarations.flatMap(flowsOf)) {
        const placed = { flow, top };
        for (const holder of flow.reads) {
          if (this.readers.has(holder)) this.readers.get(holder)!.push(placed);
          else this.readers.set(holder, [placed]);
        }
      }
    }
  }

  /** Every flow that the value of these can get to. */
  reachedFrom(first: readonly Placed[]): Set<Placed> {
    const own = this.spread(first, true);
    const givenToFunctions = [...own].flatMap(({ flow }) => flow.writes.filter(isArgument));
    // What came in as an argument goes back to that one call alone, whose own flow has covered it.
    const inCalled = this.spread(
      givenToFunctions.flatMap((holder) => this.readers.get(holder) ?? []),
      false,
    );
    return new Set([...own, ...inCalled]);
  }

  private spread(first: readonly Placed[], isOutward: boolean): Set<Placed> {
    const reached = new Set(first);
    const seen = new Set<Holder>();
    for (const { flow } of reached) {
      for (const holder of flow.writes) {
        const isBarred = isOutward ? isArgument(holder) : isResult(holder);
        if (isBarred || seen.has(holder)) continue;
        seen.add(holder);
        for (const reader of this.readers.get(holder) ?? []) reached.add(reader);
      }
    }
    return reached;
  }
}

function isArgument(holder: Holder): boolean {
  return holder.includes('#') && !holder.endsWith('*');
}

function isResult(holder: Holder): boolean {
  return holder.endsWith('()') || holder.endsWith('*');
}

function holds(outer: Node, inner: Node): boolean {
  return outer.from <= inner.from && inner.to <= outer.to;
}

function startsOf({ node, placement: { top } }: Origin, { filled }: MadeUp): Placed[] {
  const isStart = ({ node: moved, storedThrough }: Flow): boolean =>
    filled ? storedThrough === filled : holds(moved, node);
  return top.declarations
    .flatMap(flowsOf)
    .filter(isStart)
    .map((flow) => ({ flow, top }));
}

function messageFor({ name, kind, filled }: MadeUp, value: number | string | undefined): string {
  const addSource = 'add its source with "@lcd build with=FILE"';
  if (filled) {
    return `${name}() has no body here, so it leaves its argument empty, which then goes to the display. To see the real text, ${addSource}.`;
  }
  const shown = typeof value === 'string' ? JSON.stringify(value) : String(value);
  const assume = `Give a value with "@lcd assume ${name}=VALUE"`;
  if (kind === 'call') {
    return `${name}() has no body here, so its result ${shown} is made up, and it goes to the display. ${assume}, or ${addSource}.`;
  }
  return `${name} gets no value in the files that were read, so ${shown} is made up for it, and it goes to the display. ${assume}.`;
}

function keyOf({ file, start, end }: Span): string {
  return `${start} ${end} ${file}`;
}

/** `problems` has one message for each that reaches the display; `notes` names those that only decide. */
export function reportMadeUp(program: Program, m: Machine, trace: Trace): { problems: Problem[]; notes: string[] } {
  if (m.madeUp.size === 0) return { problems: [], notes: [] };
  const tops = new Set([...m.madeUp.keys()].map(({ placement }) => placement.top));
  for (const [top, callables] of program.callables) {
    if (callables.some(({ procedure }) => procedure && m.hasEntered(procedure))) tops.add(top);
  }
  const graph = new FlowGraph(tops);
  const senders = new Set(trace.sites.map(({ span }) => keyOf(span)));
  const isSent = ({ flow, top }: Placed): boolean =>
    flow.call !== undefined && senders.has(keyOf(top.spanOf(flow.call)));
  const isDrawingCall = leadsToText(program, m.attribution.textFunctions);
  const draws = (branch: Syntax): boolean => [...summaryOf(branch).calls].some(isDrawingCall);

  const shown = new Map<string, Problem>();
  const deciding = new Set<string>();
  for (const [origin, madeUp] of m.madeUp) {
    const { name, kind } = madeUp;
    const input = m.inputs.find(name);
    if (shown.has(name) || input?.source === 'person' || input?.given || input?.channel?.ladder) continue;
    const reached = [...graph.reachedFrom(startsOf(origin, madeUp))];
    if (reached.some(isSent)) {
      shown.set(name, {
        rule: 'unsupported',
        isMadeUp: true,
        span: origin.span,
        message: messageFor(madeUp, input?.value),
      });
    } else if (kind === 'call' && reached.some(({ flow }) => flow.branches?.some(draws))) deciding.add(name);
  }
  const names = [...deciding].filter((name) => !shown.has(name));
  return { problems: withoutFlood(shown), notes: names.length > 0 ? [decidingNote(names)] : [] };
}

/** Many at once have one cause, such as a source that was not found. The last message names the rest. */
function withoutFlood(shown: ReadonlyMap<string, Problem>): Problem[] {
  const problems = [...shown.values()].slice(0, MOST_MESSAGES);
  const rest = [...shown.keys()].slice(MOST_MESSAGES);
  if (rest.length === 0) return problems;
  const last = problems.pop()!;
  return [...problems, { ...last, message: `${last.message} The same goes for ${firstFew(rest, MOST_NAMED)}.` }];
}

function decidingNote(names: readonly string[]): string {
  const calls = names.map((name) => `${name}()`);
  return `What is drawn depends on the made-up result of ${firstFew(calls, MOST_NAMED)}. "@lcd assume ${names[0]}=VALUE" gives another.`;
}
