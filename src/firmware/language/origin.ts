import type { Node, TopLevel } from '../../c/ast';
import type { Sender, Site } from '../../rig/cause';
import { LineIndex } from '../../text/lines';
import { nameOf } from '../../text/paths';
import type { SourceFile, Span } from '../../text/source';
import type { Value } from './value';

const lineIndexes = new WeakMap<SourceFile, LineIndex>();

export interface Placement {
  top: TopLevel;
  sources: ReadonlyMap<string, SourceFile>;
  /** The function that the code is in. */
  within: string;
  statement?: { node: Node; inBlock: boolean };
}

/** A statement or a call. Most are never pointed at, so their spans are worked out on demand. */
export class Origin {
  private sites: Partial<Record<Sender, Site>> | undefined;
  private ownSpan: Span | undefined;

  constructor(
    readonly placement: Placement,
    readonly node: Node,
    /** For a call, the function's name and its arguments. */
    readonly name = '',
    readonly args: readonly Value[] = [],
  ) {}

  get span(): Span {
    return (this.ownSpan ??= this.placement.top.spanOf(this.node));
  }

  /** The source text of the statement around it, as the user wrote it. */
  get statementText(): string {
    const { top, statement, sources } = this.placement;
    const { file, start, end } = top.spanOf(statement?.node ?? this.node);
    return sources.get(file)?.text.slice(start, Math.min(end, start + 200)) ?? '';
  }

  /** As in "at main.c:12". */
  get place(): string {
    const { file, start } = this.span;
    const source = this.placement.sources.get(file);
    if (!source) return `in ${nameOf(file)}`;
    let lines = lineIndexes.get(source);
    if (!lines) lineIndexes.set(source, (lines = new LineIndex(source.text)));
    return `at ${nameOf(file)}:${lines.positionAt(start).line + 1}`;
  }

  site(sender: Sender): Site {
    const { top, statement } = this.placement;
    return ((this.sites ??= {})[sender] ??= {
      sender,
      syntax: 'firmware',
      span: this.span,
      verb: this.name,
      statement: statement && { span: top.spanOf(statement.node), inBlock: statement.inBlock },
    });
  }
}

/** One call in progress. */
export interface Activation {
  call: Origin;
  /** The name of `call`, which makes this a `CallEvidence` for the wiring layer. */
  name: string;
  args: number[];
  parent: Activation | undefined;
  depth: number;
  /** How many pin writes came before it. */
  enteredAt: number;
  /** Where a byte among its arguments may have been read from. */
  byteAt: number;
}
