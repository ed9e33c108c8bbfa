/** The runs of bytes in an initializer: its innermost lists and its strings. */

import { FULL_ROW } from '../../glyph/bitmap';
import type { WrittenRow } from '../../glyph/source';
import { readLiteral } from '../../glyph/styles';
import type { Span } from '../../text/source';
import type { Expression, TypeName, VariableDeclaration } from '../ast';
import type { Place } from './places';
import type { Program } from './program';

export interface Table {
  /** Its place in the whole, such as `[2]`. */
  suffix: string;
  span: Span;
  isString: boolean;
  /** The elements that the type has, written out or not. */
  length: number;
  /** Whether a plain number in it is too large for five dots. */
  isWide: boolean;
  /** Read on demand: most arrays are ruled out by their shape. */
  rows(): WrittenRow[];
}

/** An initializer, and where it stands. */
export interface Initialized {
  place: Place;
  type: TypeName;
  initializer: Expression;
  /** Absent for a literal in a call. */
  variable?: VariableDeclaration;
}

/** The lengths of an array type, outermost first, and its element type. */
export function dimensionsOf(type: TypeName): { lengths: (Expression | undefined)[]; element: TypeName } {
  if (type.kind !== 'array') return { lengths: [], element: type };
  const { lengths, element } = dimensionsOf(type.of);
  return { lengths: [type.length, ...lengths], element };
}

export function tablesOf({ initializer, type, place }: Initialized, program: Program): Table[] {
  const { item } = place;
  const lengths = dimensionsOf(type).lengths.map((length) => length && place.constant(length));

  const numberRow = (element: Expression): WrittenRow => {
    const span = item.spanOf(element);
    const text = program.textOf(span);
    // B01010 needs no header to be understood.
    const value = place.constant(element) ?? readLiteral(text, 'c')?.value;
    return { span, text, value };
  };

  const collect = (value: Expression, suffix: string, depth: number): Table[] => {
    const table = (count: number, rows: () => WrittenRow[]): Table[] => {
      // Without their braces, inner arrays run on from one to the next.
      const inner = lengths.slice(depth);
      const declared = inner.length > 0 ? inner.reduce((all: number, length) => all * (length ?? NaN), 1) : NaN;
      const isString = value.kind === 'string';
      const isWide =
        value.kind === 'list' &&
        value.items.some((each) => each.value.kind === 'integer' && each.value.value > FULL_ROW);
      let read: WrittenRow[] | undefined;
      return [
        {
          suffix,
          span: item.spanOf(value),
          isString,
          isWide,
          length: Math.max(count, declared || 0),
          rows: () => (read ??= rows()),
        },
      ];
    };
    if (value.kind === 'string') {
      return table(value.bytes.length, () =>
        value.bytes.map((byte) => {
          const span = item.spanOfByte(byte);
          return { span, text: program.textOf(span), value: byte.value };
        }),
      );
    }
    if (value.kind !== 'list') return [];
    const values = value.items.map((each) => each.value);
    if (values.some(({ kind }) => kind === 'list' || kind === 'string')) {
      // In a record, the one list needs no number of its own.
      const isOnly = depth >= lengths.length && values.filter(({ kind }) => kind === 'list').length <= 1;
      return value.items.flatMap(({ value: inner, designators: [key] }, index) => {
        const step = typeof key === 'string' ? `.${key}` : `[${key ? program.textOf(item.spanOf(key)) : index}]`;
        return collect(inner, isOnly ? suffix : suffix + step, depth + 1);
      });
    }
    if (value.items.some(({ designators }) => designators.length > 0)) return [];
    return table(values.length, () => values.map(numberRow));
  };
  return collect(initializer, '', 0);
}
