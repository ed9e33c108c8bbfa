/** A cheap look at a C file's text, which decides whether the parser is worth loading. */

/** `lcd` as a word or a part of a name (`lcd_init`, `myLcd`, `LCD1602`), but not inside `calcDelta`. */
const LCD = /lcd|liquid_?crystal|hd44780|ks0066|st7066|splc780|lm016/gi;
/** A driver that never says LCD still names both of its control lines. */
const RS_LINE = /\b(?:sbit|define|bit)[ \t]+(?:rs|RS|Rs)\b/;
const ENABLE_LINE = /\b(?:sbit|define|bit)[ \t]+(?:en?|enable)\b/i;

export function suggestsLcd(text: string): boolean {
  for (const { 0: word, index } of text.matchAll(LCD)) {
    if (word !== 'lcD' && word !== 'lCd' && word !== 'lCD' && text.slice(index - 2, index).toLowerCase() !== 'ca')
      return true;
  }
  return RS_LINE.test(text) && ENABLE_LINE.test(text);
}
