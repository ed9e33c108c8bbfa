/** The glyphs of a C or C++ program, found without running it. */
import { fitRows, slotCount } from '../../glyph/bitmap';
import { growthInList } from '../../glyph/growth';
import type { SourceGlyph } from '../../glyph/source';
import { contains, type SourceFile, type Span } from '../../text/source';
import type { Expression, TopLevel, TypeName, VariableDeclaration } from '../ast';
import { type Grounds, isLoadedGlyph, looksLikeGlyphs, strideOf } from './judge';
import { findLoads, type Program } from './loads';
import { type Table, tablesOf, type TableSource } from './tables';
import { bareName, type Holder, walk } from './walk';

export interface GlyphProgram extends Program, Pick<TableSource, 'height'> {
  sources: readonly SourceFile[];
  /** The arrays under an `@lcd glyphs` comment, each with its first slot. */
  annotated: ReadonlyMap<VariableDeclaration, number>;
}

interface Candidate {
  holder: Holder;
  item: TopLevel;
  type: TypeName;
  initializer: Expression;
  /** Absent for a literal in a call. */
  variable?: VariableDeclaration;
}

const TEXT: TypeName = { kind: 'named', name: 'char' };

function candidatesOf(items: readonly TopLevel[]): Candidate[] {
  const found: Candidate[] = [];
  walk(items, {
    variable(variable, holder, { item }) {
      const { type, initializer: written } = variable;
      const isLiteral = written?.kind === 'cast' && written.operand.kind === 'list';
      const initializer = isLiteral ? written.operand : written;
      if (initializer?.kind !== 'list' && initializer?.kind !== 'string') return;
      found.push({ holder, item, type: isLiteral ? written.type : type, initializer, variable });
    },
    expression(expression, _, { item }) {
      for (let value of expression.kind === 'call' ? expression.arguments : []) {
        while (value.kind === 'cast' && value.operand.kind !== 'list') value = value.operand;
        if (value.kind === 'string') found.push({ holder: value, item, type: TEXT, initializer: value });
        if (value.kind === 'cast') found.push({ holder: value, item, type: value.type, initializer: value.operand });
      }
    },
  });
  return found;
}

function between(first: Span, last: Span): Span {
  return first.file === last.file && first.start <= last.start ? { ...first, end: last.end } : first;
}

function split(table: Table, stride: number, name: string, text: string, tall: boolean): SourceGlyph[] {
  const all = table.rows();
  const count = Math.max(1, Math.min(Math.ceil(all.length / stride), Math.round(table.length / stride)));
  const height = tall || stride > 8 ? 11 : 8;
  return Array.from({ length: count }, (_, index) => {
    const written = all.slice(index * stride, index * stride + Math.min(stride, height));
    const canGrow =
      !table.isString && written.length < height && index * stride + height <= table.length && stride >= height;
    const spans = all.slice(-2).map(({ span }) => span);
    return {
      name: name + table.suffix + (count > 1 ? `[${index}]` : ''),
      rows: fitRows(
        written.map(({ value }) => value ?? 0),
        height,
      ),
      syntax: 'c',
      span: count > 1 ? between(written[0].span, written.at(-1)!.span) : table.span,
      written,
      growth:
        canGrow && spans.every((span) => contains(table.span, span))
          ? growthInList(text, table.span, spans)
          : undefined,
    };
  });
}

export function findGlyphs(program: GlyphProgram): SourceGlyph[] {
  const { height, annotated } = program;
  const texts = new Map(program.sources.map(({ path, text }) => [path, text]));
  const source: TableSource = {
    ...program,
    textOf: ({ file, start, end }) => texts.get(file)?.slice(start, end) ?? '',
  };
  const candidates = candidatesOf(program.items);
  if (candidates.length === 0) return [];
  const loads = findLoads(program);

  const glyphsOf = ({ holder, item, type, initializer, variable }: Candidate): SourceGlyph[] => {
    const grounds: Grounds | undefined = variable && annotated.has(variable) ? 'annotation' : loads.evidenceFor(holder);
    if (!grounds && (!variable || initializer.kind === 'string')) return [];
    // A buffer that is filled later has no picture of its own.
    if (initializer.kind === 'list' && initializer.items.length < 2 && loads.isStoredTo(holder)) return [];
    const firstSlot = (variable && annotated.get(variable)) ?? loads.slots.get(holder);
    const name = variable ? bareName(variable.name) : `glyph${firstSlot ?? ''}`;
    const all = tablesOf(initializer, type, item, source);
    const lists = all.filter(({ isString }) => !isString);
    const loaded = all.filter(
      (table) => grounds && strideOf(table, height, grounds) && isLoadedGlyph(name, table, grounds),
    );
    const isPlain = loaded.length < lists.length && looksLikeGlyphs(name, type, lists, height);
    const glyphs = (isPlain ? lists : loaded).flatMap((table) =>
      split(table, strideOf(table, height, grounds)!, name, texts.get(table.span.file) ?? '', height === 11),
    );
    if (variable && glyphs.length === 1) {
      glyphs[0].span = between(item.spanOf({ from: variable.nameToken, to: variable.nameToken + 1 }), glyphs[0].span);
    }
    return glyphs.map((glyph, index) => {
      const slot = (firstSlot ?? Infinity) + index;
      return slot < slotCount(height) ? { ...glyph, slot } : glyph;
    });
  };

  // A header that several sources include is met once for each.
  const seen = new Set<string>();
  return candidates.flatMap(glyphsOf).filter(({ name, span }) => {
    const key = `${span.start} ${name} ${span.file}`;
    return !seen.has(key) && seen.add(key);
  });
}
