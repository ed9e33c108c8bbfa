import { nameSuggests } from './names';

const WORDS = /create_?char|custom_?char|cgram/i;
/** The start of an array whose first row fits five dots: in binary, which is captured, or in hex. */
const ARRAY_START =
  /=\s*\{(?:[\s{]|\/\/[^\r\n]{0,200}[\r\n]|\/\*[^*]{0,200}\*\/){0,200}(?:((?:B|0b)(?:000)?[01]{5})|0x[01]?[\da-f])\s*,/gi;
const LAST_ARRAY_NAME = /(\w+)\s*(?:\[[^\]]*\]\s*)+\w*\s*$/;

/** A cheap look at C text that may never name an LCD, such as a header of icons. */
export function mayHoldGlyphs(text: string): boolean {
  if (WORDS.test(text)) return true;
  for (const { 1: binary, index } of text.matchAll(ARRAY_START)) {
    const name = LAST_ARRAY_NAME.exec(text.slice(Math.max(0, index - 80), index))?.[1];
    const hint = name && nameSuggests(name);
    if (name && (binary ? hint !== 'other' : hint === 'glyph')) return true;
  }
  return false;
}
