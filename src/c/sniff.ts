/** A cheap look at a C file's text. The editor and `lint FOLDER` analyse a file unasked only if it passes. */
import { wordsOf } from '../glyph/names';
import { mayHoldGlyphs } from '../glyph/sniff';

/** As a word or a part of a name (`lcd_init`, `myLcd`, `LCD1602`), but not across two words (`calcDelta`, `totalCdr`). */
const LCD = /(?<![cC]a)lcd|(?<!CA)LCD|L[cC]d|LcD/;
const PART_NAME = /liquid_?crystal|44780|ks0066|st7066|splc780|lm016|2004a|(?<!\d)1602(?!\d)/i;
/** The ways in which firmware gives a pin its name. The last is for `const int rs = 12, en = 11`. */
const PIN_DEFINITION = /(?:\b(?:define|sbit|bit)|\bconst[ \t]+\w+|\d,)[ \t]+([a-zA-Z_]\w*)/g;
const SERIAL_PORT = /rs_?(?:232|422|485)/i;
const ENABLE_WORDS = ['e', 'en', 'enable'];
/** Function Set and Display On, each as the first or the last argument of a call. */
const INIT_CALLS = [/\(\s*0x[23]8\s*[,)]|,\s*0x[23]8\s*\)/i, /\(\s*0x0[cef]\s*[,)]|,\s*0x0[cef]\s*\)/i];
/** The same two and Clear or Entry Mode Set, near the start of a table. Fonts have such bytes further in. */
const INIT_TABLE = /=\s*\{\s*(?:\w+\s*,\s*){0,6}0x[23]8\s*,\s*0x0[cef]\s*,\s*0x0[16]\b/i;

export function looksLikeLcdCode(text: string): boolean {
  return LCD.test(text) || PART_NAME.test(text) || sendsInit(text) || namesControlLines(text) || mayHoldGlyphs(text);
}

function sendsInit(text: string): boolean {
  return INIT_CALLS.every((call) => call.test(text)) || INIT_TABLE.test(text);
}

/** RS and E, as in `RS_PIN` or `pinEnable`. */
function namesControlLines(text: string): boolean {
  let [hasRs, hasEnable] = [false, false];
  for (const [, name] of text.matchAll(PIN_DEFINITION)) {
    hasRs ||= !SERIAL_PORT.test(name) && wordsOf(name).includes('rs');
    hasEnable ||= wordsOf(name).some((word) => ENABLE_WORDS.includes(word));
    if (hasRs && hasEnable) return true;
  }
  return false;
}
