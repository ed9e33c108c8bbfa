/** What each kind of array sends. */
import type { Cause, Site, Wait } from '../../rig/cause';
import { LIMITS } from '../../text/limits';
import type { Span } from '../../text/source';
import { MS, US } from '../../text/units';
import type { AnnotatedArray } from './annotations';
import type { Element, Elements, Part, SiteKind } from './elements';
import { isPointer, partOf, spanOf, widthOf } from './elements';

/** `place` orders a write among the comments in its array. */
export type Write = { place: Span; cause: Cause } & (
  | { kind: 'byte'; rs: boolean; value: number; /** In place of the pace. */ waits?: Wait[] }
  | { kind: 'nibble' | 'i2c'; value: number }
  | { kind: 'row'; row: number; text: Element[] }
  | { kind: 'glyph'; rows: Element[] }
  | { kind: 'nul-in-string' }
);

const DEFAULT_PREFIX = 0xfe;
const RS_BIT = 0x100;
/** The longest wait that a fix writes; a field too narrow for it is not offered to one. */
const LONGEST_FIX_NS = 5 * MS;

export function writesOf(array: AnnotatedArray, whole: Part, elements: Elements, glyphHeight: number): Write[] {
  const { kind } = array;
  const raw: SiteKind = { sender: 'raw', verb: kind };
  switch (kind) {
    case 'commands':
      return elements.flat(whole, raw).map((element) => byte(false, element));
    case 'words':
      return elements.flat(whole, raw, 9).map((element) => byte((element.value & RS_BIT) !== 0, element));
    case 'nibbles':
      return elements
        .flat(whole, raw, 4)
        .map(({ value, cause, place }) => ({ kind: 'nibble', value: value & 0x0f, cause, place }));
    case 'i2c':
      return elements.flat(whole, raw).map(({ value, cause, place }) => ({ kind, value, cause, place }));
    case 'text':
      return text(whole, elements);
    case 'escaped':
      return escaped(whole, elements, array.numbers[0]?.value ?? DEFAULT_PREFIX);
    case 'screen':
      return screen(whole, elements);
    case 'glyphs':
      return glyphs(whole, elements, glyphHeight);
    case 'table':
      return records(whole, elements, array.fields.length).flatMap((record) => tableRow(array, record, elements));
  }
}

function byte(rs: boolean, { value, cause, place }: Element): Write {
  return { kind: 'byte', rs, value: value & 0xff, cause, place };
}

function isString({ initial }: Part): boolean {
  return initial?.kind === 'single' && initial.expression.kind === 'string';
}

function causeAt(part: Part, { sender, verb }: SiteKind): Cause {
  return { site: { sender, syntax: 'array', span: spanOf(part), verb } };
}

/** Drops the NULs that end a string, and notes one that stands before its end. */
function withoutEnd(bytes: Element[], writes: Write[]): Element[] {
  const kept = bytes.slice(0, bytes.findLastIndex(({ value }) => value !== 0) + 1);
  const inside = kept.find(({ value, inString }) => value === 0 && inString);
  if (inside) writes.push({ kind: 'nul-in-string', cause: inside.cause, place: inside.place });
  return kept;
}

function untilNul(bytes: Element[]): Element[] {
  const end = bytes.findIndex(({ value }) => value === 0);
  return end < 0 ? bytes : bytes.slice(0, end);
}

function text(whole: Part, elements: Elements): Write[] {
  const writes: Write[] = [];
  const leaves = elements.leaves(whole);
  const last = leaves.at(-1)?.initial;
  // A final 0 is glyph 0, but a final '\0' ends a string that was spelled out.
  if (last?.kind === 'single' && last.expression.kind === 'character' && last.expression.bytes[0]?.value === 0)
    leaves.pop();
  for (const leaf of leaves) {
    let bytes = elements.read(leaf, { sender: 'raw', verb: 'text' }, 8);
    if (isString(leaf)) bytes = withoutEnd(bytes, writes);
    // Through a pointer, nothing but its NUL tells where a string ends.
    if (isString(leaf) && isPointer(leaf.initial?.type)) bytes = untilNul(bytes);
    for (const element of bytes) writes.push(byte(true, element));
  }
  return writes;
}

function escaped(whole: Part, elements: Elements, prefix: number): Write[] {
  const writes: Write[] = [];
  let marked = false;
  for (const element of elements.flat(whole, { sender: 'raw', verb: 'escaped' })) {
    if (marked || element.value !== prefix) writes.push(byte(!marked, element));
    marked = !marked && element.value === prefix;
  }
  if (marked)
    elements.report(
      elements.leaves(whole).at(-1) ?? whole,
      'This ends with the prefix, and no instruction follows it.',
    );
  return writes;
}

function screen(whole: Part, elements: Elements): Write[] {
  const kind: SiteKind = { sender: 'driver', verb: 'screen' };
  const members = elements.members(whole);
  const type = whole.initial?.type;
  const isOneRow = !members || (type?.kind === 'array' && type.of.kind === 'int');
  const writes: Write[] = [];
  (isOneRow ? [whole] : members).forEach((part, row) => {
    const bytes = withoutEnd(elements.flat(part, kind), writes);
    const shown = bytes.some(({ inString }) => inString) ? untilNul(bytes) : bytes;
    const cause = causeAt(part, kind);
    if (shown.length > 0) writes.push({ kind: 'row', row, text: shown, cause, place: part.use ?? cause.site.span });
  });
  return writes;
}

/** The innermost lists. In a struct, a name or a slot beside the rows is no glyph. */
function rowLists(part: Part, elements: Elements, found: Part[] = [], depth = 0): Part[] {
  const members = depth < LIMITS.nesting ? elements.members(part) : undefined;
  const ofRows = part.initial?.type.kind === 'array';
  const isList = (member: Part): boolean => member.initial?.kind === 'group' || (ofRows && isString(member));
  if (!members?.some(isList)) found.push(part);
  else
    for (const member of members)
      if (isList(member) || (ofRows && !member.initial)) rowLists(member, elements, found, depth + 1);
  return found;
}

function glyphs(whole: Part, elements: Elements, height: number): Write[] {
  const kind: SiteKind = { sender: 'driver', verb: 'glyphs' };
  return rowLists(whole, elements).flatMap((list) => {
    const cause = causeAt(list, kind);
    const blank: Element = { value: 0, cause, place: list.use ?? cause.site.span, inString: false };
    // A row that cannot be read stays blank, so that the others keep their places.
    const rows = elements.leaves(list).flatMap((leaf) => {
      const read = elements.read(leaf, kind, 8);
      return read.length > 0 ? read : [blank];
    });
    const size = rows.length % 8 === 0 && rows.length % height !== 0 ? 8 : height;
    return Array.from({ length: Math.max(1, Math.ceil(rows.length / size)) }, (_, index): Write => {
      const own = rows.slice(index * size, (index + 1) * size);
      return {
        kind: 'glyph',
        rows: own,
        cause: rows.length > size ? own[0].cause : cause,
        place: (own[0] ?? blank).place,
      };
    });
  });
}

interface TableRecord {
  whole: Part;
  values: Part[];
}

function records(whole: Part, elements: Elements, width: number): TableRecord[] {
  const members = elements.members(whole);
  if (!members) {
    elements.report(whole, 'A table is a list of records in braces.');
    return [];
  }
  if (members.some(({ initial }) => initial?.kind === 'group')) {
    return members
      .filter(({ initial }) => initial)
      .map((record) => ({ whole: record, values: elements.leaves(record) }));
  }
  const over = members.length % width;
  if (over > 0) elements.report(members[members.length - over], `This last record has ${over} of its ${width} fields.`);
  return Array.from({ length: Math.floor(members.length / width) }, (_, index) => {
    const values = members.slice(index * width, (index + 1) * width);
    const node = { from: values[0].node.from, to: values[width - 1].node.to };
    return { whole: { ...whole, node }, values };
  });
}

function tableRow({ fields }: AnnotatedArray, { whole, values }: TableRecord, elements: Elements): Write[] {
  const kind: SiteKind = { sender: 'raw', verb: 'table' };
  const site: Site = causeAt(whole, kind).site;
  let [rs, readable] = [false, true];
  let bytes: Element[] = [];
  let waits: Wait[] | undefined;
  fields.forEach((field, index) => {
    const part = values[index] ?? partOf(undefined, whole);
    if (field === '_' || !readable) return;
    if (field === 'byte') return void (bytes = elements.read(part, kind, 8));
    const value = elements.number(part);
    if (value === undefined) readable = false;
    else if (field === 'rs') rs = value !== 0;
    else if (value < 0) elements.report(part, 'A wait cannot be negative.');
    else (waits ??= []).push(waitOf(part, value, field === 'us' ? US : MS));
  });
  return (readable ? bytes : []).map(({ value, cause }) => {
    const span = cause.span ?? cause.site.span;
    const own = { site, span: span.file === site.span.file ? span : undefined, character: cause.character };
    return { kind: 'byte', rs, value, waits, cause: own, place: whole.use ?? site.span };
  });
}

/** The field holds what its type can: 2000 in a `uint8_t` waits 208. */
function waitOf(part: Part, written: number, unitNs: number): Wait {
  const { initial } = part;
  const range = 2 ** (widthOf(initial) ?? Infinity);
  const value = range === Infinity ? written : Math.trunc(written) % range;
  const span = spanOf(part);
  const isFigure = initial?.kind === 'single' && /^(?:integer|float)$/.test(initial.expression.kind);
  const amount = isFigure && range * unitNs > LONGEST_FIX_NS ? { span, unitNs } : undefined;
  return { span, amount, ns: Math.round(value * unitNs) };
}
