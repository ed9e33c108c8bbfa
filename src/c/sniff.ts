/** Cheap looks at a C file's text, which decide whether the parser is worth loading. */

/** `lcd` as a word or a part of a name (`lcd_init`, `myLcd`, `LCD1602`), but not inside `calcDelta`. */
const LCD = /lcd|liquid_?crystal|hd44780|ks0066|st7066|splc780|lm016/gi;
/** A driver that never says LCD still names both of its control lines. */
const RS_LINE = /\b(?:sbit|define|bit)[ \t]+(?:rs|RS|Rs)\b/;
const ENABLE_LINE = /\b(?:sbit|define|bit)[ \t]+(?:en?|enable)\b/i;

const ROW = '(?:0[bB][01]{1,8}|B[01]{1,8}|0[xX][01]?[\\da-fA-F]|0)';
const GAP = '(?:\\s|//[^\\r\\n]{0,200}[\\r\\n]|/\\*[^*]{0,200}\\*/){0,200}';
const GLYPH_ROWS = new RegExp(`\\{${GAP}${ROW}(?:${GAP},${GAP}${ROW}){6}`);
const GLYPH_USE = /createChar|[cC][gG]_?[rR][aA][mM]|@lcd\s+glyphs/;

export function suggestsLcd(text: string): boolean {
  for (const { 0: word, index } of text.matchAll(LCD)) {
    if (word !== 'lcD' && word !== 'lCd' && word !== 'lCD' && text.slice(index - 2, index).toLowerCase() !== 'ca')
      return true;
  }
  return RS_LINE.test(text) && ENABLE_LINE.test(text);
}

/** True for a call that loads glyphs, or for a list that starts with seven small binary or hex numbers. */
export function mayHoldGlyphs(text: string): boolean {
  return GLYPH_USE.test(text) || GLYPH_ROWS.test(text);
}
