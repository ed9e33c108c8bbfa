import type { ArgumentKind, Place } from '../../board/call';
import { Shared } from '../../board/copy';
import type { Expression, Node, TopLevel } from '../../c/ast';
import { isText, pointee, type Type } from '../../c/types/types';
import type { Sender, Site } from '../../rig/cause';
import { LineIndex } from '../../text/lines';
import { nameOf } from '../../text/paths';
import type { SourceFile, Span } from '../../text/source';

const lineIndexes = new WeakMap<SourceFile, LineIndex>();

/** The text that the code stands in. An edit replaces `sources`, and may move the code without changing it. */
export interface Edition {
  readonly sources: ReadonlyMap<string, SourceFile>;
}

export interface Placement {
  top: TopLevel;
  edition: Edition;
  statement?: { node: Node; inBlock: boolean };
}

/** What the text of a call tells about one argument. */
export interface Argument {
  type: Type;
  constant?: number;
  /** How the program spells it, if it is a name. */
  path?: string;
  literal?: Expression;
  /** Bit n: it depends on the nth parameter of the calling function. */
  parameters: number;
}

function kindOf({ type }: Argument): ArgumentKind {
  if (isText(type)) return 'text';
  if ((pointee(type) ?? type).kind === 'function') return 'routine';
  if (pointee(type)) return 'pointer';
  if (type.kind === 'float') return 'float';
  return type.kind === 'record' || (type.kind === 'foreign' && type.name !== '') ? 'object' : 'integer';
}

/** A statement or a call. Most are never pointed at, so their spans are worked out on demand, and anew after an edit. */
export class Origin extends Shared implements Place {
  private placed: { sources: Edition['sources']; span: Span; sites: Partial<Record<Sender, Site>> } | undefined;
  private ownKinds: ArgumentKind[] | undefined;

  constructor(
    readonly placement: Placement,
    readonly node: Node,
    /** For a call, the function's name and its arguments. */
    readonly name = '',
    readonly args: readonly Argument[] = [],
  ) {
    super();
  }

  get kinds(): readonly ArgumentKind[] {
    return (this.ownKinds ??= this.args.map(kindOf));
  }

  get span(): Span {
    return this.current().span;
  }

  get where(): string {
    const { file, start } = this.span;
    const source = this.placement.edition.sources.get(file);
    if (!source) return `in ${nameOf(file)}`;
    let lines = lineIndexes.get(source);
    if (!lines) lineIndexes.set(source, (lines = new LineIndex(source.text)));
    return `at ${nameOf(file)}:${lines.positionAt(start).line + 1}`;
  }

  get figure(): Span | undefined {
    const { top, edition } = this.placement;
    const literal = this.args.length === 1 ? this.args[0].literal : undefined;
    const span = literal && top.spanOf(literal);
    // A figure that a macro gave is not the call's own to change.
    return span && /\d/.test(edition.sources.get(span.file)?.text[span.start] ?? '') ? span : undefined;
  }

  site(sender: Sender): Site {
    const { top, statement } = this.placement;
    const { span, sites } = this.current();
    // Frozen, so that copies of a run share it: the trace tells sites apart by their identity.
    return (sites[sender] ??= Object.freeze({
      sender,
      syntax: 'firmware',
      span,
      verb: this.name,
      statement: statement && { span: top.spanOf(statement.node), inBlock: statement.inBlock },
    }));
  }

  private current(): NonNullable<Origin['placed']> {
    const { top, edition } = this.placement;
    const { sources } = edition;
    if (this.placed?.sources !== sources) this.placed = { sources, span: top.spanOf(this.node), sites: {} };
    return this.placed;
  }
}

/** One call, while it is in progress and as evidence afterwards. It never changes. */
export class Activation extends Shared {
  readonly depth: number;

  constructor(
    readonly call: Origin,
    readonly args: readonly number[],
    readonly parent: Activation | undefined,
    /** How many pin writes came before it. */
    readonly enteredAt: number,
    /** Where a byte among its arguments may have been read from. */
    readonly byteAt: number,
  ) {
    super();
    this.depth = parent ? parent.depth + 1 : 1;
  }

  get name(): string {
    return this.call.name;
  }
}
