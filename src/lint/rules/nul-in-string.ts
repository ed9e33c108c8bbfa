import type { Context } from '../context';
import type { Finding } from '../finding';
import { escapeAs } from '../fixes/literals';
import { fixOf } from '../fixes/statements';

const GLYPH_0_ALIAS = 0x08;

export function nulInString(context: Context): Finding[] {
  return context.facts('nul-in-string').map(({ cause: { site, span = site.span } }) => {
    const isEscape = /^\\(0{1,3}|x0+)$/.test(context.textOf(span));
    return {
      span,
      message:
        'A NUL ends a C string, so neither glyph 0 nor the text after it is sent. ' +
        'Code 8 shows the same glyph, and can stand in a string.',
      fixes: [fixOf('Use code 8 for glyph 0', isEscape ? [escapeAs(context, site, span, GLYPH_0_ALIAS)] : undefined)],
    };
  });
}
