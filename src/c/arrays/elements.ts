/** The numbers and strings of an initialiser, each with its place. What cannot be read is reported and left out. */
import type { Cause, Site } from '../../rig/cause';
import { LIMITS, LimitError } from '../../text/limits';
import type { Problem, Span } from '../../text/source';
import { contains } from '../../text/source';
import { didYouMean, nearest } from '../../text/suggest';
import { hex } from '../../text/units';
import type { Expression, Node, TranslationUnit } from '../ast';
import { evaluate } from '../constants/evaluate';
import { ifConstant, NotConstant } from '../constants/faults';
import type { Initial } from '../constants/initializers';
import { objectOf } from '../constants/objects';
import type { ConstantSite } from '../constants/reader';
import { type Constant, constantOf, wholePart } from '../types/constant';
import type { Scope } from '../types/scope';
import { isAggregate, type Type } from '../types/types';

/** A part of an initialiser, and where to read it. */
export interface Part {
  /** Absent for a zero that the initialiser leaves out. */
  initial: Initial | undefined;
  /** Its own tokens or, for such a zero, those around it. */
  node: Node;
  home: ConstantSite;
  /** Where it is named in the annotated array, if it is declared elsewhere. */
  use?: Span;
}

export interface Element {
  value: number;
  cause: Cause;
  /** Its place in the annotated array, which orders it among the comments there. */
  place: Span;
  inString: boolean;
}

export type SiteKind = Pick<Site, 'sender' | 'verb'>;

const MOST_REPORTS = 100;
const MOST_SUGGESTIONS = 10;
const STRING_WRAPPERS = new Set(['F', 'PSTR', 'FPSTR', 'String']);

export function partOf(initial: Initial | undefined, around: Omit<Part, 'initial'>): Part {
  const written = initial?.kind === 'group' ? initial.node : initial?.expression;
  return { initial, node: written ?? around.node, home: around.home, use: around.use };
}

export function spanOf({ home, node }: Part): Span {
  return home.top.spanOf(node);
}

/** A `String` is read as a pointer to its text. */
export function isPointer(type: Type | undefined): boolean {
  return type?.kind === 'pointer' || type?.kind === 'string';
}

/** How many bits of a number its member keeps; undefined if that is no plain integer. */
export function widthOf(initial: Initial | undefined): number | undefined {
  if (initial?.type.kind !== 'int' || initial.type.role === 'bool') return undefined;
  return initial.field?.bits?.width ?? initial.type.size * 8;
}

function roomIn(type: Type): number | undefined {
  if (type.kind === 'record') return type.fields.length;
  return type.kind === 'array' ? type.length : undefined;
}

const ROOM_NAMES: Partial<Record<number, string>> = {
  4: 'a nibble (0 to 15), which is sent on DB7-4',
  8: 'a byte (0 to 255)',
  9: 'nine bits (RS and a byte)',
};

export class Elements {
  private reports = 0;
  private count = 0;

  constructor(
    private readonly unit: TranslationUnit,
    private readonly problems: Problem[],
  ) {}

  /** The members of a group; undefined for a number or a string. */
  members(part: Part): Part[] | undefined {
    const { initial } = part;
    if (initial?.kind !== 'group') return undefined;
    this.spend(initial.members.length);
    const { members } = initial;
    const room = roomIn(initial.type);
    if (room !== undefined && members.length > room) {
      this.report(partOf(members[room], part), `There is room for only ${room} here, and this is one more.`);
    }
    return Array.from(members.slice(0, room), (member) => this.follow(partOf(member, part)));
  }

  /** From a name or a pointer to the string, array or struct that it stands for. */
  follow(part: Part): Part {
    if (part.initial?.kind !== 'single') return part;
    const { type } = part.initial;
    const expression = unwrap(part.initial.expression);
    if (expression.kind === 'string') return partOf({ kind: 'single', expression, type }, part);
    const named = expression.kind === 'name' || expression.kind === 'index' || expression.kind === 'member';
    if (!named || type.kind === 'int') return part;
    const object = ifConstant(() => objectOf(part.home, expression));
    if (!object?.variable || !(isAggregate(object.type) || isPointer(object.type))) return part;
    const { declaration, home } = object.variable;
    const { program } = part.home;
    const around = object.initial ? object.site : program.at(home);
    const found = partOf(object.initial, { node: declaration, home: around, use: part.use ?? spanOf(part) });
    return program.deeper(part.node, () => this.follow(found));
  }

  /** The numbers and strings in a part, in order. */
  leaves(part: Part, found: Part[] = [], depth = 0): Part[] {
    if (depth > LIMITS.nesting) throw new LimitError(`Arrays point at each other more than ${LIMITS.nesting} deep.`);
    const members = this.members(part);
    if (!members) found.push(part);
    else for (const member of members) this.leaves(member, found, depth + 1);
    return found;
  }

  /** Every number and every byte of a string in a part. `bits` is how wide a number may be. */
  flat(part: Part, kind: SiteKind, bits = 8): Element[] {
    const elements: Element[] = [];
    for (const leaf of this.leaves(part)) this.read(leaf, kind, bits, elements);
    return elements;
  }

  read(leaf: Part, { sender, verb }: SiteKind, bits: number, elements: Element[] = []): Element[] {
    const { initial } = leaf;
    const item = leaf.home.top;
    const expression = initial?.kind === 'single' ? initial.expression : undefined;
    const siteAt = (node: Node): Site => ({ sender, syntax: 'array', span: item.spanOf(node), verb });
    if (expression?.kind === 'string') {
      const room = initial?.type.kind === 'array' ? initial.type.length : undefined;
      if (room !== undefined && expression.bytes.length > room) {
        this.report(leaf, `This string has ${expression.bytes.length} bytes, and there is room for ${room}.`);
      }
      this.spend(expression.bytes.length);
      // Each of several adjacent literals is a site, since a comment can stand between them.
      const sites = new Map<number, Site>();
      for (const byte of expression.bytes.slice(0, room)) {
        const site = sites.get(byte.token) ?? siteAt({ from: byte.token, to: byte.token + 1 });
        sites.set(byte.token, site);
        const cause = { site, span: item.spanOfByte(byte), character: byte.character };
        elements.push({ value: byte.value, cause, place: leaf.use ?? site.span, inString: true });
      }
      return elements;
    }
    // The null pointer that ends a list of strings.
    const value = isPointer(initial?.type) && this.number(leaf) === 0 ? undefined : this.fitted(leaf, bits);
    if (value === undefined) return elements;
    const site = siteAt(leaf.node);
    const typed = expression?.kind === 'character' ? expression.bytes.at(-1)?.character : undefined;
    elements.push({
      value,
      cause: typed ? { site, character: typed } : { site },
      place: leaf.use ?? site.span,
      inString: false,
    });
    return elements;
  }

  /** The value as written, before the array's type cuts it down. */
  number(leaf: Part): number | undefined {
    const constant = this.constant(leaf);
    return constant && Number(constant.value);
  }

  report(part: Part, message: string, suggestion?: string): void {
    if (this.reports >= MOST_REPORTS) return;
    const span = spanOf(part);
    const last = this.problems.at(-1)?.span;
    const isExplained = this.unit.problems.some((problem) => contains(span, problem.span));
    if (last && contains(span, last) && contains(last, span)) return;
    this.reports++;
    if (!isExplained) this.problems.push({ rule: 'syntax', span, message, suggestion });
  }

  reportFault({ node, message, unknownName }: NotConstant, part: Part): void {
    const at = { ...part, node };
    if (unknownName === undefined || this.reports >= MOST_SUGGESTIONS) return this.report(at, message);
    const names = [...this.unit.macros.keys()];
    for (let scope: Scope | undefined = part.home.scope; scope; scope = scope.parent)
      for (const name of [...scope.values.keys(), ...scope.types.keys()]) names.push(name);
    for (const name of part.home.program.functions.keys()) names.push(name);
    const meant = nearest(
      unknownName,
      names.filter((name) => name !== unknownName),
    );
    const absent = this.unit.missingIncludes.filter((name) => !/^std|[\\/]/.test(name)).slice(0, 3);
    const advice = absent.length > 0 ? ` It may come from a header that was not read: ${absent.join(', ')}.` : '';
    const { file, start, end } = spanOf(at);
    const isWritten = this.unit.sources.find(({ path }) => path === file)?.text.slice(start, end) === unknownName;
    this.report(at, message + (didYouMean(meant) || advice), isWritten ? meant : undefined);
  }

  private constant(leaf: Part): Constant | undefined {
    const { initial } = leaf;
    if (!initial) return constantOf(leaf.home.program.model.int, 0);
    try {
      if (initial.kind === 'group') throw new NotConstant(leaf.node, 'A number must stand here, not a list.');
      return evaluate(leaf.home, initial.expression);
    } catch (error) {
      if (!(error instanceof NotConstant)) throw error;
      this.reportFault(error, leaf);
      return undefined;
    }
  }

  private fitted(leaf: Part, wanted: number): number | undefined {
    const constant = this.constant(leaf);
    if (constant === undefined) return undefined;
    const { initial } = leaf;
    const bits = Math.min(wanted, widthOf(initial) ?? wanted);
    // `~0x80u` and a character of several bytes are cut down on purpose.
    const value =
      constant.type.kind === 'float'
        ? Math.trunc(Number(constant.value))
        : Number(BigInt.asIntN(Math.max(16, constant.type.size * 8), wholePart(constant.value)));
    const isCharacter = initial?.kind === 'single' && initial.expression.kind === 'character';
    if (isCharacter) return value & ((1 << Math.min(bits, 8)) - 1);
    if (value < 1 << bits && value >= -(1 << bits)) return value & ((1 << bits) - 1);
    const room = bits === wanted || bits === 8 ? ROOM_NAMES[bits] : `a field of ${bits} bits`;
    this.report(leaf, `${value > 0 ? hex(value) : value} does not fit in ${room}.`);
    return undefined;
  }

  private spend(elements: number): void {
    this.count += elements;
    if (this.count > LIMITS.arrayElements)
      throw new LimitError(`Arrays may have at most ${LIMITS.arrayElements.toLocaleString('en')} elements.`);
  }
}

/** Through casts, `&`, `&a[0]`, `F()` and `PSTR()`. */
function unwrap(expression: Expression): Expression {
  if (expression.kind === 'cast' && (expression.type.kind === 'pointer' || expression.operand.kind === 'string'))
    return unwrap(expression.operand);
  if (expression.kind === 'unary' && expression.operator === '&') {
    const { operand } = expression;
    return operand.kind === 'index' && operand.index.kind === 'integer' && operand.index.value === 0n
      ? operand.array
      : operand;
  }
  const wrapped =
    expression.kind === 'call' && expression.callee.kind === 'name' && STRING_WRAPPERS.has(expression.callee.name);
  return wrapped && expression.arguments.length === 1 ? unwrap(expression.arguments[0]) : expression;
}
