/** The explanation of a byte, as Markdown. */
import { withColor } from '../../module/colors';
import type { Appearance } from '../../module/drawing/scenes';
import { cellSvg } from '../../module/drawing/svg';
import type { Setup } from '../../rig/settings';
import { parseLiteral } from '../../script/values';
import { type ByteExplanation, explainLoneByte } from './byte';
import type { Field } from './fields';
import { bold, codeSpan, escapeMarkdown, image, paragraphs } from './markdown';

const MOST_DECODED = 32;
const GLYPH_PIXELS = 48;

/** One line each, with no heading: a hover has little height. */
export function fieldLines(fields: readonly Field[]): string {
  return fields
    .map(({ bits, name, value, meaning }) => `${codeSpan(`${bits}: ${name} = ${value}`)} ${escapeMarkdown(meaning)}`)
    .join('  \n');
}

/** `display` is a picture to stand beside the glyph. */
export function byteCard(
  { title, numbers, fields, notes, rows }: ByteExplanation,
  appearance: Appearance,
  display?: string,
): string {
  const glyph = rows && image(cellSvg(rows, appearance, GLYPH_PIXELS), 'Its dots');
  return paragraphs(
    `${bold(title)} · ${numbers.map(codeSpan).join(' ')}`,
    fieldLines(fields),
    escapeMarkdown(notes.join(' ')),
    [glyph, display].filter(Boolean).join('&emsp;'),
  );
}

/** The bytes in a selection from a file in any language: its numbers, with those joined by `|` or `+` as one. */
export function bytesInText(text: string): number[] {
  const bytes: number[] = [];
  let joint: string | undefined;
  for (const [word] of text.slice(0, 10_000).matchAll(/'[ -&(-[\]-~]'|\\x[\da-f]{1,2}|[$%]?\w+|[|+]/gi)) {
    const value = numberIn(word);
    if (value !== undefined && joint && bytes.length > 0)
      bytes.push(joint === '|' ? bytes.pop()! | value : bytes.pop()! + value);
    else if (value !== undefined) bytes.push(value);
    joint = value === undefined && /^[|+]$/.test(word) ? word : undefined;
  }
  return bytes.filter((value) => value >= 0 && value <= 0xff);
}

function numberIn(word: string): number | undefined {
  if (word[0] === "'") return word.charCodeAt(1);
  // A logic analyser prints hex with no prefix; with a letter in it, that is unmistakable.
  if (/^(?:[\dA-F][A-F]|[A-F]\d)$/.test(word)) return parseInt(word, 16);
  if (/^[a-z]+$/i.test(word) && !/^[A-F]{2}h$/.test(word)) return undefined;
  const literal = word
    .replace(/^\\x/, '0x')
    .replace(/^%/, '0b')
    .replace(/^([01]{8})b$/i, '0b$1');
  return parseLiteral(literal.replaceAll('_', '').replace(/(?:u8|[ul]{1,3})$/i, ''));
}

/** For Decode Byte, which cannot know RS: each byte as an instruction and as data. Undefined if there is none. */
export function decodeText(text: string, setup: Setup): string | undefined {
  const bytes = bytesInText(text);
  if (bytes.length === 0) return undefined;
  const appearance = { module: setup.module, light: { look: withColor(setup.module.look, setup.color), on: true } };
  const cards = bytes
    .slice(0, MOST_DECODED)
    .map((value) => paragraphs(...[false, true].map((rs) => byteCard(explainLoneByte(value, rs, setup), appearance))));
  if (bytes.length > MOST_DECODED) cards.push(`And ${bytes.length - MOST_DECODED} more bytes.`);
  return cards.join('\n\n---\n\n');
}
