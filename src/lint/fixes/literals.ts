/** Edits to numbers and to the characters of strings. */
import { readLiteral, spell } from '../../glyph/styles';
import type { Site } from '../../rig/cause';
import { causeOf, TRANSFER } from '../../rig/trace';
import type { Span, TextEdit } from '../../text/source';
import { hex } from '../../text/units';
import type { Context } from '../context';
import { isScripted } from './statements';

/** The one literal of this value in a stretch of source, and how another value would be spelled there. */
export function literalIn(
  context: Context,
  site: Site,
  span: Span,
  value: number,
): { span: Span; respell(value: number): string } | undefined {
  const found = [...context.textOf(span).matchAll(/"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|[$\w.]+/g)].flatMap((word) => {
    const literal = readLiteral(word[0], isScripted(site) ? 'script' : 'c');
    return literal?.value === value && !literal.style.marks ? [{ word, style: literal.style }] : [];
  });
  if (found.length !== 1) return undefined;
  const [{ word, style }] = found;
  const start = span.start + word.index;
  return { span: { file: span.file, start, end: start + word[0].length }, respell: (other) => spell(other, style) };
}

/** Changes the byte that a step sent, where a literal spells it: whole, or less the bits of `without`. */
export function changeByte(context: Context, step: number, wanted: number, without = 0): TextEdit[] | undefined {
  const { steps, transfers } = context.trace;
  const { site, span } = causeOf(context.trace, steps.last[step]);
  const isWholeByte =
    (transfers.flags[steps.last[step]] & (TRANSFER.fourWire | TRANSFER.secondHalf)) !== TRANSFER.fourWire;
  if (site.sender === 'library' || site.sender === 'implicit' || site.verb === 'nibble' || !isWholeByte)
    return undefined;
  if (site.sender === 'driver' && site.verb !== 'glyph') return undefined;
  for (const mask of [0xff, 0xff & ~without]) {
    const literal = literalIn(context, site, span, steps.value[step] & mask);
    if (literal) return [{ span: literal.span, text: literal.respell(wanted & mask) }];
  }
  return undefined;
}

/** Puts a character code in place of one character of a string or character literal. */
export function escapeAs(context: Context, site: Site, span: Span, code: number): TextEdit {
  const escape = `\\x${hex(code).slice(2)}`;
  if (/^'.+'$/.test(context.textOf(span))) return { span, text: `'${escape}'` };
  // C's \x takes every hex digit that follows, so the string has to end there and begin again.
  const swallows = !isScripted(site) && /[\da-f]/i.test(context.fileText(span.file).charAt(span.end));
  return { span, text: swallows ? `${escape}" "` : escape };
}
